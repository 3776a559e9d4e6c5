"""A live picture of when a ship can move."""

import streamlit as st

from tidal_core.charts.sailing_windows import sailing_windows
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.widgets.display import show_chart


def windows_preview(scenario: Scenario) -> None:
    """It opens on a ship that needs the tide, if there is one."""
    ships, shown = scenario.ship_by_id, None
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**When a ship can move**", width="content")
        if ships:
            shown = st.selectbox(
                "Ship",
                sorted(ships, key=lambda ship_id: not scenario.needs_tide(ships[ship_id])),
                format_func=lambda ship_id: ships[ship_id].menu_label,
                label_visibility="collapsed",
                width=280,
            )
    show_chart(sailing_windows(scenario, ships.get(shown or "")), "windows_chart")
