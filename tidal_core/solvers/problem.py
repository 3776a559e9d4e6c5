"""A scenario as solvers see it: its primitives, and the way back from a schedule to a plan."""

import math
from copy import copy
from functools import cached_property
from typing import NamedTuple, Self

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.check import check
from tidal_core.model.plans.pace import work_times
from tidal_core.model.plans.plan import Call, Plan
from tidal_core.model.plans.visits import priced
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.compiler import compile_rules
from tidal_core.solvers.timing.alone import mark_cost, next_entry, stay_alone, stay_cost
from tidal_core.solvers.timing.bookings import put
from tidal_core.solvers.timing.cranes import number_cranes
from tidal_core.solvers.timing.layout import Layout, set_least_costs
from tidal_core.solvers.timing.queues import first_holding
from tidal_core.solvers.timing.rows import empty_bookings


class Stay(NamedTuple):
    option: int  # Of `Problem.options`, which knows the ship and the berth.
    enter: int
    leave: int
    mark: int = 0


Schedule = list[Stay]  # One stay per ship, in the scenario's order.


class Problem:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self.primitives = scenario, compile_rules(scenario)
        layout = Layout(scenario.ships, self.primitives)
        self.port, self.passages = layout.port, layout.passages
        self.ships, self.options = self.port.ships, self.port.options
        # For each ship, the earliest stay by each of its options in an empty port.
        self.stays_alone = [
            [
                Stay(at, *layout.alone[at], self.options[at].best_mark)
                for at in range(ship.options_from, ship.options_to)
            ]
            for ship in self.ships
        ]

    @property
    def least_cost(self) -> float:
        """What the ships would cost each in an empty port: a bound on every plan."""
        return math.fsum(ship.least_cost for ship in self.ships)

    def stay_alone(self, option: int, not_before: int) -> Stay | None:
        enter, leave = stay_alone(self.port, self.options[option], not_before)
        return Stay(option, enter, leave, self.options[option].best_mark) if leave < NEVER else None

    def berth(self, stay: Stay) -> int:
        return self.options[stay.option].berth

    def free_after(self, stay: Stay) -> int:
        return next_entry(self.options[stay.option], stay.leave)

    def cost(self, stay: Stay) -> float:
        option = self.options[stay.option]
        return stay_cost(self.port, option, stay.leave) + mark_cost(option, stay.mark)

    def total(self, schedule: Schedule) -> float:
        return math.fsum(map(self.cost, schedule))

    def with_overruns(self, minutes: dict[int, int]) -> Self:
        """A copy in which the cargo work of these options takes so much longer."""
        changed = copy(self)
        changed.options = list(self.options)
        for option, more in minutes.items():
            row = changed.options[option] = copy(self.options[option])
            row.minutes, row.work_until = row.minutes + more, row.work_until + more
        changed.port = self.port._replace(options=changed.options)
        return changed

    def reweighted(self, *, cost: float = 0, waiting: float = 0, lateness: float = 0) -> Self:
        """A copy that charges so much for each unit of cost, and each minute waited or late.

        Cargo work slower than a ship's fastest counts as waiting, or it would dawdle to wait less.
        """
        changed, berths, book = copy(self), self.scenario.berths, RuleBook(self.scenario)
        changed.ships, changed.options = [*map(copy, self.ships)], [*map(copy, self.options)]
        changed.port = self.port._replace(ships=changed.ships, options=changed.options)
        for ship, data, stays in zip(
            changed.ships, self.scenario.ships, self.stays_alone, strict=True
        ):
            ship.time_cost = cost * ship.time_cost + waiting
            ship.demurrage_cost = cost * ship.demurrage_cost + lateness
            fastest = min(work_times(book, data), default=0)
            for row in changed.options[ship.options_from : ship.options_to]:
                busy = berths[row.berth].sail_min + fastest
                row.fixed_cost = cost * row.fixed_cost - waiting * busy
                row.metre_cost *= cost
            set_least_costs(changed.port, ship, [stay.leave for stay in stays])
        return changed

    def call(self, stay: Stay, first_crane: int) -> Call:
        option, scenario = self.options[stay.option], self.scenario
        ship, berth = scenario.ships[option.ship], scenario.berths[option.berth]
        return Call(
            ship=ship.id,
            berth=(scenario.berth_at(berth.quay, stay.mark + ship.metres // 2) or berth).id,
            enter=stay.enter,
            leave=stay.leave,
            at_m=stay.mark if option.length else None,
            cranes=(first_crane, first_crane + option.cranes - 1) if option.cranes else None,
        )

    def plan(self, schedule: Schedule, earlier: Plan | None = None) -> Plan:
        """The schedule as a priced plan. Every plan passes `check` here before anyone sees it."""
        cranes = self._first_cranes(schedule, earlier)
        plan = Plan(
            calls=tuple(self.call(s, cranes.get(ship, 0)) for ship, s in enumerate(schedule))
        )
        if faults := check(self.scenario, plan):
            raise AssertionError(f"A solver broke a rule. Please report this. {faults[0]}")
        return priced(self.scenario, plan)

    def _first_cranes(self, schedule: Schedule, earlier: Plan | None) -> dict[int, int]:
        """A ship keeps its cranes of an earlier plan if it can, or gets those abreast of it."""
        worked = {
            ship: stay for ship, stay in enumerate(schedule) if self.options[stay.option].cranes
        }
        bookings, kept, abreast = empty_bookings(self.port), {}, {}
        for ship, stay in sorted(worked.items(), key=lambda entry: entry[1].leave):
            option, data = self.options[stay.option], self.scenario.ships[ship]
            turn = first_holding(bookings, option.place, stay.leave + option.held_after)
            put(self.port, bookings, ship, stay.option, turn, *stay[1:])
            berth = self.scenario.berths[option.berth]
            along = self.scenario.berths_along(berth.quay)
            begin, end = along[0].marks[0], along[-1].marks[1]
            share = (stay.mark + data.metres / 2 - begin) / (end - begin)
            if earlier and (call := earlier.call_by_ship.get(data.id)) and call.cranes:
                kept[ship] = call.cranes[0]
            else:
                abreast[ship] = 1 + round(
                    share * self.scenario.cranes_at(berth) - option.cranes / 2
                )
        return number_cranes(bookings, kept | abreast)

    def stays_in(self, plan: Plan) -> dict[int, Stay]:
        """The calls of a plan, perhaps an older one, that are still among their ship's options."""
        stays = {}
        for index, ship in enumerate(self.scenario.ships):
            call = plan.call_by_ship.get(ship.id)
            for option in self.options_at(index, call.berth) if call else ():
                assert call
                row, (first, last) = self.options[option], call.cranes or (1, 0)
                mark = (call.at_m or 0) if row.length else 0
                if row.cranes == last - first + 1 and row.first_mark <= mark <= row.last_mark:
                    stays[index] = Stay(option, call.enter, call.leave, mark)
        return stays

    def options_at(self, ship: int, berth_id: str) -> list[int]:
        """Those at this berth, or anywhere on its quay."""
        place, row = self._places.get(berth_id), self.ships[ship]
        numbers = range(row.options_from, row.options_to)
        return [number for number in numbers if self.options[number].place == place]

    @cached_property
    def _places(self) -> dict[str, int]:
        pairs = zip(self.scenario.berths, self.primitives.rooms, strict=True)
        return {berth.id: room.place for berth, room in pairs}
