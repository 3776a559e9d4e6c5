"""Everything one browser is working on, written to its store as it changes."""

from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any, TypeVar

from tidal_core.files.examples import example
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.check import check
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.solvers.its.params import ItsParams
from tidal_core.solvers.solve import solve
from tidal_core.store.database import Database
from tidal_core.store.draft import Draft
from tidal_core.store.library import Library
from tidal_core.store.notice_board import NoticeBoard
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.solving import Brief, Settings, Solving
from tidal_core.ui.study.run import StudyRun

T = TypeVar("T")

_HURRY_S = 0.6
_GLANCE_S = 0.3  # A quick errand then needs no second run of the page.


class Workspace:
    def __init__(self, database: Database, key: str, *, visitor: bool = False) -> None:
        self.database, self.library = database, Library(database)
        self.draft = Draft(database, key)
        self.visitor = visitor
        self.warning: str | None = None  # Shown on every page.
        self._solving: Solving | None = None
        self._last_shown: Planned | None = None
        self._errands: dict[str, tuple[object, Job[Any]]] = {}
        self.studies: dict[str, StudyRun] = {}  # The latest run of each.
        self.notice_board = NoticeBoard(database)
        if (stored := self.draft.move(0)) is None:
            self.draft.push(example())
        self._show(*(stored or (example(), None)))

    def change(self, scenario: Scenario, plan: Plan | None = None) -> None:
        """One step that can be undone. With a `plan`, nothing needs solving."""
        if scenario != self.scenario or plan is not None:
            self.draft.push(scenario, plan)
            self._show(scenario, plan)

    def open(
        self, scenario: Scenario, plan: Plan | None = None, revision: int | None = None
    ) -> None:
        """Start on another scenario altogether; `revision` if it is a saved one."""
        self._last_shown = None
        self.change(scenario, plan)
        self.draft.note(unfinished={}, based_on=revision)

    def travel(self, steps: int) -> None:
        """Undo with -1, redo with 1."""
        if stored := self.draft.move(steps):
            self._show(*stored)

    def _show(self, scenario: Scenario, plan: Plan | None) -> None:
        self.scenario: Scenario = scenario
        if plan is not None and not check(scenario, plan):
            self._abandon_solves()
            self._solving = Solving(scenario, self.settings, known=plan)

    def save(self, name: str) -> bool:
        """Save with the current plan. True if someone else had saved under this name meanwhile."""
        planned = self.solving.best()
        plan = planned.plan if planned else None
        scenario = self.scenario.edit(name=name)
        saved = self.library.save(scenario, plan, self.draft.notes.get("based_on"))
        if scenario != self.scenario:
            self.rename(name)
        self.draft.note(based_on=saved.revision)
        return saved.overtook

    def rename(self, name: str) -> None:
        """Its plan, and the published one, go with it."""
        planned, published = self.solving.job.result, self.published
        self.change(self.scenario.edit(name=name), planned.plan if planned else None)
        if published and not self.published:
            self.notice_board.publish(Planned(published.scenario.edit(name=name), published.plan))

    def unfinished_rows(self, sheet: str) -> list[dict[str, Any]]:
        return self.draft.notes.get("unfinished", {}).get(sheet, [])

    def keep_unfinished_rows(self, sheet: str, rows: list[dict[str, Any]]) -> None:
        self.draft.note(unfinished=self.draft.notes.get("unfinished", {}) | {sheet: rows})

    @property
    def settings(self) -> Settings:
        stored = self.draft.notes.get("settings", {})
        return Settings(**stored | {"params": ItsParams(**stored.get("params", {}))})

    @property
    def longest_solve(self) -> int:
        """In seconds. Visitors get less, as they share the solver."""
        return 30 if self.visitor else 600

    def adjust(self, **settings: Any) -> None:
        self.draft.note(settings=asdict(replace(self.settings, **settings)))

    @property
    def solving(self) -> Solving:
        """The solve for the current inputs, started on first sight."""
        if not (self._solving and self._solving.is_for(self.scenario, self.settings)):
            self.solve_again()
        assert self._solving
        return self._solving

    def solve_again(self) -> None:
        self._start(self.settings.time_limit, self.published)

    def improve(self) -> None:
        """Search on from the current plan, even if it is the published one."""
        self._start(self.settings.time_limit, None)

    def change_in_a_hurry(self, scenario: Scenario) -> None:
        """For a move on the chart, where the answer is wanted at once."""
        self.change(scenario)
        self._start(min(_HURRY_S, self.settings.time_limit), self.published)

    def _start(self, seconds: float, published: Planned | None) -> None:
        self._abandon_solves()
        previous = self._last_shown.plan if self._last_shown else None
        brief = Brief(seconds, previous, published, self.draft.keep_plan)
        self._solving = Solving(self.scenario, self.settings, brief)

    def _abandon_solves(self) -> None:
        if self._solving:
            self._solving.abandon()
        for slot, (_, job) in list(self._errands.items()):
            if not job.done:
                job.cancel()
                del self._errands[slot]

    def errand(self, slot: str, inputs: object, work: Callable[[Job[T]], T]) -> Job[T]:
        """A side job, started anew when its `inputs` change. A slot holds one, so none pile up."""
        old_inputs, job = self._errands.get(slot, (None, None))
        if job is None or old_inputs != inputs:
            if job:
                job.cancel()
            job = Job.queued(work)
            self._errands[slot] = inputs, job
            job.wait(_GLANCE_S)
        return job

    def solve_aside(self, slot: str, scenario: Scenario) -> Job[Planned]:
        """An automatic solve to compare with."""
        return self.errand(
            slot,
            scenario,
            lambda job: Planned(scenario, solve(scenario, stop=job.stop, wait_for_compiler=True)),
        )

    @property
    def published(self) -> Planned | None:
        return self.notice_board.published(self.scenario.name)

    def planned(self) -> Planned | None:
        """The best plan for the current inputs; until there is one, the last plan shown."""
        self._last_shown = self.solving.best() or self._last_shown
        return self._last_shown

    def is_final(self, planned: Planned) -> bool:
        """Neither stale nor still being improved."""
        return self.solving.job.result is planned
