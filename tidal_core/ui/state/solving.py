"""A solve in the background, and what it has found so far."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

from tidal_core.charts.convergence import CurvePoint
from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.objective import Objective
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.solvers.compiled.preparing import prepare
from tidal_core.solvers.its.params import ItsParams
from tidal_core.solvers.progress import Progress
from tidal_core.solvers.solve import DEFAULT_TIME_LIMIT, Solver, solve
from tidal_core.ui.state.jobs import Job, Lane

SOLVER_NAMES: dict[str, str] = {
    "auto": "Automatic",
    "exact": "Integer program",
    "its": "Improved tabu search",
    "fcfs": "First come, first served",
}
PLAN_NAMES = SOLVER_NAMES | {"margin": "With a safety margin"}


@dataclass(frozen=True)
class Settings:
    solver: Solver = "auto"
    time_limit: float = DEFAULT_TIME_LIMIT
    seed: int = 0
    params: ItsParams = field(default_factory=ItsParams)

    @property
    def optimises(self) -> bool:
        """Whether the method starts from an earlier plan and bounds its own."""
        return self.solver in ("auto", "exact")


@dataclass(frozen=True)
class Brief:
    """What one solve is given beyond the user's settings."""

    seconds: float
    planner: Callable[..., Planned]  # Takes the scenario, and the options of `solve`.
    on_plan: Callable[[Planned], None]
    lane: Lane = "plans"


class Solving:
    def __init__(self, scenario: Scenario, settings: Settings, work: Brief | Planned) -> None:
        """With a plan that is known there is nothing to solve."""
        self.scenario, self.settings = scenario, settings
        self.seconds = work.seconds if isinstance(work, Brief) else 0.0
        self.curve: list[CurvePoint] = []
        self._abandoned = False
        self._interim: tuple[float, Planned] | None = None
        self.job = (
            Job.queued(partial(self._solve, work), work.lane)
            if isinstance(work, Brief)
            else Job.finished(work)
        )

    @property
    def objective(self) -> Objective:
        """What `curve` measures."""
        return self.scenario.objective if self.settings.optimises else "cost"

    def is_for(self, scenario: Scenario, settings: Settings) -> bool:
        return not self._abandoned and (self.scenario, self.settings) == (scenario, settings)

    def abandon(self) -> None:
        """Its inputs are stale: stop, and keep nothing."""
        self._abandoned = True
        self.job.cancel()

    def _solve(self, brief: Brief, job: Job[Planned]) -> Planned:
        def note(news: Progress) -> None:
            job.news = news
            best, least = news.in_its_objective
            self.curve.append(
                CurvePoint(news.seconds, news.iteration, best, news.current_cost, least)
            )

        options: dict[str, Any] = vars(self.settings) | {"time_limit": brief.seconds}
        options |= {"stop": job.stop, "progress": note, "wait_for_compiler": True}
        planned = brief.planner(self.scenario, **options)
        plan = planned.plan
        if self.curve and plan.objective == "cost":
            end = {"seconds": plan.seconds, "cost": plan.total, "lower_bound": plan.lower_bound}
            self.curve.append(self.curve[-1]._replace(**end))  # type: ignore[arg-type]
        if not self._abandoned:
            brief.on_plan(planned)
        prepare()  # Only once the first plan is out.
        return planned

    def best(self) -> Planned | None:
        """The result, or while it runs the best plan so far."""
        if self.job.done:
            self.job.news = None  # It holds all the solver's tables.
            return self.job.result
        news = self.job.news
        if news and (self._interim is None or self._interim[0] != news.seconds):
            plan = news.plan()
            if len(plan.calls) == len(self.scenario.ships):  # Else some are being set aside.
                self._interim = news.seconds, Planned(self.scenario, plan)
        return self._interim[1] if self._interim else None


@lru_cache(maxsize=64)
def first_come(scenario: Scenario) -> Plan | None:
    """The baseline for every saving; `None` where it finds no plan."""
    with suppress(NoPlanError):
        return solve(scenario, "fcfs")
    return None
