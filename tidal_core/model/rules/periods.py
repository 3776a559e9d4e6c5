"""A channel that runs inbound and outbound by turns, in fixed periods."""

from functools import cache, partial

import numpy as np

from tidal_core.model.clock_changes import on_the_wall, seasons
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import REACH, Span, Spans, Windows
from tidal_core.model.rules.rule import Route, TransitRule
from tidal_core.model.wording.words import duration


class Periods(TransitRule):
    cause, title = "period", "Channel runs the other way"
    holds_shifts = False

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._starts, self._periods = cache(self._lasting), cache(self._running)

    def bars(self, route: Route, start: int) -> str | None:
        minutes = range(start, start + self.minutes_needed(route))
        rhythm = _rhythm(self.scenario, route.inbound)
        if all(in_rhythm(shown, *rhythm) for shown in self._as_shown(minutes)):
            return None
        return f"its transit does not fit in an {route.way} period"

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        if period_spans(self.scenario, route.inbound, minute, minute + 1):
            return f"too little of the {route.way} period is left, so it stays"
        return f"the channel is {route.other_way}"

    def never(self, route: Route, ready: int) -> str | None:
        _, period, _ = _rhythm(self.scenario, route.inbound)
        if (needed := self.minutes_needed(route)) <= period:
            return None
        return (
            f"fits no window to {route.verb}: its transit takes {duration(needed)} "
            f"and an {route.way} period lasts {duration(period)}. Lengthen the period."
        )

    def starts(self, route: Route) -> Windows:
        return self._starts(route.inbound, self.minutes_needed(route))

    def _lasting(self, inbound: bool, minutes: int) -> Windows:
        return self._periods(inbound).starts(0, minutes)

    def _running(self, inbound: bool) -> Windows:
        if _follows_the_clock(self.scenario):
            return Windows(_by_the_clock(self.scenario, inbound, self.since, REACH))
        return Windows.rhythm(*_rhythm(self.scenario, inbound), self.since)

    def _as_shown(self, minutes: range) -> list[range]:
        """These minutes as the periods count them, in unbroken runs."""
        if not _follows_the_clock(self.scenario):
            return [minutes]
        shown = partial(on_the_wall, self.scenario.clock)
        first, last = shown(minutes[0]), shown(minutes[-1])
        if last - first == len(minutes) - 1:
            return [range(first, last + 1)]
        return [range(minute, minute + 1) for minute in map(shown, minutes)]


def period_spans(scenario: Scenario, inbound: bool, begin: int, end: int) -> list[Span]:
    """The inbound or outbound periods that touch [begin, end); none without fixed periods."""
    if not scenario.channel.periods:
        return []
    first, length, cycle = _rhythm(scenario, inbound)
    if _follows_the_clock(scenario):
        margin = 2 * cycle + DAY  # A change of clocks can make one period of two.
        spans = _by_the_clock(scenario, inbound, begin - margin, end + margin).tolist()
        return [(opens, closes) for opens, closes in spans if begin < closes and opens < end]
    return [(minute, minute + length) for minute in _openings(first, length, cycle, begin, end)]


def in_rhythm(minutes: range, first: int, length: int, cycle: int) -> bool:
    """Whether all these minutes lie in one of the spans that recur from `first`."""
    return length == cycle or (minutes[0] - first) % cycle + len(minutes) <= length


def _follows_the_clock(scenario: Scenario) -> bool:
    return scenario.channel.periods_by_clock and scenario.timezone is not None


def _by_the_clock(scenario: Scenario, inbound: bool, begin: int, end: int) -> Spans:
    """Within [begin, end). The period in which the clocks change is longer or shorter for it."""
    first, length, cycle = _rhythm(scenario, inbound)
    parts = []
    for since, until, gained in seasons(scenario.clock, begin, end):
        minutes = _openings(first - gained, length, cycle, since, until)
        opens = np.arange(minutes.start, minutes.stop, cycle, dtype=np.int64)
        parts.append(np.column_stack([opens, opens + length]).clip(since, until))
    edges = np.concatenate(parts).ravel()
    touching = np.flatnonzero(edges[1:] == edges[:-1])
    return np.delete(edges, np.r_[touching, touching + 1]).reshape(-1, 2)


def _openings(first: int, length: int, cycle: int, begin: int, end: int) -> range:
    """Of the periods that touch [begin, end)."""
    return range(first + ((begin - first - length) // cycle + 1) * cycle, end, cycle)


def _rhythm(scenario: Scenario, inbound: bool) -> tuple[int, int, int]:
    """When a period opens, how long it lasts, and how often it comes."""
    assert scenario.channel.periods
    (inward, outward), first = scenario.channel.periods, scenario.channel.first_inbound
    if _follows_the_clock(scenario):
        first = on_the_wall(scenario.clock, first)
    if inbound:
        return first, inward, inward + outward
    return first + inward, outward, inward + outward
