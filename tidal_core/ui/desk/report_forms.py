"""A form for each thing that a phone call can report."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.desk.editing import reports
from tidal_core.model.errors import InputError, TidalError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.words import duration
from tidal_core.office.dispatcher import Edit
from tidal_core.ui.desk.chart import focus
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt
from tidal_core.ui.widgets.fields import DATE_RANGE, remembered

_SENT = "reports sent"


@dataclass(frozen=True)
class _Form:
    workspace: Workspace
    name: str

    def key(self, field: str) -> str:
        return f"{self.name} {field}"

    def held(self, field: str) -> Any:
        if (value := st.session_state.get(self.key(field))) is None:
            raise InputError(f"Nothing is reported yet: “{field}” is empty.")
        return value

    def ask_ship(self, *, entered_too: bool) -> None:
        scenario, chosen = self.workspace.scenario, focus(self.workspace).ship
        ships = {
            ship.id: ship.menu_label
            for ship in scenario.ships
            if entered_too or not scenario.is_fact(ship.pinned.enter)
        }
        first = list(ships).index(chosen) if chosen in ships else None
        st.selectbox(
            "Which ship", ships, first, ships.__getitem__, self.key("Which ship"), width=240
        )

    def ask_span(self) -> None:
        about = "Leave it empty for now."
        st.datetime_input("From", None, key=self.key("From"), help=about, width=210, **DATE_RANGE)
        st.number_input("For (min)", 1, 43_200, None, 30, key=self.key("For (min)"), width=150)

    def span(self) -> Callable[[Scenario], tuple[int, int]]:
        moment: datetime | None = st.session_state.get(self.key("From"))
        minutes = self.held("For (min)")

        def on(scenario: Scenario) -> tuple[int, int]:
            begin = scenario.clock.minute(moment) if moment else scenario.now or 0
            return begin, begin + minutes

        return on

    def when(self) -> str:
        scenario, (begin, end) = self.workspace.scenario, self.span()(self.workspace.scenario)
        if not st.session_state.get(self.key("From")):
            return f"for {duration(end - begin)} from now"
        return f"from {scenario.clock.label(begin)} to {scenario.clock.label(end, beside=begin)}"


Report = Callable[[], tuple[Edit, str]]  # Reads the form: the edit, and what was reported.


def report_form(workspace: Workspace, place: str) -> None:
    """It is emptied once it is sent, so that no second click can send it again."""
    kinds = _kinds(workspace.scenario)
    kind = remembered(st.radio, "Report", list(kinds), horizontal=True)
    number, sent = st.session_state.get(_SENT, (0, None))
    if sent is None or sent.locked():
        number, sent = st.session_state[_SENT] = number + 1, threading.Lock()
    name = f"{kind} {focus(workspace).ship} {number}"
    with (
        st.form(name, border=False, enter_to_submit=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        read = kinds[kind](_Form(workspace, name))
        send = partial(_send, workspace, read, sent)
        st.form_submit_button("Replan", type="primary", on_click=attempt, args=(send, place))


def _send(workspace: Workspace, read: Report, sent: threading.Lock) -> str:
    """A second click can end this run at any use of Streamlit, so the edit itself marks it sent."""
    (edit, said), is_first = read(), False

    def once(scenario: Scenario) -> Scenario:
        nonlocal is_first
        is_first = sent.acquire(blocking=False)
        return edit(scenario) if is_first else scenario

    try:
        workspace.change(once, said, corrects="assumptions")
    except TidalError:
        if is_first:
            sent.release()
        raise
    return said


def _kinds(scenario: Scenario) -> dict[str, Callable[[_Form], Report]]:
    kinds: dict[str, Callable[[_Form], Report]] = {
        "A late ship": partial(_delay, reports.delay_ship, "arrives {} later"),
        "Slower cargo work": partial(_delay, reports.slow_cargo, "works {} longer"),
        "A cancelled call": _cancelled,
        "A closed berth": _closed_berth,
        "Fog": _fog,
    }
    if scenario.pools:
        kinds["Off duty"] = _off_duty
    if isinstance(scenario.tide, TideTable):
        kinds["The tide runs low"] = _low_tide
    return kinds


def _delay(report: Callable[[Scenario, str, int], Scenario], effect: str, form: _Form) -> Report:
    form.ask_ship(entered_too=True)
    st.number_input("By (min)", 1, 10_080, None, 15, key=form.key("By (min)"), width=150)

    def read() -> tuple[Edit, str]:
        ship, minutes = form.held("Which ship"), form.held("By (min)")
        label = form.workspace.scenario.ship(ship).label
        said = f"Noted: {label} {effect.format(duration(minutes))}."
        return lambda scenario: report(scenario, ship, minutes), said

    return read


def _cancelled(form: _Form) -> Report:
    form.ask_ship(entered_too=False)

    def read() -> tuple[Edit, str]:
        ship = form.workspace.scenario.ship(form.held("Which ship"))
        said = f"Noted: {ship.label} no longer calls."
        return lambda scenario: reports.cancel_call(scenario, ship.id), said

    return read


def _closed_berth(form: _Form) -> Report:
    berths = form.workspace.scenario.berth_by_id
    st.selectbox("Which berth", berths, None, key=form.key("Which berth"), width=180)
    form.ask_span()

    def read() -> tuple[Edit, str]:
        berth, span = form.held("Which berth"), form.span()
        said = f"Berth {berth} is closed {form.when()}. A ship already there finishes first."
        return lambda scenario: reports.close_berth(scenario, berth, *span(scenario)), said

    return read


def _fog(form: _Form) -> Report:
    form.ask_span()

    def read() -> tuple[Edit, str]:
        span, said = form.span(), f"The channel is closed {form.when()}."
        return lambda scenario: reports.close_channel(scenario, *span(scenario)), said

    return read


def _off_duty(form: _Form) -> Report:
    pools = {pool.id: pool for pool in form.workspace.scenario.pools}
    first = 0 if len(pools) == 1 else None
    st.selectbox("Which pool", pools, first, key=form.key("Which pool"), width=170)
    st.number_input("How many", 1, 1000, 1, key=form.key("How many"), width=110)
    form.ask_span()

    def read() -> tuple[Edit, str]:
        pool, units, span = pools[form.held("Which pool")], form.held("How many"), form.span()
        said = f"Off duty {form.when()}: {pool.number(units)}."
        return lambda s: reports.take_off_duty(s, pool.id, *span(s), units), said

    return read


def _low_tide(form: _Form) -> Report:
    label, about = "Below the table by (m)", "It holds for the whole plan, until you report 0."
    st.number_input(label, 0.0, 10.0, None, 0.1, key=form.key(label), help=about, width=220)

    def read() -> tuple[Edit, str]:
        metres = form.held(label)
        said = f"The tide runs {f'{metres:g} m below' if metres else 'as in'} the table."
        return lambda scenario: reports.lower_tide(scenario, metres), said

    return read
