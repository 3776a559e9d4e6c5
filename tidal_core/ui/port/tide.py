"""The kind of tide, its clearance and its readings."""

from typing import Any

import streamlit as st

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.wording.cautions import NOT_FOR_NAVIGATION
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.words import listing
from tidal_core.ui.frame.navigation import link
from tidal_core.ui.port.inputs import channel_edit, choice_field, minutes_field
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.readings import ReadingSheet
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.fields import Edit, field, time_field

_SAMPLE_TIDES = {
    None: None,
    "windows": TideWindows(first_start=540, first_end=900, cycle_min=745),
    "table": TideTable(points=((0, 0.0), (372, 0.0))),  # No water is assumed until it is typed.
}
_MOST_EDITABLE_READINGS = 3000


def tide_form(scenario: Scenario) -> None:
    tide = scenario.tide
    chosen = choice_field("kind", tide and tide.kind, _change_tide_kind)
    if chosen == "table" and not isinstance(tide, TideTable):
        _depth_field(
            scenario, lambda s, depth: _change_tide_kind(s.with_channel(depth_m=depth), "table")
        )
    elif isinstance(tide, TideWindows):
        first, length, cycle = st.columns([4, 3, 3])
        with first:
            time_field(LABELS["first_start"], tide.first_start, _move_window)
        with length:
            minutes_field("It lasts (min)", tide.first_end - tide.first_start, _resize_window)
        with cycle:
            minutes_field(LABELS["cycle_min"], tide.cycle_min, _tide("cycle_min"))
        st.caption("Only ships marked “Needs tide” keep to the windows.")
    elif isinstance(tide, TideTable):
        _clearance_form(scenario, tide)


def _depth_field(scenario: Scenario, edit: Edit) -> None:
    about = "Below chart datum, where it is shallowest."
    field(st.number_input, LABELS["depth_m"], scenario.channel.depth_m, edit, step=0.1, help=about)


def _clearance_form(scenario: Scenario, tide: TideTable) -> None:
    depth, share, least = st.columns(3)
    with depth:
        _depth_field(scenario, channel_edit("depth_m"))
    with share:
        field(
            st.number_input,
            "Under keel (% of draft)",
            round(tide.ukc_fraction * 100, 6),
            lambda scenario, percent: _with_tide(scenario, ukc_fraction=percent / 100),
            step=1.0,
        )
    with least:
        field(
            st.number_input,
            LABELS["ukc_min_m"],
            tide.ukc_min_m,
            _tide("ukc_min_m"),
            step=0.1,
        )
    surge, readings = st.columns([1, 2])
    with surge:
        about = "How far wind and weather hold the water above the table. Below it is negative."
        field(
            st.number_input, LABELS["surge_m"], tide.surge_m, _tide("surge_m"), step=0.1, help=about
        )
    with readings:
        choice_field("interpolation", tide.interpolation, _tide("interpolation"))
    st.caption(f"The heights are under “Tide table”. {NOT_FOR_NAVIGATION}")


def tide_readings(workspace: Workspace) -> None:
    tide, at = workspace.scenario.tide, workspace.scenario.clock.label
    if not isinstance(tide, TideTable):
        st.caption("To type in heights of tide, choose “A tide table” under “Channel and tide”.")
    elif len(tide.points) > _MOST_EDITABLE_READINGS:
        span = f"{at(tide.minutes[0])} to {at(tide.minutes[-1])}"
        st.caption(f"{len(tide.points):,} readings, {span}: too many to edit here.")
    else:
        edit_sheet(workspace, ReadingSheet())
    link("Import", "Import a tide table")


def _tide(key: str) -> Edit:
    return lambda scenario, value: _with_tide(scenario, **{key: value})


def _with_tide(scenario: Scenario, **changes: Any) -> Scenario:
    return scenario.edit(tide=dict(scenario.tide or {}) | changes)


def _change_tide_kind(scenario: Scenario, kind: str | None) -> Scenario:
    """Switching back brings back the tide that was set aside."""
    by_tide = [f"“{rule.name}”" for rule in scenario.rules if rule.high_water or rule.low_water]
    if kind != "table" and by_tide:
        raise InputError(
            f"the tide table gives high and low water for {listing(by_tide)}. "
            "Change or remove that under “Rules” first."
        )
    if kind == "table" and any(part.depth_m is None for part, _ in scenario.channel.reaches):
        raise InputError("a tide table needs the channel's depth. Give it below.")
    aside = st.session_state.setdefault(f"tides set aside at {scenario.start}", {})
    aside[scenario.tide and scenario.tide.kind] = scenario.tide
    return scenario.edit(tide=aside.get(kind, _SAMPLE_TIDES[kind]))


def _move_window(scenario: Scenario, start: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    length = scenario.tide.first_end - scenario.tide.first_start
    return _with_tide(scenario, first_start=start, first_end=start + length)


def _resize_window(scenario: Scenario, length: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    return _with_tide(scenario, first_end=scenario.tide.first_start + length)
