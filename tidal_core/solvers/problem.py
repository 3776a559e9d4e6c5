"""A scenario as solvers see it: its primitives, and the way back from a schedule to a plan."""

import math
from collections.abc import Mapping, Set
from copy import copy
from functools import cached_property
from typing import NamedTuple, Self

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.check import broken_rules
from tidal_core.model.plans.pace import work_times
from tidal_core.model.plans.plan import Plan, Slot
from tidal_core.model.plans.stays import priced
from tidal_core.model.primitives.parts import Leg, Option, Primitives
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.compiler import compile_rules
from tidal_core.model.rules.turns import Turn
from tidal_core.solvers.timing.alone import (
    hurry,
    mark_cost,
    next_entry,
    next_start,
    stay_alone,
    stay_cost,
)
from tidal_core.solvers.timing.bookings import put
from tidal_core.solvers.timing.cranes import number_cranes
from tidal_core.solvers.timing.layout import Layout, set_hurry, set_least_costs
from tidal_core.solvers.timing.queues import first_holding
from tidal_core.solvers.timing.rows import empty_bookings


class Placement(NamedTuple):
    option: int  # Of `Problem.options`, which knows the ship and the berth.
    enter: int
    leave: int
    mark: int = 0


Schedule = list[Placement]  # One stay per ship, in the scenario's order.


