"""The register of ships: a table to edit, and a file to add to it."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from tidal_core.files.containers.grid import Grid
from tidal_core.files.exports.spreadsheets import csv_bytes
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.ship_register import ShipRegister, read_register
from tidal_core.files.line_up.tables.sections import find_tables
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.vessel import Vessel
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.words import count, listing
from tidal_core.ui.importing.dialogue import bullets, read_asking
from tidal_core.ui.importing.source import FileKind, table_source
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain

_PLACE = "register"
_KIND = FileKind("Register", "A table with a row for each ship and its IMO number.", "", "")
_TITLES = {key: LABELS[key] for key in Vessel.model_fields}
_SHOWN = _TITLES | {"draft_m": "Usual draft (m)", "handling_min": "Usual cargo work (min)"}
_TYPES = {"imo": "string", "name": "string", "cargo": "string", "handling_min": "Int64"}


def register_tab(live: LiveWorkspace) -> None:
    st.markdown(
        "What a list lacks is taken from here, by IMO number. Lists fill its gaps. A usual draft "
        "is shown as assumed until the call's own is known."
    )
    _file_form(live)
    outcome(_PLACE)
    _table(live)


def _file_form(live: LiveWorkspace) -> None:
    if (source := table_source(live, _KIND)) is None:
        return
    grids, key = source
    options = partial(LineUpOptions, columns=_column_form(grids, key))
    found = read_asking(lambda answers: read_register(grids, options(**answers)), key)
    if found is None:
        return

    def add(found: ShipRegister = found) -> str:
        vessels = live.office.register().updated(found.vessels)
        live.act(lambda dispatcher: dispatcher.register(vessels))
        return f"{count(len(vessels), 'ship')} are in the register."

    unused = f"Not used: {listing(found.ignored_columns, 20) or 'none'}."
    st.caption(plain(" · ".join([*map(str, found.columns), unused])))
    if notes := [*(f"Left out. {note}" for note in found.left_out), *map(str, found.doubts)]:
        st.warning(bullets(notes[:20]))
    action(f"Register these {count(len(found.vessels), 'ship')}", add, _PLACE, type="primary")


def _column_form(grids: list[Grid], key: str) -> dict[str, list[str]]:
    tables = find_tables(grids, Berths(()))
    names = list(dict.fromkeys(name for table in tables for name in table.columns))
    with st.popover("Map columns"):
        chosen = {
            field: st.selectbox(
                title, names, None, key=f"{key} {field}", placeholder="By its header"
            )
            for field, title in _SHOWN.items()
        }
    return {field: [name] for field, name in chosen.items() if name}


def _table(live: LiveWorkspace) -> None:
    """Its edits are saved together, and only they: a colleague may have changed other rows."""
    vessels = sorted(
        live.office.register().by_imo.values(), key=lambda v: (v.name or "").casefold()
    )
    key = f"register {st.session_state.setdefault('registers saved', 0)}"
    if key in st.session_state and any(st.session_state[key].values()):
        vessels = st.session_state["register drawn"]  # The edits go by row number.
    st.session_state["register drawn"] = vessels
    frame = pd.DataFrame([dict(vessel) for vessel in vessels], columns=list(_TITLES))
    frame = frame.astype({name: _TYPES.get(name, "Float64") for name in _TITLES})

    def save() -> str:
        changed, removed = _edited(vessels, live.office.register().by_imo, st.session_state[key])
        live.act(lambda dispatcher: dispatcher.register(changed, removed))
        st.session_state["registers saved"] += 1
        return "The register is saved."

    st.data_editor(
        frame, key=key, num_rows="dynamic", hide_index=True, placeholder="", column_config=_SHOWN
    )
    with st.container(horizontal=True):
        st.button("Save the changes", on_click=attempt, args=(save, _PLACE), type="primary")
        table = frame.rename(columns=_TITLES)
        st.download_button(
            "Download CSV", lambda: csv_bytes(table), "register.csv", on_click="ignore"
        )


def _edited(
    drawn: list[Vessel], latest: dict[str, Vessel], edits: dict[str, Any]
) -> tuple[list[Vessel], list[str]]:
    kept = {
        at: cells for at, cells in edits["edited_rows"].items() if at not in edits["deleted_rows"]
    }
    rows = [
        (drawn[at].imo, dict(latest.get(drawn[at].imo, drawn[at])) | c) for at, c in kept.items()
    ]
    rows += [(None, cells) for cells in edits["added_rows"] if cells]
    removed = [drawn[at].imo for at in edits["deleted_rows"]]
    changed: dict[str, Vessel] = {}
    for was, cells in rows:
        name = cells.get("name") or cells.get("imo") or "The new row"
        try:
            vessel = Vessel.from_dict({key: value for key, value in cells.items() if value != ""})
        except InputError as error:
            fault = error.complaints[0]
            raise InputError(f"{name}: {_SHOWN[str(fault.path[0])]} {fault.message}") from None
        if vessel.imo in changed or (
            vessel.imo != was and vessel.imo in latest.keys() - {*removed}
        ):
            raise InputError(f"{name}: IMO {vessel.imo} has a row already. Edit that one.")
        changed[vessel.imo] = vessel
        removed += [was] if was and was != vessel.imo else []
    return list(changed.values()), [imo for imo in removed if imo not in changed]
