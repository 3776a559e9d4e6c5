"""A scenario as solvers see it: ships and berths by index, and when each may sail."""

import math
from functools import cached_property
from typing import NamedTuple

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.check import check
from tidal_core.model.plans.plan import Call, Plan
from tidal_core.model.plans.visits import metres_off, priced
from tidal_core.model.windows import NEVER, PortWindows, Windows

_ALWAYS_OPEN = Windows([-NEVER], [2 * NEVER])


class Stay(NamedTuple):
    berth: int
    enter: int
    leave: int


Schedule = list[Stay]  # One stay per ship, in the scenario's order.


class Leg(NamedTuple):
    """When a ship's inbound or outbound transit may start: pins and `now` narrow its range."""

    windows: Windows
    first: int
    last: int
    fact: bool

    @property
    def pinned(self) -> bool:
        return self.last < NEVER


class Option(NamedTuple):
    """A berth that a ship may use."""

    minutes: int  # The least time from entering to leaving.
    deviation: float


class Problem:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.ships, self.berths = scenario.ships, scenario.berths
        self.headway, self.one_way = scenario.channel.headway_min, scenario.channel.one_way
        self.sail = [berth.sail_min for berth in self.berths]
        self.minutes_needed = [scenario.channel.minutes_needed(sail) for sail in self.sail]
        self.closures = [sorted(berth.closures) for berth in self.berths]
        windows = PortWindows(scenario)
        self.inward = [self._new_leg(windows, ship, inbound=True) for ship in self.ships]
        self.outward = [self._new_leg(windows, ship, inbound=False) for ship in self.ships]
        self.options = [self._options(ship) for ship in self.ships]

    def _new_leg(self, windows: PortWindows, ship: Ship, inbound: bool) -> Leg:
        pin = ship.pinned.enter if inbound else ship.pinned.leave
        if pin is not None and self.scenario.is_fact(pin):
            return Leg(_ALWAYS_OPEN, pin, pin, fact=True)
        floors = (ship.eta if inbound else -NEVER, self.scenario.now, pin)
        first = max(floor for floor in floors if floor is not None)
        return Leg(windows.of(ship, inbound), first, NEVER if pin is None else pin, fact=False)

    def _options(self, ship: Ship) -> dict[int, Option]:
        has_left = self.scenario.is_fact(ship.pinned.leave)
        return {
            index: Option(
                minutes=1 if has_left else berth.sail_min + ship.handling_at(berth),
                deviation=ship.deviation_cost * metres_off(self.scenario, ship, berth),
            )
            for index, berth in enumerate(self.berths)
            if ship.pinned.berth in (None, berth.id) and ship.misfit(berth) is None
        }

    @cached_property
    def channel_is_shared(self) -> bool:
        """Whether ships can hinder one another anywhere but at a berth."""
        if self.headway:
            return True
        if not self.one_way or not any(self.sail):
            return False
        # Periods keep the two directions apart, but a fact may lie outside its period.
        return self.scenario.channel.mode != "periods" or any(leg.fact for leg in self.inward)

    def leg(self, ship: int, inbound: bool) -> Leg:
        return self.inward[ship] if inbound else self.outward[ship]

    def is_pinned_in_time(self, ship: int) -> bool:
        return self.inward[ship].pinned or self.outward[ship].pinned

    def next_start(self, ship: int, berth: int, inbound: bool, minute: int) -> int:
        """The first minute from `minute` at which the transit may start, other ships aside."""
        leg = self.leg(ship, inbound)
        start = leg.windows.next_start(max(minute, leg.first), self.minutes_needed[berth])
        return start if start <= leg.last else NEVER

    def reopening(self, berth: int, enter: int, leave: int) -> int | None:
        """If the stay meets a closure of the berth, the first `enter` that would avoid it."""
        for closed, reopened in self.closures[berth]:
            if closed < leave and enter + self.sail[berth] < reopened:
                return reopened - self.sail[berth]
        return None

    def stay_alone(self, ship: int, berth: int, not_before: int = -NEVER) -> Stay | None:
        """The earliest stay at this berth in an empty port."""
        while (enter := self.next_start(ship, berth, True, not_before)) < NEVER:
            leave = self.next_start(ship, berth, False, enter + self.options[ship][berth].minutes)
            if leave >= NEVER:
                break
            if (later := self.reopening(berth, enter, leave)) is None:
                return Stay(berth, enter, leave)
            not_before = later
        return None

    @cached_property
    def stays_alone(self) -> list[list[Stay]]:
        """For each ship, its earliest stay at every berth it could use in an empty port."""
        return [
            [stay for berth in options if (stay := self.stay_alone(ship, berth))]
            for ship, options in enumerate(self.options)
        ]

    @cached_property
    def least_costs(self) -> list[float]:
        """What each ship would cost in an empty port. Their sum bounds every plan."""
        return [
            min((self.cost(ship, stay) for stay in stays), default=math.inf)
            for ship, stays in enumerate(self.stays_alone)
        ]

    def penalty(self, ship: int, berth: int, leave: int) -> float:
        """Deviation plus demurrage."""
        data = self.ships[ship]
        late = 0 if data.etd is None else max(0, leave - data.etd)
        return self.options[ship][berth].deviation + data.demurrage_cost * late

    def cost(self, ship: int, stay: Stay) -> float:
        data = self.ships[ship]
        return data.time_cost * (stay.leave - data.eta) + self.penalty(ship, stay.berth, stay.leave)

    def turn_cost(self, ship: int) -> float:
        """What a late ship loses by waiting for one like itself: the scale for step sizes."""
        data, minutes = self.ships[ship], min(o.minutes for o in self.options[ship].values())
        return (data.time_cost + data.demurrage_cost * (data.etd is not None)) * minutes

    def total(self, schedule: Schedule) -> float:
        return math.fsum(self.cost(ship, stay) for ship, stay in enumerate(schedule))

    def call(self, ship: int, stay: Stay) -> Call:
        berth = self.berths[stay.berth].id
        return Call(ship=self.ships[ship].id, berth=berth, enter=stay.enter, leave=stay.leave)

    def plan(self, schedule: Schedule) -> Plan:
        """The schedule as a priced plan. Every plan passes `check` here before anyone sees it."""
        calls = tuple(self.call(ship, stay) for ship, stay in enumerate(schedule))
        plan = Plan(calls=calls)
        if faults := check(self.scenario, plan):
            raise AssertionError(f"A solver broke a rule. Please report this. {faults[0]}")
        return priced(self.scenario, plan)

    def stays_in(self, plan: Plan) -> dict[int, Stay]:
        """The calls of a plan, perhaps an older one, whose ship may still use that berth."""
        berth_index = {berth.id: index for index, berth in enumerate(self.berths)}
        return {
            index: Stay(berth, call.enter, call.leave)
            for index, ship in enumerate(self.ships)
            if (call := plan.call_by_ship.get(ship.id))
            and (berth := berth_index.get(call.berth, -1)) in self.options[index]
        }
