"""The decorator for every kernel."""

from bisect import bisect_right
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import overload, register_jitable

from tidal_core.solvers.compiled.cache import cache_folder
from tidal_core.solvers.timing import bookings, quay  # noqa: F401 (loads all of the timing)
from tidal_core.solvers.timing.portable import PORTABLE

F = TypeVar("F", bound=Callable[..., Any])
_SETTINGS = {"nogil": True, "_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}


def kernel(function: F) -> F:
    """A function that Python calls: compiled once, cached on disk, run without the GIL.

    Kernels never allocate; their callers own every array. That lets numba drop reference
    counting, which otherwise costs more than the work in small functions over tuples of arrays.
    """
    default, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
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
    return cast(F, numba.njit(**_SETTINGS, **options)(function))


def _bisect_right(values: Any, value: int, low: int, high: int) -> int:
    while low < high:
        middle = (low + high) >> 1
        if values[middle] <= value:
            low = middle + 1
        else:
            high = middle
    return low


overload(bisect_right, {**_SETTINGS, "forceinline": True}, strict=False)(lambda *_: _bisect_right)
for _function, _inlined in PORTABLE.items():
    register_jitable(**_SETTINGS, no_cpython_wrapper=True, forceinline=_inlined)(_function)
