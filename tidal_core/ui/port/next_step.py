"""One line and one button that lead from an empty port to its first plan."""

from typing import NamedTuple

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.frame.navigation import page_path
from tidal_core.ui.state.workspace import Workspace

_SET_UP_PAGES = ("Port", "Ships", "Import")
_BEING_SET_UP = "port being set up"


class _Place(NamedTuple):
    page: str
    tab: str | None = None


class _Step(NamedTuple):
    line: str
    button: str
    place: _Place
    import_tab: str | None = None  # For someone who is on the Import page already.


_BERTHS = _Step("This port has no berths yet.", "Add berths", _Place("Port", "Berths"), "Berths")
_SHIPS = _Step("This port has no ships yet.", "Add ships", _Place("Ships"), "Line-up")
_TIDE = _Step(
    "The ships have drafts, but without a tide table and a depth the channel lets any draft pass.",
    "Add a tide table",
    _Place("Port", "Tide table"),
    "Tide table",
)
_PLAN = _Step("The port has what a plan needs.", "See the plan", _Place("Plan"))


def next_step(workspace: Workspace) -> None:
    """Draws nothing for a port that is ready."""
    page = st.session_state["page"]
    with st.container():  # Always there, so that the widgets below are not rebuilt.
        if (step := _step(workspace.scenario, page)) is None:
            return
        place = (
            _Place(page, step.import_tab) if page == "Import" and step.import_tab else step.place
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(step.line)
            if place != _Place(page, st.session_state.get(tab_key(page))):
                _button(step.button, place, page)


def tab_key(page: str) -> str:
    """Where a page keeps the title of its open tab."""
    return f"{page.lower()} tab"


def _step(scenario: Scenario, page: str) -> _Step | None:
    """The last two steps end with the first plan, as many a port has no tide to add."""
    if not (scenario.berths and scenario.ships):
        st.session_state[_BEING_SET_UP] = scenario.name
        return _SHIPS if scenario.berths else _BERTHS
    if page not in _SET_UP_PAGES:
        st.session_state[_BEING_SET_UP] = None
    if st.session_state.get(_BEING_SET_UP) != scenario.name:
        return None
    has_drafts = any(ship.draft_m or ship.draft_out_m for ship in scenario.ships)
    return _TIDE if has_drafts and scenario.tide is None else _PLAN


def _button(label: str, place: _Place, page: str) -> None:
    def prepare() -> None:  # A tab can be chosen only before it is drawn.
        if place.tab:
            st.session_state[tab_key(place.page)] = place.tab

    pressed = st.button(label, on_click=prepare, icon=":material/arrow_forward:", key="next step")
    if pressed and place.page != page:
        if place.page not in _SET_UP_PAGES:
            st.session_state[_BEING_SET_UP] = None
        st.switch_page(page_path(place.page))
