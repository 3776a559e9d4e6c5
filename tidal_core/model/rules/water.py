"""A ship sails only while it has water: in the paper's windows, or by a table and its draft."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache, cached_property, reduce
from operator import and_

import numpy as np
from numpy.typing import NDArray

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import HEIGHT_TOLERANCE_M, TideTable, TideWindows
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import ALWAYS, REACH, Windows, true_spans
from tidal_core.model.rules.periods import in_rhythm
from tidal_core.model.rules.rule import Route, TransitRule
from tidal_core.model.wording.words import duration

_NO_WATER = "the tide does not allow its transit"

# The height of tide needed, from when after the start by the table's clock, and for how long.
Shoal = tuple[float, int, int]


def water_rule(scenario: Scenario) -> TransitRule | None:
    if isinstance(scenario.tide, TideTable):
        return UnderKeel(scenario, scenario.tide)
    return TidalShips(scenario, scenario.tide) if scenario.tide else None


class _Water(TransitRule):
    cause, title = "tide", "Tide"
    holds_shifts = False

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return "the tide is too low"

    def on_the_tide(self, route: Route) -> Windows:
        return self.starts(route)


class TidalShips(_Water):
    def __init__(self, scenario: Scenario, tide: TideWindows) -> None:
        super().__init__(scenario)
        self._rhythm = tide.rhythm
        self._starts = cache(lambda minutes: self._open.starts(0, minutes))

    @cached_property
    def _open(self) -> Windows:
        return Windows.rhythm(*self._rhythm, self.since)

    def bars(self, route: Route, start: int) -> str | None:
        minutes = range(start, start + self.minutes_needed(route))
        return _NO_WATER if route.ship.tidal and not in_rhythm(minutes, *self._rhythm) else None

    def never(self, route: Route, ready: int) -> str | None:
        if self.ever_allows(route, ready):
            return None
        return (
            f"fits no window to {route.verb}: the tide is never open for the "
            f"{duration(self.minutes_needed(route))} it needs. Widen the tide window."
        )

    def starts(self, route: Route) -> Windows:
        return self._starts(self.minutes_needed(route)) if route.ship.tidal else ALWAYS


class UnderKeel(_Water):
    def __init__(self, scenario: Scenario, table: TideTable) -> None:
        super().__init__(scenario)
        self._table = table
        self._height, self._above = cache(self._height_at), cache(self._minutes_above)
        self._starts = cache(self._afloat)

    def bars(self, route: Route, start: int) -> str | None:
        reaches = self.scenario.channel.reaches
        for at, minute, needed in self._passage(route, start):
            if self._lowest(minute) < needed - HEIGHT_TOLERANCE_M:
                return _NO_WATER + f" through {reaches[at][0].label}" * (len(reaches) > 1)
        return None

    def _passage(self, route: Route, start: int) -> Iterator[tuple[int, int, float]]:
        """For each minute that needs tide: the stretch, the table's minute and the height."""
        reaches, draft = self.scenario.channel.reaches, route.ship.draft(route.inbound)
        needs = [self._table.height_needed(draft, each.depth_m or 0.0) for each, _ in reaches]
        ends = [end for _, end in reaches]
        for gone in range(self.minutes_needed(route) if needs.count(None) < len(needs) else 0):
            at = bisect_right(ends, gone if route.inbound else self.minutes(route) - 1 - gone)
            if (needed := needs[at]) is not None:
                yield at, start + gone - reaches[at][0].tide_lag_min, needed

    def _lowest(self, minute: int) -> float:
        return min(self._height(minute), self._height(minute + 1))

    def margin_on_the_curve(self, route: Route, start: int) -> float | None:
        """The water to spare, if only the half cosine between two readings gives the clearance."""
        if self._table.interpolation != "cosine" or route.is_shift:
            return None
        margins = (
            self._lowest(minute) - needed
            for _, minute, needed in self._passage(route, start)
            if self._table.least_between_readings(minute) < needed - HEIGHT_TOLERANCE_M
        )
        return min(margins, default=None)

    def _height_at(self, minute: int) -> float:
        table = self._table
        lost = any(begin < minute < end for begin, end in table.gaps or ())
        if lost or not table.minutes[0] <= minute <= table.minutes[-1]:
            return -math.inf
        after = min(bisect_right(table.minutes, minute), len(table.minutes) - 1)
        (earlier, was), (later, will_be) = table.points[after - 1], table.points[after]
        share = (minute - earlier) / (later - earlier)
        if table.interpolation == "cosine":
            share = (1 - math.cos(math.pi * share)) / 2
        return was + (will_be - was) * share

    def never(self, route: Route, ready: int) -> str | None:
        if self.ever_allows(route, ready):
            return None
        needed, _, minutes = max(self._shoals(route))
        if needed > (highest := max(self._table.heights)):
            return (
                f"needs {round(needed, 2):g} m of tide to {route.verb}; the highest in the table "
                f"is {round(highest, 2):g} m. Check its draft and the channel's depth."
            )
        clock, last = self.scenario.clock, self._table.minutes[-1]
        return (
            f"needs {round(needed, 2):g} m of tide for {duration(minutes)}, and the "
            f"tide table ends before it can {route.verb} ({clock.label(last)}, "
            f"{clock.local(last):%Y}). Extend the table."
        )

    def starts(self, route: Route) -> Windows:
        return self._starts(tuple(self._shoals(route)))

    def _shoals(self, route: Route) -> Iterator[Shoal]:
        sail, judged = self.minutes(route), self.minutes_needed(route)
        draft = route.ship.draft(route.inbound)
        for stretch, end in self.scenario.channel.reaches:
            near, far = stretch.from_min, min(end, sail)
            first, last = (near, far) if route.inbound else (sail - far, sail - near)
            needed = self._table.height_needed(draft, stretch.depth_m or 0.0)
            if needed is not None and first < min(last, judged):
                yield needed, first - stretch.tide_lag_min, min(last, judged) - first

    def _afloat(self, shoals: tuple[Shoal, ...]) -> Windows:
        each = (self._above(needed).starts(offset, minutes) for needed, offset, minutes in shoals)
        return reduce(and_, each, ALWAYS)

    def _minutes_above(self, needed: float) -> Windows:
        begin, levels = self._lowest_in_each_minute
        return Windows(true_spans(levels >= needed - HEIGHT_TOLERANCE_M) + begin)

    @cached_property
    def _lowest_in_each_minute(self) -> tuple[int, NDArray[np.float64]]:
        table = self._table
        begin, end = max(self.since, table.minutes[0]), min(REACH, table.minutes[-1])
        curve = table.curve(np.arange(begin, end + 1))
        return begin, np.minimum(curve[:-1], curve[1:])
