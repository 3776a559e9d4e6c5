"""Replace the ships with generated ones."""

import streamlit as st

from tidal_core.model.limits import MAX_DAYS, MAX_SHIPS
from tidal_core.studies.traffic import MIX_NAMES, Traffic, generate, is_like_the_papers
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.fields import seed_input


def traffic_menu(workspace: Workspace) -> None:
    with st.popover("Generate traffic"):
        papers = is_like_the_papers(workspace.scenario)
        kind = "in the paper's proportions" if papers else "that suit this port's berths and rules"
        st.caption(f"Made-up ships {kind}, in place of these.")
        with st.container(horizontal=True):
            ships = st.number_input("Ships", 1, MAX_SHIPS, 16)
            days = st.number_input(
                "Over (days)", 0.1, float(MAX_DAYS), None, 0.5, placeholder="To suit"
            )
        mix = st.selectbox("Mix", MIX_NAMES, len(MIX_NAMES) - 1, MIX_NAMES.__getitem__)
        with st.container(horizontal=True):
            share = st.number_input("Need the tide (%)", 0.0, 100.0, 12.5, 2.5) / 100
            seed = seed_input("traffic")
        traffic = Traffic(ships=ships, days=days, mix=mix, tide_share=share, seed=seed)
        action(
            "Generate",
            lambda: workspace.open(generate(workspace.scenario, traffic)),
            "traffic",
            type="primary",
        )
        outcome("traffic")
