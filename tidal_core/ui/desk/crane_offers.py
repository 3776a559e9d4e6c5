"""What the chosen ship would cost with more cranes or fewer, and a button to give it them."""

from functools import partial

import streamlit as st

from tidal_core.desk.editing.moves import give_cranes
from tidal_core.desk.explaining.alternatives import CraneOffer, crane_offers, other_crane_numbers
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.wording.words import count
from tidal_core.ui.desk.chart import MOVE, pin
from tidal_core.ui.frame.status import queue_note, watch
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt
from tidal_core.ui.widgets.display import plain


def other_cranes(workspace: Workspace, planned: Planned, stay: Stay) -> None:
    if not other_crane_numbers(planned, stay.ship.id):
        return
    if not workspace.is_final(planned):
        st.caption("Other numbers of cranes are priced once the plan is final.")
        return

    def price(job: Job[list[CraneOffer]]) -> list[CraneOffer]:
        job.news = []
        for offer in crane_offers(planned, stay.ship.id, stop=job.stop):
            job.news.append(offer)
        return job.news

    def take(cranes: tuple[int, int]) -> str:
        ship, berth = stay.ship.id, stay.berth.id
        return pin(workspace, lambda scenario: give_cranes(scenario, ship, berth, cranes), ship)

    job = workspace.errand("other cranes", (planned, stay.ship.id), price)

    def draw() -> None:
        for offer in list(job.news or ()):
            text, button = st.columns([3, 1], vertical_alignment="center")
            text.markdown(plain(offer.text))
            with button:
                label, key = f"Use {count(offer.number, 'crane')}", f"cranes {offer.number}"
                if st.button(label, key=key, disabled=not offer.cranes) and offer.cranes:
                    attempt(partial(take, offer.cranes), MOVE)
                    st.rerun()  # While prices still come in, a click redraws only this part.
        if not job.done or job.error:
            st.caption(plain(job.error or queue_note(job) or "Replanning with other cranes…"))

    watch(job, draw)
