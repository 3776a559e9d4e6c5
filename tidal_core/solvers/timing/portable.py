"""Mark a function as one that kernels may call too. Marking does not load numba."""

from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])

PORTABLE: dict[Callable[..., Any], bool] = {}  # Whether each is copied into its callers.


def portable(function: F) -> F:
    PORTABLE[function] = False
    return function


def portable_inline(function: F) -> F:
    PORTABLE[function] = True
    return function
