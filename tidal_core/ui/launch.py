"""Start the dashboard's server."""

import threading
from importlib import import_module

from tidal_core.paths import APP_DIR

_FIRST_SCREEN = ("pandas", "tidal_core.charts.gantt", "tidal_core.solvers.portfolio")


def serve(port: int | None, browser: bool) -> None:
    from streamlit.web.cli import main as streamlit  # Slow to import, and only needed here.

    # The browser takes a second or two to load; spend them on what its first page needs.
    threading.Thread(target=lambda: [*map(import_module, _FIRST_SCREEN)], daemon=True).start()
    flags = ["--server.address=127.0.0.1", f"--server.headless={not browser}"]
    if port:
        flags.append(f"--server.port={port}")
    streamlit(["run", str(APP_DIR / "app.py"), *flags], prog_name="streamlit")
