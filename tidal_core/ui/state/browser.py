"""One browser's workspaces, and which of them a tab shows."""

from typing import Literal

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.store.database import StoreError
from tidal_core.ui.state import tab
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.private import PrivateWorkspace
from tidal_core.ui.state.shared import SharedOffice
from tidal_core.ui.state.what_if import WhatIf
from tidal_core.ui.state.workspace import Workspace

View = Literal["own", "live", "what-if"]


class Browser:
    def __init__(self, key: str, own: PrivateWorkspace, office: SharedOffice | None = None) -> None:
        """A visitor has no `office`."""
        self.own = own
        self.live = LiveWorkspace(office, key, self._open_privately) if office else None
        self._what_if: WhatIf | None = None

    def enter(self) -> Workspace:
        """Once for each run of a page. A new tab opens where this browser last chose to be."""
        try:
            chosen = self._chosen()
        except StoreError as error:
            self.own.trouble, chosen = f"The live plan cannot be read. {error}", self.own
        views = {id(self.own): "own", id(self.live): "live"}
        st.session_state["view"] = views.get(id(chosen), "what-if")
        return chosen

    def shown(self) -> Workspace:
        """The workspace that this tab last drew."""
        views = {"live": self.live, "what-if": self._what_if}
        return views.get(st.session_state.get("view", "own")) or self.own

    def _chosen(self) -> Workspace:
        if self.live is None:
            return self.own
        view = st.session_state.get("view") or self.live.draft.notes.get("view", "live")
        if view == "own":
            return self.own
        if not self.live.refresh():
            if st.session_state.get("view") or view == "what-if":
                self._say_that_it_has_ended(self.live)
            return self.own
        return (view == "what-if" and self.what_if) or self.live

    def _say_that_it_has_ended(self, live: LiveWorkspace) -> None:
        live.draft.note(view="live")
        for line in live.office.log(1, containing="Ended the live plan."):
            tab.tell([f"{line.author.name}: {line.text} This is your own workspace."])

    @property
    def office_is_live(self) -> bool:
        try:
            return self.live is not None and self.live.office.current() is not None
        except StoreError:
            return False

    @property
    def what_if(self) -> WhatIf | None:
        if self.live and not (self._what_if and self._what_if.is_open):
            self._what_if = WhatIf.resumed(self.live)
        return self._what_if

    def show(self, view: View) -> None:
        assert self.live
        if view == "what-if" and self.live.refresh() and not self.what_if:
            self._what_if = WhatIf.begun(self.live)
        st.session_state.update(view=view, acted=None, drawn=None)
        self.live.draft.note(view=view)

    def _open_privately(self, scenario: Scenario, plan: Plan | None, revision: int | None) -> None:
        self.own.open(scenario, plan, revision)
        self.show("own")
        tab.tell(["That opened in your own workspace. The live plan is as it was."])
