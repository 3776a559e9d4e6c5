"""Which tables, rows and columns of a line-up are read. The columns are remembered."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.files.line_up.columns.choices import choose_columns
from tidal_core.files.line_up.columns.particulars import cargo_sources
from tidal_core.files.line_up.fields import TITLES
from tidal_core.files.line_up.picking import ALL, table_names
from tidal_core.files.line_up.tables.header import Table
from tidal_core.model.inputs.port import Berth
from tidal_core.store.database import Database
from tidal_core.ui.widgets.fields import DATE_RANGE, bound


def filter_form(table: Table, key: str) -> dict[str, Any]:
    columns, values, first, last = st.columns([2, 3, 1.5, 1.5])
    column = columns.selectbox(
        "Only rows where", table.columns, None, placeholder="Every row", key=f"{key} filter"
    )
    options = sorted(set(table.values(column))) if column else []
    wanted = values.multiselect("is one of", options, disabled=not column, key=f"{key} {column}")
    return {
        "only": {column: wanted} if wanted else {},
        "first_day": first.date_input("ETA from", None, key=f"{key} first", **DATE_RANGE),
        "last_day": last.date_input("ETA until", None, key=f"{key} last", **DATE_RANGE),
    }


def table_form(tables: list[Table], key: str) -> str | None:
    """The user's choice among a file's several tables."""
    if len(tables) < 2:
        return None
    names = table_names(tables) | {ALL: "All of them"}
    return st.selectbox(
        "Table",
        names,
        None,
        names.__getitem__,
        f"{key} tables",
        placeholder="The arrivals",
        width=500,
    )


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


def column_form(
    database: Database, table: Table, berths: Sequence[Berth], *, for_live: bool = False
) -> dict[str, list[str]]:
    """The user's own choices, kept for every file with these headers."""
    key, chosen = _chosen_columns(database, table)
    mapping = choose_columns(table, chosen, berths, for_live=for_live).mapping

    def choose(field: str, names: list[str]) -> None:
        database.remember(key, chosen | {field: names})

    with st.popover("Map columns"), st.container(horizontal=True, width=680):
        st.caption(
            "A time may take a date column and a time column; a draft, fore and aft; "
            "moves, TEU and tonnes, discharge and load; tugs, in and out."
        )
        for field, label in TITLES.items():
            if field in ("discharged", "loaded"):  # TEU takes both.
                continue
            if field == "moves_at" and not for_live:
                continue
            with st.container(width=320):
                options = {"options": table.columns, "key": f"{key} {field}", "placeholder": "None"}
                bound(
                    st.multiselect, label, mapping.get(field, []), partial(choose, field), **options
                )
    return chosen


def cargo_column_form(database: Database, table: Table, berths: Sequence[Berth]) -> None:
    """The same choice as Cargo under Map columns, where the file has more than one to offer."""
    key, chosen = _chosen_columns(database, table)
    current = choose_columns(table, chosen, berths).mapping.get("cargo", [])
    sources = {" or ".join(names): names for names in [*cargo_sources(table), current] if names}
    if len(sources) > 1:
        bound(
            st.selectbox,
            "Take the cargo from",
            " or ".join(current) or None,
            lambda source: database.remember(key, chosen | {"cargo": sources[source]}),
            key=f"{key} cargo source",
            options=list(sources),
            help="Ships of one type may carry goods for different berths. "
            "Of two columns, the first that is filled counts.",
            width=500,
        )


def _chosen_columns(database: Database, table: Table) -> tuple[str, dict[str, list[str]]]:
    """The key under which they are remembered, and the choices."""
    key = f"columns {table.signature}"
    chosen: dict[str, list[str]] = database.preference(key) or {}
    return key, {field: list(filter(table.has, names)) for field, names in chosen.items()}
