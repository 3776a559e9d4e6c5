"""What the order of service costs: strict turn, some amounts of slack, and no limit."""

from functools import partial

import pandas as pd
import streamlit as st

from tidal_core.desk.explaining.queue import OrderOfService
from tidal_core.desk.policy import slacks_to_compare
from tidal_core.files.headline import figure_order
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.figures import amount, figure_name
from tidal_core.model.wording.words import duration
from tidal_core.solvers.solve import solve
from tidal_core.ui.frame.status import result_of
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import show_table
from tidal_core.ui.widgets.fields import remembered

_SECONDS_EACH = 3.0
Plans = dict[int | None, Planned]


def policy_costs(workspace: Workspace) -> None:
    about = "Plans with strict turn, with some slack, and with no limit on what a ship may lose."
    if not remembered(st.toggle, "Show what the order of service costs", help=about):
        return
    scenario = workspace.plannable(workspace.scenario)
    job = workspace.errand("policy", scenario, partial(_plans, scenario))
    if plans := result_of(job, "Planning with each amount of slack…"):
        show_table(pd.DataFrame([_row(workspace, plans, slack) for slack in plans]))
        st.caption("Each is planned afresh, with the port's priorities and with no order firm.")


def _plans(scenario: Scenario, job: Job[Plans]) -> Plans:
    """Each begins from the stricter one before it, so that more slack never looks dearer."""
    plans, start = Plans(), None
    for slack in slacks_to_compare(scenario):
        one = scenario.edit(turn_slack_min=slack)
        start = solve(
            one, time_limit=_SECONDS_EACH, start=start, stop=job.stop, wait_for_compiler=True
        )
        plans[slack] = Planned(one, start)
    return plans


def _row(workspace: Workspace, plans: Plans, slack: int | None) -> dict[str, str]:
    scenario, planned = workspace.scenario, plans[slack]
    figures, free = (workspace.ahead(each).figures for each in (planned, plans[None]))
    name = {None: "No limit", 0: "Strict turn"}.get(slack) or f"{duration(slack or 0)} of slack"
    aim, loss = scenario.objective, OrderOfService(planned).worst_loss()
    return {
        "Policy": name + " (in use)" * (slack == scenario.turn_slack_min),
        **{
            figure_name(each, figures): amount(each, figures.of(each), scenario.currency)
            for each in figure_order(scenario)
        },
        "More than with no limit": amount(aim, figures.of(aim) - free.of(aim), scenario.currency),
        "Worst loss against a turn": f"{duration(loss[1])}, {loss[0].ship.label}"
        if loss
        else "none",
        "The plan is": planned.plan.verdict,
    }
