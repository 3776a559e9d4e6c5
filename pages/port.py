"""The channel, the tide and the berths."""

import streamlit as st

from tidal_core.charts.sailing_windows import sailing_windows
from tidal_core.ui.display import show_chart
from tidal_core.ui.port_form import channel_form, details_form, tide_form, tide_readings
from tidal_core.ui.sheets.berths import BerthSheet
from tidal_core.ui.sheets.closures import ClosureSheet
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.shell import page

with page("Port") as workspace:
    scenario = workspace.scenario
    channel, tide = st.columns(2, border=True)
    with channel:
        channel_form(scenario)
    with tide:
        tide_form(scenario)

    ships = sorted(scenario.ships, key=lambda ship: not scenario.needs_tide(ship))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**When a ship can move**", width="content")
        shown = st.selectbox(
            "Ship",
            [ship.id for ship in ships],
            format_func=lambda ship_id: scenario.ship_by_id[ship_id].menu_label,
            label_visibility="collapsed",
            width=280,
        )
    show_chart(sailing_windows(scenario, scenario.ship_by_id.get(shown)), "windows_chart")

    berths, closures, readings, details = st.tabs(
        ["Berths", "Closures", "Tide table", "Name and clock"]
    )
    with berths:
        edit_sheet(workspace, BerthSheet())
    with closures:
        st.caption("Fog, dredging or repairs. Add a closure in the empty last row.")
        edit_sheet(workspace, ClosureSheet())
    with readings:
        tide_readings(workspace)
    with details:
        details_form(workspace)
