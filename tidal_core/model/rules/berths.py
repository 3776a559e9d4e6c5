"""One ship at a berth at a time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.visits import Visit
from tidal_core.model.primitives.parts import Room
from tidal_core.model.primitives.windows import Span
from tidal_core.model.rules.rule import Fault, Hindrance, Route, Rule, Waiter, fault, overlapping


class OneShipAtATime(Rule):
    cause, title = "berth", "Berth held by another ship"

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self.reach_min = scenario.changeover_min or 0

    def faults(self, stays: Sequence[Visit]) -> Iterator[Fault]:
        by_berth = defaultdict(list)
        for stay in stays:
            by_berth[stay.berth.id].append(stay)
        for berth, here in by_berth.items():
            for first, second in overlapping(here, self._held):
                if self.is_ahead(first.enter, second.enter):
                    at = self.scenario.clock.label(self._held(second)[0])
                    yield fault("berth", f"both hold berth {berth} at {at}", first, second)

    def _held(self, stay: Visit) -> Span:
        if self.scenario.changeover_min is None:
            return stay.enter, stay.leave
        return stay.berthed, stay.leave + self.scenario.changeover_min

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        stay, route, _ = waiter.transit
        ahead = [o for o in waiter.near if o.berth.id == stay.berth.id and o.enter < stay.enter]
        lead = self._held(stay)[0] - stay.enter
        for other in sorted(ahead, key=lambda other: other.leave) if route.inbound else ():
            yield Hindrance(waiter.begin, self._held(other)[1] - lead, other)

    def why(self, route: Route, minute: int, other: Visit | None) -> str:
        assert other
        how = "kept for" if other.enter > minute else "held by"
        return f"berth {route.berth.id} is {how} {other.ship.label}"


def rooms(scenario: Scenario) -> list[Room]:
    """With a changeover, the next ship may be under way before the berth is free."""
    changeover = scenario.changeover_min
    return [
        Room(place, 0, 0) if changeover is None else Room(place, berth.sail_min, changeover)
        for place, berth in enumerate(scenario.berths)
    ]
