"""Where compiled kernels are kept. Asking does not load numba."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

_SOLVERS = Path(__file__).resolve().parents[1]


@cache
def cache_folder() -> Path:
    """Named by the kernels' sources, as numba misses a change to a function in another file."""
    digest = hashlib.sha256(f"{sys.version} {version('numba')} {_SOLVERS}".encode())
    for package in ("compiled", "timing", "its", "search", "bound"):
        for source in sorted((_SOLVERS / package).glob("*.py")):
            text = source.read_bytes()
            if b"compiled.jit" in text or package in ("compiled", "timing"):
                digest.update(text)
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("tidal-berth", appauthor=False)
    return Path(root) / f"kernels-{digest.hexdigest()[:12]}"


def is_compiled() -> bool:
    """Whether the search and the bound will load at once."""
    return (cache_folder() / "complete").exists()


def mark_compiled() -> None:
    with suppress(OSError):
        (cache_folder() / "complete").touch()
