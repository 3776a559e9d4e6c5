"""The Tide table tab: heights of tide, typed by hand."""

import streamlit as st

from tidal_core.model.inputs.tide import TideTable
from tidal_core.ui.port.inputs import depth_field
from tidal_core.ui.port.places import TIDE_IMPORT, go_button
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.readings import ReadingSheet
from tidal_core.ui.state.workspace import Workspace

_MOST_EDITABLE_READINGS = 3000


def readings_tab(workspace: Workspace) -> None:
    scenario = workspace.scenario
    table = scenario.tide if isinstance(scenario.tide, TideTable) else None
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=220):
            depth_field(scenario)
        go_button("Import a tide table", TIDE_IMPORT, "import readings")
    if table and len(table.points) > _MOST_EDITABLE_READINGS:
        first, last = (scenario.clock.label(table.minutes[end]) for end in (0, -1))
        st.caption(f"{len(table.points):,} readings, {first} to {last}: too many to edit here.")
    elif table or all(stretch.depth_m is not None for stretch, _ in scenario.channel.reaches):
        edit_sheet(workspace, ReadingSheet())
        if not table:
            st.caption("Type in high and low waters. With two, they become the port's tide.")
    else:
        st.caption("To type in high and low waters, first give the channel's depth.")
