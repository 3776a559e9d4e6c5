"""The tabu search's runs on this scenario, so that what a slider does can be seen."""

from typing import Any

import pandas as pd
import streamlit as st

from tidal_core.files.examples import TABU_CASE, example, is_paper_case
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.stays import excess
from tidal_core.ui.solver.its_controls import departures
from tidal_core.ui.state.solving import Settings, Solving
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import show_table

_MOST_RUNS = 12


def offer_harder_case(workspace: Workspace) -> None:
    if is_paper_case(workspace.scenario) and not workspace.follows_clock:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("The paper's case is too easy for the sliders to matter.", width="content")
            st.button("Open a harder case", on_click=workspace.open, args=(example(TABU_CASE),))


def earlier_runs(solving: Solving, best: Plan | None) -> None:
    """`best` is the plan to measure them by."""
    runs: dict[Settings, dict[str, Any]]
    scenario, runs = st.session_state.get("tabu runs", (None, {}))
    runs = runs if scenario == solving.scenario else {}
    if solving.job.result and solving.curve and not solving.job.stop.is_set():
        runs.pop(solving.settings, None)
        runs[solving.settings] = _row(solving, solving.job.result.plan)
    st.session_state["tabu runs"] = solving.scenario, dict([*runs.items()][-_MOST_RUNS:])
    if len(runs) < 2:
        st.caption("Move a slider or change the seed: each run is listed here.")
        return
    table = pd.DataFrame([*runs.values()][::-1])
    if best and best.status == "optimal":
        above = [100 * excess(cost, best.total) for cost in table["Cost"]]
        table.insert(3, "Above optimum (%)", above)
    show_table(table)


def _row(solving: Solving, plan: Plan) -> dict[str, Any]:
    steps = [point for point in solving.curve if point.iteration is not None]
    least = min((point.cost for point in steps), default=None)
    return {
        "Sliders": departures(solving.settings.params) or "The paper's",
        "Seed": solving.settings.seed,
        "Cost": plan.total,
        "Found at iteration": next((p.iteration for p in steps if p.cost == least), 0),
        "Seconds": plan.seconds,
    }
