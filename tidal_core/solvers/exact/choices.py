"""The few stays worth trying under fixed periods.

Cost never falls with delay, and a berth comes free only while the channel runs outbound, so a
ship need only be tried at its ETA and where a window opens.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tidal_core.model.windows import NEVER
from tidal_core.solvers.problem import Problem, Stay

_FIRST_WAIT_CYCLES = 2
_GROWTH = 4
_MOST_STAYS = 200_000  # PuLP cannot be interrupted while it hands a model to HiGHS.


class Choices(NamedTuple):
    """A ship's stays up to some longest wait, and the least that any later stay costs."""

    stays: list[Stay]
    later_still: float


class Menu:
    """Every ship's choices. Not `complete` once they grow too many, or time is up."""

    def __init__(self, problem: Problem, over: Callable[[], bool]) -> None:
        self._problem, self._over = problem, over
        self._waits = [0] * len(problem.ships)
        self.choices = [Choices([], math.inf)] * len(problem.ships)
        wait = _FIRST_WAIT_CYCLES * sum(problem.scenario.channel.periods or ())
        self.complete = self._allow(dict.fromkeys(range(len(problem.ships)), wait))

    def extend(self, cut_short: Sequence[int]) -> None:
        """Let these ships wait longer, and with them the rivals that they would displace."""
        inward, options = self._problem.inward, self._problem.options
        waits: dict[int, int] = {}
        for ship in cut_short:
            wait = _GROWTH * self._waits[ship]
            for rival, leg in enumerate(inward):
                if (
                    wait > waits.get(rival, self._waits[rival])
                    and abs(leg.first - inward[ship].first) <= wait
                    and options[rival].keys() <= options[ship].keys()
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
    if data.time_cost or (data.demurrage_cost and data.etd is not None):
        return False
    later = (problem.stay_alone(ship, stay.berth, NEVER // 2) for stay in problem.stays_alone[ship])
    return any(stay and problem.cost(ship, stay) == problem.least_costs[ship] for stay in later)


def _choices(problem: Problem, ship: int, longest_wait: int) -> Choices:
    cut = min(stay.enter for stay in problem.stays_alone[ship]) + longest_wait
    # Of two stays that leave together, the one that enters later holds the berth for less.
    latest, later_still = {}, math.inf
    for first in problem.stays_alone[ship]:
        for stay in _starts_worth_trying(problem, ship, first):
            if stay.enter > cut:
                later_still = min(later_still, problem.cost(ship, stay))
                break
            latest[stay.berth, stay.leave] = stay
    stays = [stay for stay in latest.values() if problem.cost(ship, stay) <= later_still]
    return Choices(stays, later_still)


def _starts_worth_trying(problem: Problem, ship: int, first: Stay) -> Iterator[Stay]:
    windows, length = problem.inward[ship].windows, problem.minutes_needed[first.berth]
    stay: Stay | None = first
    while stay:
        yield stay
        window_ends = windows.last_start(stay.enter, length)
        stay = problem.stay_alone(ship, first.berth, min(NEVER, window_ends + 1))
