"""The widget for a sheet.

`st.data_editor` loses edits if its input changes while it is on screen. So it is given fixed
`base` rows, and its running list of edits is replayed over them on every change.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import pandas as pd
import streamlit as st

from tidal_core.model.errors import TidalError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.sheets.cells import column_config, from_cell, to_frame
from tidal_core.ui.sheets.references import berths_lost, quays_lost, rules_lost
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet, commit
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt
from tidal_core.ui.widgets.display import plain, without_keys

_MOST_FLAGS, _MOST_PX = 8, 580
_versions = count()


@dataclass
class _Editing:
    base: list[Row]
    columns: Mapping[str, Column]
    frame: pd.DataFrame
    seen: Any  # What the scenario held when the table last agreed with it.
    rows: list[Row]
    listed: list[int]  # The rows that the table shows.
    only: Mapping[str, Collection[str]] | None
    added: list[Row] = field(default_factory=list)
    error: str | None = None
    version: int = field(default_factory=lambda: next(_versions))


def edit_sheet(
    workspace: Workspace,
    sheet: Sheet,
    shown: list[str] | None = None,
    only: Mapping[str, Collection[str]] | None = None,
) -> None:
    """`shown` names the columns to show, and `only` the rows by their cells. All are kept."""
    state_key = f"sheet {sheet.name}"
    editing: _Editing | None = st.session_state.get(state_key)
    scenario, columns = workspace.scenario, sheet.columns(workspace.scenario)
    columns = {name: column for name, column in columns.items() if not shown or name in shown}
    if (
        editing is None
        or f"{sheet.name} {editing.version}" not in st.session_state
        or (editing.seen, editing.columns, editing.only) != (_seen(workspace, sheet), columns, only)
    ):
        rows = _rows(workspace, sheet)
        base = [Row(row.cells, row.saved) for row in rows]
        listed = [
            at
            for at, row in enumerate(rows)
            if row.problem
            or all(row.cells.get(key) in wanted for key, wanted in (only or {}).items())
        ]
        frame = to_frame(scenario, columns, [rows[at] for at in listed])
        editing = _Editing(base, columns, frame, _seen(workspace, sheet), rows, listed, only)
        st.session_state[state_key] = editing
    key = f"{sheet.name} {editing.version}"
    with st.container(key=f"sheet_{sheet.name}"):
        st.caption(
            f"Add {sheet.one} in the empty last row, or with the + above the table. "
            "To delete a row, tick it at the left and press Delete."
        )
        st.data_editor(
            editing.frame,
            key=key,
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            height="auto"
            if len(editing.listed) <= 10
            else min(_MOST_PX, 30 * len(editing.listed) + 68),
            row_height=30,
            column_config={name: column_config(name, column) for name, column in columns.items()},
            on_change=lambda: _apply(workspace, sheet, editing, st.session_state[key]),
        )
        _flag(editing)


def _seen(workspace: Workspace, sheet: Sheet, scenario: Scenario | None = None) -> Any:
    scenario = scenario or workspace.scenario
    return sheet.read(scenario), scenario.clock, workspace.unfinished_rows(sheet.name)


def _rows(workspace: Workspace, sheet: Sheet) -> list[Row]:
    rows = [Row(cells, cells) for cells in sheet.read(workspace.scenario)]
    for kept in workspace.unfinished_rows(sheet.name):
        row = Row(**kept)
        stands_for = [index for index, other in enumerate(rows) if _same(other.saved, row.saved)]
        if stands_for:
            now = rows[stands_for[0]].cells  # Only the flagged cells are held: the rest moves on.
            held = {k: v for k, v in row.cells.items() if v != (row.saved or {}).get(k)}
            rows[stands_for[0]] = Row(now | held, now, row.problem)
        elif row.saved is None:
            rows.append(row)
    return rows


def _same(one: Cells | None, other: Cells | None) -> bool:
    if one is None or other is None:
        return False
    return one["id"] == other["id"] if "id" in one else one == other


def _apply(workspace: Workspace, sheet: Sheet, editing: _Editing, edits: dict[str, Any]) -> None:
    scenario = workspace.scenario
    if editing.seen != _seen(workspace, sheet):
        st.toast("This table was changed in another tab. Please make your edit again.")
        return

    def typed(cells: Cells) -> Cells:
        known = {name: value for name, value in cells.items() if name in editing.columns}
        return {name: from_cell(scenario, editing.columns[name], v) for name, v in known.items()}

    deleted = {editing.listed[at] for at in edits["deleted_rows"]}
    changes = {editing.listed[at]: cells for at, cells in edits["edited_rows"].items()}
    surviving = {at: row for at, row in enumerate(editing.base) if at not in deleted}
    rows = [Row(row.cells | typed(changes.get(at, {})), row.saved) for at, row in surviving.items()]
    if len(edits["added_rows"]) < len(editing.added):
        editing.added = []  # One was deleted, and the editor does not say which.
    earlier = iter(editing.added)
    unseen = sheet.defaults(scenario, besides=editing.columns)
    rows += [Row(unseen | typed(new), next(earlier, Row({})).saved) for new in edits["added_rows"]]
    editing.added, editing.rows, editing.error = rows[len(surviving) :], rows, None
    try:
        edited = commit(sheet, scenario, rows)
        workspace.change_from(scenario, edited)
    except TidalError as error:
        editing.error = str(error)
        return
    losses = (tell(scenario, edited) for tell in (berths_lost, rules_lost, quays_lost))
    if lost := " ".join(filter(None, losses)):
        attempt(lambda: lost, f"{sheet.name} sheet")
    for original, row in zip(surviving.values(), rows, strict=False):
        original.saved = row.saved
    flagged = [dict(vars(row)) for row in rows if row.problem]
    workspace.keep_unfinished_rows(sheet.name, flagged, with_scenario=edited != scenario)
    # If a colleague's change came in with this one, the table no longer agrees and is drawn anew.
    editing.seen = None if sheet.ties_rows(scenario, edited) else _seen(workspace, sheet, edited)


def _flag(editing: _Editing) -> None:
    if editing.error:
        st.error(plain(f"Not applied: {editing.error}"))
    flags = []
    hidden = len(editing.base) - len(editing.listed)
    for number, row in enumerate(editing.rows, start=1):
        if row.problem:
            name = f" ({row.cells['id']})" if row.cells.get("id") else ""
            state = "is not in the plan yet" if row.saved is None else "is planned as it was before"
            subject = f"A row{name}" if hidden else f"Row {number}{name}"
            flags.append(f"{subject} {state}. {without_keys(row.problem)}")
    if flags:
        st.warning(plain("\n".join(flags[:_MOST_FLAGS])))
