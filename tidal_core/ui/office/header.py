"""At the top of every page: whose plan this is, and the ways between live, what-if and own."""

import itertools
from functools import partial
from typing import Any

import streamlit as st

from tidal_core.files.json_files import to_json
from tidal_core.files.names import file_name
from tidal_core.model.errors import TidalError
from tidal_core.model.wording.words import count
from tidal_core.office.office import CLOCK
from tidal_core.office.tables import line_text
from tidal_core.ui.frame.navigation import link
from tidal_core.ui.state.browser import Browser, View
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.session import current_browser
from tidal_core.ui.state.what_if import WhatIf
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, attempt, outcome
from tidal_core.ui.widgets.display import plain

HEADER = "header"
_POLL_S = 0.7
_MOST_TOASTS, _MOST_DIFFERENCES = 3, 40


def whose_plan(browser: Browser, workspace: Workspace) -> None:
    with st.container(width="content", key="whose"):
        if isinstance(workspace, LiveWorkspace):
            _colleagues_news(workspace)
            _follow(workspace)
        elif browser.office_is_live:
            _go(browser, "live", "To the live plan", icon=":material/sensors:")


def _follow(workspace: LiveWorkspace) -> None:
    """Draws the page again when a colleague, the solver or the clock has changed the plan."""
    office, drawn, solving = workspace.office, workspace.live, workspace.solving
    trouble, runs = office.trouble, itertools.count()

    def has_changed() -> bool:
        try:
            is_same = office.current() is drawn and workspace.solving is solving
        except TidalError:
            return True
        return not is_same or office.trouble != trouble

    @st.fragment(run_every=_POLL_S)
    def follow() -> None:
        if next(runs) and has_changed():  # The first run is the page's own, which must finish.
            st.rerun()
        now = plain(drawn.label(office.minute))
        badge = (
            "violet-badge[:material/history: Replay"
            if drawn.is_replay
            else "green-badge[:material/sensors: Live"
        )
        st.markdown(f":{badge} · {now}]", width="content")

    follow()


def _colleagues_news(workspace: LiveWorkspace) -> None:
    lines = workspace.office.log(_MOST_TOASTS)
    newest = lines[0].number if lines else 0
    heard = st.session_state.get("heard", newest)
    st.session_state["heard"] = newest
    for line in reversed(lines):
        if line.number > heard and line.author.id not in (workspace.author.id, CLOCK.id):
            st.toast(f"**{plain(line.author.name)}**  \n{plain(line_text(line, most=2))}")


def office_menu(browser: Browser, workspace: Workspace) -> None:
    scenario = workspace.scenario
    name = f"office menu {type(workspace).__name__}"
    with st.popover("Scenario", icon=":material/folder_open:", key=name):
        if isinstance(workspace, LiveWorkspace):
            _try_button(browser, width="stretch")
        _go(browser, "own", "My own workspace", width="stretch")
        st.download_button(
            "Download scenario",
            partial(to_json, scenario),
            file_name(scenario.name, "json"),
            "application/json",
            on_click="ignore",
            width="stretch",
        )
        link("Office", "Logbook, log and the pilots' link")


def _try_button(browser: Browser, **options: Any) -> None:
    label = "Back to your what-if" if browser.what_if else "Try a what-if"
    _go(browser, "what-if", label, help="On a private copy of the live plan.", **options)


def _go(browser: Browser, view: View, label: str, **options: Any) -> None:
    action(label, partial(browser.show, view), HEADER, **options)


def what_if_or_stop(workspace: Workspace) -> None:
    """For pages whose experiments would disturb the whole office."""
    if isinstance(workspace, LiveWorkspace):
        st.info("The live plan is always made the automatic way. Experiment on a copy of it.")
        _try_button(current_browser(), type="primary", key="try here")
        st.stop()


def what_if_bar(browser: Browser, what_if: WhatIf) -> None:
    changed = what_if.differences()

    def leave(apply: bool) -> str | None:
        (what_if.apply if apply else what_if.discard)()
        browser.show("live")
        return "Your what-if is now part of the live plan. Undo takes it back." if apply else None

    with st.container(border=True, horizontal=True, vertical_alignment="center", key="what_if"):
        copied = what_if.base.clock.label((what_if.base.now or 0) - 1)
        st.markdown(
            f":violet-badge[What-if] A private copy of the live plan of {plain(copied)}.",
            width="stretch",
        )
        with st.popover(count(len(changed), "difference"), disabled=not changed):
            st.markdown(plain("\n".join(map(str, changed[:_MOST_DIFFERENCES]))))
        action("Apply", partial(leave, True), HEADER, type="primary", disabled=not changed)
        action("Discard", partial(leave, False), HEADER)


def name_form(workspace: LiveWorkspace) -> None:
    def sign() -> None:
        workspace.sign(st.session_state["own name"])

    if not workspace.author.name:
        st.info("This is the office's live plan. Type your name once: the log shows it.")
    with st.form("name", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Your name", workspace.author.name, key="own name", width=300)
        label = "Change it" if workspace.author.name else "Join"
        st.form_submit_button(label, type="primary", on_click=attempt, args=(sign, "name"))
    outcome("name")
