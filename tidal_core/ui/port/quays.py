"""The quays, each with its picture."""

import streamlit as st

from tidal_core.charts.quay_picture import quay_picture
from tidal_core.model.inputs.quay import Quay
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count
from tidal_core.ui.sheets.editor import edit_sheet
from tidal_core.ui.sheets.quays import QuaySheet
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import outcome
from tidal_core.ui.widgets.display import plain, show_chart


def quays_form(workspace: Workspace) -> None:
    scenario = workspace.scenario
    with st.expander("Quays, where ships lie at any metre mark", expanded=bool(scenario.quays)):
        edit_sheet(workspace, QuaySheet())
        for number, quay in enumerate(scenario.quays):
            st.markdown(f"**{plain(quay.id.strip())}**: {_about(scenario, quay)}")
            if scenario.berths_along(quay.id):
                show_chart(quay_picture(scenario, quay), f"quay_picture_{number}")
    outcome("quays sheet")


def _about(scenario: Scenario, quay: Quay) -> str:
    berths = scenario.berths_along(quay.id)
    if not berths:
        return "no berths yet. In the table of berths, give each its quay and its two marks."
    metres = sum(berth.marks[1] - berth.marks[0] for berth in berths)
    cranes = count(quay.cranes, "crane") if quay.cranes else "no cranes planned"
    return f"{metres:,} m, {cranes}, {quay.spacing_m:g} m between ships."
