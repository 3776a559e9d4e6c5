"""Publish a plan, move time on, report what went wrong, and read what to tell the pilots."""

from functools import partial

import streamlit as st

from tidal_core.desk.editing.reports import set_now
from tidal_core.desk.publishing.changes import MINOR_MIN
from tidal_core.desk.replanning import hold_berths
from tidal_core.files.names import file_name
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count, money
from tidal_core.ui.desk.firm_orders import firm_orders, return_button
from tidal_core.ui.desk.plan_view import is_a_desk
from tidal_core.ui.desk.report_forms import report_form, standing_reports
from tidal_core.ui.office.publishing import change_list, publish_button
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.private import PrivateWorkspace
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import DATE_RANGE

_PLACE = "replan"


def replan_tab(workspace: Workspace, planned: Planned) -> None:
    steps, changes = st.columns([6, 5], gap="large")
    with steps:
        if not workspace.follows_clock:
            _now_form(workspace, planned)
        report_form(workspace, _PLACE)
        outcome(_PLACE)
        if isinstance(workspace, LiveWorkspace):
            standing_reports(workspace)
    with changes:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if isinstance(workspace, LiveWorkspace):
                publish_button(workspace, planned, _PLACE)
            elif isinstance(workspace, PrivateWorkspace) and not workspace.follows_clock:
                _publishing(workspace, planned)
            if not (published := workspace.published):
                st.caption(
                    "Once it is published, each new plan starts from it and lists its changes."
                )
            elif not workspace.scenario.firm_min:
                _holding(workspace, published)
        if published:
            if not is_a_desk(workspace):  # There, it is above the chart.
                firm_orders(workspace, planned)
            _changes(workspace, published, planned)


def _now_form(workspace: Workspace, planned: Planned) -> None:
    scenario, stale = workspace.scenario, not workspace.is_current(planned)
    key = f"now {scenario.start} {scenario.now}"

    def move_now(clear: bool) -> str:
        latest = workspace.fresh_plan()
        now = None if clear else latest.scenario.clock.minute(st.session_state[key])
        workspace.change_from(latest.scenario, set_now(latest, now))
        if now is None:
            return "Nothing is a fact any more."
        return "What has happened by then is now fact. Click a ship to correct its actual times."

    with st.form("now", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.datetime_input(
            "It is now", scenario.clock.local(scenario.now or 0), key=key, width=220, **DATE_RANGE
        )
        st.form_submit_button(
            "Set now", on_click=attempt, args=(partial(move_now, False), _PLACE), disabled=stale
        )
        if scenario.now is not None:
            st.form_submit_button(
                "Clear", on_click=attempt, args=(partial(move_now, True), _PLACE), disabled=stale
            )


def _publishing(workspace: PrivateWorkspace, planned: Planned) -> None:
    final, board = workspace.is_final(planned), workspace.notice_board

    action(
        "Publish this plan",
        partial(workspace.publish, planned),
        _PLACE,
        disabled=not final or planned == workspace.published,
        help=None if final else "Wait for the solve, or stop it.",
    )
    if workspace.published:
        action("Withdraw", partial(board.withdraw, workspace.scenario.name), _PLACE)


def _holding(workspace: Workspace, published: Planned) -> None:
    places = "berths and marks" if workspace.scenario.quays else "berths"

    def hold() -> str:
        hours, told = st.session_state["hold hours"], workspace.published or published
        workspace.change(lambda latest: hold_berths(latest, told, hours), "Held berths.")
        return f"Those ships are pinned to their published {places}."

    st.number_input("Hours to hold", 1, 240, 6, key="hold hours", width=130)
    about = f"Pin the published {places} of ships due within these hours."
    action("Hold berths", hold, _PLACE, help=about)


def _changes(workspace: Workspace, published: Planned, planned: Planned) -> None:
    if not workspace.is_current(planned):
        st.caption("The changes are listed once there is a new plan.")
        return
    if not (changes := workspace.changes(planned)):
        st.markdown("**No changes since the plan was published.**")
        return
    headline = f"**{count(len(changes), 'change')} to tell the pilots and agents**"
    if not workspace.follows_clock:  # There, the two costs are those of different days.
        costs = (money(each.plan.total, planned.scenario.currency) for each in (published, planned))
        headline += f" · {plain(' → '.join(costs))}"
    st.markdown(headline)
    change_list(changes)
    minor = [str(change) for change in changes if change.minor]
    lines = [str(change) for change in changes if not change.minor]
    lines += ["", f"Under {MINOR_MIN} minutes:", *minor] * bool(minor)
    return_button(workspace, published, _PLACE)
    st.download_button(
        "Download the whole list",
        "\n".join(lines).encode("utf-8-sig"),
        file_name(f"{workspace.scenario.name} changes", "txt"),
        on_click="ignore",
    )
