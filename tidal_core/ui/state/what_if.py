"""A private copy of the live plan. Its differences can be brought over."""

from typing import Any

from tidal_core.desk.editing.rebasing import news
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.differences import Difference
from tidal_core.office.planning import plan_live
from tidal_core.office.records import dumped, parsed
from tidal_core.office.reports import Report
from tidal_core.store import shelf
from tidal_core.store.draft import Draft
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.private import PrivateWorkspace


class WhatIf(PrivateWorkspace):
    follows_clock, can_publish = True, False

    def __init__(self, origin: LiveWorkspace, base: Scenario) -> None:
        super().__init__(origin.database, _key(origin))
        self.origin, self.base = origin, base
        self._last_shown = origin.office.last_plan

    @classmethod
    def begun(cls, origin: LiveWorkspace) -> "WhatIf":
        base, planned = origin.scenario, origin.live.planned
        draft = Draft(origin.database, _key(origin))
        draft.clear()
        draft.push(base, planned.plan if planned else None)
        with origin.database.transaction() as db:
            shelf.put(db, _key(origin), shelf.Shelved(base, None, {"by": origin.author.name}))
        return cls(origin, base)

    @classmethod
    def resumed(cls, origin: LiveWorkspace) -> "WhatIf | None":
        with origin.database.transaction(writing=False) as db:
            item = shelf.get(db, _key(origin))
        return cls(origin, item.scenario) if item else None

    @property
    def is_open(self) -> bool:
        with self.database.transaction(writing=False) as db:
            return shelf.stamp(db, _key(self.origin)) is not None

    def differences(self) -> list[Difference]:
        return news(self.base, self.scenario)

    def _step(
        self, scenario: Scenario, planned: Planned | None = None, report: Report | None = None
    ) -> None:
        """A report is kept beside its step, so that it reaches the live plan as a report."""
        made = self._reports()
        super()._step(scenario, planned)
        self.draft.note(reports=made | ({str(self.draft.step): dumped(report)} if report else {}))

    def _reports(self) -> dict[str, str]:
        """By step, without those that are undone."""
        made = self.draft.notes.get("reports", {})
        return {number: kept for number, kept in made.items() if int(number) <= self.draft.step}

    def apply(self) -> None:
        made = [each for each in map(parsed, self._reports().values()) if isinstance(each, Report)]
        mine = self.scenario.edit(name=self.base.name)
        self.origin.act(
            lambda dispatcher: dispatcher.apply_what_if(self.base, made, mine), self.base
        )
        self.discard()

    def discard(self) -> None:
        self._abandon_solves()
        with self.database.transaction() as db:
            shelf.remove(db, _key(self.origin))

    def open(
        self, scenario: Scenario, plan: Plan | None = None, revision: int | None = None
    ) -> None:
        self.origin.open(scenario, plan, revision)

    @property
    def published(self) -> Planned | None:
        return self.origin.published

    def _plan(
        self, draft: Planned | None, from_the_draft: bool, scenario: Scenario, **options: Any
    ) -> Planned:
        return plan_live(scenario, self.published, draft, from_the_draft=from_the_draft, **options)


def _key(origin: LiveWorkspace) -> str:
    return f"{origin.author.id}/what-if"
