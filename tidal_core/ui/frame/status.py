"""The state of a background job, kept fresh without rerunning the page."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from tidal_core.files.headline import figure_order
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.figures import amount, figure_name
from tidal_core.solvers.compiled.preparing import is_preparing
from tidal_core.ui.state.jobs import Job
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.display import plain

T = TypeVar("T")

_POLL_S, _QUEUED_POLL_S = 0.5, 1.5  # A queue means a busy server.
_PREPARING, _PREPARING_POLL_S = "Preparing the search on this machine, once…", 3
_GAIN_WORTH_REDRAWING, _REDRAW_AFTER_S = 0.02, 2.0


def watch(job: Job[Any], draw: Callable[[], object]) -> None:
    """Draw now and, while the job runs, again and again. Its end reruns the whole page."""
    if job.done:
        draw()
    else:
        _poll(job, draw)


def _poll(job: Job[Any], draw: Callable[[], object]) -> None:
    @st.fragment(run_every=_POLL_S if job.place is None else _QUEUED_POLL_S)
    def poll() -> None:
        if job.done:
            st.rerun()
        draw()

    poll()


def queue_note(job: Job[Any]) -> str | None:
    place = job.place
    return None if place is None else f"Waiting for the solver: number {place} in the queue"


def result_of(job: Job[T], doing: str) -> T | None:
    """The result; until there is one, say how the job stands."""
    if not job.done:
        _poll(job, lambda: st.caption(queue_note(job) or doing))
        return None
    if job.error:
        st.error(plain(job.error))
    return job.result


def solve_status(workspace: Workspace, brief: bool) -> None:
    """With `brief`, a finished plan goes unsaid: the page has the figures."""
    solving = workspace.solving
    job, drawn_at = solving.job, time.monotonic()
    drawn_cost = solving.curve[-1].cost if solving.curve else None

    def outdated() -> bool:
        if drawn_cost is None:
            return bool(solving.curve)
        gained = solving.curve[-1].cost < (1 - _GAIN_WORTH_REDRAWING) * drawn_cost
        return brief and gained and time.monotonic() > drawn_at + _REDRAW_AFTER_S

    def draw() -> None:
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            if not job.done:
                if outdated():
                    st.rerun()
                st.caption(plain(queue_note(job) or _closing_in(workspace)), width="content")
                st.button("Stop", on_click=job.cancel, help="Keep the best plan so far")
                return
            if job.result and not brief:
                st.markdown(plain(_in_brief(workspace.ahead(job.result))), width="content")
            plan = job.result.plan if job.result else None
            if plan is None and job.stop.is_set():
                st.button("Solve again", on_click=workspace.solve_again)
            elif plan and plan.status != "optimal" and solving.settings.optimises:
                st.button("Improve", on_click=workspace.improve, help="Search on from this plan")
            elif brief and not solving.settings.optimises:
                automatic = partial(workspace.adjust, solver="auto")
                st.button("Back to the automatic method", on_click=automatic, type="primary")

    with st.container(width="content", key="status"):
        if workspace.scenario.ships:
            watch(job, draw)
    with st.container(width="content", key="preparing"):
        if job.done and is_preparing():
            st.fragment(_say_preparing, run_every=_PREPARING_POLL_S)()


def _in_brief(planned: Planned) -> str:
    """The leading figure, with the proof if that is about it."""
    lead, plan = figure_order(planned.scenario)[0], planned.plan
    value = amount(lead, planned.figures.of(lead), planned.scenario.currency)
    text = f"{figure_name(lead, planned.figures)} {value}"
    return (
        f"{text}, {plan.verdict.partition(' of the least')[0]}" if lead == plan.objective else text
    )


def _say_preparing() -> None:
    if not is_preparing():
        st.rerun()
    st.caption(_PREPARING, width="content")


def _closing_in(workspace: Workspace) -> str:
    curve, currency = workspace.solving.curve, workspace.scenario.currency
    if is_preparing():
        return _PREPARING
    if not curve:
        return "Solving… (a method's first use takes longer)"
    objective, last = workspace.solving.objective, curve[-1]
    text = f"Solving… {objective} {amount(objective, last.cost, currency)}"
    if last.lower_bound is None:
        return text
    return f"{text}, none below {amount(objective, last.lower_bound, currency)}"
