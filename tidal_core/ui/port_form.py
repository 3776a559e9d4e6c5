"""The Port page's widgets: channel, tide and the scenario's own details."""

from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from tidal_core.charts.sailing_windows import sailing_windows
from tidal_core.model.cautions import NOT_FOR_NAVIGATION
from tidal_core.model.labels import CHOICES, LABELS
from tidal_core.model.scenario import Scenario
from tidal_core.model.shift import with_start
from tidal_core.model.tide import TideTable, TideWindows
from tidal_core.ui.display import show_chart
from tidal_core.ui.fields import DATE_RANGE, Edit, bound, field, time_field
from tidal_core.ui.navigation import link
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.readings import ReadingSheet
from tidal_core.ui.workspace import Workspace

_SAMPLE_DEPTH_M = 12.0
_SAMPLE_TIDES = {
    None: None,
    "windows": TideWindows(first_start=540, first_end=900, cycle_min=745),
    "table": TideTable(points=((0, 0.0), (372, 0.0))),  # No water is assumed until it is typed.
}
_MOST_EDITABLE_READINGS = 3000
ZONES = sorted(available_timezones())


def channel_form(scenario: Scenario) -> None:
    channel = scenario.channel
    _choice("mode", channel.mode, Scenario.with_mode)
    if channel.periods:
        inbound, outbound, first = st.columns([3, 3, 4])
        with inbound:
            _minutes(LABELS["inbound_min"], channel.inbound_min, _channel("inbound_min"))
        with outbound:
            _minutes(LABELS["outbound_min"], channel.outbound_min, _channel("outbound_min"))
        with first:
            time_field(LABELS["first_inbound"], channel.first_inbound, _channel("first_inbound"))
    gap, transit = st.columns([3, 7])
    with gap:
        _minutes(LABELS["headway_min"], channel.headway_min, _channel("headway_min"), step=5)
    with transit:
        _choice(
            "transit",
            channel.transit,
            _channel("transit"),
            help="Under the paper's rule a ship may still be in the channel when it turns.",
        )


def tide_form(scenario: Scenario) -> None:
    tide = scenario.tide
    _choice("kind", tide and tide.kind, _change_tide_kind)
    if isinstance(tide, TideWindows):
        first, length, cycle = st.columns([4, 3, 3])
        with first:
            time_field(LABELS["first_start"], tide.first_start, _move_window)
        with length:
            _minutes("It lasts (min)", tide.first_end - tide.first_start, _resize_window)
        with cycle:
            _minutes(LABELS["cycle_min"], tide.cycle_min, _tide("cycle_min"))
        st.caption("Only ships marked “Needs tide” keep to the windows.")
    elif isinstance(tide, TideTable):
        _clearance_form(scenario, tide)


def _clearance_form(scenario: Scenario, tide: TideTable) -> None:
    depth, share, least = st.columns(3)
    with depth:
        field(
            st.number_input,
            LABELS["depth_m"],
            scenario.channel.depth_m,
            _channel("depth_m"),
            step=0.1,
            help="Below chart datum, where it is shallowest.",
        )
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
    _choice("interpolation", tide.interpolation, _tide("interpolation"))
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


def _minutes(label: str, value: int | None, edit: Edit, step: int = 10) -> None:
    field(st.number_input, label, value, edit, step=step)


def _choice(key: str, value: Any, edit: Edit, **options: Any) -> None:
    label, names = LABELS[key], CHOICES[key]
    keys = {name: choice for choice, name in names.items()}
    style = {"options": list(keys), "horizontal": True} | options
    field(st.radio, label, names[value], lambda s, name: edit(s, keys[name]), **style)


def _channel(key: str) -> Edit:
    return lambda scenario, value: scenario.with_channel(**{key: value})


def _tide(key: str) -> Edit:
    return lambda scenario, value: _with_tide(scenario, **{key: value})


def _with_tide(scenario: Scenario, **changes: Any) -> Scenario:
    return scenario.edit(tide=dict(scenario.tide or {}) | changes)


def _change_tide_kind(scenario: Scenario, kind: str | None) -> Scenario:
    """Switching back brings back the tide that was set aside."""
    aside = st.session_state.setdefault(f"tides set aside at {scenario.start}", {})
    aside[scenario.tide and scenario.tide.kind] = scenario.tide
    if kind == "table" and scenario.channel.depth_m is None:
        scenario = scenario.with_channel(depth_m=_SAMPLE_DEPTH_M)
    return scenario.edit(tide=aside.get(kind, _SAMPLE_TIDES[kind]))


def _move_window(scenario: Scenario, start: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    length = scenario.tide.first_end - scenario.tide.first_start
    return _with_tide(scenario, first_start=start, first_end=start + length)


def _resize_window(scenario: Scenario, length: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    return _with_tide(scenario, first_end=scenario.tide.first_start + length)
