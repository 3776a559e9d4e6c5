"""Compile the search and the bound side by side, in processes that no page has to wait for."""

import os
import subprocess
import sys
import threading
from contextlib import suppress

from tidal_core.paths import PACKAGE_DIR
from tidal_core.solvers.compiled.cache import cache_folder, is_compiled

PARTS = ("search", "bound")
_NICENESS = 19

_compilers: list[subprocess.Popen[bytes]] = []
_starting = threading.Lock()


def prepare() -> None:
    """Start them, unless that is done. If they fail, the first solve compiles for itself."""
    with _starting, suppress(OSError):
        if _compilers or is_compiled():
            return
        cache_folder().mkdir(parents=True, exist_ok=True)
        for part in PARTS if os.access(cache_folder(), os.W_OK) else ():
            command = [sys.executable, "-m", "tidal_core.solvers.warm_up", part]
            quiet = subprocess.DEVNULL
            child = subprocess.Popen(command, cwd=PACKAGE_DIR.parent, stdout=quiet, stderr=quiet)
            _compilers.append(child)
            if hasattr(os, "setpriority"):
                os.setpriority(os.PRIO_PROCESS, child.pid, _NICENESS)


def is_preparing() -> bool:
    return any(child.poll() is None for child in _compilers)


def wait_until_prepared() -> None:
    prepare()
    for child in _compilers:
        child.wait()
