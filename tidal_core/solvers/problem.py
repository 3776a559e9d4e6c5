"""A scenario as solvers see it: its primitives, and the way back from a schedule to a plan."""

import math
from functools import cached_property
from typing import NamedTuple

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.check import check
from tidal_core.model.plans.plan import Call, Plan
from tidal_core.model.plans.visits import priced
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.compiler import compile_rules
from tidal_core.solvers.timing.alone import stay_alone, stay_cost
from tidal_core.solvers.timing.layout import Layout


class Stay(NamedTuple):
    option: int  # Of `Problem.options`, which knows the ship and the berth.
    enter: int
    leave: int


Schedule = list[Stay]  # One stay per ship, in the scenario's order.


class Problem:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.primitives = scenario, compile_rules(scenario)
        layout = Layout(scenario.ships, self.primitives)
        self.port, self.passages = layout.port, layout.passages
        self.ships, self.options = self.port.ships, self.port.options
        # For each ship, the earliest stay by each of its options in an empty port.
        self.stays_alone = [
            [Stay(at, *layout.alone[at]) for at in range(ship.options_from, ship.options_to)]
            for ship in self.ships
        ]

    @property
    def least_cost(self) -> float:
        """What the ships would cost each in an empty port: a bound on every plan."""
        return math.fsum(ship.least_cost for ship in self.ships)

    def stay_alone(self, option: int, not_before: int) -> Stay | None:
        enter, leave = stay_alone(self.port, self.options[option], not_before)
        return Stay(option, enter, leave) if leave < NEVER else None

    def berth(self, stay: Stay) -> int:
        return self.options[stay.option].berth

    def free_after(self, stay: Stay) -> int:
        """When the next ship may enter for its berth, traffic aside."""
        option = self.options[stay.option]
        return stay.leave + option.held_after - option.held_from

    def cost(self, stay: Stay) -> float:
        return stay_cost(self.port, self.options[stay.option], stay.leave)

    def total(self, schedule: Schedule) -> float:
        return math.fsum(map(self.cost, schedule))

    def call(self, stay: Stay) -> Call:
        option, scenario = self.options[stay.option], self.scenario
        ship, berth = scenario.ships[option.ship].id, scenario.berths[option.berth].id
        return Call(ship=ship, berth=berth, enter=stay.enter, leave=stay.leave)

    def plan(self, schedule: Schedule) -> Plan:
        """The schedule as a priced plan. Every plan passes `check` here before anyone sees it."""
        plan = Plan(calls=tuple(map(self.call, schedule)))
        if faults := check(self.scenario, plan):
            raise AssertionError(f"A solver broke a rule. Please report this. {faults[0]}")
        return priced(self.scenario, plan)

    def stays_in(self, plan: Plan) -> dict[int, Stay]:
        """The calls of a plan, perhaps an older one, that are still among their ship's options."""
        return {
            index: Stay(option, call.enter, call.leave)
            for index, ship in enumerate(self.scenario.ships)
            if (call := plan.call_by_ship.get(ship.id))
            and (option := self.option_at(index, call.berth)) is not None
        }

    def option_at(self, ship: int, berth_id: str) -> int | None:
        berth = self._berth_numbers.get(berth_id)
        return next((s.option for s in self.stays_alone[ship] if self.berth(s) == berth), None)

    @cached_property
    def _berth_numbers(self) -> dict[str, int]:
        return {berth.id: index for index, berth in enumerate(self.scenario.berths)}
