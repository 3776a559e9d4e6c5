"""The Port page's widgets: channel, tide and the scenario's own details."""

from typing import Any
from zoneinfo import available_timezones

import streamlit as st

from tidal_core.model.scenario import Scenario
from tidal_core.model.shift import with_start
from tidal_core.model.tide import TideWindows
from tidal_core.ui.fields import DATE_RANGE, Edit, field, time_field

_TRANSITS = {"whole": "The whole transit", "start": "Only its start (the paper's rule)"}
_TIDES = {None: "Always enough water", "windows": "Repeating windows"}
_ZONES = sorted(available_timezones())


def channel_form(scenario: Scenario) -> None:
    channel = scenario.channel
    if channel.periods:
        inbound, outbound, first = st.columns(3)
        with inbound:
            _minutes("Inbound period (min)", channel.inbound_min, _channel("inbound_min"))
        with outbound:
            _minutes("Outbound period (min)", channel.outbound_min, _channel("outbound_min"))
        with first:
            time_field("An inbound period starts", channel.first_inbound, _channel("first_inbound"))
    _choice(
        "Period and tide must allow",
        _TRANSITS,
        channel.transit,
        _channel("transit"),
        help="Under the paper's rule a ship may still be in the channel when it turns.",
    )


def tide_form(scenario: Scenario) -> None:
    tide = scenario.tide
    _choice("The tide", _TIDES, tide and tide.kind, _change_tide_kind)
    if isinstance(tide, TideWindows):
        first, length, cycle = st.columns(3)
        with first:
            time_field("A window opens", tide.first_start, _move_window)
        with length:
            _minutes("It lasts (min)", tide.first_end - tide.first_start, _resize_window)
        with cycle:
            _minutes("It repeats every (min)", tide.cycle_min, _tide("cycle_min"))


def details_form(scenario: Scenario) -> None:
    name, currency, zone, start = st.columns([3, 1, 2, 2])
    with name:
        field(st.text_input, "Name", scenario.name, lambda s, text: s.edit(name=text or None))
    with currency:
        field(st.text_input, "Currency", scenario.currency, lambda s, text: s.edit(currency=text))
    with zone:
        field(
            st.selectbox,
            "Time zone",
            scenario.timezone,
            lambda s, name: s.edit(timezone=name),
            options=_ZONES,
            index=None,
            placeholder="None: clocks never change",
        )
    with start:
        along = st.session_state.get("move along", False)
        move = (lambda s, moment: s.edit(start=moment)) if along else with_start
        field(st.datetime_input, "The scenario starts", scenario.start, move, **DATE_RANGE)
        st.checkbox("Move ships and tide along with it", key="move along")


def _minutes(label: str, value: int | None, edit: Edit, **options: Any) -> None:
    field(st.number_input, label, value, edit, step=10, **options)


def _choice(label: str, names: dict[Any, str], value: Any, edit: Edit, **options: Any) -> None:
    keys = {name: key for key, name in names.items()}
    style = {"options": list(keys), "horizontal": True} | options
    field(st.radio, label, names[value], lambda s, name: edit(s, keys[name]), **style)


def _channel(key: str) -> Edit:
    return lambda scenario, value: scenario.with_channel(**{key: value})


def _tide(key: str) -> Edit:
    return lambda scenario, value: _with_tide(scenario, **{key: value})


def _with_tide(scenario: Scenario, **changes: Any) -> Scenario:
    return scenario.edit(tide=dict(scenario.tide or {}) | changes)


def _change_tide_kind(scenario: Scenario, kind: str | None) -> Scenario:
    windows = TideWindows(first_start=540, first_end=900, cycle_min=745)
    return scenario.edit(tide=windows if kind else None)


def _move_window(scenario: Scenario, start: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    length = scenario.tide.first_end - scenario.tide.first_start
    return _with_tide(scenario, first_start=start, first_end=start + length)


def _resize_window(scenario: Scenario, length: int) -> Scenario:
    assert isinstance(scenario.tide, TideWindows)
    return _with_tide(scenario, first_end=scenario.tide.first_start + length)
