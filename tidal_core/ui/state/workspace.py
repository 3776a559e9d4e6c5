"""What a page works on: a browser's own scenario, the office's live plan, or a what-if of it."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import asdict, replace
from datetime import datetime
from functools import partial
from typing import Any, TypeVar

from tidal_core.desk.editing.rebasing import rebase
from tidal_core.desk.held_room import without
from tidal_core.desk.publishing.ahead import from_now
from tidal_core.desk.publishing.changes import Change, plan_changes
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.office.dispatcher import Edit
from tidal_core.office.reports import Report
from tidal_core.solvers.its.params import ItsParams
from tidal_core.solvers.solve import solve
from tidal_core.store.database import Database
from tidal_core.store.draft import UNDO_STEPS, Draft
from tidal_core.store.library import Library
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.solving import Settings, Solving
from tidal_core.ui.study.run import StudyRun

T = TypeVar("T")

_GLANCE_S = 0.3  # A quick errand then needs no second run of the page.


class Workspace(ABC):
    scenario: Scenario
    follows_clock = False  # Whether `now` is the office's, and so nobody's to set.
    can_publish = True

    def __init__(self, database: Database, key: str, *, visitor: bool = False) -> None:
        self.database, self.library = database, Library(database)
        self.draft = Draft(database, key)
        self.visitor = visitor
        self.warning: str | None = None  # Shown on every page,
        self.trouble: str | None = None  # and so is this, until the next step is kept.
        self.heard: dict[str, str] = {}  # By id, the reports that were made here.
        self._last_shown: Planned | None = None
        self._errands: dict[str, tuple[object, Job[Any]]] = {}
        self.studies: dict[str, StudyRun] = {}  # The latest run of each.

    @abstractmethod
    def change(self, edit: Edit, text: str = "", *, corrects: bool = False) -> None:
        """One step that can be undone. `edit` gets the latest scenario, whoever made that.

        The live plan logs `text`, and lets it alter the past only if it `corrects`.
        """

    def change_from(self, base: Scenario, changed: Scenario, text: str = "") -> None:
        """For a scenario that was worked out from an earlier one: only its differences count."""
        self.change(partial(rebase, base, changed), text)

    @abstractmethod
    def report(self, report: Report) -> str:
        """One step, unless it has been `heard` already. Returns what was reported."""

    def instant_of(self, moment: datetime | None, near: int | None = None) -> int:
        """A time from a form, or with none the present, in minutes since 1970."""
        clock, now = self.scenario.clock, self._now()
        if moment is None:
            return now
        return clock.instant(clock.minute_near(moment, clock.at_instant(near or now)))

    def _now(self) -> int:
        return self.scenario.clock.instant(self.scenario.now or 0)

    def has_pilots_time(self, ship_id: str) -> bool:
        """Whether its pin comes from the port's list."""
        return False

    def is_known_in(self, ship: Ship) -> bool:
        return self.scenario.has_entered(ship)

    @abstractmethod
    def use_plan(self, planned: Planned) -> None:
        """Another plan for the current scenario."""

    @abstractmethod
    def open(
        self, scenario: Scenario, plan: Plan | None = None, revision: int | None = None
    ) -> None:
        """Start on another scenario altogether; `revision` if it is a saved one."""

    def travel(self, steps: int) -> None:
        """Undo with -1, redo with 1. A flagged cell is a step like any other."""
        take, give = ("rows to undo", "rows to redo")[::-steps]
        entry = self._rows_step(steps)
        if entry is None or entry["with_scenario"]:
            self._travel(steps)
        if entry:
            notes = self.draft.notes
            back = entry | {"rows": self.unfinished, "at": self._position()}
            stacks = {take: notes[take][:-1], give: [*notes.get(give, []), back]}
            self.draft.note(unfinished=entry["rows"], **stacks)

    def can_travel(self, steps: int) -> bool:
        return self._rows_step(steps) is not None or self._can_travel(steps)

    def _rows_step(self, steps: int) -> dict[str, Any] | None:
        """The change of the flagged rows that lies next to the present step that way, if any."""
        entries = self.draft.notes.get("rows to undo" if steps < 0 else "rows to redo")
        return entries[-1] if entries and entries[-1]["at"] == self._position() else None

    @abstractmethod
    def _travel(self, steps: int) -> None: ...

    @abstractmethod
    def _can_travel(self, steps: int) -> bool: ...

    @abstractmethod
    def _position(self) -> int:
        """Which step of the scenario an undo would take back."""

    @property
    @abstractmethod
    def solving(self) -> Solving:
        """The solve for the current inputs, started on first sight."""

    @abstractmethod
    def solve_again(self, seconds: float | None = None) -> None: ...

    @abstractmethod
    def improve(self) -> None:
        """Search on from the current plan, even if it is the published one."""

    @property
    @abstractmethod
    def published(self) -> Planned | None: ...

    @abstractmethod
    def publish(self, planned: Planned) -> str | None:
        """Only the plan on the screen. Returns what to tell the user."""

    def save(self, name: str) -> bool:
        """Save with the current plan. True if someone else had saved under this name meanwhile."""
        planned = self.solving.best()
        plan = planned.plan if planned and planned.scenario == self.scenario else None
        saved = self.library.save(self.scenario.edit(name=name), plan, self.draft.based_on)
        self.draft.saved_as(saved.revision)
        return saved.overtook

    def rename(self, name: str) -> None:
        self.change(lambda scenario: scenario.edit(name=name))

    @property
    def unfinished(self) -> dict[str, list[dict[str, Any]]]:
        """By table, the rows with a flagged cell."""
        return self.draft.notes.get("unfinished", {})

    def unfinished_rows(self, sheet: str) -> list[dict[str, Any]]:
        return self.unfinished.get(sheet, [])

    def keep_unfinished_rows(
        self, sheet: str, rows: list[dict[str, Any]], *, with_scenario: bool = False
    ) -> None:
        """`with_scenario` it is part of the step just taken, and otherwise a step of its own."""
        self._set_unfinished(self.unfinished | {sheet: rows}, with_scenario)

    def _set_unfinished(self, sheets: dict[str, Any], with_scenario: bool) -> None:
        sheets = json.loads(json.dumps({name: rows for name, rows in sheets.items() if rows}))
        if sheets != self.unfinished:
            entry = {
                "at": self._position(),
                "rows": self.unfinished,
                "with_scenario": with_scenario,
            }
            earlier = self.draft.notes.get("rows to undo", [])[1 - UNDO_STEPS :]
            stacks = {"rows to undo": [*earlier, entry], "rows to redo": []}
            self.draft.note(unfinished=sheets, **stacks)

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

    def _drop_errands(self) -> None:
        for slot, (_, job) in list(self._errands.items()):
            if not job.done:
                job.cancel()
                del self._errands[slot]

    def solve_aside(self, slot: str, scenario: Scenario, **options: Any) -> Job[Planned]:
        """An automatic solve to compare with. Options go to `solve`."""

        def work(job: Job[Planned]) -> Planned:
            plan = solve(scenario, stop=job.stop, wait_for_compiler=True, **options)
            return Planned(scenario, plan)

        return self.errand(slot, scenario, work)

    def planned(self) -> Planned | None:
        """The best plan for the current inputs; until there is one, the last plan shown."""
        self._last_shown = self.solving.best() or self._last_shown
        return self._last_shown

    def fresh_plan(self) -> Planned:
        """For an action that rests on the plan, and so must not get a stale one."""
        if (planned := self.planned()) is None or not self.is_current(planned):
            raise InputError("The scenario has just changed. Try again once its plan is there.")
        return planned

    def plannable(self, scenario: Scenario) -> Scenario:
        """Without the ships that the last plan set aside."""
        aside = [each.ship.id for each in self._last_shown.aside] if self._last_shown else []
        return without(scenario, [ship for ship in aside if ship in scenario.ship_by_id])

    def ahead(self, planned: Planned) -> Planned:
        """What figures, lists and exports show: on the office's clock they start from now."""
        now = planned.scenario.now
        return from_now(planned, now) if self.follows_clock and now is not None else planned

    def changes(self, planned: Planned) -> list[Change]:
        """What pilots and agents have not been told."""
        published = self.published
        return plan_changes(published, self.ahead(planned)) if published else []

    def is_current(self, planned: Planned) -> bool:
        return planned.source == self.scenario

    def is_final(self, planned: Planned) -> bool:
        """Neither stale nor still being improved."""
        return self.solving.job.result is planned
