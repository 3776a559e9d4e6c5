"""Climb toward the best bound with shrinking steps, and read a plan off the berths' paths."""

import math
from typing import NamedTuple

import numpy as np

from tidal_core.solvers.bound.climb import add_up, climb
from tidal_core.solvers.bound.prices import open_market
from tidal_core.solvers.compiled.arrays import EMPTY_PORT, Records, as_arrays
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.run import Run, tolerance
from tidal_core.solvers.timing.port import Port

FIRST_STRIDE, LAST_STRIDE = 0.7, 0.0005
_REPORT_EVERY_S = 0.1
_LEAST_STEPS, _MOST_OVERTIME = 130, 2.5  # A shorter climb ends far below the summit.
_SETTLED_FROM = 0.5  # The share of a climb after which its paths say something of the optimum.


def compile_bound() -> None:
    problem = Problem(EMPTY_PORT)
    market = open_market(problem, [])[0]
    climb(as_arrays(problem.port), market, 0.0, 0.0)
    add_up(market)


class Summit(NamedTuple):
    bound: float
    chosen: Records  # Of the later steps, all together.


class Ascent:
    def __init__(self, run: Run, port: Port, schedule: Schedule) -> None:
        self.run, self.port = run, port
        self.market, self._left_out = open_market(run.problem, schedule)
        self._rate = float(np.mean([s.time_cost + s.demurrage_cost for s in run.problem.ships]))
        self._grain = _cost_grain(run.problem)

    def climb(
        self, first: float, last: float, steps: int, seconds: float, *, of_a_branch: bool = False
    ) -> Summit:
        """Shrink the stride from `first` to `last`, within both limits, or somewhat over time.

        The run hears of the bound as it rises, unless it is only that `of_a_branch`.
        """
        run, market = self.run, self.market
        started = reported = run.seconds
        best, share, step, chosen = -math.inf, 0.0, 0, [market.chosen[:0]]
        while share < 1 and not run.over and best + self._left_out < run.cost:
            stride = first * (last / first) ** share
            bound, count = climb(self.port, market, stride, self._rate)
            best, step = max(best, bound), step + 1
            if share > _SETTLED_FROM:
                chosen.append(market.chosen[:count].copy())
            spent = (run.seconds - started) / max(seconds, 1e-3)
            share = max(step / steps, min(spent, step / _LEAST_STEPS), spent / _MOST_OVERTIME)
            if not of_a_branch and run.seconds > reported + _REPORT_EVERY_S:
                reported = run.seconds
                run.prove(self._rounded_up(best))
        if not of_a_branch:
            run.prove(self._rounded_up(best))
        return Summit(self._rounded_up(best), np.frombuffer(b"".join(chosen), market.chosen.dtype))

    def hint(self, summit: Summit) -> dict[int, Placement]:
        """Where and when the paths most often served each ship: no plan, but near one."""
        options, taken = self.run.problem.options, summit.chosen["option"]
        served = np.bincount(taken, minlength=len(options))
        entries, marks = (
            np.bincount(taken, summit.chosen[key], len(options)) for key in ("enter", "mark")
        )
        hint = {}
        for option in np.argsort(served, kind="stable")[np.count_nonzero(served == 0) :].tolist():
            enter = self.market.origin + round(entries[option] / served[option])
            mark = round(marks[option] / served[option])
            hint[options[option].ship] = Placement(option, enter, enter, mark)
        return hint

    def _rounded_up(self, paths: float) -> float:
        bound = paths + self._left_out
        if not math.isfinite(bound):
            return -math.inf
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
