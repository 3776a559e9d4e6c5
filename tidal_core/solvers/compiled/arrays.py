"""Rows as record arrays, which numba reads by the same field names."""

from collections.abc import Sequence
from operator import attrgetter
from typing import Any, TypeVar, get_args, get_type_hints

import numpy as np
from numpy.typing import NDArray

from tidal_core.model.inputs.scenario import Scenario

T = TypeVar("T", bound=tuple[Any, ...])

Records = Any  # A numpy record array: numba reads `rows[i].field`, which mypy cannot follow.
Ints = Any  # Of int64, which numba treats as `int` and mypy would not.
Floats = NDArray[np.float64]

# Kernels compile on their first call; one on this port does no other work.
EMPTY_PORT = Scenario.from_dict(
    {
        "start": "2026-01-01T00:00",
        "channel": {"mode": "two_way"},
        "berths": [{"id": "1", "size": "small", "sail_min": 0}],
        "ships": [],
    }
)


def record(**fields: type) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


def records(rows: Sequence[Any], kind: type) -> Records:
    if kind in (int, float):
        return np.array(rows, kind)
    fields = get_type_hints(kind)
    return np.array(list(map(attrgetter(*fields), rows)), record(**fields))


def as_arrays(tables: T) -> T:
    """A `Port` or `Bookings` with an array in place of each of its lists."""
    kinds = map(get_args, get_type_hints(type(tables)).values())
    pairs = zip(tables, kinds, strict=True)
    return type(tables)(*(records(rows, *kind) if kind else rows for rows, kind in pairs))
