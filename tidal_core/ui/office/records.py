"""The logbook of past calls, and the log of changes."""

from datetime import datetime, time
from functools import partial

import pandas as pd
import streamlit as st

from tidal_core.files.exports.spreadsheets import csv_bytes, workbook_bytes
from tidal_core.model.clock import Clock
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.wording.words import count
from tidal_core.office.office import Office
from tidal_core.office.tables import log_table, logbook_table
from tidal_core.ui.widgets.display import plain, show_table

_MOST_ROWS, _MOST_LINES = 500, 100


def logbook_tab(office: Office, clock: Clock) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = st.text_input("Find a ship, cargo or berth", width=320)
        first_day, last_day = (st.date_input(label, None, width=160) for label in ("From", "To"))
        first, last = -NEVER, NEVER
        if first_day:
            first = clock.instant(clock.minute(datetime.combine(first_day, time())))
        if last_day:
            last = clock.instant(clock.minute(datetime.combine(last_day, time(23, 59))))
        table = logbook_table(office.past_calls(text, first, last), clock)
        _downloads(table, "Logbook")
    _show(table, "call", "Ships come here once they have left.")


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
