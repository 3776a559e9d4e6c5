"""The office's live plan, as one browser works on it."""

from collections.abc import Callable
from dataclasses import replace

from tidal_core.desk.publishing.changes import Issue
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.office.bookings import open_bookings
from tidal_core.office.dispatcher import Dispatcher, Edit
from tidal_core.office.live import Live
from tidal_core.office.planning import SOLVE_S
from tidal_core.office.reports import Report
from tidal_core.store.journal import Author
from tidal_core.ui.state import tab
from tidal_core.ui.state.shared import SharedOffice
from tidal_core.ui.state.solving import Solving
from tidal_core.ui.state.workspace import Workspace

Opener = Callable[[Scenario, Plan | None, int | None], None]


class LiveWorkspace(Workspace):
    follows_clock = True
    live: Live  # As of the last `refresh`, so that a page is drawn from one state.

    def __init__(self, office: SharedOffice, browser: str, open_privately: Opener) -> None:
        super().__init__(office.database, f"{browser}/live")
        self.office, self._browser, self._open_privately = office, browser, open_privately

    @property
    def author(self) -> Author:
        return Author(self._browser, self.draft.notes.get("name", ""))

    def sign(self, name: str) -> None:
        if not 0 < len(name := " ".join(name.split())) <= 60:
            raise InputError("Type your name, in up to 60 characters. The log shows it.")
        self.draft.note(name=name)

    def refresh(self) -> bool:
        """False if no plan is live."""
        if live := self.office.current():
            self.live, self.scenario = live, live.scenario
            self.trouble = "\n".join(filter(None, [self.office.trouble, *live.troubles])) or None
        return live is not None

    def signed(self) -> Author:
        if not self.author.name:
            raise InputError("Type your name first, under Settings. The log shows who did what.")
        return self.author

    def act(self, action: Callable[[Dispatcher], list[str]], seen: Scenario | None = None) -> None:
        tab.tell(action(Dispatcher(self.office, self.signed(), seen or tab.drawn())))
        self._drop_errands()
        self.refresh()

    def change(self, edit: Edit, text: str = "", *, corrects: bool = False) -> None:
        self.act(lambda dispatcher: dispatcher.change(edit, text, corrects=corrects))

    def report(self, report: Report) -> str:
        report = self.live.of_its_call(report)
        self.act(lambda dispatcher: dispatcher.report(report))
        return self.heard.setdefault(report.id, self.live.said(report))

    def _now(self) -> int:
        return self.office.minute

    def has_pilots_time(self, ship_id: str) -> bool:
        return bool(open_bookings(*self.live.records.stays[ship_id], self.live.instant))

    def is_known_in(self, ship: Ship) -> bool:
        call, stay = self.live.records.stays[ship.id]
        entry = call.began(stay)
        return entry is not None and not entry.awaits_answer

    def use_plan(self, planned: Planned) -> None:
        if not self.refresh() or not self.is_current(planned):
            raise InputError("The scenario has changed meanwhile, so that plan is out of date.")
        self.office.keep_plan(planned)

    def open(
        self, scenario: Scenario, plan: Plan | None = None, revision: int | None = None
    ) -> None:
        self._open_privately(scenario, plan, revision)

    def _travel(self, steps: int) -> None:
        self.act(lambda dispatcher: dispatcher.revert(redo=steps > 0))

    def _position(self) -> int:
        return Dispatcher(self.office, self.author).last_step()

    def _can_travel(self, steps: int) -> bool:
        return Dispatcher(self.office, self.author).can_revert(redo=steps > 0)

    @property
    def solving(self) -> Solving:
        return self.office.solving(self.live)

    def solve_again(self, seconds: float | None = None) -> None:
        self.office.solve(self.live, SOLVE_S, steady=True)

    def improve(self) -> None:
        self.office.solve(self.live, self.settings.time_limit, steady=False)

    def planned(self) -> Planned | None:
        self._last_shown = self.solving.best() or self.office.last_plan
        return self._last_shown

    @property
    def published(self) -> Planned | None:
        return issue.planned if (issue := self.office.published()) else None

    def publish(self, planned: Planned) -> str:
        return self.office.publish(planned, self.author)

    def issue(self, planned: Planned) -> Issue:
        """The plan as it would go out: a draft, unless it is the published one."""
        published = self.office.published()
        if published and not self.changes(planned):
            return replace(published, planned=planned)
        return Issue(planned, self.office.minute, self.author.name, published=False)
