"""The set-packing model: one binary per ship, berth and start, under fixed periods.

Cost never falls with delay, and a berth comes free only while the channel runs outbound, so a
ship need only be tried at its ETA and where a window opens. With no gap between ships the model
is exact; with one it is a relaxation, and bounds the true cost from below.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from tidal_core.model.windows import NEVER
from tidal_core.solvers.exact.program import Budget, Outcome, Program
from tidal_core.solvers.problem import Problem, Stay
from tidal_core.solvers.run import Run
from tidal_core.solvers.timetable import retime

_FIRST_WAIT_CYCLES = 3
_HIGHS_OPTIONS: dict[str, Any] = {"presolve": "off"}


@dataclass
class Choices:
    """A ship's stays up to a longest wait, and the least that any later stay costs."""

    longest_wait: int
    stays: list[Stay] = field(default_factory=list)
    later_still: float = math.inf


def solve_packing(run: Run, seconds: float) -> dict[int, Stay]:
    """Raise the run's bound and offer it schedules. Returns the last solution's stays."""
    problem, deadline = run.problem, run.seconds + seconds
    wait = _FIRST_WAIT_CYCLES * sum(problem.scenario.channel.periods or ())
    choices = [_choices(problem, ship, wait) for ship in range(len(problem.ships))]
    chosen: dict[int, Stay] = {}
    fractional = True  # Linear programs find the cuts that are too short far more cheaply.
    while not run.over and run.seconds < deadline:
        model = PackingModel(problem, choices)
        outcome = model.solve(run, deadline - run.seconds, fractional)
        run.prove(outcome.bound)
        if outcome.values is None:
            break
        cut_short = model.cut_short(outcome.values)
        if not fractional:
            chosen = model.stays(outcome.values)
            run.offer(retime(problem, chosen))
            if not cut_short:
                break
        fractional = fractional and bool(cut_short)
        for ship in cut_short:
            choices[ship] = _choices(problem, ship, 3 * choices[ship].longest_wait)
    return chosen


class PackingModel:
    def __init__(self, problem: Problem, choices: Sequence[Choices]) -> None:
        self._problem = problem
        self._program = Program("packing")
        self._columns: dict[int, tuple[int, Stay]] = {}
        self._later_still: dict[int, int] = {}
        for ship, choice in enumerate(choices):
            self._one_stay_per_ship(ship, choice)
        self._one_ship_per_berth()

    def _one_stay_per_ship(self, ship: int, choices: Choices) -> None:
        row = []
        for stay in choices.stays:
            row.append(self._program.binary(self._problem.cost(ship, stay)))
            self._columns[row[-1]] = ship, stay
        if choices.later_still < math.inf:
            row.append(self._program.binary(choices.later_still))
            self._later_still[row[-1]] = ship
        self._program.equal(((column, 1) for column in row), 1)

    def _one_ship_per_berth(self) -> None:
        by_berth = defaultdict(list)
        for column, (_, stay) in self._columns.items():
            by_berth[stay.berth].append(column)
        for columns in by_berth.values():
            for clique in self._cliques(columns):
                # Ships that have entered may share a berth with each other, but with no other.
                facts = [c for c in clique if self._problem.inward[self._columns[c][0]].fact]
                free = [(column, 1) for column in clique if column not in facts]
                for row in [[*free, (fact, 1)] for fact in facts] or [free]:
                    if len(row) > 1:
                        self._program.at_most(row, 1)

    def _cliques(self, columns: list[int]) -> list[list[int]]:
        """The largest sets of stays at one berth that all overlap."""
        stays = [self._columns[column][1] for column in columns]
        enters = sorted({stay.enter for stay in stays})
        moments = sorted({enters[bisect_left(enters, stay.leave) - 1] for stay in stays})
        cliques: list[list[int]] = [[] for _ in moments]
        for column, stay in zip(columns, stays, strict=True):
            for index in range(bisect_left(moments, stay.enter), bisect_left(moments, stay.leave)):
                cliques[index].append(column)
        return cliques

    def solve(self, run: Run, seconds: float, fractional: bool) -> Outcome:
        def offer(values: Sequence[float]) -> None:
            run.offer(retime(self._problem, self.stays(values)))

        budget = Budget(seconds, lambda: run.over, run.prove, offer)
        return self._program.solve(budget, fractional=fractional, **_HIGHS_OPTIONS)

    def stays(self, values: Sequence[float]) -> dict[int, Stay]:
        return dict(chosen for column, chosen in self._columns.items() if values[column] > 0.5)

    def cut_short(self, values: Sequence[float]) -> list[int]:
        """The ships that would rather wait longer than the model lets them."""
        return [ship for column, ship in self._later_still.items() if values[column] > 1e-6]


def _choices(problem: Problem, ship: int, longest_wait: int) -> Choices:
    choices = Choices(longest_wait)
    cut = min(stay.enter for stay in problem.stays_alone[ship]) + longest_wait
    for first in problem.stays_alone[ship]:
        # Of two stays that leave together, the one that enters later holds the berth for less.
        by_leave = {}
        for stay in _starts_worth_trying(problem, ship, first):
            if stay.enter > cut:
                choices.later_still = min(choices.later_still, problem.cost(ship, stay))
                break
            by_leave[stay.leave] = stay
        choices.stays += by_leave.values()
    choices.stays = [s for s in choices.stays if problem.cost(ship, s) <= choices.later_still]
    return choices


def _starts_worth_trying(problem: Problem, ship: int, first: Stay) -> Iterator[Stay]:
    windows, length = problem.inward[ship].windows, problem.minutes_needed[first.berth]
    stay: Stay | None = first
    while stay:
        yield stay
        window_ends = windows.last_start(stay.enter, length)
        stay = problem.stay_alone(ship, first.berth, min(NEVER, window_ends + 1))
