"""Everything one browser is working on, written to its store as it changes."""

from dataclasses import asdict, replace
from typing import Any

from tidal_core.files.examples import example
from tidal_core.files.store.database import Database
from tidal_core.files.store.draft import Draft
from tidal_core.files.store.library import Library
from tidal_core.model.check import check
from tidal_core.model.compare import Planned
from tidal_core.model.plan import Plan
from tidal_core.model.scenario import Scenario
from tidal_core.solvers.its.params import ItsParams
from tidal_core.ui.solving import Settings, Solving


class Workspace:
    def __init__(self, database: Database, key: str, *, visitor: bool = False) -> None:
        self.database, self.library = database, Library(database)
        self.draft = Draft(database, key)
        self.visitor = visitor
        self.warning: str | None = None  # Shown on every page.
        self._solving: Solving | None = None
        self._reference: Solving | None = None
        self._last_shown: Planned | None = None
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
        self.change(scenario, plan)
        self.draft.note(unfinished={}, based_on=revision)
        self._last_shown = None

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
            self.change(scenario, plan)
        self.draft.note(based_on=saved.revision)
        return saved.overtook

    def unfinished_rows(self, sheet: str) -> list[dict[str, Any]]:
        return self.draft.notes.get("unfinished", {}).get(sheet, [])

    def keep_unfinished_rows(self, sheet: str, rows: list[dict[str, Any]]) -> None:
        self.draft.note(unfinished=self.draft.notes.get("unfinished", {}) | {sheet: rows})

    @property
    def settings(self) -> Settings:
        stored = self.draft.notes.get("settings", {})
        return Settings(**stored | {"params": ItsParams(**stored.get("params", {}))})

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
        self._abandon_solves()
        self._solving = Solving(self.scenario, self.settings, on_plan=self.draft.keep_plan)

    def _abandon_solves(self) -> None:
        if self._solving:
            self._solving.abandon()
        if self._reference and self._reference.scenario != self.scenario:
            self._reference.abandon()

    @property
    def reference(self) -> Solving:
        """The automatic solve, by which the other methods are judged."""
        if not (self._reference and self._reference.is_for(self.scenario, Settings())):
            self._reference = Solving(self.scenario, Settings())
        return self._reference

    def planned(self) -> Planned | None:
        """The best plan for the current inputs; until there is one, the last plan shown."""
        self._last_shown = self.solving.best() or self._last_shown
        return self._last_shown
