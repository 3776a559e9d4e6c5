"""A scenario that is one browser's alone, written to its store as it changes."""

import threading
from functools import partial
from typing import Any

from tidal_core.desk.editing.rebasing import changed_twice
from tidal_core.desk.editing.settling import settled
from tidal_core.desk.replanning import following, replan
from tidal_core.files.examples import example
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count
from tidal_core.office.dispatcher import Edit
from tidal_core.office.reports import Report
from tidal_core.solvers.solve import solve
from tidal_core.solvers.terms.checking import check
from tidal_core.store.database import Database, StoreError
from tidal_core.store.notice_board import NoticeBoard
from tidal_core.ui.state import tab
from tidal_core.ui.state.solving import Brief, Solving
from tidal_core.ui.state.workspace import Workspace


class PrivateWorkspace(Workspace):
    def __init__(self, database: Database, key: str, *, visitor: bool = False) -> None:
        super().__init__(database, key, visitor=visitor)
        self.notice_board = NoticeBoard(database)
        self._solving: Solving | None = None
        self._one_tab_at_a_time = threading.RLock()
        if (stored := self.draft.move(0)) is None:
            self.draft.push(example())
        self._show(*(stored or (example(), None)))
        self.trouble = self._damage()

    def change(self, edit: Edit, text: str = "", *, corrects: bool = False) -> None:
        with self._one_tab_at_a_time:
            before, after = self.scenario, edit(self.scenario)
            if after != before:
                self._step(after)
        tab.tell(
            f"Another tab changed this too. {theirs}. Yours stands; Undo takes it back."
            for theirs in changed_twice(tab.drawn() or before, before, after)
        )

    def report(self, report: Report) -> str:
        with self._one_tab_at_a_time:
            if report.id not in self.heard:
                before = self.scenario
                if (after := settled(report.on(before))) != before:
                    self._step(after, report=report)
                self.heard[report.id] = report.said(before)
            return self.heard[report.id]

    def use_plan(self, planned: Planned) -> None:
        with self._one_tab_at_a_time:
            if not self.is_current(planned):
                raise InputError("The scenario has changed meanwhile, so that plan is out of date.")
            self._step(self.scenario, planned)

    def _step(
        self, scenario: Scenario, planned: Planned | None = None, report: Report | None = None
    ) -> None:
        self.draft.push(scenario, planned.plan if planned else None)
        self.scenario, self.trouble = scenario, None
        if planned:
            self._know(planned)

    def open(
        self, scenario: Scenario, plan: Plan | None = None, revision: int | None = None
    ) -> None:
        with self._one_tab_at_a_time:
            self.draft.push_opened(scenario, plan, revision)
            self._last_shown = None
            self._show(scenario, plan)
            self._set_unfinished({}, with_scenario=True)

    def _travel(self, steps: int) -> None:
        with self._one_tab_at_a_time:
            if stored := self.draft.move(steps):
                self._show(*stored)
            self.trouble = self._damage()

    def _position(self) -> int:
        return self.draft.step

    def _can_travel(self, steps: int) -> bool:
        return self.draft.can_undo if steps < 0 else self.draft.can_redo

    def _damage(self) -> str | None:
        if not self.draft.skipped:
            return None
        return (
            f"{count(self.draft.skipped, 'step')} of your work could not be read, and had to be "
            "passed over. Saved scenarios are not affected."
        )

    def _show(self, scenario: Scenario, plan: Plan | None) -> None:
        self.scenario = scenario
        if plan is not None and not check(scenario, plan):
            self._know(Planned(scenario, plan))

    def _know(self, planned: Planned) -> None:
        self._abandon_solves()
        self._solving = Solving(self.scenario, self.settings, planned)

    def save(self, name: str) -> bool:
        overtook = super().save(name)
        if name != self.scenario.name:
            self.rename(name)
        return overtook

    def rename(self, name: str) -> None:
        """Its plan, and the published one, go with it."""
        with self._one_tab_at_a_time:
            planned, published = self.solving.job.result, self.published
            renamed = self.scenario.edit(name=name)
            whole = planned and not planned.aside
            self._step(renamed, Planned(renamed, planned.plan) if planned and whole else None)
        if published and not self.published:
            self.notice_board.publish(Planned(published.scenario.edit(name=name), published.plan))

    @property
    def published(self) -> Planned | None:
        return self.notice_board.published(self.scenario.name)

    def publish(self, planned: Planned) -> None:
        if self.fresh_plan() != planned:
            raise InputError("The plan has changed meanwhile. Look at it, then publish it.")
        self.notice_board.publish(planned)

    @property
    def solving(self) -> Solving:
        if not (self._solving and self._solving.is_for(self.scenario, self.settings)):
            self.solve_again()
        assert self._solving
        return self._solving

    def solve_again(self, seconds: float | None = None) -> None:
        limit = self.settings.time_limit
        self._start(min(seconds or limit, limit), from_the_draft=False)

    def improve(self) -> None:
        self._start(self.settings.time_limit, from_the_draft=True)

    def _start(self, seconds: float, from_the_draft: bool) -> None:
        self._abandon_solves()
        planner = partial(self._plan, self._last_shown, from_the_draft)
        self._solving = Solving(self.scenario, self.settings, Brief(seconds, planner, self._keep))

    def _plan(
        self, draft: Planned | None, from_the_draft: bool, scenario: Scenario, **options: Any
    ) -> Planned:
        published = self.published
        repair = following(scenario, published, draft, from_the_draft=from_the_draft)
        if published and self.settings.optimises and not from_the_draft:
            return Planned(scenario, replan(scenario, published, **repair | options))
        return Planned(scenario, solve(scenario, **repair | options))

    def _keep(self, planned: Planned) -> None:
        try:
            self.draft.keep_plan(planned.source, planned.plan)
        except StoreError as error:
            self.trouble = f"{error} The plan is on screen but not kept: export it if you need it."

    def _abandon_solves(self) -> None:
        if self._solving:
            self._solving.abandon()
        self._drop_errands()
