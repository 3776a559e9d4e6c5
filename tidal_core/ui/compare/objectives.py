"""The plans of least cost, least waiting and least lateness, side by side."""

import streamlit as st

from tidal_core.desk.replanning import following
from tidal_core.files.headline import costs_are_assumed, figure_order
from tidal_core.model.inputs.objective import OBJECTIVES, Objective
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.figures import amount, figure_name
from tidal_core.model.wording.labels import CHOICES
from tidal_core.model.wording.words import count
from tidal_core.ui.frame.status import result_of
from tidal_core.ui.state.solving import first_come
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain

_PLACE = "objectives"


def three_objectives(workspace: Workspace) -> None:
    scenario = workspace.plannable(workspace.scenario)
    *columns, last = st.columns(4, border=True)
    for column, objective in zip(columns, OBJECTIVES, strict=True):
        with column:
            _column(workspace, objective)
    with last:
        st.markdown("**First come, first served**")
        if plan := first_come(scenario):
            _figures(workspace, Planned(scenario, plan), None)
        else:
            st.caption("It finds no plan.")
    outcome(_PLACE)


def plan_for(workspace: Workspace, objective: Objective) -> Planned | None:
    """The current plan if it was made for this; else one that is solved for the comparison."""
    current, settings = workspace.planned(), workspace.settings
    if objective == workspace.scenario.objective and settings.optimises:
        return current
    scenario = workspace.plannable(workspace.scenario).edit(objective=objective)
    repair = following(scenario, workspace.published, current, from_the_draft=True)
    return result_of(workspace.solve_aside(f"least {objective}", scenario, **repair), "Solving…")


def _column(workspace: Workspace, objective: Objective) -> None:
    name, is_chosen = CHOICES["objective"][objective], objective == workspace.scenario.objective

    def choose() -> str:
        workspace.change(lambda scenario: scenario.edit(objective=objective))
        return f"From now on the plan is made for {name.lower()}. Undo takes it back."

    st.markdown(f"**{name}**" + " :blue-badge[In use]" * is_chosen)
    if planned := plan_for(workspace, objective):
        _figures(workspace, planned, objective)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(planned.plan.verdict.capitalize() if planned else "", width="stretch")
        if not is_chosen:
            action("Use", choose, _PLACE, key=f"use {objective}")


def _figures(workspace: Workspace, planned: Planned, sought: Objective | None) -> None:
    scenario, figures = workspace.scenario, workspace.ahead(planned).figures
    notes = {
        "cost": " at default rates" * costs_are_assumed(scenario),
        "waiting": "",
        "lateness": f", {count(figures.late_ships, 'ship')}" * bool(figures.late_ships),
    }
    lines = []
    for each in figure_order(scenario):
        value = plain(amount(each, figures.of(each), scenario.currency))
        value = f"**{value}**" if each == sought else value
        lines.append(f"{figure_name(each, figures)} {value}{notes[each]}")
    st.markdown("  \n".join(lines))
