"""Which tables and rows of a line-up are read."""

import hashlib
import re
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.files.line_up.columns.particulars import cargo_sources
from tidal_core.files.line_up.picking import ALL, table_names
from tidal_core.files.line_up.tables.header import Table
from tidal_core.store.database import Database
from tidal_core.ui.importing.layout import KnownLayout
from tidal_core.ui.widgets.fields import DATE_RANGE, bound


def filter_form(known: KnownLayout, key: str) -> dict[str, Any]:
    """The rows are remembered with the layout. The days are this file's."""
    table, (columns, values, first, last) = known.table, st.columns([2, 3, 1.5, 1.5])
    only = {name: wanted for name, wanted in known.layout.only.items() if name in table.columns}
    column = columns.selectbox(
        "Only rows where",
        table.columns,
        table.columns.index(next(iter(only))) if only else None,
        placeholder="Every row",
        key=f"{key} filter",
        on_change=lambda: known.change(only={}),
    )
    wanted = only.get(column or "", [])
    with values:
        bound(
            st.multiselect,
            "is one of",
            wanted,
            lambda chosen: known.change(only={column: chosen} if chosen else {}),
            options=sorted({*table.values(column), *wanted}) if column else [],
            disabled=not column,
            key=f"{key} {column}",
        )
    return {
        "first_day": first.date_input("ETA from", None, key=f"{key} first", **DATE_RANGE),
        "last_day": last.date_input("ETA until", None, key=f"{key} last", **DATE_RANGE),
    }


def table_form(database: Database, tables: list[Table]) -> str | None:
    """The user's choice among a file's several tables. It holds for files of the same tables."""
    if len(tables) < 2:
        return None
    shape = [(table.signature, re.sub(r"[\d\W]", "", table.heading)) for table in tables]
    key = f"table {hashlib.sha256(repr(shape).encode(errors='replace')).hexdigest()[:16]}"
    names: dict[Any, str] = {None: "The arrivals"}
    names |= table_names(tables) | {ALL: "All of them"}
    remember, chosen = partial(database.remember, key), database.preference(key)
    bound(
        st.selectbox,
        "Table",
        chosen,
        remember,
        options=list(names),
        format_func=names.get,
        key=key,
        width=500,
    )
    return chosen


def status_form(key: str) -> dict[str, Any]:
    with st.popover("Ships already in or gone"):
        now = st.datetime_input(
            "It is now",
            None,
            key=f"{key} now",
            help="If empty, just after the last ship alongside came in.",
            **DATE_RANGE,
        )
        again = st.checkbox("Plan them all again from sea, as a replay", key=f"{key} replay")
    return {"now": now, "departed": "plan" if again else None}


def cargo_column_form(known: KnownLayout) -> None:
    """Where the file has more than one column to offer."""
    current = known.mapping.get("cargo", [])
    offered = [*cargo_sources(known.table), current]
    if len(sources := {" or ".join(names): names for names in offered if names}) > 1:
        bound(
            st.selectbox,
            "Take the cargo from",
            " or ".join(current) or None,
            lambda source: known.change(columns=known.layout.columns | {"cargo": sources[source]}),
            key=f"{known.key} cargo source",
            options=list(sources) if current else [None, *sources],
            help="Ships of one type may carry goods for different berths. "
            "Of two columns, the first that is filled counts.",
            width=500,
        )
