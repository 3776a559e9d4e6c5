"""Give a call a second berth."""

import streamlit as st

from tidal_core.desk.editing.stays import add_stay
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import sentence
from tidal_core.ui.state.workspace import Workspace
from tidal_core.ui.widgets.actions import attempt, outcome

_PLACE = "second berth"
WAYS = {False: "Directly", True: "By the anchorage"}


def second_berth_menu(workspace: Workspace) -> None:
    scenario = workspace.scenario
    ships = {
        call[-1].id: call[0].menu_label
        for call in scenario.calls
        if not scenario.has_left(call[-1])
    }

    def add() -> str:
        ship, berths, minutes, by_anchorage = (
            st.session_state[f"{_PLACE} {name}"] for name in ("ship", "berths", "work", "way")
        )
        if ship is None or not berths:
            raise InputError("Nothing is added yet. Choose the ship and its berth.")
        workspace.change(
            lambda latest: add_stay(latest, ship, berths, minutes or 0, by_anchorage=by_anchorage)
        )
        return sentence(
            f"{scenario.ship(ship).label} has another row, for its next stay. That takes its draft "
            "from the draft out of the row before."
        )

    with st.popover("Add a second berth", disabled=not ships):
        with st.form(_PLACE, clear_on_submit=True, enter_to_submit=False, border=False, width=360):
            st.selectbox("For the ship", ships, None, ships.__getitem__, f"{_PLACE} ship")
            st.multiselect(
                "At one of the berths",
                scenario.berth_by_id,
                key=f"{_PLACE} berths",
            )
            st.number_input("Cargo work there (min)", 0, None, None, 30, key=f"{_PLACE} work")
            st.radio("It moves", WAYS, 0, WAYS.__getitem__, f"{_PLACE} way", horizontal=True)
            st.form_submit_button("Add it", type="primary", on_click=attempt, args=(add, _PLACE))
        outcome(_PLACE)
