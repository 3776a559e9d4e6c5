"""The two ways to describe the tide."""

from array import array
from bisect import bisect_right
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, model_validator

from tidal_core.model.limits import MAX_TIDE_POINTS, Closures, Minute, Period, Real
from tidal_core.model.record import Record, unless_empty

# Heights closer than this are equal, so that 0.1 + 0.2 m floats a ship that needs 0.3 m.
HEIGHT_TOLERANCE_M = 1e-9
TRUSTED_RISE_MIN = (300, 420)
MAX_HEIGHT_M = 30
_TURN_WITHIN_MIN = 240

_TableMinute = Annotated[int, Field(ge=-(10**8), le=10**8)]
_Height = Annotated[float, Field(ge=-MAX_HEIGHT_M, le=MAX_HEIGHT_M)]


class TideWindows(Record):
    """The paper's tide: a ship marked `tidal` sails only in a window that repeats."""

    kind: Literal["windows"] = "windows"
    first_start: Minute
    first_end: Minute
    cycle_min: Period

    @model_validator(mode="after")
    def _window_fits_its_cycle(self) -> Self:
        if self.first_end <= self.first_start:
            raise ValueError("the window must end (first_end) after it starts (first_start).")
        if self.first_end - self.first_start > self.cycle_min:
            raise ValueError("the window is longer than its cycle (cycle_min). Shorten it.")
        return self

    @property
    def rhythm(self) -> tuple[int, int, int]:
        """When a window opens, how long it lasts, and how often it comes."""
        return self.first_start, self.first_end - self.first_start, self.cycle_min


class TideTable(Record):
    """Heights above chart datum. Outside the table, and inside `gaps`, the height is unknown."""

    kind: Literal["table"] = "table"
    interpolation: Literal["cosine", "linear"] = "cosine"
    ukc_fraction: Annotated[Real, Field(ge=0, le=1)] = 0.1
    ukc_min_m: Annotated[Real, Field(ge=0, le=20)] = 0.0
    surge_m: Annotated[Real, Field(ge=-10, le=10)] = unless_empty(0.0)  # Above the table.
    gaps: Closures | None = None
    points: Annotated[
        tuple[tuple[_TableMinute, _Height], ...], Field(min_length=2, max_length=MAX_TIDE_POINTS)
    ]

    @model_validator(mode="after")
    def _points_run_forward(self) -> Self:
        for number, (before, after) in enumerate(pairwise(self.points), start=2):
            if after[0] <= before[0]:
                raise ValueError(
                    f"entry {number} of points (minute {after[0]}) is not later than the one "
                    "before. Sort the readings by time and remove repeats."
                )
        return self

    @cached_property
    def minutes(self) -> list[int]:
        return [minute for minute, _ in self.points]

    @cached_property
    def heights(self) -> list[float]:
        return [height for _, height in self.points]

    @cached_property
    def _readings(self) -> tuple["array[int]", "array[float]"]:
        """Not numpy's arrays, which would break the comparing of records."""
        return array("q", self.minutes), array("d", self.heights)

    @cached_property
    def always_there_m(self) -> float:
        """The height a ship can count on at any time, even outside the table."""
        return min(0.0, min(self.heights))

    @cached_property
    def high_waters(self) -> list[int]:
        return self._turns(1)

    @cached_property
    def low_waters(self) -> list[int]:
        return self._turns(-1)

    def _turns(self, sign: int) -> list[int]:
        """Above the curve for four hours before, and nowhere below it for four after.

        So the rise between two low waters is no high water. A flat top turns at its middle.
        """
        minutes, levels = np.array(self.minutes), sign * np.array(self.heights)
        peaks = np.flatnonzero((levels[1:-1] > levels[:-2]) & (levels[1:-1] >= levels[2:])) + 1
        reach, turns = _TURN_WITHIN_MIN, []
        for at in peaks.tolist():
            first, end = np.searchsorted(minutes, [minutes[at] - reach, minutes[at] + reach])
            if not self.gaps and levels[first:end].max() > levels[at]:  # Most, in a noisy series.
                continue
            curve = sign * self.curve(minutes[at] + np.arange(-reach, reach + 1))
            before, after = curve[:reach], curve[reach + 1 :]
            is_beside_a_gap = np.isnan([before[-1], after[0]]).any()
            if not (is_beside_a_gap or any(before >= levels[at]) or any(after > levels[at])):
                last = at
                while last + 1 < len(levels) and levels[last + 1] == levels[at]:
                    last += 1
                turns.append((self.minutes[at] + self.minutes[last]) // 2)
        return turns

    def least_between_readings(self, minute: int) -> float:
        """The lower of the readings on either side: all that is sure, whatever the curve."""
        after = min(max(1, bisect_right(self.minutes, minute)), len(self.minutes) - 1)
        return min(self.heights[after - 1 : after + 1])

    def height_needed(self, draft_m: float | None, depth_m: float) -> float | None:
        """The tide a draft needs over a channel this deep; `None` if it always floats."""
        if draft_m is None:
            return None
        needed = draft_m + max(self.ukc_fraction * draft_m, self.ukc_min_m) - depth_m - self.surge_m
        return None if needed <= self.always_there_m else needed

    def curve(self, minutes: ArrayLike) -> NDArray[np.float64]:
        """The height at each minute, NaN where it is unknown."""
        at = np.asarray(minutes)
        times, heights = map(np.asarray, self._readings)
        after = np.clip(np.searchsorted(times, at, side="right"), 1, len(times) - 1)
        share = (at - times[after - 1]) / (times[after] - times[after - 1])
        if self.interpolation == "cosine":
            share = (1 - np.cos(np.pi * share)) / 2
        curve = heights[after - 1] + (heights[after] - heights[after - 1]) * share
        curve[(at < times[0]) | (at > times[-1])] = np.nan
        for begin, end in self.gaps or ():
            curve[(begin < at) & (at < end)] = np.nan
        return curve


Tide = Annotated[TideWindows | TideTable, Field(discriminator="kind")]
