"""Climb toward the best bound with shrinking steps, and read a plan off the berths' paths."""

import math

import numpy as np

from tidal_core.solvers.bound.climb import climb
from tidal_core.solvers.bound.prices import open_market
from tidal_core.solvers.compiled.arrays import (
    EMPTY_PORT,
    as_arrays,
)
from tidal_core.solvers.problem import Problem, Schedule, Stay
from tidal_core.solvers.run import Run, tolerance
from tidal_core.solvers.timing.port import Port

FIRST_STRIDE, LAST_STRIDE = 0.7, 0.0003
_REPORT_EVERY_S = 0.1


def compile_bound() -> None:
    problem = Problem(EMPTY_PORT)
    climb(as_arrays(problem.port), open_market(problem, [])[0], 0.0, 0.0)


class Ascent:
    def __init__(self, run: Run, port: Port, schedule: Schedule) -> None:
        self._run, self._port = run, port
        self._market, self._left_out = open_market(run.problem, schedule)
        self._rate = float(np.mean([s.time_cost + s.demurrage_cost for s in run.problem.ships]))
        self._grain = _cost_grain(run.problem)

    def climb(self, first: float, last: float, steps: int, seconds: float) -> dict[int, Stay]:
        """Shrink the stride from `first` to `last`, within both limits.

        Returns where and when the later paths most often served each ship: no plan, but near one.
        """
        run, market = self._run, self._market
        # By option: how often it was taken, and the sums of its times of entry and its marks.
        served, entries, marks = np.zeros((3, len(run.problem.options)))
        started = reported = run.seconds
        best, share, step = -math.inf, 0.0, 0
        while share < 1 and not run.over:
            stride = first * (last / first) ** share
            bound, count = climb(self._port, market, stride, stride * self._rate)
            best, step = max(best, bound), step + 1
            if share > 0.6:
                visits = market.visits[:count]
                np.add.at(served, visits["option"], 1)
                np.add.at(entries, visits["option"], visits["enter"])
                np.add.at(marks, visits["option"], visits["mark"])
            share = max(step / steps, (run.seconds - started) / max(seconds, 1e-3))
            if share >= 1 or run.seconds > reported + _REPORT_EVERY_S or run.over:
                reported = run.seconds
                run.prove(self._rounded_up(best + self._left_out))
        hint = {}
        for option in np.argsort(served, kind="stable")[np.count_nonzero(served == 0) :].tolist():
            enter = market.origin + round(entries[option] / served[option])
            hint[run.problem.options[option].ship] = Stay(
                option, enter, enter, round(marks[option] / served[option])
            )
        return hint

    def _rounded_up(self, bound: float) -> float:
        if not self._grain:
            return bound - tolerance(bound)
        return math.ceil((bound - 10 * tolerance(bound)) / self._grain) * self._grain


def _cost_grain(problem: Problem) -> float:
    """An amount of which every plan's cost is a multiple; 0 if the rates are not round."""
    rates = {rate for ship in problem.ships for rate in (ship.time_cost, ship.demurrage_cost)}
    units = (
        np.array(
            [*rates, *{cost for o in problem.options for cost in (o.fixed_cost, o.metre_cost)}]
        )
        * 10_000
    )
    if units.max(initial=0) > 1e15 or not np.allclose(units, units.round(), rtol=0, atol=1e-7):
        return 0.0
    return math.gcd(*units.round().astype(np.int64).tolist()) / 10_000
