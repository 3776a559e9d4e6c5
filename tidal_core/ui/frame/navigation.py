"""The pages, grouped by who needs them."""

from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from tidal_core.paths import APP_DIR, DATA_DIR
from tidal_core.ui.state.session import current_browser

# A menu costs a click, so the daily pages stand in the open.
_MENUS = {
    "": ("Plan", "Ships", "Import", "Port", "Scenarios", "Office", "Board"),
    "For analysts": ("Compare", "Studies"),
    "For students": ("Classroom", "Solver"),
}
_NAVIGATED = "navigated"


def page_path(title: str) -> str:
    return str(APP_DIR / "pages" / f"{title.lower()}.py")


def link(title: str, label: str) -> None:
    st.page_link(page_path(title), label=label, icon=":material/arrow_forward:")


def navigation() -> Any:
    st.set_page_config(page_icon=str(DATA_DIR / "icon.svg"), layout="wide")
    st.logo(str(DATA_DIR / "icon.svg"), size="large")
    st.session_state[_NAVIGATED] = True
    is_board = urlsplit(st.context.url or "").path.rstrip("/").endswith("/board")
    unlisted = (
        {"Board"} if not is_board and current_browser().office_is_live else {"Board", "Office"}
    )
    pages = {
        menu: [
            st.Page(
                page_path(title),
                title=title,
                default=title == "Plan",
                visibility="hidden" if title in unlisted else "visible",
            )
            for title in titles
        ]
        for menu, titles in _MENUS.items()
    }
    return st.navigation(pages, position="hidden" if is_board else "top")


def ensure_navigation() -> None:
    """A deep link on a cold server skips app.py. Once the pages are declared, a rerun does not."""
    if _NAVIGATED not in st.session_state:
        navigation()
        st.rerun()
