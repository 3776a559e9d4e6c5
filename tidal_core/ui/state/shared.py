"""The office of one store as all its browsers share it, with one solve for each step."""

import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.office.live import Live
from tidal_core.office.office import Office
from tidal_core.office.planning import SOLVE_S, plan_live
from tidal_core.solvers.compiled.cache import is_compiled
from tidal_core.store.database import Database
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.solving import Brief, Settings, Solving


class SharedOffice(Office):
    def __init__(self, database: Database, *clock: Callable[[], float]) -> None:
        super().__init__(database, *clock)
        self.last_plan: Planned | None = None
        self._solving: Solving | None = None
        self._one_solve = threading.RLock()

    def solving(self, known: Live) -> Solving:
        """For the latest state, as a browser that lags must not set off an older solve again."""
        with self._one_solve:
            live, old = self.current() or known, self._solving
            self.last_plan = live.planned or self.last_plan
            if old is None:
                Job.queued(lambda _: _load_search(), "live")
            is_superseded = old and old.job.done and live.planned not in (None, old.job.result)
            if old and old.scenario == live.scenario and not is_superseded:
                return old
            return self._replace(live, live.planned or self._brief(SOLVE_S, steady=True))

    def solve(self, known: Live, seconds: float, *, steady: bool) -> None:
        """If `steady`, it begins from the published plan rather than from the last."""
        with self._one_solve:
            self._replace(self.current() or known, self._brief(seconds, steady))

    def _brief(self, seconds: float, steady: bool) -> Brief:
        earlier = issue.planned if (issue := self.published()) else None, self.last_plan

        def planner(scenario: Scenario, **options: Any) -> Planned:
            return plan_live(scenario, *earlier, from_the_draft=not steady, **options)

        return Brief(seconds, planner, self.keep_plan, "live")

    def _replace(self, live: Live, work: Brief | Planned) -> Solving:
        if self._solving:
            self._solving.abandon()
        self._solving = Solving(live.scenario, Settings(), work)
        return self._solving


def _load_search() -> None:
    """Ahead of the first solve, which would otherwise spend all its short time on that."""
    if is_compiled():
        from tidal_core.solvers.warm_up import compile_auto

        compile_auto()


@cache
def shared_office(store: Path) -> SharedOffice:
    return SharedOffice(Database(store))
