"""Firm orders: which of them the news leaves standing, and the price of changing the others."""

from collections.abc import Iterator, Mapping, Set
from functools import partial
from statistics import median

from tidal_core.model.plans.plan import Plan, Slot
from tidal_core.model.primitives.parts import Leg, Option
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.timing.port import INBOUND, OUTBOUND
from tidal_core.solvers.timing.timetable import Stays, Timetable

_LEAST_GAIN = 1e-6
_LEAST_RATE = 1e-3  # Where time costs nothing, a change must still cost something.
# What a change must save, in minutes of a ship's time. It is about an hour, and more in the first
# half of the firm hours, for which pilots and gangs have been called out.
_NEW_TIME_SOON_MIN, _NEW_TIME_MIN, _NEW_BERTH_MIN = 90, 40, 90
_TO_MAKE_WAY = 3  # Times as much, for a ship that could have kept its order.

Holding = dict[int, set[int]]  # By ship, the ways whose orders may not change.


class FirmOrders:
    """The firm orders of a published plan, laid on the problem as it is after the news."""

    def __init__(self, problem: Problem, orders: Plan) -> None:
        scenario, legs = problem.scenario, problem.primitives.legs
        ships = enumerate(scenario.ships)
        self._slots = {
            i: orders.call_by_ship[s.id] for i, s in ships if s.id in orders.call_by_ship
        }
        self._half_min = (scenario.firm_min or 0) // 2
        self.ways: Holding = {}
        for ship, slot in self._slots.items():
            own = (INBOUND,) if scenario.shifts_out(scenario.ships[ship]) else (INBOUND, OUTBOUND)
            ahead = (way for way in own if not legs[ship][way].fact)
            if ways := {way for way in ahead if scenario.is_firm(slot.times[way])}:
                self.ways[ship] = ways
        self._places = {
            ship: place for ship in self.ways if (place := problem.option_as_in(ship, orders))
        }
        self.problem = problem.narrowed(
            options={
                ship: list(dict.fromkeys([place, *problem.primitives.options[ship]]))
                for ship, place in self._places.items()
            }
        )
        self.pushed = self._pushed(entered_first=True)
        pinned = [ship for ship, row in enumerate(self.problem.ships) if row.pinned]
        if not self.pushed.keys() >= set(pinned):
            self.pushed = self._pushed(entered_first=False)

    def gains(self) -> dict[str, float]:
        """By ship, what it could save by itself while the other orders stand."""
        timetable, gains = Timetable.of(self.problem, list(self.pushed.values())), {}

        def note(ship: int, _: Stays, best: Stays) -> bool:
            gains[self._slots[ship].ship] = self._gain(best)
            return False

        for ship in self.ways.keys() & self.pushed.keys():
            timetable.rebook([ship], timetable.cheapest, partial(note, ship))
        return gains

    def holding(self, passed_over: Mapping[str, float]) -> Holding:
        """The orders that can be kept, but for ships that can gain more than before the news."""
        timetable, freed = Timetable.of(self.problem, list(self.pushed.values())), set[int]()
        ships = sorted(self.ways.keys() & self.pushed.keys(), key=lambda s: self.pushed[s].enter)

        def moves(ship: int, _: Stays, best: Stays) -> bool:
            if self._gain(best) > passed_over.get(self._slots[ship].ship, 0) + _LEAST_GAIN:
                freed.update(best)
            return ship in freed or not any(self._kept(s) for s in best.keys() & self.ways.keys())

        for ship in ships * 2:  # One that takes freed room frees its own, also for an earlier ship.
            timetable.rebook([ship], timetable.cheapest, partial(moves, ship))
        return {ship: ways for ship in ships if ship not in freed and (ways := self._kept(ship))}

    def in_the_way(self, holding: Holding) -> set[int]:
        """Of the orders that can be kept, those that a ship with a broken one could overtake."""
        problem, found = self.problem, set[int]()
        for ship, ways in self.ways.items():
            if problem.ships[ship].entered or (ship in self.pushed and self._kept(ship) == ways):
                continue
            places = {problem.options[alone.option].place for alone in problem.stays_alone[ship]}
            ready = min(alone.enter for alone in problem.stays_alone[ship])
            found |= {
                other
                for other in holding
                if not problem.ships[other].pinned and self.pushed[other].leave > ready
                if problem.options[self.pushed[other].option].place in places
            }
        return found

    def held(self, holding: Holding) -> Problem:
        """The problem with those orders pinned."""
        legs, options = {}, {}
        for ship, ways in holding.items():
            inward, outward = (
                Leg(at, at, fact=False, pinned=True) if way in ways else leg
                for way, leg in enumerate(self.problem.primitives.legs[ship])
                for at in [self._slots[ship].times[way]]
            )
            legs[ship] = inward, outward
            if ship in self._places:
                options[ship] = [self._places[ship]]
        return self.problem.narrowed(legs, options)

    def standing(self, held: Problem) -> dict[int, Placement]:
        """The pinned ships, and around them the others' orders, each as near to its time as can be.

        A ship that is itself not ready for its order has lost its place.
        """
        places = held.adopted(self.problem, self.pushed)

        def is_fixed(ship: int) -> bool:
            call = held.calls[ship]
            return any(held.ships[stay].pinned for stay in call[call.index(ship) :])

        pinned = {ship: stay for ship, stay in places.items() if is_fixed(ship)}
        timetable = Timetable.of(held, list(pinned.values()))

        def as_told(ship: int) -> Placement | None:
            is_told = ship in self.ways and ship not in pinned
            if ship not in places or (is_told and not self._is_ready(ship)):
                return None
            told = self._slots[ship].enter if is_told else places[ship].enter
            return timetable.earliest(places[ship].option, told, mark=places[ship].mark)

        for ship in sorted(places.keys() - pinned, key=lambda ship: (places[ship].enter, ship)):
            timetable.book(ship, as_told)
        for ship in sorted(pinned, key=lambda ship: pinned[ship].leave):
            timetable.rebook([ship], as_told, lambda before, after: True)
        return timetable.stays

    def not_put_back(self, problem: Problem, standing: Mapping[int, Placement]) -> Problem:
        """A ship that is ready for its order loses little more than it must, or nothing."""
        any_broken = any(s not in self.pushed or self._kept(s) != w for s, w in self.ways.items())
        legs = {
            ship: (inward.until(standing[ship].enter + any_broken * self._half_min), outward)
            for ship, (inward, outward) in enumerate(problem.primitives.legs)
            if ship in standing and ship in self.ways and not inward.pinned
        }
        return problem.narrowed(legs)

    def priced(self, held: Problem, in_the_way: Set[int] = frozenset()) -> Problem:
        """Each change to an order that is not pinned costs so much of the median ship's time."""
        options = {}
        for ship, ways in self.ways.items():
            factor = _TO_MAKE_WAY if ship in in_the_way else 1
            if open_ways := {way for way in ways if not held.primitives.legs[ship][way].pinned}:
                ladder = self._ladder(held, ship, open_ways)
                options[ship] = [o._replace(change_min=factor * o.change_min) for o in ladder]
        rates = [ship.time_cost or ship.demurrage_cost for ship in held.ships]
        priced = held.narrowed(options=options, change_cost=max(_LEAST_RATE, median(rates)))
        priced.is_repair, priced.in_the_way = True, in_the_way
        return priced

    def _is_ready(self, ship: int) -> bool:
        if ship not in self._slots:
            return False
        data, told = self.problem.scenario.ships[ship], self._slots[ship].enter
        opens = (begin for begin, _ in data.enter_within or [(None, None)])
        return data.eta <= told and any(begin is None or begin <= told for begin in opens)

    def _ladder(self, problem: Problem, ship: int, ways: set[int]) -> Iterator[Option]:
        """From the order as it stands to another berth, each with its price."""
        slot, place = self._slots[ship], self._places.get(ship)
        own = problem.primitives.options[ship]
        at_its_place = [place] if place else [] if INBOUND in ways else own
        soon = (problem.scenario.now or 0) + self._half_min

        def price(changed: Set[int]) -> int:
            return sum(
                _NEW_TIME_SOON_MIN if slot.times[w] < soon else _NEW_TIME_MIN for w in changed
            )

        for kept in dict.fromkeys(map(frozenset, (ways, ways - {OUTBOUND}, ways - {INBOUND}, ()))):
            for option in at_its_place:
                yield _keeping(option, slot, kept)._replace(change_min=price(ways - kept))
        elsewhere = price(ways) + _NEW_BERTH_MIN
        yield from (o._replace(change_min=elsewhere) for o in own if o not in at_its_place)

    def _pushed(self, entered_first: bool) -> dict[int, Placement]:
        """The pinned and the ordered ships in their order, each no sooner than it was told."""
        problem, timetable = self.problem, Timetable(self.problem)

        def turn(ship: int) -> tuple[bool, bool, bool, int]:
            row, slot = problem.ships[ship], self._slots.get(ship)
            enter = slot.enter if slot else row.first
            return ship not in problem.clearing, not row.pinned, row.entered != entered_first, enter

        ships: list[int] = []
        for ship in (ship for call in dict.fromkeys(problem.calls) for ship in call):
            row = problem.ships[ship]  # A shift decides when the stay before it ends.
            if row.pinned or ship in self.ways or (row.shifts_in and row.before in ships):
                ships.append(ship)
        told = problem.stays_in(Plan(calls=tuple(self._slots.values())))

        def choose(ship: int) -> Placement | None:
            slot, old = self._slots.get(ship), told.get(ship)
            if ship in self._places:
                number = problem.number_of(ship, self._places[ship])
                old = old._replace(option=number) if old and number is not None else None
            elif slot and problem.ships[ship].entered and not old:  # At another berth than told.
                old = next((s._replace(leave=slot.leave) for s in problem.stays_alone[ship]), None)
            stay = None
            if old:
                enter = min(old.enter, problem.primitives.legs[ship][INBOUND].last)
                stay = timetable.earliest(old.option, enter, old.leave, old.mark)
                stay = stay or timetable.earliest(old.option, mark=old.mark)
            return stay or timetable.cheapest(ship)

        timetable.book_all(sorted(ships, key=turn), choose)
        return timetable.stays

    def _kept(self, ship: int) -> set[int]:
        stay, slot = self.pushed[ship], self._slots[ship]
        is_there = self.problem.offered[stay.option] == self._places.get(ship)
        if INBOUND in self.ways[ship] and not (is_there and stay.enter == slot.enter):
            return set()
        return self.ways[ship] - ({OUTBOUND} if stay.leave != slot.leave else set())

    def _gain(self, best: Stays) -> float:
        """Of the stays of one call, against its orders."""

        def as_told(ship: int) -> Placement:
            stay, slot = self.pushed[ship], self._slots.get(ship)
            return stay._replace(leave=slot.leave) if slot else stay

        *earlier, last = best
        cost, guide = self.problem.cost, self.problem.guide_cost
        gain = sum(cost(as_told(ship)) - cost(best[ship]) for ship in earlier)
        return max(0.0, gain + guide(as_told(last)) - guide(best[last]))


def _keeping(option: Option, slot: Slot, ways: frozenset[int]) -> Option:
    if INBOUND in ways:
        option = option._replace(inward=option.inward.between(slot.enter, slot.enter + 1))
    if OUTBOUND in ways:
        option = option._replace(outward=option.outward.between(slot.leave, slot.leave + 1))
    return option
