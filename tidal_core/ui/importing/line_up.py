"""Import a line-up."""

from functools import partial
from typing import Any

import streamlit as st

from tidal_core.files.cells.questions import Question
from tidal_core.files.containers.grid import Grid
from tidal_core.files.examples import is_example
from tidal_core.files.line_up.picking import pick_tables
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.tables.sections import find_tables
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count, listing
from tidal_core.ui.importing.layout import KnownLayout
from tidal_core.ui.importing.line_up_defaults import defaults_form
from tidal_core.ui.importing.line_up_forms import (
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
    if (chosen := _main_table(workspace, grids)) is None:
        return
    table, answer = chosen
    if isinstance(workspace, LiveWorkspace):
        port_list_import(workspace, grids, table, answer, key)
        return
    known = KnownLayout(workspace.database, table, port.berths)
    filters: dict[str, Any] = filter_form(known, key) | {"table": answer}
    with st.container(horizontal=True, vertical_alignment="center"):
        filters["defaults"] = defaults_form(workspace.database)
        filters |= _on_the_clock(port) if workspace.follows_clock else status_form(key)
        mode = _mode(workspace, key)

    forms = PortForms(workspace.database, port, key)
    filters |= forms.options

    read = partial(read_line_up, grids, port, merge=mode != _REPLACE, keep_absent=mode == _MERGE)
    line_up = known.read(read, key, **filters)
    if line_up:
        show_findings(line_up)
    known.review(line_up)
    if line_up is None:
        return
    merged = line_up.scenario

    def apply() -> str:
        scenario = merged
        unnamed = is_example(scenario) or scenario.name.startswith(_DEFAULT_NAME)
        if unnamed and mode == _REPLACE:
            scenario = scenario.edit(name=f"{_DEFAULT_NAME} {scenario.start:%d %b %Y}")
        workspace.change_from(port, scenario)
        forms.forget()
        known.keep()
        return f"The scenario now has {count(len(workspace.scenario.calls), 'ship')}."

    gone = [ship.label for ship in port.ships if ship.id not in merged.ship_by_id]
    if gone and mode != _REPLACE:
        st.warning(plain(f"This removes {listing(gone, 12)}."))
    if mode == _REPLACE and (dropped := _what_replacing_drops(port, merged)):
        st.warning(plain(dropped))
    forms.show(line_up, known)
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
    if merged == port:
        st.caption("The scenario has all that this file says.")
    outcome("line-up", next_page="Plan")
    show_preview(line_up)


def _mode(workspace: Workspace, key: str) -> str:
    """A line-up updates the user's own ships, and replaces an example's. A what-if only merges."""
    port = workspace.scenario
    modes = [_REPLACE] * (not workspace.follows_clock) + [_MERGE, _MERGE_AND_REMOVE]
    has_facts = any(port.is_fact(ship.pinned.enter) for ship in port.ships)
    is_update = has_facts or (port.ships and not is_example(port))
    return st.radio(
        "Mode",
        modes,
        modes.index(_MERGE) if is_update else 0,
        key=f"{key} mode {len(modes)}",
        horizontal=True,
        label_visibility="collapsed",
        disabled=not port.ships,
    )


def _what_replacing_drops(port: Scenario, new: Scenario) -> str | None:
    if not port.ships or is_example(port) or new == port:
        return None
    pinned = [ship.label for ship in port.ships if ship.pin and not port.has_entered(ship)]
    pins = f", and the pins of {listing(pinned)}" if pinned else ""
    return (
        f"This drops the {count(len(port.calls), 'ship')} of the scenario, with any costs and "
        f"cargo work that you typed{pins}. Merging keeps them."
    )


def _on_the_clock(port: Scenario) -> dict[str, Any]:
    return {"now": port.clock.local(port.now or 0)}


def _main_table(workspace: Workspace, grids: list[Grid]) -> tuple[Table, str | None] | None:
    """The table whose columns the forms offer, and the user's choice of tables."""
    try:
        tables = find_tables(grids, Berths(workspace.scenario.berth_by_id))
        answer = table_form(workspace.database, tables)
        return pick_tables(tables, LineUpOptions(table=answer))[0][0], answer
    except Question as question:
        st.info(plain(question))
    except InputError as error:
        st.error(plain(error))
    return None
