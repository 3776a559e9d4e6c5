"""Buttons that lead to a tab of a page, which a link cannot."""

from typing import NamedTuple

import streamlit as st

from tidal_core.ui.frame.navigation import page_path


class Place(NamedTuple):
    page: str
    tab: str | None = None


TIDE_IMPORT = Place("Import", "Tide table")


def tab_key(page: str) -> str:
    """Where a page keeps the title of its open tab."""
    return f"{page.lower()} tab"


def here() -> Place:
    page = st.session_state["page"]
    return Place(page, st.session_state.get(tab_key(page)))


def open_tab(place: Place) -> None:
    """Only before the tabs are drawn, as in a callback."""
    if place.tab:
        st.session_state[tab_key(place.page)] = place.tab


def go_button(label: str, place: Place, key: str) -> None:
    icon = ":material/arrow_forward:"
    pressed = st.button(label, key, on_click=open_tab, args=(place,), icon=icon)
    if pressed and place.page != here().page:
        st.switch_page(page_path(place.page))
