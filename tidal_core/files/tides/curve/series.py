"""What the readings themselves show: high and low waters or a dense series, and any gaps."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from tidal_core.model.errors import InputError
from tidal_core.model.limits import MAX_CLOSURES
from tidal_core.model.wording.words import duration

_SHORTEST_RISE_MIN = 120
_LONGEST_STEP_MIN = 240  # A line between readings further apart misses whole tides.
_TURNING_SHARE = 0.7  # Of high and low waters, allowing for some that are lost.
# Half-daily tides that have lost a high and a low leave 18 hours; daily ones rise for up to 16.
_LONGEST_RISE_MIN = 990
_LOST_TURN_MIN = 560
_LONGEST_STAND_MIN, _STAND_SHARE = 300, 0.25  # Between the two tops of a double high water.

Points = Sequence[tuple[int, float]]
Interpolation = Literal["cosine", "linear"]


def interpolation_for(points: Points) -> Interpolation:
    steps, rises = np.diff(np.array(points), axis=0).T
    step = float(np.median(steps))
    turning = _take_turns(rises)
    if not turning and step >= _SHORTEST_RISE_MIN and np.mean(steps == step) < 0.9:
        slight = np.abs(rises) < _STAND_SHARE * np.percentile(np.abs(rises), 75)
        turning = _take_turns(rises[~(slight & (steps <= _LONGEST_STAND_MIN))])
    if not turning and step > _LONGEST_STEP_MIN:
        raise InputError(
            f"The readings are about {duration(step)} apart, but do not rise and fall by turns. "
            "Give both the high and the low waters, or a reading at least every hour."
        )
    return "cosine" if turning and step >= _SHORTEST_RISE_MIN else "linear"


def _take_turns(rises: np.ndarray) -> bool:
    return len(rises) < 2 or bool(np.mean(rises[1:] * rises[:-1] <= 0) > _TURNING_SHARE)


def find_gaps(
    points: Points, curve: Interpolation, missing: Sequence[int], waters: Mapping[int, str]
) -> list[tuple[int, int]]:
    """`missing` are the minutes of rows that had no height; `waters` say high or low."""
    minutes = np.array([minute for minute, _ in points])
    steps, rises = np.diff(np.array(points), axis=0).T
    if curve == "linear":
        gap = steps > 1.5 * np.median(steps)
    else:
        gap = steps > max(_LONGEST_RISE_MIN, 2.2 * np.median(steps))
        # Two rises or two falls in a row have lost a turn, in the longer of the two.
        for index in np.flatnonzero(rises[1:] * rises[:-1] >= 0):
            longer = index + int(steps[index + 1] > steps[index])
            no_turn = rises[index] * rises[index + 1] > 0 or rises[longer] == 0
            gap[longer] |= no_turn and steps[longer] > _LOST_TURN_MIN
        labels = np.array([waters.get(minute, "") for minute, _ in points])
        gap |= (labels[1:] == labels[:-1]) & (labels[1:] != "") & (steps > _LOST_TURN_MIN)
    after = np.searchsorted(minutes, np.setdiff1d(missing, minutes))
    gap[after[(after > 0) & (after < len(minutes))] - 1] = True
    if gap.sum() > MAX_CLOSURES:
        raise InputError(
            f"The table has {gap.sum():,} gaps; the limit is {MAX_CLOSURES:,}. Cut it down to the "
            "weeks that you plan, or use the predictions."
        )
    return [(points[index][0], points[index + 1][0]) for index in np.flatnonzero(gap).tolist()]
