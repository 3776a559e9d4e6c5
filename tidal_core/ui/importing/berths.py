"""Import berths from a table."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from tidal_core.files.berths.headers import FIELDS
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.read import BerthList, NoSailingTime, read_berths
from tidal_core.files.berths.tables import berth_tables, headers_of
from tidal_core.files.containers.grid import Grid
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.words import count
from tidal_core.ui.importing.dialogue import bullets, read_asking
from tidal_core.ui.importing.source import FileKind, table_source
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain, show_table

_KIND = FileKind(
    "Berths",
    "A row for each berth, with any of its length, depth, cargo, sailing time, quay and marks.",
    "berths.csv",
    "The berths of a made-up port.",
)
_ADD, _REPLACE = "Add to the port's berths", "Replace them"
_PREVIEW_PX = 250


def berth_import(workspace: Workspace) -> None:
    if (source := table_source(workspace, _KIND)) is None:
        return
    (grids, key), port = source, workspace.scenario
    with st.container(horizontal=True, vertical_alignment="center"):
        columns = _column_form(grids, key)
        mode = st.radio(
            "What to do with the berths",
            [_ADD, _REPLACE],
            horizontal=True,
            label_visibility="collapsed",
            disabled=not port.berths,
        )

    def read(answers: dict[str, Any]) -> BerthList | None:
        options = BerthOptions(columns, replace=mode == _REPLACE, **answers)
        try:
            return read_berths(grids, port, options)
        except NoSailingTime as question:
            st.markdown(plain(question))
            minutes = st.number_input(
                "Minutes from the anchorage", 0, DAY, None, key=f"{key} sailing", width=240
            )
        if minutes is None:
            return None
        return read_berths(grids, port, replace(options, sail_min=minutes))

    found = read_asking(read, f"berths {key}")
    if found and found.scenario != port:
        _offer(workspace, port, found)
    elif found:
        st.caption("The port has these berths.")
    outcome("berths")


def _offer(workspace: Workspace, port: Scenario, found: BerthList) -> None:
    def apply() -> str:
        workspace.change_from(port, found.scenario, "Imported berths.")
        return f"The port now has {count(len(found.scenario.berths), 'berth')}."

    if found.warnings:
        st.warning(f"{plain(found.headline)}\n\n{bullets(found.warnings)}")
    else:
        st.markdown(plain(found.headline))
    action(f"Use these {count(len(found.berths), 'berth')}", apply, "berths", type="primary")
    show_table(_preview(found.berths), height=_PREVIEW_PX if len(found.berths) > 6 else "auto")
    st.caption(plain(" · ".join(found.reading)))


def _preview(berths: Sequence[Berth]) -> pd.DataFrame:
    rows = [dict(berth) | {"cargo": ", ".join(berth.cargo) or None} for berth in berths]
    table = pd.DataFrame(rows, columns=list(FIELDS)).rename(columns=LABELS)
    return table.dropna(axis=1, how="all")


def _column_form(grids: Sequence[Grid], key: str) -> dict[str, list[str]]:
    """Only what the user has changed."""
    headers, found = headers_of(grids), {}
    with suppress(InputError):  # Reading says why.
        table = berth_tables(grids, {})[0]
        headers = list(dict.fromkeys(filter(None, table.headers)))
        found = {field: table.header(field) for field in table.columns}
    chosen = {}
    with st.popover("Map the berths' columns"), st.container(horizontal=True, width=680):
        for field in FIELDS:
            own = [found[field]] if field in found else []
            names = st.multiselect(
                LABELS[field],
                headers,
                own,
                max_selections=1,
                key=f"{key} berth {field}",
                placeholder="None",
                width=320,
            )
            if names != own:
                chosen[field] = names
    return chosen
