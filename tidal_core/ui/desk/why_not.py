"""Why the chosen ship is not at another berth."""

import streamlit as st

from tidal_core.desk.explaining.alternatives import (
    Alternative,
    likeliest_berths,
    misfit_lines,
    why_not,
)
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.wording.words import count
from tidal_core.ui.frame.status import queue_note, watch
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain

_MOST_PRICED = 5
_DRAWING_S = 0.7  # On one machine, solving would slow the browser as it draws the chart.


def other_berths(workspace: Workspace, planned: Planned, stay: Stay) -> None:
    fitting, misfits = likeliest_berths(planned, stay.ship.id), misfit_lines(planned, stay.ship.id)
    if not fitting:
        st.markdown(plain("\n".join(misfits) or "There is no other berth."))
        return
    prices, rest = st.container(), fitting[_MOST_PRICED:]
    asked = _one_more(stay, rest) if rest else None
    with prices:
        if workspace.is_final(planned):
            _prices(workspace, planned, stay, [asked] if asked else fitting[:_MOST_PRICED])
        else:
            st.caption("Other berths are priced once the plan is final.")
    if misfits:
        st.caption(plain("\n".join(misfits)))


def _one_more(stay: Stay, berths: list[str]) -> str | None:
    return st.selectbox(
        "Price another berth",
        berths,
        index=None,
        placeholder=f"Price another: {count(len(berths), 'more berth')} can take it",
        key=f"price {stay.ship.id}",
        label_visibility="collapsed",
    )


def _prices(workspace: Workspace, planned: Planned, stay: Stay, berths: list[str]) -> None:
    def price(job: Job[list[Alternative]]) -> list[Alternative]:
        job.news = []
        job.stop.wait(_DRAWING_S)
        for alternative in why_not(planned, stay.ship.id, berths=berths, stop=job.stop):
            job.news.append(alternative)
        return job.news

    job = workspace.errand("why not", (planned, stay.ship.id, tuple(berths)), price)

    def draw() -> None:
        st.markdown(plain("\n".join(alternative.text for alternative in job.news or ())))
        if not job.done or job.error:
            st.caption(plain(job.error or queue_note(job) or "Replanning around other berths…"))

    watch(job, draw)
