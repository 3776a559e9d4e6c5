"""Who may see the saved scenarios: anyone on this machine, or whoever has the access code."""

import hmac
import ipaddress
import os
import threading
import time
from collections.abc import Mapping

CODE_VARIABLE = "TIDAL_BERTH_ACCESS_CODE"
_PROXY_HEADERS = {"forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip"}
_PAUSE_AFTER_A_WRONG_CODE_S = 1.0
_one_guess_at_a_time = threading.Lock()


def is_loopback(address: str | None) -> bool:
    """No address means every interface."""
    try:
        return address == "localhost" or ipaddress.ip_address(address or "").is_loopback
    except ValueError:
        return False


def serves_others(address: str | None, headers: Mapping[str, str]) -> bool:
    """A proxy on this machine also brings in others."""
    return not is_loopback(address) or any(name.lower() in _PROXY_HEADERS for name in headers)


def code_is_set() -> bool:
    return bool(os.environ.get(CODE_VARIABLE))


def code_is_right(attempt: str) -> bool:
    with _one_guess_at_a_time:
        code = os.environ.get(CODE_VARIABLE, "")
        if code and hmac.compare_digest(code.encode(), attempt.encode()):
            return True
        time.sleep(_PAUSE_AFTER_A_WRONG_CODE_S)
        return False
