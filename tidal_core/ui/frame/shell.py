"""What every page has: its title, the plan's state, and the scenario menu."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import streamlit as st

from tidal_core.model.errors import TidalError
from tidal_core.ui.frame.export_menu import export_menu
from tidal_core.ui.frame.navigation import ensure_navigation, link
from tidal_core.ui.frame.scenario_menu import scenario_menu
from tidal_core.ui.frame.status import solve_status
from tidal_core.ui.office.header import HEADER, name_form, office_menu, what_if_bar, whose_plan
from tidal_core.ui.state import tab
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.session import cookie_script, current_browser
from tidal_core.ui.state.what_if import WhatIf
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import action, outcome
from tidal_core.ui.widgets.display import plain
from tidal_core.ui.widgets.fields import refused_fields

_STYLE = """<style>
.stMainBlockContainer { padding: 4.1rem 2rem 3rem; }
div:has(> [class*="st-key-unseen"]), div:has(> .stHorizontalBlock:empty) { display: none; }
/* Streamlit's own CSV would let a spreadsheet run a ship named =1+1. Our exports do not. */
[data-testid="stElementToolbarButton"]:has([aria-label="Download as CSV"]) { display: none; }
div:has(> .st-key-in_sight) { position: sticky; top: 3.75rem; z-index: 98; background: Canvas; }
div:has(> :is(.st-key-in_sight, .st-key-troubles, .st-key-preparing)):not(:has(p))
  { display: none; }
.st-key-in_sight { max-height: 30vh; overflow-y: auto; }
[data-testid="stToastContainer"] { top: auto; bottom: 0; }
.st-key-header h3 { padding: 0; }
.st-key-header > div:first-child { flex: 1 1 0; min-width: 6rem; }
@media (max-width: 1000px) {
  .stMainBlockContainer { padding-inline: .75rem; }
  .st-key-header { flex-wrap: wrap; gap: .4rem; }
  .st-key-header > div:first-child { min-width: 11rem; }
}
</style>"""
# Most solves end within this, and the page then needs no second run to show them.
_SHORT_WAIT_S = 0.5
_REASONS_SHOWN = 2


@contextmanager
def page(title: str) -> Iterator[Workspace]:
    ensure_navigation()
    st.set_page_config(page_title=f"{title} · Tidal Berth")
    st.html(_STYLE)
    browser = current_browser()
    if st.session_state.get("page") != title:
        st.session_state.update(page=title, acted=None)
        tab.tell([])
    workspace = browser.enter()
    tab.draw(workspace.scenario)
    if st.session_state.get("awaited") is not (solving := workspace.solving):
        st.session_state["awaited"] = solving
        solving.job.wait(solving.seconds + _SHORT_WAIT_S if solving.seconds < 1 else _SHORT_WAIT_S)
    with st.container(key="unseen"):
        st.html(cookie_script(), unsafe_allow_javascript=True)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="header"):
        st.subheader(plain(workspace.scenario.name), anchor=False, width="stretch", wrap=False)
        whose_plan(browser, workspace)
        solve_status(workspace, brief=title == "Plan")
        _history_buttons(workspace)
        if title == "Plan":
            export_menu(workspace)
        if workspace.follows_clock:
            office_menu(browser, workspace)
        else:
            scenario_menu(workspace)
    with st.container(
        key="troubles"
    ):  # Always there, so that an error does not rebuild the widgets below.
        for trouble in filter(None, [workspace.warning, workspace.trouble]):
            st.error(plain(trouble))
        outcome(HEADER)
        if workspace.solving.job.error and workspace.scenario.berths:
            _no_plan(workspace.solving.job.error)
        if isinstance(workspace, LiveWorkspace) and not workspace.author.name:
            name_form(workspace)
            st.stop()
    with st.container(key="in_sight", gap="xsmall"):
        _notices()
        if isinstance(workspace, WhatIf):
            what_if_bar(browser, workspace)
    try:
        yield workspace
    except TidalError as error:
        st.error(plain(error))


def _notices() -> None:
    if notices := tab.notices():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(plain("\n".join(notices)), icon=":material/sync_problem:")
            st.button("Got it", on_click=tab.tell, args=([],))


def _no_plan(reasons: str) -> None:
    """A long list is folded, so that the table in which to mend it stays in sight."""
    lines = reasons.splitlines()
    st.error(plain("\n".join(lines[:_REASONS_SHOWN])), title="No plan")
    if rest := lines[_REASONS_SHOWN:]:
        st.expander("More reasons", type="compact").markdown(plain("\n".join(rest)))
    if st.session_state["page"] not in ("Ships", "Port"):
        with st.container(horizontal=True):
            link("Ships", "Mend a ship")
            link("Port", "Mend the port")


def _history_buttons(workspace: Workspace) -> None:
    for label, steps in (("Undo", -1), ("Redo", 1)):
        possible = workspace.can_travel(steps) or (steps < 0 and bool(refused_fields()))
        icon = f":material/{label.lower()}:"
        action(label, partial(_travel, workspace, steps), HEADER, disabled=not possible, icon=icon)


def _travel(workspace: Workspace, steps: int) -> None:
    """A value that a field has refused is the last step, and so the first to be undone."""
    if steps < 0 and (refused := refused_fields()):
        for binding in refused:
            binding.reset()
    else:
        workspace.travel(steps)
