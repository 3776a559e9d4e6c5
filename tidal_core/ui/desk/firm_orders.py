"""After news: the calls to make, a better plan on offer, and the way back to the published one."""

from functools import partial

import streamlit as st

from tidal_core.desk.offers import Offer, as_published, better_plan, without_moves
from tidal_core.desk.publishing.firm_changes import calls_to_make
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.figures import amount
from tidal_core.model.wording.words import count
from tidal_core.ui.frame.status import watch
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain

_PLACE = "firm orders"
_OFFER_S, _MOST_UNFOLDED = 2.0, 4


def firm_orders(workspace: Workspace, planned: Planned) -> None:
    published = workspace.published
    with st.container(gap="xsmall"):
        if published and workspace.scenario.firm_min and workspace.is_current(planned):
            _calls(workspace, published, planned)
            if workspace.is_final(planned) and workspace.can_publish:
                _offer(workspace, published, planned)
        outcome(_PLACE)


def _calls(workspace: Workspace, published: Planned, planned: Planned) -> None:
    calls = calls_to_make(published, workspace.ahead(planned))
    if calls:
        title = f"**{count(len(calls), 'call')} to make:** firm orders have changed"
        with st.expander(title, len(calls) <= _MOST_UNFOLDED, icon=":material/call:"):
            st.markdown("\n".join(f"- {plain(c.text)} :gray[{plain(c.why)} ]" for c in calls))
    elif workspace.changes(planned):
        st.caption("No firm order has changed. The changes are to the outlook only.")


def _offer(workspace: Workspace, published: Planned, planned: Planned) -> None:
    def seek(job: Job[Offer | None]) -> Offer | None:
        return better_plan(planned, published, time_limit=_OFFER_S, stop=job.stop)

    job = workspace.errand("offer", (planned, published), seek)
    watch(job, lambda: None)
    if not (job.done and (offer := job.result)):
        return

    def take() -> str:
        workspace.use_plan(offer.planned)
        workspace.publish(offer.planned)
        return "The better plan is published. Tell these ships: " + " ".join(
            map(str, offer.changes)
        )

    scenario = planned.scenario
    gain = amount(scenario.objective, offer.gain, scenario.currency)
    gain += "" if scenario.objective == "cost" else f" of {scenario.objective}"
    title = f"A better plan saves {gain}, if {count(len(offer.changes), 'more ship')} can be retold"
    with st.expander(plain(title), icon=":material/lightbulb:"):
        st.markdown("\n".join(f"- {plain(change)}" for change in offer.changes))
        action("Take it and publish", take, _PLACE)


def return_button(workspace: Workspace, published: Planned, place: str) -> None:
    def go_back() -> str:
        as_published(workspace.scenario, published)  # Nothing is released if it cannot hold.
        workspace.change(
            partial(without_moves, published=published), "Returned to the published plan."
        )
        workspace.use_plan(as_published(workspace.scenario, published))
        return "The plan is the published one again."

    about = "Releases the pins that moved ships since. News that stands in the way is not undone."
    action("Return to the published plan", go_back, place, key=f"return {place}", help=about)
