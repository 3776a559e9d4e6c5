"""The decorator for every kernel."""

import hashlib
import inspect
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """A function that Python calls: compiled once, cached on disk, run without the GIL.

    Kernels never allocate; their callers own every array. That lets numba drop reference
    counting, which otherwise costs more than the work in small functions over tuples of arrays.
    """
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
    default, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return _compile(function, cache=True)
    except RuntimeError:  # No folder is writable: compile anew in each process.
        return _compile(function)
    finally:
        numba.config.CACHE_DIR = default


def step(function: F) -> F:
    """A function that only kernels call. It compiles faster for needing no Python wrapper."""
    return _compile(function, no_cpython_wrapper=True)


def inline(function: F) -> F:
    """A small, hot `step`, copied into its callers."""
    return _compile(function, no_cpython_wrapper=True, forceinline=True)


def _compile(function: F, **options: bool) -> F:
    settings = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(F, numba.njit(**settings, **options)(function))


@cache
def _cache_folder(package: Path) -> Path:
    """Named by its sources, as numba misses a change to a function in another file."""
    sources = sorted([*package.glob("*.py"), *Path(__file__).parent.glob("*.py")])
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("tidal-berth", appauthor=False)
    return Path(root) / f"{package.name}-{digest[:12]}"
