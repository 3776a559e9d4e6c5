"""A PuLP model solved by HiGHS, with the same true status and bound on PuLP 3 and 4."""

import math
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
import pulp

Terms = Iterable[tuple[int, float]]  # (variable, coefficient)
_Status = highspy.HighsModelStatus
_CUT_SHORT = (_Status.kTimeLimit, _Status.kInterrupt)
_INFEASIBLE = (_Status.kInfeasible, _Status.kUnboundedOrInfeasible)


@dataclass(frozen=True)
class Outcome:
    values: Sequence[float] | None  # By variable; `None` without a solution.
    bound: float  # Infinite if the model has no solution at all.
    finished: bool


@dataclass(frozen=True)
class Budget:
    """How long a solve may go on, and whom to tell what it finds on the way."""

    seconds: float
    over: Callable[[], bool]
    on_bound: Callable[[float], None] = lambda bound: None
    on_solution: Callable[[Sequence[float]], None] = lambda values: None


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
        **options: str | float,
    ) -> Outcome:
        """Solve as it stands, or with `fractional` its linear relaxation."""
        self._model.setObjective(self._sum(enumerate(self._costs)))
        solver = _Highs(budget, start, mip=not fractional, **options)
        self._model.solve(solver)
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
        return Outcome(list(highs.getSolution().col_value) if solved else None, bound, finished)


class _Highs(pulp.HiGHS):
    """Adds what PuLP leaves out: a starting solution, Stop, and news during the solve."""

    def __init__(self, budget: Budget, start: Mapping[int, float] | None, **options: Any) -> None:
        # One thread always: HiGHS silently does nothing if the number changes between solves.
        super().__init__(msg=False, threads=1, gapRel=0, gapAbs=1e-7, **options)
        self._budget, self._start = budget, start
        self._deadline = time.monotonic() + budget.seconds

    def callSolver(self, lp: Any, **_: Any) -> None:
        highs, budget = lp.solverModel, self._budget

        def poll(event: Any) -> None:
            if math.isfinite(event.data_out.mip_dual_bound):
                budget.on_bound(event.data_out.mip_dual_bound)
            event.interrupt(budget.over())

        highs.cbMipInterrupt += poll
        highs.cbMipImprovingSolution += lambda event: budget.on_solution(
            list(event.data_out.mip_solution)
        )
        if self._start:
            columns = np.fromiter(self._start, np.int32)
            highs.setSolution(len(columns), columns, np.fromiter(self._start.values(), float))
        left = 0.0 if budget.over() else max(0.0, self._deadline - time.monotonic())
        highs.setOptionValue("time_limit", left)
        highs.run()
