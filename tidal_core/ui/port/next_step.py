"""One line and one button that lead from an empty port to its first plan."""

from typing import NamedTuple

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.port.places import TIDE_IMPORT, Place, go_button, here
from tidal_core.ui.state.workspace import Workspace

_SET_UP_PAGES = ("Port", "Ships", "Import")
_BEING_SET_UP = "port being set up"


class _Step(NamedTuple):
    line: str
    button: str
    place: Place
    import_tab: str | None = None  # Instead, for someone who is on the Import page.


_BERTHS = _Step("This port has no berths yet.", "Add berths", Place("Port", "Berths"), "Berths")
_SHIPS = _Step("This port has no ships yet.", "Add ships", Place("Ships"), "Line-up")
_TIDE = _Step(
    "The channel lets any draft pass until it has a depth and a tide table.",
    "Add a tide table",
    TIDE_IMPORT,
)
_PLAN = _Step("The port has what a plan needs.", "See the plan", Place("Plan"))


def next_step(workspace: Workspace) -> None:
    """Draws nothing for a port that is ready. A call from any other page ends its setting up."""
    with st.container():  # Always there, so that the widgets below are not rebuilt.
        if (step := _step(workspace.scenario)) is None:
            return
        is_importing = here().page == "Import" and step.import_tab
        place = Place("Import", step.import_tab) if is_importing else step.place
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(step.line)
            if place != here():
                go_button(step.button, place, "next step")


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
