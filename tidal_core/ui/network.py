"""Keep Streamlit's server from calling out, and explain the pages that it refuses."""

import logging
from collections import deque
from functools import cache

_ORIGIN_CHECK = "streamlit.web.server.starlette.starlette_websocket"
_CURE = (
    "Refused a page at %s, whose request named the host %s. If that page is behind your proxy, "
    "have the proxy pass the Host header on, with its port. In nginx: "
    "proxy_set_header Host $http_host;"
)
_explained: deque[object] = deque(maxlen=100)


@cache
def guard_the_server() -> None:
    """To be called before the first browser connects.

    Faced with a page of another origin, Streamlit asks a web service for this machine's address,
    and lets the page in if it is there. No setting stops that, short of letting every origin in.
    """
    from streamlit import net_util

    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
    logging.getLogger(_ORIGIN_CHECK).addFilter(_explain_refusal)


def _explain_refusal(record: logging.LogRecord) -> bool:
    """Once for each page and host, as a refused browser keeps trying."""
    if "disallowed Origin" not in str(record.msg):
        return True
    if record.args in _explained:
        return False
    _explained.append(record.args)
    record.msg = _CURE
    return True
