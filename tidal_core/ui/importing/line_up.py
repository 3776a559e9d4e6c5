"""Import a line-up."""

from typing import Any

import streamlit as st

from tidal_core.files.cells.questions import Question
from tidal_core.files.containers.grid import Grid
from tidal_core.files.examples import is_example
from tidal_core.files.line_up.picking import pick_tables
from tidal_core.files.line_up.read import LineUp, read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.tables.sections import find_tables
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing
from tidal_core.ui.importing.dialogue import read_asking
from tidal_core.ui.importing.line_up_defaults import defaults_form
from tidal_core.ui.importing.line_up_forms import (
    column_form,
    filter_form,
    status_form,
    table_form,
)
from tidal_core.ui.importing.line_up_preview import show_findings, show_preview
from tidal_core.ui.importing.port_forms import PortForms
from tidal_core.ui.importing.port_list import port_list_import
from tidal_core.ui.importing.source import FileKind, table_source
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain

_KIND = FileKind(
    "Line-up",
    "Text, a workbook, a saved web page, JSON or XML.",
    "line-up.csv",
    "Made-up ships, on this scenario's dates.",
)
_DEFAULT_NAME = "Line-up from"
_REPLACE, _MERGE = "Replace the current ships", "Merge into them"
_MERGE_AND_REMOVE = "Merge, and remove ships not in the file"


def line_up_import(workspace: Workspace) -> None:
    if (source := table_source(workspace, _KIND)) is None:
        return
    (grids, key), port = source, workspace.scenario
    if (chosen := _main_table(grids, port, key)) is None:
        return
    table, answer = chosen
    if isinstance(workspace, LiveWorkspace):
        port_list_import(workspace, grids, table, answer, key)
        return
    filters: dict[str, Any] = filter_form(table, key) | {"table": answer}
    with st.container(horizontal=True, vertical_alignment="center"):
        columns = column_form(workspace.database, table, port.berths)
        defaults = defaults_form(workspace.database)
        filters |= _on_the_clock(port) if workspace.follows_clock else status_form(key)
        mode = _mode(workspace)

    forms = PortForms(workspace.database, port, key)
    filters |= forms.options

    def read(answers: dict[str, Any]) -> LineUp:
        options = LineUpOptions(columns=columns, defaults=defaults, **filters | answers)
        return read_line_up(
            grids, port, options, merge=mode != _REPLACE, keep_absent=mode == _MERGE
        )

    if (line_up := read_asking(read, key)) is None:
        return
    merged = line_up.scenario

    def apply() -> str:
        scenario = merged
        unnamed = is_example(scenario) or scenario.name.startswith(_DEFAULT_NAME)
        if unnamed and mode == _REPLACE:
            scenario = scenario.edit(name=f"{_DEFAULT_NAME} {scenario.start:%d %b %Y}")
        workspace.change_from(port, scenario)
        forms.forget()
        return f"The scenario now has {count(len(workspace.scenario.calls), 'ship')}."

    show_findings(line_up)
    gone = [ship.label for ship in port.ships if ship.id not in merged.ship_by_id]
    if gone and mode != _REPLACE:
        st.warning(plain(f"This removes {listing(gone, 12)}."))
    forms.show(line_up, table)
    may_drop = not line_up.facts_lost or st.checkbox(
        plain(f"Drop the recorded times of {listing(line_up.facts_lost)}"), key=f"{key} drop facts"
    )
    is_useless = line_up.scenario == port or bool(line_up.unfit and not line_up.scenario.ships)
    action(
        f"Use these {count(len(merged.calls), 'ship')}",
        apply,
        "line-up",
        type="primary",
        disabled=is_useless or not may_drop,
    )
    outcome("line-up", next_page="Plan")
    show_preview(line_up)


def _mode(workspace: Workspace) -> str:
    """Once anything has happened, a new line-up is an update. A what-if takes no other."""
    port = workspace.scenario
    modes = [_REPLACE] * (not workspace.follows_clock) + [_MERGE, _MERGE_AND_REMOVE]
    has_facts = any(port.is_fact(ship.pinned.enter) for ship in port.ships)
    return st.radio(
        "Mode",
        modes,
        modes.index(_MERGE) if has_facts else 0,
        horizontal=True,
        label_visibility="collapsed",
        disabled=not port.ships,
    )


def _on_the_clock(port: Scenario) -> dict[str, Any]:
    return {"now": port.clock.local(port.now or 0)}


def _main_table(grids: list[Grid], port: Scenario, key: str) -> tuple[Table, str | None] | None:
    """The table whose columns the forms offer, and the user's choice of tables."""
    try:
        tables = find_tables(grids, Berths(port.berth_by_id))
        answer = table_form(tables, key)
        return pick_tables(tables, LineUpOptions(table=answer))[0][0], answer
    except Question as question:
        st.info(plain(question))
    except InputError as error:
        st.error(plain(error))
    return None
