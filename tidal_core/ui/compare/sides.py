"""Every plan that can stand on one side of a comparison."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from tidal_core.model.inputs.objective import OBJECTIVES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.labels import CHOICES
from tidal_core.ui.compare.objectives import plan_for
from tidal_core.ui.frame.navigation import page_path
from tidal_core.ui.frame.status import result_of
from tidal_core.ui.state.solving import first_come
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.fields import remembered

CURRENT, FIRST_COME, PUBLISHED = "Current plan", "First come, first served", "Published plan"
LEFT, RIGHT = "Compare", "With"
_Sides = dict[str, Callable[[], Planned | None]]


def choose_side(workspace: Workspace, label: str, default: str) -> tuple[str, Planned | None]:
    """Any plan to hand, or one that is solved for the comparison."""
    sides = _sides(workspace, label)
    if st.session_state.get(_key(label)) not in sides:
        st.session_state[_key(label)] = default
    name = remembered(st.selectbox, label, list(sides), key=_key(label))
    return name, sides[name]()


def compare_with_study(best: Scenario, applied: bool) -> None:
    """Open the Compare page on the channel that was studied and the best that was found."""
    other = _study_side(best, applied)
    names = (other, CURRENT) if applied else (CURRENT, other)
    st.session_state.update(dict(zip(map(_key, (LEFT, RIGHT)), names, strict=True)))
    st.switch_page(page_path("Compare"))


def _key(label: str) -> str:
    return f"side {label}"


def _study_side(best: Scenario, applied: bool) -> str:
    if applied:
        return "Before the study"
    channel, start = best.channel, best.clock.label(best.channel.first_inbound, beside=0)
    return f"Best found: {channel.inbound_min} min in, {channel.outbound_min} out, from {start}"


def _sides(workspace: Workspace, slot: str) -> _Sides:
    scenario = workspace.plannable(workspace.scenario)

    def solved(other: Scenario, plan: Plan | None = None) -> Planned | None:
        if plan:
            return Planned(other, plan)
        return result_of(workspace.solve_aside(slot, other), "Solving…")

    def saved(revision: int) -> Planned | None:
        return solved(*workspace.library.open(revision))

    def in_mode(mode: str) -> Planned | None:
        return solved(scenario.with_mode(mode))

    sides: _Sides = {CURRENT: workspace.planned, FIRST_COME: partial(_first_come, scenario)}
    for objective in OBJECTIVES:
        if objective != scenario.objective:
            sides[CHOICES["objective"][objective]] = partial(plan_for, workspace, objective)
    if workspace.published:
        sides[PUBLISHED] = lambda: workspace.published
    for run in workspace.studies.values():
        if run.best and run.is_about(scenario):
            applied = run.best == scenario
            sides[_study_side(run.best, applied)] = partial(
                solved, run.scenario if applied else run.best
            )
    for mode, name in CHOICES["mode"].items():
        if mode and mode != scenario.channel.mode:
            sides[f"Current ships, channel {name.lower()}"] = partial(in_mode, mode)
    for entry in workspace.library.latest():
        sides[f"Saved: {entry.name}"] = partial(saved, entry.id)
    return sides


def _first_come(scenario: Scenario) -> Planned | None:
    if plan := first_come(scenario):
        return Planned(scenario, plan)
    st.info("First come, first served finds no plan for this scenario.")
    return None
