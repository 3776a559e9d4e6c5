"""Import a line-up."""

from typing import Any

import pandas as pd
import streamlit as st

from tidal_core.files.cells.questions import Note
from tidal_core.files.examples import is_example
from tidal_core.files.exports.tables import ship_table
from tidal_core.files.line_up.header import find_table
from tidal_core.files.line_up.read import LineUp, read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.words import count, listing, ranges
from tidal_core.ui.actions import action, outcome
from tidal_core.ui.display import plain, show_table
from tidal_core.ui.importing.line_up_forms import column_form, defaults_form, filter_form
from tidal_core.ui.importing.source import read_asking, table_source
from tidal_core.ui.workspace import Workspace

_DEFAULT_NAME = "Line-up from"
_MODES = ["Replace the current ships", "Merge into them", "Merge, and remove ships not in the file"]


def line_up_import(workspace: Workspace) -> None:
    if (source := table_source("Line-up", "CSV, TSV, xlsx, xls or ods, as it is.")) is None:
        return
    (grids, key), port = source, workspace.scenario
    table = find_table(grids)
    filters = filter_form(table, key)
    with st.container(horizontal=True, vertical_alignment="center"):
        columns = column_form(workspace.database, table)
        defaults = defaults_form(workspace.database)
        mode = st.radio(
            "Mode", _MODES, horizontal=True, label_visibility="collapsed", disabled=not port.ships
        )

    def read(answers: dict[str, Any]) -> LineUp:
        options = LineUpOptions(columns=columns, defaults=defaults, **filters, **answers)
        return read_line_up(
            grids, port, options, merge=mode != _MODES[0], keep_absent=mode == _MODES[1]
        )

    if (line_up := read_asking(read, key)) is None:
        return
    ships = count(len(line_up.scenario.ships), "ship")

    def apply() -> str:
        scenario = line_up.scenario
        unnamed = is_example(scenario) or scenario.name.startswith(_DEFAULT_NAME)
        if unnamed and mode == _MODES[0]:
            scenario = scenario.edit(name=f"{_DEFAULT_NAME} {scenario.start:%d %b %Y}")
        workspace.change(scenario)
        return f"The scenario now has {ships}."

    action(
        f"Use these {ships}",
        apply,
        "line-up",
        type="primary",
        disabled=line_up.scenario.ships == port.ships,
    )
    outcome("line-up", next_page="Plan")
    _preview(line_up)


def _preview(line_up: LineUp) -> None:
    if line_up.left_out:
        st.warning(f"{count(len(line_up.left_out), 'row')} could not be read. See “Left out”.")
    for note in line_up.assumed:
        if note.row is None:
            st.warning(plain(note))
    left_out = len(line_up.left_out) + len(line_up.filtered_out)
    names = [
        "Ships",
        "How it was read",
        f"Left out ({left_out})",
        f"Assumed ({len(line_up.assumed)})",
    ]
    ships, columns, skipped, assumed, *changes = st.tabs(
        names + [f"Changes ({len(line_up.changes)})"] * bool(line_up.changes)
    )
    with ships:
        show_table(ship_table(line_up.scenario).dropna(axis=1, how="all").infer_objects())
    with columns:
        unused = f"Not used: {listing(line_up.ignored_columns, 60) or 'none'}."
        st.markdown(
            plain("\n".join([f"Read as {line_up.origin}.", *map(str, line_up.columns), unused]))
        )
    with skipped:
        if line_up.filtered_out:
            st.markdown(plain(f"By your filters: rows {ranges(line_up.filtered_out)}."))
        _notes(line_up.left_out)
    with assumed:
        _notes(line_up.assumed)
    for tab in changes:
        with tab:
            show_table(pd.DataFrame({"Change": line_up.changes}))


def _notes(notes: list[Note]) -> None:
    if notes:
        rows = [(note.row, note.column, note.text) for note in notes]
        show_table(pd.DataFrame(rows, columns=["Row", "Column", "What"]).astype({"Row": "Int64"}))
