"""The step that fills the ships' crane options, with all that it assumes."""

import streamlit as st

from tidal_core.ui.sheets.crane_rates import (
    USUAL_RANGES,
    CraneRange,
    CraneRates,
    most_cranes,
    with_crane_options,
)
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.fields import remembered

_MOST_ON_A_SHIP = 12


def crane_form(workspace: Workspace) -> None:
    if not most_cranes(workspace.scenario):
        return
    with st.expander("Work out cranes from moves or TEU"):
        st.caption("These figures are assumptions. Put in your terminal's own.")
        left, right = st.columns(2, gap="large")
        with left:
            figures = _figures()
        with right:
            ranges = [_range(row, usual) for row, usual in enumerate(USUAL_RANGES)]
        replace = remembered(st.checkbox, "Also replace the options that ships have")

        def fill() -> str:
            rates = CraneRates(*figures, ranges)
            scenario, said = with_crane_options(workspace.scenario, rates, replace)
            workspace.change(scenario)
            return said

        action("Fill in cargo work by cranes", fill, "crane options", type="primary")
        outcome("crane options")


def _figures() -> tuple[float, float, float, float]:
    usual = CraneRates()

    def ask(label: str, least: float, most: float, value: float, step: float, why: str) -> float:
        options = {"help": why, "format": "%g"}
        return float(remembered(st.number_input, label, least, most, value, step, **options))

    with st.container(horizontal=True):
        rate = ask(
            "Moves per crane and hour", 1.0, 500.0, usual.moves_per_hour, 1.0, "Alone on a ship."
        )
        teu = ask(
            "TEU per move",
            1.0,
            4.0,
            usual.teu_per_move,
            0.1,
            "1 if the TEU column holds moves. For true TEU, about 1.6.",
        )
    with st.container(horizontal=True):
        loss = ask(
            "Each further crane is slower by (%)",
            0.0,
            90.0,
            100 * usual.loss,
            5.0,
            "Cranes that share a ship get in each other's way.",
        )
        cost = ask(
            "Cost per crane and hour",
            0.0,
            1e5,
            usual.cost_per_hour,
            10.0,
            "At 0, a ship takes as many cranes as are free.",
        )
    return rate, teu, loss / 100, cost


def _range(row: int, usual: CraneRange) -> CraneRange:
    def ask(label: str, least: int, most: int, value: float) -> int:
        options = {
            "key": f"kept {label} {row}",
            "label_visibility": "collapsed" if row else "visible",
        }
        return int(remembered(st.number_input, label, least, most, int(value), **options))

    with st.container(horizontal=True):
        return CraneRange(
            ask("From length (m)", 0, 2000, usual.from_length_m),
            ask("Fewest cranes", 1, _MOST_ON_A_SHIP, usual.fewest),
            ask("Most cranes", 1, _MOST_ON_A_SHIP, usual.most),
        )
