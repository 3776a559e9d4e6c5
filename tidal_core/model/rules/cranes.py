"""A ship takes neighbouring cranes for all its cargo work, and cranes cannot pass one another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Stay, Work, ways_to_work
from tidal_core.model.rules.rule import Fault, Hindrance, Route, Rule, Waiter, fault, overlapping
from tidal_core.model.wording.words import count, listing, sentence


class Cranes(Rule):
    cause, title = "cranes", "Cranes busy"

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._most = max((quay.cranes or 0 for quay in scenario.quays), default=0)

    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        there = self.scenario.cranes_at(berth)
        fewest = min((option.cranes for option in ship.crane_options), default=0)
        if 0 < there < fewest:
            return f"it needs at least {count(fewest, 'crane')} and quay {berth.quay} has {there}"
        return None

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        for stay in stays:
            if (pin := stay.ship.pinned.cranes) not in (None, stay.cranes):
                yield fault("pin", f"is pinned to {name_cranes(pin)} but does not get them", stay)
            if reason := self._not_its_option(stay):
                yield fault("cranes", reason, stay)
        for pair in self._clashes(stays):
            if self.is_ahead(*(stay.enter for stay in pair)):
                at = self.scenario.clock.label(pair[1].berthed)
                yield fault("cranes", f"share a crane, or their cranes cross, at {at}", *pair)

    def warnings(self, stays: Sequence[Stay]) -> Iterator[str]:
        """Facts are never faults, but longer work can bring two ships to want the same crane."""
        for one, other in self._clashes(stays):
            lasts = self.is_ahead(min(one.done, other.done) - 1)
            if lasts and not self.is_ahead(one.enter, other.enter):
                yield sentence(
                    f"{one.ship.label} and {other.ship.label} are already in, and share a crane or "
                    f"have crossing cranes at {self.scenario.clock.label(other.berthed)}. "
                    "Correct the cranes of one."
                )

    def _clashes(self, stays: Sequence[Stay]) -> Iterator[tuple[Stay, Stay]]:
        worked = defaultdict(list)
        for stay in stays:
            if stay.cranes and stay.at_m is not None and not self._not_its_option(stay):
                worked[stay.berth.quay].append(stay)
        order = {stay.ship.id: index for index, stay in enumerate(stays)}
        for here in worked.values():
            for pair in overlapping(here, lambda stay: (stay.berthed, stay.done)):
                if _cross(*sorted(pair, key=lambda stay: order[stay.ship.id])):
                    yield pair

    def _not_its_option(self, stay: Stay) -> str | None:
        there = self.scenario.cranes_at(stay.berth) if stay.ship.crane_options else 0
        if not there:
            unplanned = f"has cranes at berth {stay.berth.id}, where none are planned for it"
            return unplanned if stay.cranes else None
        if stay.cranes and stay.cranes[1] > there:
            return f"has {name_cranes(stay.cranes)}, and quay {stay.berth.quay} has only {there}"
        if stay.work is None:
            numbers = listing([str(option.cranes) for option in stay.ship.crane_options])
            return f"has {name_cranes(stay.cranes)}, and its options are for {numbers} cranes"
        return None

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        stay, route, _ = waiter.transit
        for other in waiter.near if route.inbound and stay.cranes else ():
            if (
                other.berth.quay == stay.berth.quay
                and other.cranes
                and _cross(stay, other)
                and other is not stay.before
            ):
                first = other.berthed - (stay.done - stay.enter) + 1
                yield Hindrance(first, other.done - stay.minutes_in, other)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        assert other
        return (
            f"its cranes would be working {other.ship.label} or unable to pass that ship's cranes"
        )

    def cautions(self) -> Iterator[str]:
        ships = self.scenario.ships
        greedy = [s.label for s in ships if any(o.cranes > self._most for o in s.crane_options)]
        if greedy and self._most:
            yield (
                f"No quay has more than {count(self._most, 'crane')}, so options for more are left "
                f"out: {listing(greedy, 4)}."
            )

    def offers(self, ship: Ship, berth: Berth) -> bool:
        return bool(crane_choices(self.scenario, ship, berth))


def crane_choices(scenario: Scenario, ship: Ship, berth: Berth) -> list[tuple[Work, int, int]]:
    """Each way to work the ship here, with the lowest and highest that its first crane may be."""
    there, pin = scenario.cranes_at(berth), ship.pinned.cranes
    ways = ways_to_work(scenario, ship, berth)
    if pin is None:
        return [(way, 1, there - way.cranes + 1) if way.cranes else (way, 0, 0) for way in ways]
    return [
        (w, pin[0], pin[0]) for w in ways if w.cranes == pin[1] - pin[0] + 1 and pin[1] <= there
    ]


def name_cranes(cranes: tuple[int, int] | None) -> str:
    """Such as "crane 3" or "cranes 3 to 5"."""
    if cranes is None:
        return "no cranes"
    return f"crane {cranes[0]}" if cranes[0] == cranes[1] else f"cranes {cranes[0]} to {cranes[1]}"


def _cross(one: Stay, other: Stay) -> bool:
    left, right = sorted((one, other), key=lambda stay: stay.at_m or 0)
    assert left.cranes and right.cranes
    return left.cranes[1] >= right.cranes[0]
