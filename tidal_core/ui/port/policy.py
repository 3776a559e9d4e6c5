"""The order of service, and how firm orders are."""

from functools import partial

import streamlit as st

from tidal_core.desk.policy import has_policy, with_usual_policy
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.policy import policy_sentences
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import field

_IN_HOURS = {
    "turn_slack_min": (
        "A ship may lose against its turn (h)",
        "Its turn is its place in order of arrival. With 0, nobody loses.",
        "No limit",
    ),
    "firm_min": (
        "Orders are firm ahead (h)",
        "A published movement this near changes only because of news.",
        "Not at all",
    ),
}
_NOTICE = "After publishing, no movement is ordered or brought forward with less."


def policy_tab(workspace: Workspace) -> None:
    scenario = workspace.scenario
    if said := policy_sentences(scenario):
        st.markdown(f"**{plain(' '.join(said))}**")
    else:
        st.markdown("Ships are served in whatever order is best in all, and any order may change.")
    policy_offer(workspace, "policy")
    slack, firm, notice, _ = st.columns(4)
    for column, (key, (label, about, if_empty)) in zip(
        (slack, firm), _IN_HOURS.items(), strict=True
    ):
        minutes = getattr(scenario, key)
        with column:
            field(
                st.number_input,
                label,
                None if minutes is None else minutes / 60,
                partial(_with_hours, key),
                optional=True,
                step=1.0,
                format="%g",
                help=about,
                placeholder=if_empty,
            )
    with notice:
        label, edit = LABELS["notice_min"], lambda s, minutes: s.edit(notice_min=minutes)
        field(st.number_input, label, scenario.notice_min, edit, step=15, help=_NOTICE)
    st.caption(
        "To let some ships go first, add the rule “Priority” under Rules, or give a ship its own "
        "among the Costs columns of the Ships page. Compare shows what the slack costs."
    )


def policy_offer(workspace: Workspace, place: str) -> None:
    def adopt() -> str:
        workspace.change(with_usual_policy, "Took the usual policy.")
        return "That is now the port's policy. Its figures are under Port → Policy."

    if not has_policy(workspace.scenario):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(
                plain(f"A usual policy: {usual_policy(workspace.scenario)}"), width="content"
            )
            action("Use this policy", adopt, place, key=f"adopt from {place}")
    outcome(place)


def usual_policy(scenario: Scenario) -> str:
    return " ".join(policy_sentences(with_usual_policy(scenario)))


def _with_hours(key: str, scenario: Scenario, hours: float | None) -> Scenario:
    return scenario.edit(**{key: None if hours is None else round(60 * hours)})
