"""What the plan is made for, and how good it is."""

import streamlit as st

from tidal_core.files.headline import costs_are_assumed, figure_order
from tidal_core.model.inputs.objective import OBJECTIVES, Objective
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Figures, saving
from tidal_core.model.wording.figures import amount, figure_name
from tidal_core.model.wording.labels import CHOICES, LABELS
from tidal_core.model.wording.words import duration, money, percent, roughly
from tidal_core.ui.state.solving import PLAN_NAMES, first_come
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import field

_WHICH = (
    "Cost adds up time in port, demurrage, distance from preferred berths, and cranes. Of the "
    "plans with least waiting or lateness, the cheapest is sought. Compare shows all three."
)
_OTHER_METHODS = {
    "its": "By tabu search, which knows only cost",
    "fcfs": "First come, first served",
}
_LONGEST_FELT_MIN = 6000  # A longer total means nothing to anyone; its share for one ship does.
_ASSUMED = "Most ships have no rates of their own. Set them on the Ships page."


def figures_row(workspace: Workspace, whole: Planned) -> None:
    planned, first = workspace.ahead(whole), first_come(whole.scenario)
    baseline = workspace.ahead(Planned(whole.scenario, first)).figures if first else None
    choice, *columns, proof = st.columns([4, 6, 6, 6, 5])
    with choice:
        _objective_field(workspace)
    for column, objective in zip(columns, figure_order(planned.scenario), strict=True):
        with column:
            _figure(objective, planned, baseline)
    with proof:
        _proof(planned)


def _objective_field(workspace: Workspace) -> None:
    field(
        st.selectbox,
        LABELS["objective"],
        workspace.scenario.objective,
        lambda scenario, objective: scenario.edit(objective=objective),
        options=OBJECTIVES,
        format_func=CHOICES["objective"].get,
        help=_WHICH,
    )


def _figure(objective: Objective, planned: Planned, baseline: Figures | None) -> None:
    scenario, figures = planned.scenario, planned.figures
    assumed = costs_are_assumed(scenario)
    label, about = {
        "cost": ("Cost at default rates", _ASSUMED) if assumed else ("Cost", ""),
        "waiting": (figure_name("waiting", figures), _waiting_in_parts(figures)),
        "lateness": (
            f"Lateness, {figures.late_ships} of {figures.ships} ships",
            "Leaving after the ETD, in all.",
        ),
    }[objective]
    value, change = figures.of(objective), None
    if baseline:
        theirs = baseline.of(objective)
        about += f" First come, first served: {amount(objective, theirs, scenario.currency)}."
        if round(value - theirs):
            share = abs(saving(value, theirs)) if objective == "cost" else 0
            gap = amount(objective, abs(value - theirs), scenario.currency)
            change = "+-"[value < theirs] + plain(percent(share) if share >= 0.001 else gap)
    shown = amount(objective, value, scenario.currency)
    if objective != "cost" and value > _LONGEST_FELT_MIN:
        about += f" This plan: {shown} in all."
        shown = f"{roughly(value / figures.ships)} a ship"
        if baseline and change:
            change = change[0] + roughly(abs(value - baseline.of(objective)) / figures.ships)
    st.metric(
        label,
        plain(shown),
        change,
        delta_color="inverse",
        delta_description=_against(baseline, change),
        help=plain(about.strip()) or None,
    )


def _waiting_in_parts(figures: Figures) -> str:
    waited = f"All ships wait {duration(figures.total_wait)} at anchor and to leave"
    about = f"{waited}, {duration(figures.mean_wait)} on average."
    if figures.slower_work is None:
        return about
    return f"{about} Cargo work takes {duration(figures.slower_work)} longer than at its fastest."


def _against(baseline: Figures | None, change: str | None) -> str:
    if baseline is None:
        return "First come, first served finds no plan"
    return "against first come, first served" if change else "As first come, first served"


def _proof(planned: Planned) -> None:
    plan = planned.plan
    method = f"Method: {PLAN_NAMES.get(plan.solver or '', 'unknown').lower()}."
    if plan.lower_bound:
        method += (
            f" No plan can cost less than {money(plan.lower_bound, planned.scenario.currency)}."
        )
    verdict = "proven optimal" if plan.status == "optimal" else plan.verdict.partition(" of ")[0]
    if plan.gap_min:
        method += f" No plan can save more than {duration(plan.gap_min)} on this one."
    note = _OTHER_METHODS.get(plan.solver or "")
    # As a share of a cost that is mostly cargo work, the gap would flatter.
    if plan.status != "optimal" and (plan.gap_min or plan.lower_bound):
        gap = money(plan.total - (plan.lower_bound or 0), planned.scenario.currency)
        verdict = f"at most {roughly(plan.gap_min) if plan.gap_min else gap}"
        note = note or "more could be saved"
    st.metric(
        f"Against the least {plan.objective}",
        plain(verdict),
        delta_description=note,
        help=plain(method),
    )
