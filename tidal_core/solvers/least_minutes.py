"""Plan for least waiting or lateness: first the minutes alone, then the cheapest such plan."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

from tidal_core.model.plans.plan import Plan
from tidal_core.solvers.problem import Problem, Schedule
from tidal_core.solvers.progress import Progress
from tidal_core.solvers.run import Run, RunSettings, tolerance

_FOR_THE_MINUTES_ALONE = 0.6  # Of the time, at most. The second run goes on lowering them too.


class _MinutesRun(Run):
    """Its `problem` is reweighted, so it speaks of the true cost and of the minutes instead."""

    def __init__(
        self, priced: Problem, settings: RunSettings, earlier: "_MinutesRun | None" = None
    ) -> None:
        self._priced, self._first = priced, earlier
        self._objective = priced.scenario.objective
        if earlier and earlier.best is not None:
            # No saving can be worth a minute that costs more than the whole of a known plan.
            minute = math.ceil(abs(priced.total(earlier.best))) + 1
            problem = priced.reweighted(**{self._objective: minute}, cost=1)
        else:
            problem = priced.reweighted(**{self._objective: 1})
        super().__init__(problem, *settings)

    def _minutes(self, schedule: Schedule) -> tuple[int, int | None]:
        """Those of this schedule, and the least that any can have."""
        first = self._first or self
        least = math.ceil(first.bound - tolerance(first.bound)) if first.has_bound else None
        return round(first.problem.total(schedule)), least

    def _news_of(self, schedule: Schedule) -> Progress:
        minutes, least = self._minutes(schedule)
        money = {"cost": self._priced.total(schedule), "lower_bound": None}
        return replace(super()._news_of(schedule), **money, minutes=minutes, least_minutes=least)  # type: ignore[arg-type]

    def _with_proof(self, plan: Plan, schedule: Schedule, bound: float) -> Plan:
        minutes, least = self._minutes(schedule)
        return plan.edit(
            objective=self._objective,
            status="optimal" if minutes == least else "feasible",
            gap_min=minutes - least if least is not None and least <= minutes else None,
        )


def least_minutes(
    problem: Problem, settings: RunSettings, optimise: Callable[[Run, Schedule | None], None]
) -> Run:
    """`optimise` works on a run until it is over, from a known schedule if there is one."""
    share = settings._replace(time_limit=_FOR_THE_MINUTES_ALONE * settings.time_limit)
    first = _MinutesRun(problem, share)
    optimise(first, None)
    if first.best is None and first.proven:
        return first
    rest = settings._replace(started=time.monotonic() - first.seconds)  # A held clock stays held.
    second = _MinutesRun(problem, rest, first if first.best is not None else None)
    optimise(second, first.best)
    return second
