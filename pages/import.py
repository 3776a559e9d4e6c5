"""A port's own files in: the line-up, the tide table and the berths."""

import streamlit as st

from tidal_core.ui.frame.shell import page
from tidal_core.ui.importing.berths import berth_import
from tidal_core.ui.importing.line_up import line_up_import
from tidal_core.ui.importing.tide import tide_import

with page("Import") as workspace:
    line_up, tide, berths = st.tabs(["Line-up", "Tide table", "Berths"])
    with line_up:
        line_up_import(workspace)
    with tide:
        tide_import(workspace)
    with berths:
        berth_import(workspace)
