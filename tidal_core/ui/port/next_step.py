"""One line and one button that lead from an empty port to its first plan."""

from typing import NamedTuple

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.port.places import TIDE_IMPORT, Place, go_button, here
from tidal_core.ui.state.workspace import Workspace

_SET_UP_PAGES = ("Port", "Ships", "Import")
_BEING_SET_UP = "port being set up"
_LINE_PX = 560


class _Step(NamedTuple):
    line: str
    button: str
    place: Place
    by_file: Place | None = None


_BERTHS = _Step(
    "This port has no berths yet.", "Add berths", Place("Port", "Berths"), Place("Import", "Berths")
)
_SHIPS = _Step(
    "This port has no ships yet.", "Add ships", Place("Ships"), Place("Import", "Line-up")
)
_TIDE = _Step(
    "The channel lets any draft pass until it has a depth and a tide table.",
    "Add a tide table",
    TIDE_IMPORT,
)
_PLAN = _Step(
    "Ready to plan. How the channel runs is set on the Port page.", "See the plan", Place("Plan")
)


def next_step(workspace: Workspace) -> None:
    """Draws nothing for a port that is ready. A call from any other page ends its setting up."""
    with st.container():  # Always there, so that the widgets below are not rebuilt.
        step = _step(workspace.scenario)
        if step is None or (step is _PLAN and workspace.solving.job.error):
            return
        label, place = _way_on(step)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(step.line, width=_LINE_PX)
            if place != here():
                go_button(label, place, "next step")


def _way_on(step: _Step) -> tuple[str, Place]:
    """Someone who is importing stays on that page. Beside the empty table, a file is offered."""
    if step.by_file and here() == step.place:
        return "Import them instead", step.by_file
    if step.by_file and here().page == step.by_file.page:
        return step.button, step.by_file
    return step.button, step.place


def _step(scenario: Scenario) -> _Step | None:
    """The last two are only for a port that was empty just now, as many have no tide to add."""
    if not (scenario.berths and scenario.ships):
        st.session_state[_BEING_SET_UP] = scenario.name
        return _SHIPS if scenario.berths else _BERTHS
    if here().page not in _SET_UP_PAGES:
        st.session_state[_BEING_SET_UP] = None
    if st.session_state.get(_BEING_SET_UP) != scenario.name:
        return None
    has_drafts = any(ship.draft_m or ship.draft_out_m for ship in scenario.ships)
    return _TIDE if has_drafts and scenario.tide is None else _PLAN
