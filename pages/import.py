"""A port's own files in: the line-up, the tide table and the berths."""

import streamlit as st

from tidal_core.ui.frame.shell import page
from tidal_core.ui.importing.berths import berth_import
from tidal_core.ui.importing.line_up import line_up_import
from tidal_core.ui.importing.tide import tide_import
from tidal_core.ui.port.next_step import next_step
from tidal_core.ui.port.places import tab_key

with page("Import") as workspace:
    key = tab_key("Import")
    st.session_state.setdefault(key, "Line-up" if workspace.scenario.berths else "Berths")
    next_step(workspace)
    # All are drawn, as a file is forgotten with its tab.
    line_up, tide, berths = st.tabs(["Line-up", "Tide table", "Berths"], key=key, on_change="rerun")
    with line_up:
        line_up_import(workspace)
    with tide:
        tide_import(workspace)
    with berths:
        berth_import(workspace)
