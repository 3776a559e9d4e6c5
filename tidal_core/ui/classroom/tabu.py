"""Step through the tabu search, and see what each improvement is worth."""

from html import escape
from typing import TYPE_CHECKING, Literal

import streamlit as st

from tidal_core.charts.convergence import convergence
from tidal_core.charts.gantt import gantt
from tidal_core.files.examples import example
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.solvers.its.params import IMPROVEMENT_NAMES, Improvements
from tidal_core.studies import StudySettings
from tidal_core.ui.desk.plan_figure import show_plan
from tidal_core.ui.frame.status import result_of
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.study.runner import study_runner
from tidal_core.ui.widgets.display import plain, show_chart, show_table
from tidal_core.ui.widgets.fields import remembered

if TYPE_CHECKING:
    from tidal_core.lesson.stepping import Walkthrough

_MOST_SHIPS = 30
_SEEDS = 20
_LAYERS_STYLE = """<style>
.layers { border-collapse: collapse; }
.layers th { text-align: left; padding-right: 1rem; white-space: nowrap; }
.layers td { border: 1px solid #868e9960; padding: .15rem .6rem; text-align: center; }
.layers .moved { background: #9166dc50; font-weight: 700; }
</style>"""


def tabu_lesson(workspace: Workspace) -> None:
    scenario, settings = workspace.scenario.edit(objective="cost"), workspace.settings
    if not 2 <= len(scenario.ships) <= _MOST_SHIPS:
        scenario = example()
        st.caption(f"Shown on the paper's case: this takes 2 to {_MOST_SHIPS} ships.")
    with st.container(horizontal=True):
        switches = {
            name: remembered(st.toggle, label, True) for name, label in IMPROVEMENT_NAMES.items()
        }
    inputs = (scenario, settings.params, settings.seed, Improvements(**switches))

    def begin(job: "Job[Walkthrough]") -> "Walkthrough":
        from tidal_core.lesson.stepping import Walkthrough  # Loads numba.

        return Walkthrough(*inputs)

    restarts = st.session_state.setdefault("restarts", 0)
    job = workspace.errand("walkthrough", (inputs, restarts), begin)
    if walk := result_of(job, "Preparing the search. Its first use takes some seconds."):
        _controls(walk)
        _state(workspace, scenario, walk)
    st.markdown("#### What is each improvement worth?")
    label = f"Compare them over {_SEEDS} seeds"
    study_runner(workspace, "improvements", scenario, StudySettings(repeats=_SEEDS), label)


def _controls(walk: "Walkthrough") -> None:
    search = walk.search

    def restart() -> None:
        st.session_state["restarts"] += 1

    with st.container(horizontal=True, vertical_alignment="center"):
        for label, steps in (
            ("Step", (1,)),
            ("10 steps", (10,)),
            ("To the next best", (500, True)),
        ):
            kind: Literal["primary", "secondary"] = "primary" if label == "Step" else "secondary"
            st.button(label, on_click=walk.advance, args=steps, disabled=search.finished, type=kind)
        st.button("Restart", on_click=restart)
        ended = " The search has ended." * search.finished
        st.markdown(
            f"**Iteration {search.iteration}.** {plain(walk.narrative)}{ended}", width="stretch"
        )


def _state(workspace: Workspace, scenario: Scenario, walk: "Walkthrough") -> None:
    st.html(_LAYERS_STYLE + _layers_table(walk))
    candidates, progress = st.columns([3, 2])
    with candidates:
        if walk.last:
            show_table(walk.candidates(), height=250)
            for name, costs in (("Short", walk.last.short_tabu), ("Long", walk.last.long_tabu)):
                listed = " · ".join(f"{cost:,.0f}" for cost in costs) or "empty"
                st.markdown(f"**{name} tabu list, by cost:** {listed}")
        else:
            st.caption("Each step makes neighbours, keeps some as candidates, and moves to one.")
    with progress:
        optimum = result_of(workspace.solve_aside("optimum", scenario), "Finding the optimum…")
        show_chart(
            convergence(walk.curve, optimum.plan if optimum else None, height=290), "walk_curve"
        )
    if current := walk.current:
        show_plan(gantt(current), "walk_chart")


def _layers_table(walk: "Walkthrough") -> str:
    layers, moved = walk.layers, walk.moved_ships
    rows = []
    for name, cells in layers.items():
        ships = layers["Inbound order"] if name == "Its berth" else cells
        marked = (
            f'<td class="{"moved" * (ship in moved)}">{escape(cell)}</td>'
            for ship, cell in zip(ships, cells, strict=True)
        )
        rows.append(f"<tr><th>{name}</th>{''.join(marked)}</tr>")
    return f'<div style="overflow-x: auto"><table class="layers">{"".join(rows)}</table></div>'
