"""The scenario's name, currency and clock."""

from zoneinfo import available_timezones

import streamlit as st

from tidal_core.model.inputs.shift import with_start
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.fields import DATE_RANGE, bound, field

ZONES = sorted(available_timezones())


def details_form(workspace: Workspace) -> None:
    scenario = workspace.scenario
    name, currency, zone, start = st.columns([3, 1, 2, 2])
    with name:
        bound(st.text_input, "Name", scenario.name, workspace.rename)
    with currency:
        field(st.text_input, "Currency", scenario.currency, lambda s, text: s.edit(currency=text))
    with zone:
        field(
            st.selectbox,
            "Time zone",
            scenario.timezone,
            lambda s, name: s.edit(timezone=name),
            options=list(dict.fromkeys([None, *ZONES, scenario.timezone])),
            format_func=lambda name: name or "None: clocks never change",
        )
    with start:
        along = st.session_state.get("move along", False)
        move = (lambda s, moment: s.edit(start=moment)) if along else with_start
        field(st.datetime_input, "The scenario starts", scenario.start, move, **DATE_RANGE)
        st.checkbox("Move ships and tide along with it", key="move along")
