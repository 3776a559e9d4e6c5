"""A PuLP model solved by HiGHS, with the same true status and bound on PuLP 3 and 4."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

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


class Program:
    """A minimisation whose variables are known by their number."""

    def __init__(self, name: str) -> None:
        self._model = pulp.LpProblem(name, pulp.LpMinimize)
        self._variables: list[Any] = []
        self._costs: list[float] = []

    def variable(self, low: float, high: float, *, cost: float = 0, whole: bool = True) -> int:
        # PuLP 3 orders columns by name and PuLP 4 by creation; padded numbers make both agree.
        name, kind = f"v{len(self._variables):08}", "Integer" if whole else "Continuous"
        self._variables.append(self._model.add_variable(name, low, high, cat=kind))
        self._costs.append(cost)
        return len(self._variables) - 1

    def binary(self, cost: float = 0) -> int:
        return self.variable(0, 1, cost=cost)

    def at_most(self, terms: Terms, limit: float) -> None:
        self._model += self._sum(terms) <= limit

    def at_least(self, terms: Terms, limit: float) -> None:
        self._model += self._sum(terms) >= limit

    def equal(self, terms: Terms, value: float) -> None:
        self._model += self._sum(terms) == value

    def _sum(self, terms: Terms) -> Any:
        pairs = [(self._variables[variable], factor) for variable, factor in terms]
        return getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)(pairs)

    def solve(
        self,
        budget: Budget,
        *,
        start: Mapping[int, float] | None = None,
        fractional: bool = False,
        on_bound: Callable[[float], None] = lambda bound: None,
        on_solution: Callable[[Sequence[float]], None] = lambda values: None,
        **options: Any,
    ) -> Outcome:
        """Solve as it stands, or with `fractional` its linear relaxation.

        `start` must set every variable. The callbacks hear of each gain, and of the outcome.
        """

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
        self._model.setObjective(self._sum(enumerate(self._costs)))
        self._model.solve(_Highs(prepare, mip=not fractional, **options))
        outcome = self._outcome(fractional)
        if outcome.values is not None:
            on_solution(outcome.values)
        on_bound(outcome.bound)
        return outcome

    def _outcome(self, fractional: bool) -> Outcome:
        """From HiGHS itself: PuLP 3 says "Optimal" after a time-out."""
        highs = self._model.solverModel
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
