"""Choose the method, tune it, and watch it work."""

import streamlit as st

from tidal_core.solvers.solve import MAX_SEED
from tidal_core.ui.desk.plan_view import ships_or_stop
from tidal_core.ui.frame.shell import page
from tidal_core.ui.office.header import what_if_or_stop
from tidal_core.ui.solver.its_controls import its_sliders
from tidal_core.ui.solver.trials import offer_harder_case
from tidal_core.ui.solver.view import solve_progress
from tidal_core.ui.state.solving import SOLVER_NAMES
from tidal_core.ui.widgets.fields import bound

_ABOUT = {
    "auto": "The best way for this scenario, with a proof of how good the plan is.",
    "exact": "Proves the best plan; slow where many ships share the channel.",
    "its": "The paper's algorithm. It seeks least cost, and proves nothing itself.",
    "fcfs": "A competent dispatcher who never looks ahead.",
}

with page("Solver") as workspace:
    what_if_or_stop(workspace)
    settings = workspace.settings
    controls, progress = st.columns(2, gap="large")
    with controls:
        bound(
            st.radio,
            "Method",
            settings.solver,
            lambda solver: workspace.adjust(solver=solver),
            options=list(SOLVER_NAMES),
            format_func=SOLVER_NAMES.get,
            horizontal=True,
        )
        st.caption(_ABOUT[settings.solver])
        with st.container(horizontal=True):
            bound(
                st.number_input,
                "Time limit (s)",
                round(settings.time_limit),
                lambda seconds: workspace.adjust(time_limit=seconds),
                min_value=1,
                max_value=workspace.longest_solve,
            )
            bound(
                st.number_input,
                "Seed",
                settings.seed,
                lambda seed: workspace.adjust(seed=seed),
                min_value=0,
                max_value=MAX_SEED,
                help="The same seed repeats the same tabu search.",
            )
        if settings.solver == "its":
            its_sliders(workspace)
    with progress:
        ships_or_stop(workspace)
        if settings.solver == "its":
            offer_harder_case(workspace)
        solve_progress(workspace)
