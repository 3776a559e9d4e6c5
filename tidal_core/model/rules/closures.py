"""Times at which the channel or a berth is closed."""

from collections.abc import Iterator, Sequence
from functools import cache

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import FURTHER_NOTICE
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import NEVER, Span, Windows
from tidal_core.model.rules.rule import Fault, Hindrance, Route, Rule, TransitRule, Waiter, fault


class ChannelClosures(TransitRule):
    cause, title = "closure", "Channel closed"

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._starts = cache(Windows.outside(scenario.channel.closures).starts)

    def bars(self, route: Route, start: int) -> str | None:
        end, closures = start + self.minutes_needed(route), self.scenario.channel.closures
        if any(closed < end and start < reopened for closed, reopened in closures):
            return "the channel is closed during its transit"
        return None

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return "a closure of the channel keeps it"

    def starts(self, route: Route) -> Windows:
        return self._starts(0, self.minutes_needed(route))


class BerthClosures(Rule):
    cause, title = "berth closure", "Berth closed"

    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        if self.scenario.is_out_of_use(berth) and not self.scenario.is_fact(ship.pinned.enter):
            return "the berth is closed until further notice"
        return None

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        at = self.scenario.clock.label
        for stay in stays:
            for berth in stay.touched:
                for closed, reopened in self._that_end(berth, self.scenario.has_entered(stay.ship)):
                    if max(stay.berthed, closed, self._now) < min(stay.leave, reopened):
                        span = f"{at(closed)} to {at(reopened, beside=closed)}"
                        text = f"lies at berth {berth.id} while it is closed, {span}"
                        yield fault("berth closure", text, stay)

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        stay, route, _ = waiter.transit
        for berth in stay.touched if route.inbound else ():
            for closed, reopened in self.closures(berth, self.scenario.has_entered(stay.ship)):
                if closed < stay.leave:
                    yield Hindrance(waiter.begin, reopened - stay.minutes_in)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        place = "its place on the quay" if route.berth.quay else f"berth {route.berth.id}"
        return f"a closure of {place} keeps it out"

    def closures(self, berth: Berth, has_entered: bool) -> list[Span]:
        spans = self._that_end(berth, has_entered)
        return [(max(begin, self._now), end) for begin, end in spans if end > self._now]

    def _that_end(self, berth: Berth, has_entered: bool) -> list[Span]:
        """No ship waits out the others: they make the berth unfit."""
        spans = berth.closed(has_entered)
        return [(a, b) for a, b in spans if b < FURTHER_NOTICE or a >= self._now]

    @property
    def _now(self) -> int:
        return -NEVER if self.scenario.now is None else self.scenario.now
