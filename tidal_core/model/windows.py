"""Periods, tides and closures reduced to the stretches of minutes open to a ship."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tidal_core.model.inputs.port import Channel
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import HEIGHT_TOLERANCE_M, TideTable, TideWindows
from tidal_core.model.limits import DAY

NEVER = 1 << 40
TABLE_REACH = 730 * DAY  # Readings later than this after the start are not planned on.

Spans = NDArray[np.int64]  # Sorted, disjoint, half-open [begin, end) rows.


@dataclass(frozen=True, eq=False)
class Windows:
    """Open stretches. From `repeat_from` on they recur every `repeat_every` minutes, for ever."""

    opens: list[int]
    closes: list[int]
    repeat_from: int = NEVER
    repeat_every: int = 1

    def next_start(self, minute: int, length: int) -> int:
        """The first minute from `minute` that begins `length` open minutes, or `NEVER`."""
        if minute >= NEVER:
            return NEVER
        shift = self._shift(minute)
        minute -= shift
        for index in range(bisect_left(self.closes, minute + length), len(self.closes)):
            start = max(minute, self.opens[index])
            if start + length <= self.closes[index]:
                return start + shift
        return NEVER

    def last_start(self, start: int, length: int) -> int:
        """The last minute of the unbroken run of allowed starts that `start` is in."""
        shift = self._shift(start)
        close = self.closes[bisect_left(self.closes, start - shift + length)]
        return min(NEVER, close - length + shift)

    def starts_between(
        self, begin: int, end: int, length: int = 1, most: int = NEVER
    ) -> list[tuple[int, int]]:
        """The half-open runs of allowed starts within [begin, end)."""
        runs: list[tuple[int, int]] = []
        while len(runs) < most and (start := self.next_start(begin, length)) < end:
            begin = min(end, self.last_start(start, length) + 1)
            runs.append((start, begin))
        return runs

    def _shift(self, minute: int) -> int:
        return max(0, minute - self.repeat_from) // self.repeat_every * self.repeat_every


class PortWindows:
    """Each ship's windows, from a day before anything happens. Ships alike share one object."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        times = [0, scenario.now, *(ship.eta for ship in scenario.ships)]
        times += [ship.pinned.enter for ship in scenario.ships]
        self._first = min(time for time in times if time is not None) - DAY
        self._known: dict[tuple[bool, bool, float | None], Windows] = {}

    def of(self, ship: Ship, inbound: bool) -> Windows:
        tidal = ship.tidal and isinstance(self._scenario.tide, TideWindows)
        needed = self._scenario.height_needed(ship, inbound)
        key = (inbound, tidal, needed)
        if key not in self._known:
            self._known[key] = (
                self._recurring(inbound, tidal) if needed is None else self._tabled(inbound, needed)
            )
        return self._known[key]

    def _recurring(self, inbound: bool, tidal: bool) -> Windows:
        channel, tide = self._scenario.channel, self._scenario.tide
        rhythms = [_period_rhythm(channel, inbound)] if channel.periods else []
        if tidal and isinstance(tide, TideWindows):
            rhythms.append(_tide_rhythm(tide))
        rhythms = [rhythm for rhythm in rhythms if rhythm[1] < rhythm[2]]
        spans = _outside(channel.closures, self._first)
        if not rhythms:
            return Windows(*spans.T.tolist())
        repeat_from = max([self._first, *(end for _, end in channel.closures)])
        repeat_every = math.lcm(*(cycle for _, _, cycle in rhythms))
        for rhythm in rhythms:
            # Two rounds, so that a search from the first round's last minute sees a whole one.
            spans = _common(spans, _repeat(*rhythm, self._first, repeat_from + 2 * repeat_every))
        opens, closes = spans.T.tolist()
        return Windows(opens, closes, repeat_from, repeat_every)

    def _tabled(self, inbound: bool, needed: float) -> Windows:
        channel = self._scenario.channel
        begin, levels = self._lowest_in_each_minute
        spans = true_spans(levels >= needed - HEIGHT_TOLERANCE_M) + begin
        spans = _common(spans, _outside(channel.closures, self._first))
        if channel.periods:
            spans = _common(spans, period_spans(channel, inbound, begin, begin + len(levels)))
        return Windows(*spans.T.tolist())

    @cached_property
    def _lowest_in_each_minute(self) -> tuple[int, NDArray[np.float64]]:
        table = self._scenario.tide
        assert isinstance(table, TideTable)
        begin, end = max(self._first, table.minutes[0]), min(TABLE_REACH, table.minutes[-1])
        curve = table.curve(np.arange(begin, end + 1))
        levels = np.minimum(curve[:-1], curve[1:])
        for lost, found in table.gaps or ():
            levels[max(0, lost - begin) : max(0, found - begin)] = np.nan
        return begin, levels


def water_windows(scenario: Scenario) -> PortWindows:
    """When each ship has water, whatever the periods and closures."""
    return PortWindows(scenario.with_channel(mode="two_way", closures=()))


def period_spans(channel: Channel, inbound: bool, begin: int, end: int) -> Spans:
    """The inbound or outbound periods that touch [begin, end); none without fixed periods."""
    if not channel.periods:
        return np.empty((0, 2), np.int64)
    return _repeat(*_period_rhythm(channel, inbound), begin, end)


def tide_spans(tide: TideWindows, begin: int, end: int) -> Spans:
    """The tide windows that touch [begin, end)."""
    return _repeat(*_tide_rhythm(tide), begin, end)


def true_spans(flags: NDArray[np.bool_]) -> Spans:
    """The runs of true values, by index."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def _period_rhythm(channel: Channel, inbound: bool) -> tuple[int, int, int]:
    assert channel.periods
    inward, outward = channel.periods
    if inbound:
        return channel.first_inbound, inward, inward + outward
    return channel.first_inbound + inward, outward, inward + outward


def _tide_rhythm(tide: TideWindows) -> tuple[int, int, int]:
    return tide.first_start, tide.first_end - tide.first_start, tide.cycle_min


def _repeat(first: int, length: int, cycle: int, begin: int, end: int) -> Spans:
    opens = np.arange(first + ((begin - first - length) // cycle + 1) * cycle, end, cycle)
    return np.column_stack([opens, opens + length])


def _outside(closures: Sequence[tuple[int, int]], begin: int) -> Spans:
    spans = []
    for closed, reopened in sorted(closures):
        if begin < closed:
            spans.append((begin, closed))
        begin = max(begin, reopened)
    return np.array([*spans, (begin, 2 * NEVER)])


def _common(these: Spans, those: Spans) -> Spans:
    opens = np.sort(np.concatenate([these[:, 0], those[:, 0]]))[1:]
    closes = np.sort(np.concatenate([these[:, 1], those[:, 1]]))[:-1]
    # Both lists are open wherever a second span opens before the first closes.
    return np.column_stack([opens, closes])[opens < closes]
