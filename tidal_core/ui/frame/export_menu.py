"""Download the plan."""

from functools import partial

import streamlit as st

from tidal_core.desk.publishing.changes import Issue
from tidal_core.files.exports.formats import FORMATS, render
from tidal_core.files.exports.movement_sheet import sheet_bytes
from tidal_core.files.names import file_name
from tidal_core.ui.office.publishing import sheet_button
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.workspace import Workspace


def export_menu(workspace: Workspace) -> None:
    """Closed while there is no plan for the current inputs, so that a stale one is never sent."""
    best = workspace.solving.best() if workspace.scenario.ships else None
    planned = workspace.ahead(best) if best and workspace.is_current(best) else None
    with st.popover("Export", icon=":material/download:", disabled=planned is None):
        if best is None or planned is None:
            return
        if isinstance(workspace, LiveWorkspace):
            sheet_button(workspace, planned, width="stretch")
        else:
            scenario = planned.scenario
            first = min((stay.enter for stay in planned.visits), default=0)
            now = scenario.clock.instant(first if scenario.now is None else scenario.now)
            st.download_button(
                "Movement sheet, to print",
                partial(sheet_bytes, Issue(planned, now, published=False), now),
                file_name(f"{scenario.name} movements", "html"),
                on_click="ignore",
                width="stretch",
            )
        for ending, label in FORMATS.items():
            name, content = (
                file_name(planned.scenario.name, ending),
                partial(render, best if ending == "json" else planned, ending),
            )
            st.download_button(label, content, name, on_click="ignore", width="stretch")
