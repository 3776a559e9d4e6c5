"""What the readings themselves show: high and low waters or a dense series, and any gaps."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from tidal_core.model.errors import InputError
from tidal_core.model.words import duration

_SHORTEST_RISE_MIN = 120
_LONGEST_STEP_MIN = 240  # A line between readings further apart misses whole tides.
_TURNING_SHARE = 0.7  # Of high and low waters, allowing for some that are lost.
# Half-daily tides that have lost a high and a low leave 18 hours; daily ones rise for up to 16.
_LONGEST_RISE_MIN = 990
_LOST_TURN_MIN = 560

Points = Sequence[tuple[int, float]]


def interpolation_for(points: Points) -> Literal["cosine", "linear"]:
    steps, rises = np.diff(np.array(points), axis=0).T
    turning = len(rises) < 2 or np.mean(rises[1:] * rises[:-1] <= 0) > _TURNING_SHARE
    step = float(np.median(steps))
    if not turning and step > _LONGEST_STEP_MIN:
        raise InputError(
            f"The readings are about {duration(step)} apart, but do not rise and fall by turns. "
            "Give both the high and the low waters, or a reading at least every hour."
        )
    return "cosine" if turning and step >= _SHORTEST_RISE_MIN else "linear"


def find_gaps(points: Points, missing: Sequence[int]) -> list[tuple[int, int]]:
    """`missing` are the minutes of rows that had no height."""
    minutes = np.array([minute for minute, _ in points])
    steps, rises = np.diff(np.array(points), axis=0).T
    if interpolation_for(points) == "linear":
        gap = steps > 1.5 * np.median(steps)
    else:
        gap = steps > max(_LONGEST_RISE_MIN, 2.2 * np.median(steps))
        # Two rises or two falls in a row have lost a turn, in the longer of the two.
        for index in np.flatnonzero(rises[1:] * rises[:-1] >= 0):
            longer = index + int(steps[index + 1] > steps[index])
            no_turn = rises[index] * rises[index + 1] > 0 or rises[longer] == 0
            gap[longer] |= no_turn and steps[longer] > _LOST_TURN_MIN
    after = np.searchsorted(minutes, np.setdiff1d(missing, minutes))
    gap[after[(after > 0) & (after < len(minutes))] - 1] = True
    return [(points[index][0], points[index + 1][0]) for index in np.flatnonzero(gap).tolist()]
