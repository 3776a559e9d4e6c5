"""What bars one given transit. The judge's view, written apart from the solvers' `windows`."""

import math
from bisect import bisect_right
from typing import Literal

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import HEIGHT_TOLERANCE_M, TideTable, TideWindows

Obstacle = Literal["closure", "tide", "period"]


def obstacle(
    scenario: Scenario, ship: Ship, berth: Berth, inbound: bool, start: int
) -> Obstacle | None:
    """Why the ship may not start this transit at this minute, other ships aside."""
    channel = scenario.channel
    end = start + channel.minutes_needed(berth.sail_min)
    if any(closed < end and start < reopened for closed, reopened in channel.closures):
        return "closure"
    if not _has_water(scenario, ship, inbound, start, end):
        return "tide"
    if channel.periods:
        inward, outward = channel.periods
        first, length = (0, inward) if inbound else (inward, outward)
        if not _inside(start, end, channel.first_inbound + first, length, inward + outward):
            return "period"
    return None


def _inside(start: int, end: int, first: int, length: int, cycle: int) -> bool:
    return length == cycle or (start - first) % cycle + end - start <= length


def _has_water(scenario: Scenario, ship: Ship, inbound: bool, start: int, end: int) -> bool:
    tide = scenario.tide
    if isinstance(tide, TideWindows) and ship.tidal:
        length = tide.first_end - tide.first_start
        return _inside(start, end, tide.first_start, length, tide.cycle_min)
    needed = scenario.height_needed(ship, inbound)
    if not isinstance(tide, TideTable) or needed is None:
        return True
    if start < tide.minutes[0] or end > tide.minutes[-1]:
        return False
    if any(lost < end and start < found for lost, found in tide.gaps or ()):
        return False
    return all(_height(tide, t) >= needed - HEIGHT_TOLERANCE_M for t in range(start, end + 1))


def _height(table: TideTable, minute: int) -> float:
    after = min(bisect_right(table.minutes, minute), len(table.minutes) - 1)
    (earlier, was), (later, will_be) = table.points[after - 1], table.points[after]
    share = (minute - earlier) / (later - earlier)
    if table.interpolation == "cosine":
        share = (1 - math.cos(math.pi * share)) / 2
    return was + (will_be - was) * share
