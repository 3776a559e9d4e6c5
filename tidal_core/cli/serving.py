"""`tidal-berth app` and `backup`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from tidal_core.store import backups
from tidal_core.store.database import STORE_NAME, home
from tidal_core.ui import launch


def app(
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501.")] = None,
    host: Annotated[str, typer.Option(help="Such as 0.0.0.0, to serve others.")] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open it in a browser.")] = True,
) -> None:
    """Open the dashboard."""
    launch.serve(host, port, browser)


def backup(
    to: Annotated[Path, typer.Argument(help="A new file, or a folder for a dated one.")] = Path(),
) -> None:
    """Copy the saved scenarios, the live plan and its logbook. The server may be running."""
    target = to / f"tidal-berth-{datetime.now():%Y-%m-%d-%H%M%S}.sqlite3" if to.is_dir() else to
    backups.back_up(home() / STORE_NAME, target)
    print(f"Wrote {target}. To put it back, stop the server and run: tidal-berth restore FILE")


def restore(file: Annotated[Path, typer.Argument(help="A file that `backup` wrote.")]) -> None:
    """Put a backup in place of the store, which is kept beside it. Stop the server first."""
    kept = backups.restore(file, home() / STORE_NAME)
    print(f"Restored {file}." + (f" The store that it replaced is kept as {kept}." if kept else ""))
