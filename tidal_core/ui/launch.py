"""Start the dashboard's server."""

import logging
import signal
import socket
import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

from tidal_core.paths import APP_DIR
from tidal_core.store.backups import serving
from tidal_core.store.database import home
from tidal_core.ui.network import guard_the_server
from tidal_core.ui.state.access import CODE_VARIABLE, code_is_set, is_loopback, weak_code_warning

_EVERYWHERE = ("0.0.0.0", "::")
_FIRST_SCREEN = (
    "pandas",
    "tidal_core.files.exports.tables",
    "tidal_core.charts.gantt",
    "tidal_core.solvers.portfolio",
    "tidal_core.ui.state.session",
)


def serve(host: str, port: int | None, browser: bool) -> None:
    from streamlit.web.cli import main as streamlit  # Slow to import, and only needed here.

    guard_the_server()
    # The browser takes a second or two to load; spend them on what its first page needs.
    threading.Thread(target=lambda: [*map(import_module, _FIRST_SCREEN)], daemon=True).start()
    flags = [
        f"--server.address={host}",
        f"--server.headless={not browser}",
        f"--browser.serverAddress={socket.gethostname() if host in _EVERYWHERE else host}",
    ]
    if port:
        flags.append(f"--server.port={port}")
    if not is_loopback(host):
        needs = (
            "need the access code" if code_is_set() else f"are closed until you set {CODE_VARIABLE}"
        )
        print(f"Serving others. Each visitor gets a private workspace; saved scenarios {needs}.")
    if warning := weak_code_warning():
        print(warning, file=sys.stderr)
    # A poll that crosses a redraw is normal on the live plan, and would fill the terminal.
    logging.getLogger("streamlit.runtime.app_session").addFilter(
        lambda record: "does not exist anymore" not in record.getMessage()
    )
    for stop in (signal.SIGINT, signal.SIGTERM):  # The server raises it again once it is down.
        signal.signal(stop, lambda *_: sys.exit())
    streamlit(["run", str(APP_DIR / "app.py"), *flags], prog_name="streamlit")


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    """For `st.App`: it runs before the first request, also under a bare `streamlit run`."""
    from streamlit import cli_util, get_option
    from streamlit.web.server.server_util import get_url

    guard_the_server()
    if not get_option("server.headless"):  # Streamlit opens no browser for an `st.App`.
        cli_util.open_browser(get_url(get_option("browser.serverAddress")))
    with serving(home()):
        yield
