"""Download the plan."""

from functools import partial

import streamlit as st

from tidal_core.files.exports.formats import FORMATS, render
from tidal_core.files.names import file_name
from tidal_core.model.plans.planned import Planned


def export_menu(planned: Planned | None) -> None:
    """Closed while there is no plan for the current inputs, so that a stale one is never sent."""
    with st.popover("Export", icon=":material/download:", disabled=planned is None):
        if planned is None:
            return
        for ending, label in FORMATS.items():
            name, content = (
                file_name(planned.scenario.name, ending),
                partial(render, planned, ending),
            )
            st.download_button(label, content, name, on_click="ignore", width="stretch")
