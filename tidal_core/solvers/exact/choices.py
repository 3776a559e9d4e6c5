"""The few stays worth trying under fixed periods.

Cost never falls with delay, and a berth comes free only while the channel runs outbound, so a
ship need only be tried at its ETA and where a window opens.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.timing.alone import open_run
from tidal_core.solvers.timing.port import INBOUND

_FIRST_WAIT_CYCLES = 2
_GROWTH = 4
_MOST_STAYS = 200_000  # PuLP cannot be interrupted while it hands a model to HiGHS.


class Choices(NamedTuple):
    """A ship's stays up to some longest wait, and the least that any later stay costs."""

    stays: dict[Placement, float]  # With its cost.
    later_still: float


class Menu:
    """Every ship's choices. Not `complete` once they grow too many, or time is up."""

    def __init__(self, problem: Problem, over: Callable[[], bool]) -> None:
        self._problem, self._over = problem, over
        self._waits = [0] * len(problem.ships)
        self.choices = [Choices({}, math.inf)] * len(problem.ships)
        wait = _FIRST_WAIT_CYCLES * problem.primitives.cycle
        self.complete = self._allow(dict.fromkeys(range(len(problem.ships)), wait))

    def extend(self, cut_short: Sequence[int]) -> None:
        """Let these ships wait longer, and with them the rivals that they would displace."""
        problem, ships = self._problem, self._problem.ships
        berths = [set(map(problem.berth, stays)) for stays in problem.stays_alone]
        waits: dict[int, int] = {}
        for ship in cut_short:
            wait = _GROWTH * self._waits[ship]
            for rival, row in enumerate(ships):
                if (
                    wait > waits.get(rival, self._waits[rival])
                    and abs(row.first - ships[ship].first) <= wait
                    and berths[rival] <= berths[ship]
                ):
                    waits[rival] = wait
        self.complete = self._allow(waits)

    def _allow(self, waits: dict[int, int]) -> bool:
        total = sum(len(choice.stays) for choice in self.choices)
        for ship, wait in waits.items():
            total -= len(self.choices[ship].stays)
            self._waits[ship], self.choices[ship] = wait, _choices(self._problem, ship, wait)
            total += len(self.choices[ship].stays)
            if total > _MOST_STAYS or self._over():
                return False
        return True


def can_wait_for_ever(problem: Problem, ship: int) -> bool:
    """Whether the ship can follow all others at no cost, so that "later still" is a real plan."""
    data = problem.ships[ship]
    if data.time_cost or (data.demurrage_cost and data.etd < NEVER):
        return False
    later = (problem.stay_alone(stay.option, NEVER // 2) for stay in problem.stays_alone[ship])
    return any(stay and problem.cost(stay) == data.least_cost for stay in later)


def _choices(problem: Problem, ship: int, longest_wait: int) -> Choices:
    cut = min(stay.enter for stay in problem.stays_alone[ship]) + longest_wait
    alike: dict[tuple[int, ...], tuple[list[tuple[int, int, float]], float]] = {}
    offers = []
    for first in problem.stays_alone[ship]:
        row = problem.options[first.option]
        timing = row.inward, row.outward, row.minutes, row.closures_from, row.closures_to
        if timing not in alike:
            alike[timing] = _times(problem, first, cut)
        offers.append((first.option, row.fixed_cost, *alike[timing]))
    later_still = min(fixed + later for _, fixed, _, later in offers)
    stays = {
        Placement(option, enter, leave): fixed + cost
        for option, fixed, times, _ in offers
        for enter, leave, cost in times
        if fixed + cost <= later_still
    }
    return Choices(stays, later_still)


def _times(
    problem: Problem, first: Placement, cut: int
) -> tuple[list[tuple[int, int, float]], float]:
    """Each entry up to `cut`, with its leaving and what its time costs; and the next one's cost."""
    # Of two stays that leave together, the one that enters later holds the berth for less.
    latest: dict[int, tuple[int, int, float]] = {}
    fixed = problem.options[first.option].fixed_cost
    for stay in _starts_worth_trying(problem, first):
        if stay.enter > cut:
            return list(latest.values()), problem.cost(stay) - fixed
        latest[stay.leave] = stay.enter, stay.leave, problem.cost(stay) - fixed
    return list(latest.values()), math.inf


def _starts_worth_trying(problem: Problem, first: Placement) -> Iterator[Placement]:
    stay: Placement | None = first
    while stay:
        yield stay
        stay = problem.stay_alone(first.option, last_entry(problem, stay) + 1)


def last_entry(problem: Problem, stay: Placement) -> int:
    """The last minute of the window in which the stay begins."""
    return open_run(problem.port, problem.options[stay.option], INBOUND, stay.enter)[1]
