"""Book ships one by one from Python, each as early as the ships already booked allow."""

import math
from collections.abc import Iterable, Mapping
from copy import copy

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.bookings import book_transit, free_channel, put
from tidal_core.solvers.timing.earliest import earliest_stay
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OUTBOUND
from tidal_core.solvers.timing.quay import Wish, cheapest_on_quay
from tidal_core.solvers.timing.queues import first_holding
from tidal_core.solvers.timing.rows import empty_bookings


class Timetable:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._port = problem, problem.port
        self.stays: dict[int, Placement] = {}
        self.bookings = empty_bookings(problem.port)
        for ship in range(len(problem.ships)):
            self._reserve_pinned_transits(ship)

    @classmethod
    def of(cls, problem: Problem, schedule: Schedule) -> "Timetable":
        timetable = cls(problem)
        for stay in sorted(schedule, key=lambda stay: stay.leave):
            timetable.book(stay)
        return timetable

    def schedule(self) -> Schedule | None:
        """`None` while any ship is unbooked."""
        ships = range(len(self.problem.ships))
        return [self.stays[ship] for ship in ships] if len(self.stays) == len(ships) else None

    def earliest(
        self,
        option: int,
        not_before: int = -NEVER,
        leave_from: int = -NEVER,
        mark: int | None = None,
        queueing: bool = False,
    ) -> Placement | None:
        """The first such stay that disturbs nobody. On a quay with no `mark`, the cheapest."""
        port, row = self._port, self._port.options[option]
        if row.length:
            marks = (row.first_mark, row.last_mark, row.best_mark) if mark is None else (mark,) * 3
            wish = Wish(not_before, leave_from, *marks, queueing)
            stay = Placement(option, *cheapest_on_quay(port, self.bookings, row, wish, math.inf))
        else:
            stay = Placement(
                option, *earliest_stay(port, self.bookings, row, not_before, leave_from)
            )
        return stay if stay.leave < NEVER else None

    def allows(self, stay: Placement) -> bool:
        return self.earliest(*stay) == stay

    def cheapest(self, ship: int) -> Placement | None:
        best, least, cost = None, math.inf, self.problem.cost
        for alone in sorted(self.problem.stays_alone[ship], key=cost):
            if cost(alone) >= least:
                break
            if (stay := self.earliest(alone.option)) and cost(stay) < least:
                best, least = stay, cost(stay)
        return best

    def book(self, stay: Placement) -> None:
        row = self._port.options[stay.option]
        self.stays[row.ship] = stay
        turn = first_holding(self.bookings, row.place, stay.leave + row.held_after)
        put(self._port, self.bookings, row.ship, stay.option, turn, *stay[1:])

    def unbook(self, ship: int) -> Placement:
        put(self._port, self.bookings, ship, NOWHERE, 0, 0, 0, 0)
        free_channel(self.bookings, ship)
        self._reserve_pinned_transits(ship)
        return self.stays.pop(ship)

    def take_back(self, tried: Iterable[int], before: Mapping[int, Placement]) -> None:
        for ship in tried:
            self.unbook(ship)
        for stay in before.values():
            self.book(stay)

    def give_way_to_all_booked(self) -> None:
        """From here on, ships that queue take the gaps between these, as between pinned ships."""
        ships = [copy(row) for row in self._port.ships]
        for ship in self.stays:
            ships[ship].pinned = True
        self._port = self._port._replace(ships=ships)

    def _reserve_pinned_transits(self, ship: int) -> None:
        """Keep ships that are booked first out of a pinned ship's way."""
        port, row = self._port, self._port.ships[ship]
        for way in (INBOUND, OUTBOUND) if row.pinned else ():
            options, leg = (
                port.options[row.options_from : row.options_to],
                port.legs[2 * ship + way],
            )
            if leg.pinned and len({passage_of(option, way) for option in options}) == 1:
                book_transit(port, self.bookings, options[0], way, row.first, leg.last)
