"""The logbook of past calls, and the log of changes."""

from datetime import datetime, time
from functools import partial

import pandas as pd
import streamlit as st

from tidal_core.files.exports.spreadsheets import csv_bytes, workbook_bytes
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.wording.words import count
from tidal_core.office.calls import PortCall
from tidal_core.office.office import Office
from tidal_core.office.records import Fact
from tidal_core.office.tables import berths_of, is_found, log_table, logbook_table
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import attempt, outcome
from tidal_core.ui.widgets.display import plain, show_table
from tidal_core.ui.widgets.fields import DATE_RANGE

_MOST_ROWS, _MOST_LINES = 500, 100
_EVENTS = {"arrived": "At anchor", "entered": "Entered", "shifted": "Shifted", "left": "Left"}


def logbook_tab(live: LiveWorkspace, clock: Clock) -> None:
    register = live.office.register()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = st.text_input("Find a ship, agent or cargo", width=260)
        berth_box = st.container(width=160)
        first_day, last_day = (st.date_input(label, None, width=150) for label in ("From", "To"))
        first, last = -NEVER, NEVER
        if first_day:
            first = clock.instant(clock.minute(datetime.combine(first_day, time())))
        if last_day:
            last = clock.instant(clock.minute(datetime.combine(last_day, time(23, 59))))
        calls = live.office.past_calls(first, last)
        berths = sorted({berth for call in calls for berth in berths_of(call)})
        berth = berth_box.selectbox("Berth", berths, None, placeholder="Any", key="logbook berth")
        calls = [c for c in calls if is_found(c, register, text) and berth in (None, *berths_of(c))]
        table = logbook_table(calls, register, clock)
        _downloads(table, "Logbook")
    if calls and live.refresh():
        with st.expander("Correct a call", icon=":material/edit:"):
            _correction_form(live, calls[:_MOST_ROWS])
    _show(table, "call", "Ships come here once they have left.")


def _correction_form(live: LiveWorkspace, calls: list[PortCall]) -> None:
    label, clock = live.live.label, live.scenario.clock
    names = {c.id: f"{c.title}, left {label(c.said_at('left'))}" for c in calls}
    chosen = st.selectbox("Which call", names, None, names.__getitem__, "logbook call", width=420)
    if (call := next((call for call in calls if call.id == chosen), None)) is None:
        outcome("logbook")  # A correction of its leaving changes its name in the menu.
        return
    facts = [call.fact("arrived", 0) or Fact(call=call.id, event="arrived", source="person")]
    for stay in range(call.stay + 1):
        facts += filter(None, [call.began(stay), call.fact("left", stay)])
    keys = [f"correct {fact}" for fact in facts]

    def correct() -> str:
        changed = []
        for fact, key in zip(facts, keys, strict=True):
            moment, berth = st.session_state[key], st.session_state.get(f"{key} berth", fact.berth)
            at = moment and live.instant_of(moment, near=fact.at)
            if at and (at, berth) != (fact.at, fact.berth):
                place = (
                    {} if berth == fact.berth else {"berth": berth, "at_m": None, "cranes": None}
                )
                estimated = fact.estimated and at == fact.at
                changed.append(fact.edit(source="person", at=at, estimated=estimated, **place))
        if not changed:
            raise InputError("Nothing is corrected yet. Change a time or a berth first.")
        live.act(lambda dispatcher: dispatcher.correct(changed))
        return "The logbook is corrected."

    with (
        st.form("correct", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        for fact, key in zip(facts, keys, strict=True):
            moment = fact.at and clock.local(clock.at_instant(fact.at))
            st.datetime_input(_EVENTS[fact.event], moment or None, key=key, width=210, **DATE_RANGE)
            if fact.event in ("entered", "shifted"):
                berths = list(dict.fromkeys([fact.berth, *live.scenario.berth_by_id]))
                st.selectbox("To berth", berths, key=f"{key} berth", width=130)
        st.form_submit_button("Correct it", on_click=attempt, args=(correct, "logbook"))
    outcome("logbook")


def log_tab(office: Office, clock: Clock) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = st.text_input("Find a name, ship or field", width=320)
        st.download_button(
            "Download CSV",
            lambda: csv_bytes(log_table(office.log(containing=text), clock)),
            "log.csv",
            on_click="ignore",
        )
    lines = office.log(_MOST_LINES, text)
    if not lines:
        st.caption("No line of the log has that.")
        return
    if len(lines) == _MOST_LINES:
        st.caption(f"The newest {_MOST_LINES} lines. The download has all.")
    st.table(log_table(lines, clock).assign(When=_when).map(plain), hide_index=True, height=520)


def _when(table: pd.DataFrame) -> pd.Series:
    return table["When"].dt.strftime("%d\N{NO-BREAK SPACE}%b\N{NO-BREAK SPACE}%H:%M")


def _downloads(table: pd.DataFrame, title: str) -> None:
    for label, write, ending in (
        ("Download workbook", partial(workbook_bytes, {title: table}), "xlsx"),
        ("Download CSV", partial(csv_bytes, table), "csv"),
    ):
        name = f"{title.lower()}.{ending}"
        st.download_button(label, write, name, on_click="ignore", disabled=table.empty)


def _show(table: pd.DataFrame, noun: str, if_empty: str) -> None:
    if table.empty:
        st.caption(f"No {noun} is found. {if_empty}")
        return
    cut = f" The latest {_MOST_ROWS} are shown; a download has all." * (len(table) > _MOST_ROWS)
    st.caption(f"{count(len(table), noun)}.{cut}")
    show_table(table.head(_MOST_ROWS), time_format="D MMM YYYY HH:mm")
