"""Book calls one by one from Python, each as early as those already booked allow."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from itertools import groupby

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.bookings import book_transit, free_channel, put
from tidal_core.solvers.timing.earliest import earliest_stay
from tidal_core.solvers.timing.links import closes_a_ring, heads_a_queue, suits_its_call
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OUTBOUND
from tidal_core.solvers.timing.quay import Wish, cheapest_on_quay
from tidal_core.solvers.timing.queues import first_holding, in_queue
from tidal_core.solvers.timing.rows import empty_bookings

Stays = dict[int, Placement]  # By ship.
Choose = Callable[[int], Placement | None]  # Gives a ship one of its `earliest` stays.

_MOST_TRIES = 2000  # For one call. Windows that never meet would be tried for ever.


class Timetable:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._port = problem, problem.port
        self.stays: Stays = {}
        self.bookings = empty_bookings(problem.port)
        self._shifts_at: dict[int, int] = {}  # While a call is booked: until when a stay must last.
        for ship in range(len(problem.ships)):
            self._reserve_pinned_transits(ship)

    @classmethod
    def of(cls, problem: Problem, schedule: Schedule) -> "Timetable":
        timetable = cls(problem)
        for stay in sorted(schedule, key=lambda stay: stay.leave):
            timetable._book(stay)
        return timetable

    def schedule(self) -> Schedule | None:
        """`None` while any ship is unbooked."""
        ships = range(len(self.problem.ships))
        return [self.stays[ship] for ship in ships] if len(self.stays) == len(ships) else None

    # One stay

    def earliest(
        self,
        option: int,
        not_before: int = -NEVER,
        leave_from: int = -NEVER,
        mark: int | None = None,
        queueing: bool = False,
    ) -> Placement | None:
        """The first such stay that disturbs nobody. On a quay with no `mark`, the cheapest.

        With `queueing` it takes no gap before a ship that heads a queue.
        """
        port, row = self._port, self._port.options[option]
        if not suits_its_call(port, self.bookings, row):
            return None
        if before := self.stays.get(port.ships[row.ship].before):
            not_before = max(not_before, before.leave + port.options[before.option].lag)
        leave_from = max(leave_from, self._shifts_at.get(row.ship, -NEVER))
        queueing = queueing and not port.ships[row.ship].pinned
        while True:
            if row.length:
                marks = (
                    (row.first_mark, row.last_mark, row.best_mark) if mark is None else (mark,) * 3
                )
                wish = Wish(not_before, leave_from, *marks, queueing)
                stay = Placement(
                    option, *cheapest_on_quay(port, self.bookings, row, wish, math.inf)
                )
            else:
                ready = max(not_before, self.queue_end(option)) if queueing else not_before
                stay = Placement(
                    option, *earliest_stay(port, self.bookings, row, ready, leave_from)
                )
            if stay.leave >= NEVER:
                return None
            if not (before and closes_a_ring(port, self.bookings, row, stay.enter, stay.mark)):
                return stay
            not_before = stay.enter + 1

    def queue_end(self, option: int) -> int:
        """When a ship can enter by this option behind its berth's queue. On a quay, at any time."""
        port, row = self._port, self._port.options[option]
        for turn in reversed(range(0 if row.length else self.bookings.lengths[row.place])):
            ship = in_queue(self.bookings, row.place, turn)
            if heads_a_queue(port, ship) and ship != port.ships[row.ship].before:
                return self.bookings.stays[ship].held_until - row.held_from
        return -NEVER

    def as_it_is(self, stay: Placement | None) -> Placement | None:
        """If it disturbs nobody."""
        return stay if stay and self.earliest(*stay) == stay else None

    def soonest(self, ship: int) -> Placement | None:
        gaps = (self.earliest(alone.option) for alone in self.problem.stays_alone[ship])
        return min(filter(None, gaps), key=lambda gap: (gap.enter, gap.leave), default=None)

    def cheapest(self, ship: int) -> Placement | None:
        best, least, cost = None, math.inf, self.problem.guide_cost
        for alone in sorted(self.problem.stays_alone[ship], key=cost):
            if cost(alone) >= least:
                break
            if (stay := self.earliest(alone.option)) and cost(stay) < least:
                best, least = stay, cost(stay)
        return best

    # Calls

    def book(self, last: int, choose: Choose) -> bool:
        """Book a call's stays up to this one, or change nothing.

        Where a shift cannot follow at once, the stay before it is chosen again, to last until then.
        """
        call = self.problem.calls[last]
        call = call[: call.index(last) + 1]
        before = {ship: self.stays[ship] for ship in call if ship in self.stays}
        at = len(before)
        for _ in range(_MOST_TRIES):
            if at == len(call) or (stay := choose(call[at])) is None:
                break
            if self._port.ships[call[at]].shifts_in and stay.enter > self.stays[call[at - 1]].leave:
                at -= 1
                self._unbook(call[at])
                self._shifts_at[call[at]] = stay.enter
            else:
                self._book(stay)
                at += 1
        self._shifts_at.clear()
        if at < len(call):
            self._restore(call, before)
        return at == len(call)

    def book_all(self, ships: Sequence[int], choose: Choose) -> list[int]:
        """In this order, with the stays of a call together. Returns those that find no place.

        A pinned stay does not bring the rest of its call yet, lest it take another pin's room.
        """
        rows, stuck, wanted = self.problem.ships, dict[int, None](), set(ships)

        def last_wanted(ship: int) -> int:
            return [other for other in self.problem.calls[ship] if other in wanted][-1]

        for is_pinned, group in groupby(ships, lambda ship: rows[ship].pinned):
            lasts = {ship if is_pinned else last_wanted(ship): None for ship in group}
            if not is_pinned:
                begun = (ship for ship in lasts if self.problem.calls[ship][0] in self.stays)
                self._finish([ship for ship in begun if ship not in self.stays], choose)
            for last in lasts:
                if last not in self.stays and not self.book(last, choose):
                    stuck |= dict.fromkeys(self.problem.calls[last])
        return [ship for ship in stuck if ship in wanted and ship not in self.stays]

    def rebook(
        self, ships: Sequence[int], choose: Choose, keep: Callable[[Stays, Stays], bool]
    ) -> bool:
        """Lift these ships' calls and book them again, if `keep` says so of before and after."""
        stays = (other for ship in ships for other in self.problem.calls[ship])
        before = {ship: self.stays[ship] for ship in stays if ship in self.stays}
        for ship in before:
            self._unbook(ship)
        lasts = {self.problem.calls[ship]: ship for ship in before}.values()
        is_booked = all(self.book(last, choose) for last in lasts)
        if is_booked and keep(before, {ship: self.stays[ship] for ship in before}):
            return True
        self._restore(before, before)
        return False

    def give_way_to_all_booked(self) -> None:
        """From here on, ships that queue take the gaps between these, as between pinned ships."""
        ships = [copy(row) for row in self._port.ships]
        for ship in self.stays:
            ships[ship].pinned = True
        self._port = self._port._replace(ships=ships)

    def _finish(self, lasts: list[int], choose: Choose) -> None:
        """Calls that are begun. One that cannot wait, as another took its place, goes first."""
        stays = [ship for last in lasts for ship in self.problem.calls[last]]
        begun = {ship: self.stays[ship] for ship in stays if ship in self.stays}
        tried = {tuple(lasts)}
        while stuck := [last for last in lasts if not self.book(last, choose)]:
            lasts = [stuck[0], *(last for last in lasts if last != stuck[0])]
            if tuple(lasts) in tried or len(tried) > len(lasts) ** 2:
                return
            tried.add(tuple(lasts))
            self._restore(stays, begun)

    def _book(self, stay: Placement) -> None:
        row, bookings = self._port.options[stay.option], self.bookings
        self.stays[row.ship] = stay
        since, until = stay.enter + row.held_from, stay.leave + row.held_after
        turn = first_holding(bookings, row.place, until)
        while turn:  # One that only passes through a lay-by berth holds it for no time.
            ahead = bookings.stays[in_queue(bookings, row.place, turn - 1)]
            if not since < until == ahead.held_from == ahead.held_until:
                break
            turn -= 1
        put(self._port, bookings, row.ship, stay.option, turn, *stay[1:])

    def _unbook(self, ship: int) -> None:
        put(self._port, self.bookings, ship, NOWHERE, 0, 0, 0, 0)
        free_channel(self.bookings, ship)
        self._reserve_pinned_transits(ship)
        del self.stays[ship]

    def _restore(self, tried: Iterable[int], before: Mapping[int, Placement]) -> None:
        for ship in tried:
            if ship in self.stays:
                self._unbook(ship)
        for stay in before.values():
            self._book(stay)

    def _reserve_pinned_transits(self, ship: int) -> None:
        """Keep ships that are booked first out of a pinned ship's way."""
        port, row = self._port, self._port.ships[ship]
        options = port.options[row.options_from : row.options_to]
        for way in (INBOUND, OUTBOUND) if row.pinned else ():
            leg = port.legs[2 * ship + way]
            if leg.pinned and len({passage_of(option, way) for option in options}) == 1:
                book_transit(port, self.bookings, options[0], way, row.first, leg.last)
