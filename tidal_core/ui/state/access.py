"""Who may see the saved scenarios: anyone on this machine, or whoever has the access code."""

import hmac
import ipaddress
import os
import threading
import time
from collections.abc import Mapping
from urllib.parse import SplitResult, urlsplit

CODE_VARIABLE = "TIDAL_BERTH_ACCESS_CODE"
_PROXY_HEADERS = {
    "forwarded",
    "via",
    "x-forwarded-for",
    "x-forwarded-host",
    "x-forwarded-proto",
    "x-real-ip",
}
_PAUSE_AFTER_A_WRONG_CODE_S = 1.0
_SHORTEST_SOUND_CODE = 10
_one_guess_at_a_time = threading.Lock()


def is_loopback(address: str | None) -> bool:
    """No address means every interface."""
    try:
        return address == "localhost" or ipaddress.ip_address(address or "").is_loopback
    except ValueError:
        return False


def serves_others(address: str | None, headers: Mapping[str, str], page: str | None = None) -> bool:
    """A proxy on this machine also brings in others, and so does any name that points here.

    A proxy that rewrites Host shows in the Origin header, or in the address of the `page`.
    """
    named = {name.lower(): value for name, value in headers.items()}
    host = named.get("host", "localhost").lower()
    called = _split(f"//{host}")
    is_local = is_loopback(address) and "@" not in host and is_loopback(called.hostname)
    seen = {_split(url).netloc.lower() for url in (named.get("origin"), page) if url}
    return not is_local or not seen <= {host} or not _PROXY_HEADERS.isdisjoint(named)


def _split(url: str) -> SplitResult:
    try:
        return urlsplit(url)
    except ValueError:
        return urlsplit("")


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