class Problem:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        # The terms on which it is posed. A problem by the port's rules alone has none.
        self.clearing: list[int] = []  # The ships that make room for one under way.
        self.turns: dict[int, Turn] = {}
        self.in_turn: Schedule | None = None  # First come, first served, which keeps all terms.
        self.is_repair = False  # Then its costs include a price for changing firm orders.
        self.in_the_way: Set[int] = frozenset()  # These may change only to make way for another.
        self._lay_out(compile_rules(scenario))

    def _lay_out(self, primitives: Primitives) -> None:
        self.primitives, layout = primitives, Layout(self.scenario.ships, primitives)
        self.port, self.passages, self.offered = layout.port, layout.passages, layout.offered
        self.ships, self.options = self.port.ships, self.port.options
        self.calls = layout.calls  # For each ship, all stays of its call, in their order.
        # For each ship, the earliest stay by each of its options in an empty port.
        self.stays_alone = [
            [
                Placement(at, *layout.alone[at], self.options[at].best_mark)
                for at in range(ship.options_from, ship.options_to)
            ]
            for ship in self.ships
        ]

    @property
    def least_cost(self) -> float:
        """What the ships would cost each in an empty port: a bound on every plan."""
        return math.fsum(ship.least_cost for ship in self.ships)

    def stay_alone(self, option: int, not_before: int) -> Placement | None:
        enter, leave = stay_alone(self.port, self.options[option], not_before)
        return (
            Placement(option, enter, leave, self.options[option].best_mark)
            if leave < NEVER
            else None
        )

    def berth(self, stay: Placement) -> int:
        return self.options[stay.option].berth

    def free_after(self, stay: Placement) -> int:
        return next_entry(self.options[stay.option], stay.leave)

    def cost(self, stay: Placement) -> float:
        option = self.options[stay.option]
        return stay_cost(self.port, option, stay.leave) + mark_cost(option, stay.mark)

    def guide_cost(self, stay: Placement) -> float:
        """With a guess at what the later stays of its call lose by it."""
        return self.cost(stay) + hurry(self.port, self.options[stay.option].ship, stay.leave)

    def total(self, schedule: Schedule) -> float:
        return math.fsum(map(self.cost, schedule))

    def narrowed(
        self,
        legs: Mapping[int, tuple[Leg, Leg]] | None = None,
        options: Mapping[int, list[Option]] | None = None,
        change_cost: float = 0.0,
    ) -> Self:
        """A copy in which some ships have these legs and options. All options get new numbers."""
        changed, old, legs, options = copy(self), self.primitives, legs or {}, options or {}
        if legs or options:
            changed._lay_out(
                old._replace(
                    legs=[legs.get(ship, both) for ship, both in enumerate(old.legs)],
                    options=[options.get(ship, own) for ship, own in enumerate(old.options)],
                    change_cost=change_cost or old.change_cost,
                )
            )
        return changed

    def adopted(self, other: "Problem", stays: Mapping[int, Placement]) -> dict[int, Placement]:
        """The stays of a wider problem, as far as this one still has their options."""
        numbers = {s: self.number_of(s, other.offered[stay.option]) for s, stay in stays.items()}
        return {s: stays[s]._replace(option=n) for s, n in numbers.items() if n is not None}

    def number(self, ship_id: str) -> int:
        return list(self.scenario.ship_by_id).index(ship_id)

    def number_of(self, ship: int, option: Option) -> int | None:
        numbers = range(self.ships[ship].options_from, self.ships[ship].options_to)
        return next((n for n in numbers if self.offered[n]._replace(change_min=0) == option), None)

    def change_costs(self, schedule: Schedule) -> float:
        """The part of its total that nobody pays."""
        return self.primitives.change_cost * sum(
            self.offered[s.option].change_min for s in schedule
        )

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
        changed, scenario, book = copy(self), self.scenario, RuleBook(self.scenario)
        changed.ships, changed.options = [*map(copy, self.ships)], [*map(copy, self.options)]
        changed.port = self.port._replace(ships=changed.ships, options=changed.options)
        for ship, data, stays in zip(
            changed.ships, self.scenario.ships, self.stays_alone, strict=True
        ):
            first, *_, last = 2 * scenario.call_of(data.id)
            if data is last:
                ship.time_cost = cost * ship.time_cost + waiting
                ship.demurrage_cost = cost * ship.demurrage_cost + lateness
            fastest = min(work_times(book, data), default=0)
            for number in range(ship.options_from, ship.options_to):
                row, told = changed.options[number], self.offered[number].change_min
                busy = scenario.minutes_in(data, scenario.berths[row.berth]) + fastest
                busy += first.eta - last.eta if data is last else row.lag
                row.fixed_cost = (
                    cost * row.fixed_cost - waiting * busy + (waiting + lateness) * told
                )
                row.metre_cost *= cost
            set_least_costs(changed.port, ship, [stay.leave for stay in stays])
        alone = [stay[1:3] for stays in self.stays_alone for stay in stays]
        set_hurry(changed.port, self.calls, alone)
        return changed

    def slot(self, stay: Placement, first_crane: int) -> Slot:
        option, scenario = self.options[stay.option], self.scenario
        ship, berth = scenario.ships[option.ship], scenario.berths[option.berth]
        return Slot(
            ship=ship.id,
            berth=(scenario.berth_at(berth.quay, stay.mark + ship.metres // 2) or berth).id,
            enter=stay.enter,
            leave=stay.leave,
            at_m=stay.mark if option.length else None,
            cranes=(first_crane, first_crane + option.cranes - 1) if option.cranes else None,
            **self.turns[option.ship]._asdict() if option.ship in self.turns else {},
        )

    def plan(self, schedule: Schedule, earlier: Plan | None = None) -> Plan:
        """The schedule as a priced plan. Every plan is judged here before anyone sees it."""
        cranes = self._first_cranes(schedule, earlier)
        plan = Plan(
            calls=tuple(self.slot(s, cranes.get(ship, 0)) for ship, s in enumerate(schedule))
        )
        if faults := broken_rules(self.scenario, plan):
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
            if earlier and (slot := earlier.call_by_ship.get(data.id)) and slot.cranes:
                kept[ship] = slot.cranes[0]
            else:
                abreast[ship] = 1 + round(
                    share * self.scenario.cranes_at(berth) - option.cranes / 2
                )
        return number_cranes(bookings, kept | abreast)

    def stays_in(self, plan: Plan) -> dict[int, Placement]:
        """The slots of a plan, perhaps an older one, that are still among their ship's options."""
        stays = {ship: self._stay_as_in(ship, plan) for ship in range(len(self.ships))}
        return {ship: stay for ship, stay in stays.items() if stay}

    def option_as_in(self, ship: int, plan: Plan) -> Option | None:
        """The option that allows only its berth, mark and cranes in this plan, at any time."""
        if (stay := self._stay_as_in(ship, plan)) is None:
            return None
        slot = plan.call_by_ship[self.scenario.ships[ship].id]
        row, option = self.options[stay.option], self.offered[stay.option]
        spot = option.spot._replace(first_mark=stay.mark, last_mark=stay.mark, best_mark=stay.mark)
        if slot.cranes:
            if not row.lowest_crane <= slot.cranes[0] <= row.highest_crane:
                return None
            spot = spot._replace(lowest_crane=slot.cranes[0], highest_crane=slot.cranes[0])
        return option._replace(spot=spot, fixed_cost=option.fixed_cost + mark_cost(row, stay.mark))

    def _stay_as_in(self, ship: int, plan: Plan) -> Placement | None:
        """Of several options for it, the one with fewest changes that allows its times."""
        if (slot := plan.call_by_ship.get(self.scenario.ships[ship].id)) is None:
            return None
        stays, (first, last), before = [], slot.cranes or (1, 0), self.ships[ship].before
        earlier = self._stay_as_in(before, plan) if self.ships[ship].shifts_in else None
        for option in self.options_at(ship, slot.berth):
            row = self.options[option]
            mark = (slot.at_m or 0) if row.length else 0
            if earlier and self.options[earlier.option].kind != row.follows:
                continue
            if row.cranes == last - first + 1 and row.first_mark <= mark <= row.last_mark:
                stays.append(Placement(option, slot.enter, slot.leave, mark))

        def distance(stay: Placement) -> tuple[bool, int, bool, int]:
            row, changes = self.options[stay.option], self.offered[stay.option].change_min
            starts = [next_start(self.port, row, way, at) for way, at in enumerate(slot.times)]
            has_its_cranes = not slot.cranes or row.lowest_crane <= first <= row.highest_crane
            return not has_its_cranes, starts.count(NEVER), tuple(starts) != slot.times, changes

        return min(stays, key=distance) if len(stays) > 1 else next(iter(stays), None)

    def options_at(self, ship: int, berth_id: str) -> list[int]:
        """Those at this berth, or anywhere on its quay."""
        place, row = self._places.get(berth_id), self.ships[ship]
        numbers = range(row.options_from, row.options_to)
        return [number for number in numbers if self.options[number].place == place]

    @cached_property
    def _places(self) -> dict[str, int]:
        pairs = zip(self.scenario.berths, self.primitives.rooms, strict=True)
        return {berth.id: room.place for berth, room in pairs}
