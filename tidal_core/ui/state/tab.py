"""What belongs to one tab of a browser: what it last drew, and what it has yet to be told."""

from collections.abc import Iterable

import streamlit as st

from tidal_core.model.inputs.scenario import Scenario


def drawn() -> Scenario | None:
    """A click is made on this scenario, which may no longer be the latest."""
    return st.session_state.get("drawn")


def draw(scenario: Scenario) -> None:
    st.session_state["drawn"] = scenario


def tell(notices: Iterable[str]) -> None:
    """In place of those from the action before."""
    st.session_state["notices"] = list(notices)


def notices() -> list[str]:
    return st.session_state.get("notices", [])
