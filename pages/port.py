"""The channel, the tide and the berths."""

import streamlit as st

from tidal_core.ui.frame.shell import page
from tidal_core.ui.port.channel import channel_form
from tidal_core.ui.port.details import details_form
from tidal_core.ui.port.preview import windows_preview
from tidal_core.ui.port.tide import tide_form, tide_readings
from tidal_core.ui.sheets.berths import BerthSheet
from tidal_core.ui.sheets.closures import ClosureSheet
from tidal_core.ui.sheets.editor import edit_sheet

_TABS = ["Channel and tide", "Berths", "Closures", "Tide table", "Name and clock"]

with page("Port") as workspace:
    scenario = workspace.scenario
    st.session_state.setdefault("port tab", _TABS[0] if scenario.berths else "Berths")
    waters, berths, closures, readings, details = st.tabs(_TABS, key="port tab", on_change="rerun")
    with waters:
        channel, tide = st.columns(2, border=True)
        with channel:
            channel_form(scenario)
        with tide:
            tide_form(scenario)
    with berths:
        edit_sheet(workspace, BerthSheet())
    with closures:
        edit_sheet(workspace, ClosureSheet())
    with readings:
        tide_readings(workspace)
    with details:
        details_form(workspace)
    windows_preview(scenario)
