"""A PuLP model solved by HiGHS, with the same true status and bound on PuLP 3 and 4."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import highspy
import numpy as np
import pulp

from tidal_core.solvers.run import Run

Terms = Iterable[tuple[int, float]]  # (variable, coefficient)
_Status = highspy.HighsModelStatus
_CUT_SHORT = (_Status.kTimeLimit, _Status.kInterrupt)
_INFEASIBLE = (_Status.kInfeasible, _Status.kUnboundedOrInfeasible)


@dataclass(frozen=True)
class Outcome:
    values: Sequence[float] | None  # By variable; `None` without a solution.
    bound: float  # Infinite if the model has no solution at all.
    finished: bool
    reduced_costs: Sequence[float] = ()  # Of a linear program.


@dataclass(frozen=True)
class Budget:
    """Until when a solve may go on."""

    run: Run
    deadline: float  # On the run's clock.

    @classmethod
    def of(cls, run: Run, seconds: float) -> "Budget":
        return cls(run, run.seconds + seconds)

    @property
    def remaining(self) -> float:
        return 0.0 if self.run.over else max(0.0, self.deadline - self.run.seconds)

    def over(self) -> bool:
        return self.remaining <= 0


class _Column(NamedTuple):
    low: float
    high: float
    cost: float
    whole: bool


class _Row(NamedTuple):
    variables: Sequence[int]
    factors: Sequence[float]
    low: float
    high: float


class Program:
    """A minimisation whose variables are known by their number."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._variables: list[_Column] = []
        self._rows: list[_Row] = []

    def variable(self, low: float, high: float, *, cost: float = 0, whole: bool = True) -> int:
        self._variables.append(_Column(low, high, cost, whole))
        return len(self._variables) - 1

    def binary(self, cost: float = 0) -> int:
        return self.variable(0, 1, cost=cost)

    def binaries(self, costs: Iterable[float]) -> range:
        first = len(self._variables)
        self._variables += [_Column(0, 1, cost, True) for cost in costs]
        return range(first, len(self._variables))

    def at_most(self, terms: Terms, limit: float) -> None:
        self._add(terms, -math.inf, limit)

    def at_least(self, terms: Terms, limit: float) -> None:
        self._add(terms, limit, math.inf)

    def equal(self, terms: Terms, value: float) -> None:
        self._add(terms, value, value)

    def one_of(self, binaries: Sequence[int], *, or_none: bool = False) -> None:
        self._rows.append(_Row(binaries, [1] * len(binaries), -math.inf if or_none else 1, 1))

    def _add(self, terms: Terms, low: float, high: float) -> None:
        pairs = list(terms)
        self._rows.append(_Row([v for v, _ in pairs], [factor for _, factor in pairs], low, high))

    def relax(self, budget: Budget) -> Outcome:
        """The linear relaxation, handed to HiGHS whole: PuLP would take longer than the solve."""
        if budget.over():
            return Outcome(None, -math.inf, finished=False)
        highs = highspy.Highs()
        for option, value in {"output_flag": False, "threads": 1, "presolve": "off"}.items():
            highs.setOptionValue(option, value)
        lows, tops, costs, _ = _joined(self._variables, float).reshape(-1, 4).T
        highs.addCols(len(costs), costs, lows, tops, 0, [], [], [])
        variables, factors, lows, tops = zip(*self._rows, strict=True)
        starts, entries = np.cumsum([0, *map(len, variables)]), _joined(variables, np.int32)
        highs.addRows(
            len(lows), lows, tops, len(entries), starts[:-1], entries, _joined(factors, float)
        )
        highs.setOptionValue("time_limit", budget.remaining)
        highs.run()
        return _outcome(highs, fractional=True)

    def solve(
        self,
        budget: Budget,
        *,
        start: Mapping[int, float] | None = None,
        on_bound: Callable[[float], None] = lambda bound: None,
        on_solution: Callable[[Sequence[float]], None] = lambda values: None,
        **options: Any,
    ) -> Outcome:
        """`start` must set every variable. The callbacks hear of each gain, and of the outcome."""

        def prepare(highs: Any) -> None:
            highs.cbMipInterrupt += poll
            highs.cbMipImprovingSolution += lambda news: on_solution(news.data_out.mip_solution)
            if start:
                columns = np.fromiter(start, np.int32)
                highs.setSolution(len(columns), columns, np.fromiter(start.values(), float))
            highs.setOptionValue("time_limit", budget.remaining)

        def poll(news: Any) -> None:
            if math.isfinite(news.data_out.mip_dual_bound):
                on_bound(news.data_out.mip_dual_bound)
            news.interrupt(budget.over())

        if budget.over():
            return Outcome(None, -math.inf, finished=False)
        model = self._in_pulp()
        model.solve(_Highs(prepare, **options))
        outcome = _outcome(model.solverModel, fractional=False)
        if outcome.values is not None:
            on_solution(outcome.values)
        on_bound(outcome.bound)
        return outcome

    def _in_pulp(self) -> Any:
        model = pulp.LpProblem(self._name, pulp.LpMinimize)
        # PuLP 3 orders columns by name and PuLP 4 by creation; padded numbers make both agree.
        variables = [
            model.add_variable(f"v{number:08}", low, high, cat="Integer" if whole else "Continuous")
            for number, (low, high, _, whole) in enumerate(self._variables)
        ]
        expression = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)
        for numbers, factors, low, high in self._rows:
            total = expression([(variables[n], f) for n, f in zip(numbers, factors, strict=True)])
            model += (
                total == low if low == high else total <= high if high < math.inf else total >= low
            )
        costs = (column.cost for column in self._variables)
        model.setObjective(expression(list(zip(variables, costs, strict=True))))
        return model


def _joined(rows: Iterable[Iterable[float]], kind: type) -> Any:
    return np.fromiter(chain.from_iterable(rows), kind)


def _outcome(highs: Any, fractional: bool) -> Outcome:
    """From HiGHS itself: PuLP 3 says "Optimal" after a time-out."""
    status, info = highs.getModelStatus(), highs.getInfo()
    if status in _INFEASIBLE:
        return Outcome(None, math.inf, finished=True)
    finished = status == _Status.kOptimal
    solved = info.primal_solution_status == highspy.kSolutionStatusFeasible
    bound = -math.inf
    if finished:
        bound = info.objective_function_value if fractional else info.mip_dual_bound
    elif status in _CUT_SHORT and not fractional:
        bound = info.mip_dual_bound
    solution = highs.getSolution()
    return Outcome(solution.col_value if solved else None, bound, finished, solution.col_dual)


class _Highs(pulp.HiGHS):
    """Lets `prepare` add what PuLP leaves out, once the model is built."""

    def __init__(self, prepare: Callable[[Any], None], **options: Any) -> None:
        # One thread always: HiGHS silently does nothing if the number changes between solves.
        super().__init__(msg=False, threads=1, gapRel=0, gapAbs=1e-7, **options)
        self._prepare = prepare

    def callSolver(self, lp: Any, **_: Any) -> None:
        self._prepare(lp.solverModel)
        lp.solverModel.run()
