"""Buttons whose work may be refused, and a line that says what came of it."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from tidal_core.model.errors import TidalError
from tidal_core.ui.frame.navigation import link
from tidal_core.ui.state import tab
from tidal_core.ui.widgets.display import plain


def action(label: str, work: Callable[[], str | None], place: str, **options: Any) -> None:
    """`work` runs before the page is redrawn; `outcome(place)` shows what it returns or raises."""
    st.button(label, on_click=attempt, args=(work, place), **options)


def attempt(work: Callable[[], str | None], place: str) -> None:
    tab.tell([])
    try:
        st.session_state[f"outcome {place}"] = (work(), None)
    except TidalError as error:
        st.session_state[f"outcome {place}"] = (None, str(error))
    st.session_state["acted"] = place


def outcome(place: str, after: str = "", next_page: str | None = None) -> None:
    """It stays until the next action or another page, as a finished solve redraws the page too."""
    said, refused = st.session_state.get(f"outcome {place}", (None, None))
    with st.container():
        if st.session_state.get("acted") == place and (said or refused):
            (st.error if refused else st.success)(plain(refused or said + after))
            if next_page and not refused:
                link(next_page, f"To the {next_page} page")
