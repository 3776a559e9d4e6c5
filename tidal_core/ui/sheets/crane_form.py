"""The step that fills the ships' crane options, with all that it assumes."""

from functools import partial
from typing import Any

import streamlit as st

from tidal_core.model.inputs.crane_rates import USUAL_RANGES, CraneRange, CraneRates
from tidal_core.ui.sheets.crane_options import most_cranes, with_crane_options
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
            _ask_rates()
        with right:
            for row, usual in enumerate(USUAL_RANGES):
                _ask_range(row, usual)
        remembered(st.checkbox, "Also replace the options that ships have", key=_key("replace"))
        fill = partial(_fill, workspace)
        action("Fill in cargo work by cranes", fill, "crane options", type="primary")
        outcome("crane options")


def _key(name: str) -> str:
    return f"kept crane {name}"


def _fill(workspace: Workspace) -> str:
    def held(name: str) -> Any:  # A figure typed just before the click is not yet drawn.
        return st.session_state[_key(name)]

    ranges = [
        CraneRange(*(held(f"{name} {row}") for name in CraneRange._fields))
        for row in range(len(USUAL_RANGES))
    ]
    rates = CraneRates(held("rate"), held("teu"), held("loss") / 100, held("cost"), ranges)
    base = workspace.scenario
    filled, said = with_crane_options(base, rates, held("replace"))
    workspace.change_from(base, filled)
    return said


def _ask_rates() -> None:
    def ask(name: str, label: str, why: str, *least_most_value_step: float) -> None:
        figures = map(float, least_most_value_step)
        remembered(st.number_input, label, *figures, key=_key(name), help=why, format="%g")

    usual = CraneRates()
    with st.container(horizontal=True):
        ask("rate", "Moves per crane and hour", "Alone on a ship.", 1, 500, usual.moves_per_hour, 1)
        why = "1 if the ships' figures are moves. For true TEU, about 1.6."
        ask("teu", "TEU per move", why, 1, 4, usual.teu_per_move, 0.1)
    with st.container(horizontal=True):
        why = "Cranes that share a ship get in each other's way."
        ask("loss", "Each further crane is slower by (%)", why, 0, 90, 100 * usual.loss, 5)
        why = "At 0, a ship takes as many cranes as are free."
        ask("cost", "Cost per crane and hour", why, 0, 1e5, usual.cost_per_hour, 10)


def _ask_range(row: int, usual: CraneRange) -> None:
    def ask(name: str, label: str, least: int, most: int) -> None:
        options = {
            "key": _key(f"{name} {row}"),
            "label_visibility": "collapsed" if row else "visible",
        }
        remembered(st.number_input, label, least, most, getattr(usual, name), **options)

    with st.container(horizontal=True):
        ask("from_length_m", "From length (m)", 0, 2000)
        ask("fewest", "Fewest cranes", 1, _MOST_ON_A_SHIP)
        ask("most", "Most cranes", 1, _MOST_ON_A_SHIP)
