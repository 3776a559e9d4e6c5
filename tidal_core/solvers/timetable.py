"""Book ships one by one, each as early as the ships already booked allow.

Plain Python, so that a first plan never waits for a compiler; `compiled` is its fast twin.
"""

from bisect import bisect_left, insort
from typing import NamedTuple

from tidal_core.model.windows import NEVER
from tidal_core.solvers.problem import Problem, Schedule, Stay


class _Transit(NamedTuple):
    start: int
    end: int
    inbound: bool
    ship: int
    fact: bool


class Timetable:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.stays: dict[int, Stay] = {}
        self._held: list[list[tuple[int, int, int]]] = [[] for _ in problem.berths]
        self._transits: list[_Transit] = []
        self._shared = problem.channel_is_shared
        self._reach = problem.headway + max(problem.sail, default=0)
        self._reserve_pinned_transits()

    @classmethod
    def of(cls, problem: Problem, schedule: Schedule) -> "Timetable":
        timetable = cls(problem)
        for ship, stay in enumerate(schedule):
            timetable.book(ship, stay)
        return timetable

    def schedule(self) -> Schedule | None:
        """`None` while any ship is unbooked."""
        ships = range(len(self.problem.ships))
        return [self.stays[ship] for ship in ships] if len(self.stays) == len(ships) else None

    def earliest(
        self,
        ship: int,
        berth: int,
        not_before: int = -NEVER,
        leave_from: int = -NEVER,
        overrun: int = 0,
    ) -> Stay | None:
        """The ship's first stay here that disturbs nobody, with `overrun` more minutes of work."""
        problem = self.problem
        minutes = problem.options[ship][berth].minutes + overrun
        while (enter := self._next_transit(ship, berth, True, not_before)) < NEVER:
            leave = self._next_transit(ship, berth, False, max(leave_from, enter + minutes))
            if leave >= NEVER:
                break
            later = self._vacated(ship, berth, enter, leave)
            if later is None and (later := problem.reopening(berth, enter, leave)) is None:
                return Stay(berth, enter, leave)
            not_before = later
        return None

    def allows(self, ship: int, stay: Stay) -> bool:
        return self.earliest(ship, *stay) == stay

    def cheapest(self, ship: int) -> Stay | None:
        best, least = None, float("inf")
        cost = self.problem.cost
        for alone in sorted(self.problem.stays_alone[ship], key=lambda stay: cost(ship, stay)):
            if cost(ship, alone) >= least:
                break
            if (stay := self.earliest(ship, alone.berth)) and cost(ship, stay) < least:
                best, least = stay, cost(ship, stay)
        return best

    def book(self, ship: int, stay: Stay) -> None:
        self.stays[ship] = stay
        insort(self._held[stay.berth], (stay.leave, stay.enter, ship))
        for transit in self._transits_of(ship, stay):
            insort(self._transits, transit)

    def unbook(self, ship: int) -> Stay:
        stay = self.stays.pop(ship)
        self._held[stay.berth].remove((stay.leave, stay.enter, ship))
        for transit in self._transits_of(ship, stay):
            del self._transits[bisect_left(self._transits, transit)]
        return stay

    def _transits_of(self, ship: int, stay: Stay) -> list[_Transit]:
        if not self._shared:
            return []
        problem, sail = self.problem, self.problem.sail[stay.berth]
        return [
            _Transit(stay.enter, stay.enter + sail, True, ship, problem.inward[ship].fact),
            _Transit(stay.leave, stay.leave + sail, False, ship, problem.outward[ship].fact),
        ]

    def _reserve_pinned_transits(self) -> None:
        """Keep ships that are booked first out of a pinned ship's way."""
        problem = self.problem
        for ship, options in enumerate(problem.options):
            if len(options) == 1 and problem.is_pinned_in_time(ship):
                pins = Stay(min(options), problem.inward[ship].last, problem.outward[ship].last)
                self._transits += [t for t in self._transits_of(ship, pins) if t.start < NEVER]
        self._transits.sort()

    def _vacated(self, ship: int, berth: int, enter: int, leave: int) -> int | None:
        """If another ship holds the berth during this stay, when it leaves."""
        held, inward = self._held[berth], self.problem.inward
        for index in range(bisect_left(held, (enter + 1,)), len(held)):
            other_leave, other_enter, other = held[index]
            if other_enter < leave and not (inward[ship].fact and inward[other].fact):
                return other_leave
            if not inward[other].fact:
                break
        return None

    def _next_transit(self, ship: int, berth: int, inbound: bool, minute: int) -> int:
        while (start := self.problem.next_start(ship, berth, inbound, minute)) < NEVER:
            minute = self._after_traffic(ship, berth, inbound, start) if self._shared else start
            if minute == start:
                break
        return start

    def _after_traffic(self, ship: int, berth: int, inbound: bool, start: int) -> int:
        """`start` if the channel is free then; else a later minute, skipping no free one."""
        problem, transits, sail = self.problem, self._transits, self.problem.sail[berth]
        fact = problem.leg(ship, inbound).fact
        for index in range(bisect_left(transits, (start - self._reach,)), len(transits)):
            other = transits[index]
            if other.start > start + self._reach:
                break
            if other.ship == ship or (fact and other.fact):
                continue
            if other.inbound == inbound:
                level = other.start if inbound else other.end - sail  # Passes the entrance with it.
                if abs(level - start) < problem.headway:
                    start = level + problem.headway
            elif problem.one_way and start < other.end and other.start < start + sail:
                start = other.end
        return start
