"""A channel that runs inbound and outbound by turns, in fixed periods."""

from functools import cache

from tidal_core.model.inputs.port import Channel
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.visits import Visit
from tidal_core.model.primitives.windows import Span, Windows
from tidal_core.model.rules.rule import Route, TransitRule, in_rhythm
from tidal_core.model.wording.words import duration


class Periods(TransitRule):
    cause, title = "period", "Channel runs the other way"

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._starts = cache(self._lasting)

    def bars(self, route: Route, start: int) -> str | None:
        minutes = range(start, start + self._needed(route))
        if in_rhythm(minutes, *_rhythm(self.scenario.channel, route.inbound)):
            return None
        return f"its transit does not fit in an {route.way} period"

    def why(self, route: Route, minute: int, other: Visit | None) -> str:
        if period_spans(self.scenario.channel, route.inbound, minute, minute + 1):
            return f"too little of the {route.way} period is left, so it stays"
        return f"the channel is {route.other_way}"

    def never(self, route: Route, ready: int) -> str | None:
        _, period, _ = _rhythm(self.scenario.channel, route.inbound)
        if self._needed(route) <= period:
            return None
        return (
            f"fits no window to {route.verb}: its transit takes {duration(self._needed(route))} "
            f"and an {route.way} period lasts {duration(period)}. Lengthen the period."
        )

    def starts(self, route: Route) -> Windows:
        return self._starts(route.inbound, self._needed(route))

    def _lasting(self, inbound: bool, minutes: int) -> Windows:
        return Windows.rhythm(*_rhythm(self.scenario.channel, inbound), self.since).starts(
            0, minutes
        )

    def _needed(self, route: Route) -> int:
        return self.scenario.channel.minutes_needed(route.berth.sail_min)


def period_spans(channel: Channel, inbound: bool, begin: int, end: int) -> list[Span]:
    """The inbound or outbound periods that touch [begin, end); none without fixed periods."""
    if not channel.periods:
        return []
    first, length, cycle = _rhythm(channel, inbound)
    opens = range(first + ((begin - first - length) // cycle + 1) * cycle, end, cycle)
    return [(minute, minute + length) for minute in opens]


def _rhythm(channel: Channel, inbound: bool) -> tuple[int, int, int]:
    assert channel.periods
    inward, outward = channel.periods
    if inbound:
        return channel.first_inbound, inward, inward + outward
    return channel.first_inbound + inward, outward, inward + outward
