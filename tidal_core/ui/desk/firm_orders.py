"""After news: the calls to make, a better plan on offer, and the way back to the published one."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from tidal_core.desk.editing.moves import release_pins
from tidal_core.desk.offers import Offer, as_published, better_plan, moved_by_pins
from tidal_core.desk.publishing.firm_changes import calls_to_make
from tidal_core.model.errors import InputError
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.figures import amount
from tidal_core.model.wording.words import count, listing
from tidal_core.ui.frame.status import watch
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain

FIRM = "firm orders"
_OFFER_S = 2.0


def firm_orders(workspace: Workspace, planned: Planned) -> None:
    for _, draw in firm_order_needs(workspace, planned):
        draw()
    outcome(FIRM)


def firm_order_needs(
    workspace: Workspace, planned: Planned
) -> list[tuple[str, Callable[[], None]]]:
    """Each in a few words, and how it is drawn in full."""
    published, needs = workspace.published, list[tuple[str, Callable[[], None]]]()
    if not (published and workspace.scenario.firm_min and workspace.is_current(planned)):
        return []
    if calls := calls_to_make(published, workspace.ahead(planned)):
        title = f"{count(len(calls), 'call')} to make"
        lines = "\n".join(f"- {plain(c.text)} :gray[{plain(c.why)} ]" for c in calls)
        needs.append((title, partial(_calls, f"**{title}:** firm orders have changed\n{lines}")))

    def seek(job: Job[Offer | None]) -> Offer | None:
        return better_plan(planned, published, time_limit=_OFFER_S, stop=job.stop)

    if workspace.is_final(planned) and workspace.can_publish:
        job = workspace.errand("offer", (planned, published), seek)
        watch(job, lambda: None)
        if job.done and job.result:
            needs.append(("a better plan", partial(_offer, workspace, published, job.result)))
    return needs


def _calls(text: str) -> None:
    st.markdown(text)


def _offer(workspace: Workspace, published: Planned, offer: Offer) -> None:
    def take() -> str:
        calls = calls_to_make(published, workspace.ahead(offer.planned))
        workspace.use_plan(offer.planned)
        workspace.publish(offer.planned)
        return "\n".join(["The better plan is published. Calls to make:", *(c.text for c in calls)])

    scenario = offer.planned.scenario
    gain = amount(scenario.objective, offer.gain, scenario.currency)
    gain += "" if scenario.objective == "cost" else f" of {scenario.objective}"
    title = f"A better plan saves {gain}, with new orders for {count(len(offer.changes), 'ship')}"
    with st.expander(plain(title), icon=":material/lightbulb:"):
        st.markdown("\n".join(f"- {plain(change)}" for change in offer.changes))
        action("Take it and publish", take, FIRM)


def return_button(workspace: Workspace, published: Planned, place: str) -> None:
    def go_back() -> str:
        as_published(workspace.scenario, published)  # Nothing is released if it cannot hold.
        moved = moved_by_pins(workspace.scenario, published)
        if own := [ship for ship in moved if not workspace.has_pilots_time(ship)]:
            workspace.change(partial(release_pins, ship_ids=own), "Returned to the published plan.")
        if moved := moved_by_pins(workspace.scenario, published):
            names = listing([workspace.scenario.ship(ship).label for ship in moved])
            raise InputError(
                f"The published plan cannot stand: the pilots' list has another time for {names}."
                + " Your own pins are released; Undo restores them." * bool(own)
            )
        workspace.use_plan(as_published(workspace.scenario, published))
        return "The plan is the published one again."

    about = "Releases the pins that moved ships since. News that stands in the way is not undone."
    action("Return to the published plan", go_back, place, key=f"return {place}", help=about)
