"""The scenario's name, currency, clock and position."""

from functools import partial
from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import LABELS
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.fields import DATE_RANGE, bound, field

ZONES = sorted(available_timezones())
DEGREES: dict[str, Any] = {"step": 0.1, "format": "%g"}
POSITION_HELP = {
    "latitude": "In degrees, for sunrise and sunset. South is negative.",
    "longitude": "In degrees, for sunrise and sunset. West is negative.",
}


def details_form(workspace: Workspace) -> None:
    def rename(text: str) -> None:
        if not text.strip():
            raise InputError("A scenario needs a name. It keeps the one it had.")
        workspace.rename(text)

    scenario = workspace.scenario
    name, currency, zone, start = st.columns([3, 1, 2, 2])
    with name:
        bound(st.text_input, "Name", scenario.name, rename)
    with currency:
        field(st.text_input, "Currency", scenario.currency, lambda s, text: s.edit(currency=text))
    with zone:
        zone_field(scenario)
    with start:
        along = st.session_state.get("move along", False)
        move = (lambda s, moment: s.edit(start=moment)) if along else with_start
        if not workspace.follows_clock:
            field(st.datetime_input, "The scenario starts", scenario.start, move, **DATE_RANGE)
            st.checkbox("Move ships and tide along with it", key="move along")
    for column, (key, about) in zip(st.columns(4), POSITION_HELP.items(), strict=False):
        with column:
            value, edit = getattr(scenario, key), partial(_placed, key)
            field(st.number_input, LABELS[key], value, edit, optional=True, help=about, **DEGREES)


def zone_field(scenario: Scenario) -> None:
    field(
        st.selectbox,
        "Time zone",
        scenario.timezone,
        partial(_placed, "timezone"),
        options=list(dict.fromkeys([None, *ZONES, scenario.timezone])),
        format_func=lambda name: name or "None: clocks never change",
    )


def _placed(key: str, scenario: Scenario, value: Any) -> Scenario:
    if value is None and (rule := next((r for r in scenario.rules if r.daylight), None)):
        raise InputError(
            f"the rule “{rule.name}” needs it for sunrise and sunset. "
            "Change or remove that under “Rules” first."
        )
    return scenario.edit(**{key: value})
