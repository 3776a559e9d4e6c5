"""The least gap between two ships of the same way, at the channel's seaward end."""

from collections.abc import Iterator, Sequence

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.parts import Claim, Separation
from tidal_core.model.rules.rule import Claiming, Fault, Route, fault, in_the_channel, overlapping
from tidal_core.model.rules.separation import SeparationRule


class Headway(SeparationRule):
    cause, title = "gap", "Gap between ships"

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self.reach_min = self._gap = scenario.channel.headway_min

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        inward = [(stay.enter, stay.enter, stay) for stay, _, _ in in_the_channel(stays, True)]
        outward = [(stay.clear, stay.leave, stay) for stay, _, _ in in_the_channel(stays, False)]
        for way, verb, passings in (("inbound", "enter", inward), ("outbound", "clear", outward)):
            for one, other in overlapping(passings, lambda past: (past[0], past[0] + self._gap)):
                if self.is_ahead(one[1], other[1]):
                    text = (
                        f"{verb} the channel {other[0] - one[0]} min apart at "
                        f"{self.scenario.clock.label(other[0])}; the gap must be {self._gap} min"
                    )
                    both = one[2], other[2]
                    yield fault(f"{way} headway", text, *both, leaving=both * (way == "outbound"))

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        assert other
        mine = minute if route.inbound else minute + route.berth.sail_min
        theirs, verb = (other.enter, "enters") if route.inbound else (other.clear, "clears")
        if theirs <= mine:
            return f"it keeps its gap behind {other.ship.label}"
        at = self.scenario.clock.label(theirs, beside=minute)
        return f"it would be too close to {other.ship.label} (which {verb} the channel at {at})"

    def separations(self) -> Iterator[tuple[Separation, Claiming]]:
        def at_the_entrance(route: Route) -> Claim:
            begin = 0 if route.inbound else route.berth.sail_min - self._gap
            return Claim(begin, begin + self._gap)

        yield Separation(opposing=False), at_the_entrance
