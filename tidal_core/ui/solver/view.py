"""A solve's curve and its result, against the optimum."""

import streamlit as st

from tidal_core.charts.convergence import convergence
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import excess
from tidal_core.model.wording.figures import amount, figure_name
from tidal_core.model.wording.words import duration, percent
from tidal_core.ui.frame.status import watch
from tidal_core.ui.solver.trials import earlier_runs
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain, show_chart

_APART = "This method proves nothing itself. The optimum was proven by another solve."


def solve_progress(workspace: Workspace) -> None:
    solving = workspace.solving
    proves_itself = workspace.settings.optimises
    cheapest = workspace.scenario.edit(objective="cost")
    reference = solving.job if proves_itself else workspace.solve_aside("optimum", cheapest)

    if solving.job.result and not solving.curve:
        st.button("Solve again to see the curve", on_click=workspace.improve)

    def draw() -> None:
        best = reference.result.plan if reference.result else None
        if solving.job.result:
            _result(solving.job.result, best)
        if solving.curve and workspace.settings.solver != "fcfs":
            curve = convergence(list(solving.curve), best, objective=solving.objective)
            show_chart(curve, "convergence")
        if workspace.settings.solver == "its":
            earlier_runs(solving, best)

    watch(reference if solving.job.done else solving.job, draw)


def _result(planned: Planned, best: Plan | None) -> None:
    plan, objective = planned.plan, planned.plan.objective
    cost, distance, seconds = st.columns([2, 3, 2])
    value = amount(objective, planned.figures.of(objective), planned.scenario.currency)
    cost.metric(figure_name(objective, planned.figures), plain(value))
    seconds.metric("Time", f"{plan.seconds:.2f} s")
    if objective != "cost":
        above = "unknown" if plan.gap_min is None else duration(plan.gap_min)
        distance.metric("Above the least possible, at most", above)
    elif best and best.status == "optimal":
        above = percent(excess(plan.total, best.total), 2)
        distance.metric("Above the proven optimum", above, help=None if best is plan else _APART)
    elif best and best.lower_bound:
        above = percent(excess(plan.total, best.lower_bound), 2)
        distance.metric("Above the best possible, at most", above)
