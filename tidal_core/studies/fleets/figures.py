"""What both kinds of fleet are drawn from."""

from statistics import mean
from typing import NamedTuple

from tidal_core.model.inputs.tide import TideTable

LONGEST_M = {"small": 150, "medium": 220, "large": 400}  # At a berth of this size.
_SPARE_M = 0.05


class Arrival(NamedTuple):
    eta: int
    rank: int  # From 0 to 2: its size, or the third of its trade by length.
    tidal: bool


def deepest_draft(tide: TideTable, depth_m: float, *, half_tide: bool) -> float:
    """That floats over this depth at half tide, or else at any time."""
    height = mean(tide.heights) if half_tide else tide.always_there_m
    water = depth_m + tide.surge_m + height - _SPARE_M
    return min(water / (1 + tide.ukc_fraction), water - tide.ukc_min_m)
