"""Who may see the saved scenarios: anyone on this machine, or whoever has the access code."""

import hmac
import ipaddress
import os
import threading
import time
from collections.abc import Mapping
from urllib.parse import urlsplit

CODE_VARIABLE = "TIDAL_BERTH_ACCESS_CODE"
_PROXY_HEADERS = {"forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip"}
_PAUSE_AFTER_A_WRONG_CODE_S = 1.0
_SHORTEST_SOUND_CODE = 10
_one_guess_at_a_time = threading.Lock()


def is_loopback(address: str | None) -> bool:
    """No address means every interface."""
    try:
        return address == "localhost" or ipaddress.ip_address(address or "").is_loopback
    except ValueError:
        return False


def serves_others(address: str | None, headers: Mapping[str, str]) -> bool:
    """A proxy on this machine also brings in others, and so does any name that points here."""
    named = {name.lower(): value for name, value in headers.items()}
    is_local = is_loopback(address) and is_loopback(_host_name(named.get("host", "localhost")))
    return not is_local or not _PROXY_HEADERS.isdisjoint(named)


def _host_name(header: str) -> str | None:
    try:
        return urlsplit(f"//{header}").hostname if "@" not in header else None
    except ValueError:
        return None


def code_is_set() -> bool:
    return bool(os.environ.get(CODE_VARIABLE))


def weak_code_warning() -> str | None:
    if not 0 < len(os.environ.get(CODE_VARIABLE, "")) < _SHORTEST_SOUND_CODE:
        return None
    return (
        f"The access code is short enough to guess. Set {CODE_VARIABLE} to a phrase of "
        f"{_SHORTEST_SOUND_CODE} characters or more, and start the server again."
    )


def code_is_right(attempt: str) -> bool:
    with _one_guess_at_a_time:
        code = os.environ.get(CODE_VARIABLE, "")
        if code and hmac.compare_digest(code.encode(), attempt.encode()):
            return True
        time.sleep(_PAUSE_AFTER_A_WRONG_CODE_S)
        return False
