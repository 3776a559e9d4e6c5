"""The kind of tide, and its windows or the clearance under the keel."""

from typing import Any

import streamlit as st

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.wording.cautions import NOT_FOR_NAVIGATION
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.words import listing
from tidal_core.ui.port.inputs import choice_field, depth_field, minutes_field
from tidal_core.ui.port.places import Place, open_tab
from tidal_core.ui.widgets.fields import Edit, field, time_field

_EXAMPLE_WINDOWS = TideWindows(first_start=540, first_end=900, cycle_min=745)


def tide_form(scenario: Scenario) -> None:
    tide = scenario.tide
    choice_field("kind", tide and tide.kind, _change_tide_kind)
    if isinstance(tide, TideWindows):
        _windows_form(tide)
    elif isinstance(tide, TideTable):
        _clearance_form(scenario, tide)
    else:
        st.caption("The channel lets any draft pass. Only a berth's own limit holds.")


def _windows_form(tide: TideWindows) -> None:
    first, length, cycle = st.columns([4, 3, 3])
    with first:
        time_field(LABELS["first_start"], tide.first_start, _move_window)
    with length:
        minutes_field("It lasts (min)", tide.first_end - tide.first_start, _resize_window)
    with cycle:
        minutes_field(LABELS["cycle_min"], tide.cycle_min, _tide_edit("cycle_min"))
    st.caption("Only ships marked “Needs tide” keep to the windows.")
    if tide == _EXAMPLE_WINDOWS:
        st.warning("These times are only an example. Put in the port's own.")


def _clearance_form(scenario: Scenario, tide: TideTable) -> None:
    depth, share, least = st.columns(3)
    with depth:
        depth_field(scenario)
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
            st.number_input, LABELS["ukc_min_m"], tide.ukc_min_m, _tide_edit("ukc_min_m"), step=0.1
        )
    surge, readings = st.columns([1, 2])
    with surge:
        about = "How far wind and weather hold the water above the table. Below it is negative."
        field(
            st.number_input,
            LABELS["surge_m"],
            tide.surge_m,
            _tide_edit("surge_m"),
            step=0.1,
            help=about,
        )
    with readings:
        choice_field("interpolation", tide.interpolation, _tide_edit("interpolation"))
    st.caption(f"The heights are under “Tide table”. {NOT_FOR_NAVIGATION}")


def _tide_edit(key: str) -> Edit:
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
    aside = st.session_state.setdefault(f"tides set aside {scenario.name} {scenario.start}", {})
    aside[scenario.tide and scenario.tide.kind] = scenario.tide
    if kind == "table" and kind not in aside:  # The tide stays until there are readings.
        open_tab(Place("Port", "Tide table"))
        return scenario
    return scenario.edit(tide=aside.get(kind, _EXAMPLE_WINDOWS if kind else None))


def _move_window(scenario: Scenario, start: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    length = scenario.tide.first_end - scenario.tide.first_start
    return _with_tide(scenario, first_start=start, first_end=start + length)


def _resize_window(scenario: Scenario, length: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    return _with_tide(scenario, first_end=scenario.tide.first_start + length)
