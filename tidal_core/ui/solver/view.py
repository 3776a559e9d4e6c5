"""A solve's curve and its result, against the optimum."""

import streamlit as st

from tidal_core.charts.convergence import convergence
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.visits import excess
from tidal_core.model.wording.words import money, percent
from tidal_core.ui.frame.status import watch
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain, show_chart


def solve_progress(workspace: Workspace) -> None:
    solving = workspace.solving
    proves_itself = workspace.settings.optimises
    reference = (
        solving.job if proves_itself else workspace.solve_aside("optimum", workspace.scenario)
    )

    if solving.job.result and not solving.curve:
        st.button("Solve again to see the curve", on_click=workspace.improve)

    def draw() -> None:
        best = reference.result.plan if reference.result else None
        if solving.job.result:
            _result(solving.job.result.plan, best, workspace.scenario.currency)
        if solving.curve and workspace.settings.solver != "fcfs":
            show_chart(convergence(list(solving.curve), best), "convergence")

    watch(reference if solving.job.done else solving.job, draw)


def _result(plan: Plan, best: Plan | None, currency: str) -> None:
    cost, distance, seconds = st.columns([2, 3, 2])
    cost.metric("Cost", plain(money(plan.total, currency)))
    seconds.metric("Time", f"{plan.seconds:.2f} s")
    if best and best.status == "optimal":
        distance.metric("Above the proven optimum", percent(excess(plan.total, best.total), 2))
    elif best and best.lower_bound:
        above = percent(excess(plan.total, best.lower_bound), 2)
        distance.metric("Above the best possible, at most", above)
