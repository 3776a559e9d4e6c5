"""Which workspace a browser gets. A cookie finds it again after a reload."""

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
from tidal_core.store.database import Database, home
from tidal_core.ui.state.access import code_is_right, serves_others
from tidal_core.ui.state.workspace import Workspace

_COOKIE = "tidal_berth_browser"
_YEAR_S = 365 * 24 * 3600
_OPEN_WORKSPACES = 100  # Others are read from their store again when their browser returns.
_VISITORS_KEPT = 500
_admitted: set[str] = set()
_opening = threading.Lock()


def current_workspace() -> Workspace:
    guarded = serves_others(st.get_option("server.address"), st.context.headers)
    key = hashlib.sha256(_token().encode()).hexdigest()[:32]
    with _opening:
        return _workspace(home(), key, visitor=guarded and _token() not in _admitted)


def admit(code: str) -> bool:
    """Until the server stops. The token changes, in case another had planted or seen it."""
    if right := code_is_right(code):
        st.session_state["token"] = secrets.token_hex(16)
        _admitted.add(_token())
    return right


def cookie_script() -> str:
    cookie = f"{_COOKIE}={_token()}; path=/; max-age={_YEAR_S}; SameSite=Strict"
    return f'<script>document.cookie = "{cookie}"</script>'


def _token() -> str:
    if "token" not in st.session_state:
        sent = str(st.context.cookies.get(_COOKIE, ""))
        st.session_state["token"] = (
            sent if re.fullmatch("[0-9a-f]{32}", sent) else secrets.token_hex(16)
        )
    return st.session_state["token"]


@lru_cache(maxsize=_OPEN_WORKSPACES)
def _workspace(folder: Path, key: str, visitor: bool) -> Workspace:
    path = folder / "tidal-berth.sqlite3"
    if visitor:
        path = folder / "visitors" / f"{key}.sqlite3"
        _forget_old_visitors(path.parent)
    try:
        return Workspace(Database(path), key, visitor=visitor)
    except TidalError as error:
        spare = Database(Path(tempfile.mkdtemp(prefix="tidal-berth-")) / path.name)
        workspace = Workspace(spare, key, visitor=visitor)
        workspace.warning = f"{error} Until then your work is not kept: download what you need."
        return workspace


def _forget_old_visitors(folder: Path) -> None:
    with suppress(OSError):
        stores = sorted(folder.glob("*.sqlite3"), key=lambda store: -store.stat().st_mtime)
        for store in stores[_VISITORS_KEPT:]:
            store.unlink()
