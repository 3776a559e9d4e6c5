"""Which browser is calling. A cookie finds its work again after a reload."""

import hashlib
import re
import secrets
import tempfile
import threading
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import streamlit as st

from tidal_core.model.errors import TidalError
from tidal_core.store.browsers import browser_id, hand_over
from tidal_core.store.database import STORE_NAME, Database, StoreError, home
from tidal_core.ui.state.access import code_is_right, serves_others
from tidal_core.ui.state.browser import Browser
from tidal_core.ui.state.private import PrivateWorkspace
from tidal_core.ui.state.shared import SharedOffice, shared_office
from tidal_core.ui.state.workspace import Workspace

_COOKIE = "tidal_berth_browser"
_YEAR_S = 365 * 24 * 3600
_OPEN_BROWSERS = 100  # Others are read from their store again when they return.
_VISITORS_KEPT = 500
_admitted: set[str] = set()
_opening = threading.Lock()


def is_owner() -> bool:
    guarded = serves_others(st.get_option("server.address"), st.context.headers, st.context.url)
    return not guarded or _token() in _admitted


def the_office() -> SharedOffice:
    """Only for an owner, and for the pilots' board."""
    with _opening:
        return shared_office(home() / STORE_NAME)


def current_browser() -> Browser:
    key, office = _key(), the_office() if is_owner() else None
    if office and st.session_state.get("browser", (None,))[0] != key:
        with suppress(StoreError):
            st.session_state["browser"] = key, browser_id(office.database, key)
    known, same_browser = st.session_state.get("browser", (None, None))
    with _opening:
        return _browser(home(), same_browser if office and known == key else key, office)


def current_workspace() -> Workspace:
    return current_browser().shown()


def admit(code: str) -> bool:
    """Until the server stops. The token changes, in case another had planted or seen it."""
    if right := code_is_right(code):
        old_key, st.session_state["token"] = _key(), secrets.token_hex(16)
        _admitted.add(_token())
        st.session_state.update(view=None, drawn=None)
        with suppress(StoreError):  # The page then says what is wrong with the store.
            hand_over(the_office().database, old_key, _key())
    return right


def cookie_script() -> str:
    cookie = f"{_COOKIE}={_token()}; path=/; max-age={_YEAR_S}; SameSite=Strict"
    # Only the browser knows for sure whether a proxy speaks TLS to it.
    secure = 'location.protocol === "https:" ? "; Secure" : ""'
    return f'<script>document.cookie = "{cookie}" + ({secure})</script>'


def _token() -> str:
    if "token" not in st.session_state:
        sent = str(st.context.cookies.get(_COOKIE, ""))
        st.session_state["token"] = (
            sent if re.fullmatch("[0-9a-f]{32}", sent) else secrets.token_hex(16)
        )
    return st.session_state["token"]


def _key() -> str:
    return hashlib.sha256(_token().encode()).hexdigest()[:32]


@lru_cache(maxsize=_OPEN_BROWSERS)
def _browser(folder: Path, key: str, office: SharedOffice | None) -> Browser:
    visitor, path = office is None, folder / STORE_NAME
    if visitor:
        path = folder / "visitors" / f"{key}.sqlite3"
        _forget_old_visitors(path.parent)
    try:
        return Browser(key, PrivateWorkspace(Database(path), key, visitor=visitor), office)
    except TidalError as error:
        spare = Database(Path(tempfile.mkdtemp(prefix="tidal-berth-")) / path.name)
        workspace = PrivateWorkspace(spare, key, visitor=visitor)
        workspace.warning = f"{error} Until then your work is not kept: download what you need."
        return Browser(key, workspace)


def _forget_old_visitors(folder: Path) -> None:
    with suppress(OSError):
        stores = sorted(folder.glob("*.sqlite3"), key=lambda store: -store.stat().st_mtime)
        for store in stores[_VISITORS_KEPT:]:
            store.unlink()
