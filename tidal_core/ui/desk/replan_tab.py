"""Publish a plan, move time on, report what went wrong, and read what to tell the pilots."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from tidal_core.desk import reports
from tidal_core.desk.replanning import hold_berths, plan_changes
from tidal_core.files.names import file_name
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count, duration, money
from tidal_core.ui.desk.chart import focus
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import DATE_RANGE, remembered

_PLACE = "replan"
_LATE, _SLOW, _BERTH, _FOG = "A late ship", "Slower cargo work", "A closed berth", "Fog"
_MOST_CHANGES_SHOWN = 60


def replan_tab(workspace: Workspace, planned: Planned) -> None:
    steps, changes = st.columns([6, 5], gap="large")
    with steps:
        _now_form(workspace, planned)
        _report_form(workspace)
        outcome(_PLACE)
    with changes:
        _publishing(workspace, planned)


def _now_form(workspace: Workspace, planned: Planned) -> None:
    scenario, stale = workspace.scenario, planned.scenario != workspace.scenario
    key = f"now {scenario.start} {scenario.now}"

    def set_now(clear: bool) -> str:
        now = None if clear else scenario.clock.minute(st.session_state[key])
        workspace.change(reports.set_now(planned, now))
        if now is None:
            return "Nothing is a fact any more."
        return "What has happened by then is now fact. Click a ship to correct its actual times."

    with st.form("now", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.datetime_input(
            "It is now", scenario.clock.local(scenario.now or 0), key=key, width=220, **DATE_RANGE
        )
        st.form_submit_button(
            "Set now", on_click=attempt, args=(partial(set_now, False), _PLACE), disabled=stale
        )
        if scenario.now is not None:
            st.form_submit_button(
                "Clear", on_click=attempt, args=(partial(set_now, True), _PLACE), disabled=stale
            )


def _report_form(workspace: Workspace) -> None:
    kind = remembered(st.radio, "Report", [_LATE, _SLOW, _BERTH, _FOG], horizontal=True)
    with (
        st.form(f"report {kind}", border=False),
        st.container(horizontal=True, vertical_alignment="bottom"),
    ):
        edit = (
            _delay_inputs(workspace, kind)
            if kind in (_LATE, _SLOW)
            else _closure_inputs(workspace, kind)
        )

        def report() -> str:
            scenario, said = edit()
            workspace.change(scenario)
            return said

        st.form_submit_button("Replan", type="primary", on_click=attempt, args=(report, _PLACE))


def _delay_inputs(workspace: Workspace, kind: str) -> Callable[[], tuple[Scenario, str]]:
    ships, chosen = workspace.scenario.ship_by_id, focus(workspace).ship
    key, first = f"{kind} {chosen}", list(ships).index(chosen) if chosen else 0
    st.selectbox(
        "Which ship", ships, first, lambda ship: ships[ship].menu_label, f"{key} ship", width=240
    )
    st.number_input("By (min)", 1, 10_080, 60, 15, key=f"{key} minutes", width=150)

    def edit() -> tuple[Scenario, str]:
        ship, minutes = st.session_state[f"{key} ship"], st.session_state[f"{key} minutes"]
        report, effect = (
            (reports.delay_ship, "arrives {} later")
            if kind == _LATE
            else (reports.slow_cargo, "works {} longer")
        )
        said = f"Noted: {ships[ship].label} {effect.format(duration(minutes))}."
        return report(workspace.scenario, ship, minutes), said

    return edit


def _closure_inputs(workspace: Workspace, kind: str) -> Callable[[], tuple[Scenario, str]]:
    scenario = workspace.scenario
    key = f"{kind} {scenario.start} {scenario.now}"
    if kind == _BERTH:
        st.selectbox("Which berth", scenario.berth_by_id, key=f"{key} berth", width=150)
    st.datetime_input(
        "From", scenario.clock.local(scenario.now or 0), key=f"{key} from", width=210, **DATE_RANGE
    )
    st.number_input("For (min)", 1, 43_200, 180, 30, key=f"{key} minutes", width=150)

    def edit() -> tuple[Scenario, str]:
        begin = scenario.clock.minute(st.session_state[f"{key} from"])
        end = begin + st.session_state[f"{key} minutes"]
        until = scenario.clock.label(end)
        if kind == _FOG:
            said = f"The channel is closed until {until}."
            return reports.close_channel(scenario, begin, end), said
        berth = st.session_state[f"{key} berth"]
        said = f"Berth {berth} is closed until {until}. A ship already there finishes first."
        return reports.close_berth(scenario, berth, begin, end), said

    return edit


def _publishing(workspace: Workspace, planned: Planned) -> None:
    published, scenario = workspace.published, workspace.scenario
    changes = plan_changes(published, planned) if published else []
    final = workspace.is_final(planned)
    places = "berths and marks" if scenario.quays else "berths"

    def hold() -> str:
        assert published
        workspace.change(hold_berths(scenario, published, st.session_state["hold hours"]))
        return f"Those ships are pinned to their published {places}."

    with st.container(horizontal=True, vertical_alignment="bottom"):
        publish = partial(workspace.notice_board.publish, planned)
        action(
            "Publish this plan",
            publish,
            _PLACE,
            disabled=not final or planned == published,
            help=None if final else "Wait for the solve, or stop it.",
        )
        if published is None:
            st.caption("Once it is published, each new plan starts from it and lists its changes.")
            return
        action("Withdraw", partial(workspace.notice_board.withdraw, scenario.name), _PLACE)
        st.number_input("Hours to hold", 1, 240, 6, key="hold hours", width=130)
        action(
            "Hold berths",
            hold,
            _PLACE,
            help=f"Pin the published {places} of ships due within these hours.",
        )
    if planned.scenario != scenario:
        st.caption("The changes are listed once there is a new plan.")
        return
    if not changes:
        st.markdown("**No changes since the plan was published.**")
        return
    costs = (money(either.figures.cost.total, scenario.currency) for either in (published, planned))
    st.markdown(
        f"**{count(len(changes), 'change')} to tell the pilots and agents** · "
        + plain(" → ".join(costs))
    )
    st.markdown("\n".join(f"- {plain(change)}" for change in changes[:_MOST_CHANGES_SHOWN]))
    text = "\n".join(map(str, changes)).encode("utf-8-sig")
    st.download_button(
        "Download the whole list",
        text,
        file_name(f"{scenario.name} changes", "txt"),
        on_click="ignore",
    )
