"""The berths, and how soon one ship may follow another."""

import streamlit as st

from tidal_core.model.wording.labels import LABELS
from tidal_core.ui.importing.berths import berth_import
from tidal_core.ui.port.quays import quays_form
from tidal_core.ui.sheets.berths import BerthSheet
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import outcome
from tidal_core.ui.widgets.fields import field


def berths_tab(workspace: Workspace) -> None:
    edit_sheet(workspace, BerthSheet())
    outcome("berths sheet")
    quays_form(workspace)
    with st.expander("Paste or upload a table of berths"):
        berth_import(workspace)
    field(
        st.number_input,
        LABELS["changeover_min"],
        workspace.scenario.changeover_min,
        lambda scenario, minutes: scenario.edit(changeover_min=minutes),
        optional=True,
        step=5,
        width=220,
        help="From one ship casting off to the next making fast, which may be under way by then. "
        "If empty, a ship starts in only once its berth is free.",
    )
    if any(ship.after for ship in workspace.scenario.ships):
        field(
            st.number_input,
            LABELS["shift_min"],
            workspace.scenario.shift_min,
            lambda scenario, minutes: scenario.edit(shift_min=minutes),
            step=5,
            width=220,
            help="From casting off at one berth to making fast at the next.",
        )
