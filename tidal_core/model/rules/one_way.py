"""No inbound ship meets an outbound one."""

from collections.abc import Iterator, Sequence

from tidal_core.model.plans.visits import Visit
from tidal_core.model.primitives.parts import Claim, Separation
from tidal_core.model.rules.rule import (
    Claiming,
    Fault,
    Route,
    SeparationRule,
    fault,
    overlapping,
    transits,
)
from tidal_core.model.wording.words import count, listing


class OneWay(SeparationRule):
    cause, title = "oncoming", "Oncoming traffic"

    def faults(self, stays: Sequence[Visit]) -> Iterator[Fault]:
        for coming, going in self.meetings(stays) if self.scenario.channel.one_way else ():
            at = self.scenario.clock.label(max(coming.enter, going.leave))
            text = f"meet head-on in the channel at {at}"
            yield fault("one way", text, coming, going, leaving=[going])

    def meetings(self, stays: Sequence[Visit]) -> Iterator[tuple[Visit, Visit]]:
        """Each (inbound, outbound) pair in the channel together, unless both are facts."""
        every = transits(stays)
        for one, other in overlapping(every, lambda t: (t.start, t.start + t.route.berth.sail_min)):
            opposed = one.route.inbound != other.route.inbound and one.stay is not other.stay
            if opposed and self.is_ahead(one.start, other.start):
                yield (one.stay, other.stay) if one.route.inbound else (other.stay, one.stay)

    def why(self, route: Route, minute: int, other: Visit | None) -> str:
        assert other
        return f"{other.ship.label} is {route.other_way} in the channel"

    def warnings(self, stays: Sequence[Visit]) -> Iterator[str]:
        meetings = list(self.meetings(stays)) if self.scenario.channel.allows_head_on else []
        pairs = [f"{out.ship.label} (out) with {in_.ship.label} (in)" for in_, out in meetings]
        if pairs:
            yield (
                f"The paper's rule lets ships meet head-on at a change of period. This plan has "
                f"{count(len(pairs), 'meeting')}: {listing(pairs, most=12)}."
            )

    def separations(self) -> Iterator[tuple[Separation, Claiming]]:
        channel = self.scenario.channel
        if channel.one_way and any(berth.sail_min for berth in self.scenario.berths):
            separation = Separation(opposing=True, kept_by_windows=bool(channel.periods))
            yield separation, lambda route: Claim(0, route.berth.sail_min)
