"""One ship at a time at a berth, or on any metre of a quay."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.parts import Room
from tidal_core.model.primitives.windows import Span
from tidal_core.model.rules.rule import Fault, Hindrance, Route, Rule, Waiter, fault, overlapping
from tidal_core.model.rules.under_way import handovers
from tidal_core.model.wording.facts import lying_together
from tidal_core.model.wording.words import sentence


class OneShipAtATime(Rule):
    cause, title = "berth", "Berth held by another ship"

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self.reach_min = scenario.changeover_min or 0

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        for first, second in self._clashes(stays):
            if self.is_ahead(first.enter, second.enter):
                yield fault("berth", self._how(second), first, second)

    def warnings(self, stays: Sequence[Stay]) -> Iterator[str]:
        """Facts are never faults, but longer work can keep a ship where the next is bound."""
        told = [{one.ship.id, other.ship.id} for one, other in lying_together(self.scenario)]
        told += [{each.lying.id, each.coming.id} for each in handovers(self.scenario)]
        for one, other in self._clashes(stays):
            lasts = self.is_ahead(min(one.leave, other.leave) - 1)
            is_news = {one.ship.id, other.ship.id} not in told  # Those have their own warning.
            if lasts and is_news and not self.is_ahead(one.enter, other.enter):
                yield sentence(
                    f"{one.ship.label} and {other.ship.label} are already in, and "
                    f"{self._how(other)}. Correct the place or the times of one."
                )

    def _how(self, second: Stay) -> str:
        at = self.scenario.clock.label(self._held(second)[0])
        how = "lie too close on" if second.berth.quay else "both hold"
        return f"{how} {_place(second.berth)} at {at}"

    def _clashes(self, stays: Sequence[Stay]) -> Iterator[tuple[Stay, Stay]]:
        by_place = defaultdict(list)
        for stay in stays:
            by_place[_place(stay.berth)].append(stay)
        for here in by_place.values():
            pairs = overlapping(here, self._held)
            yield from (pair for pair in pairs if self._compete(*pair))

    def _held(self, stay: Stay) -> Span:
        if self.scenario.changeover_min is None:
            return stay.enter, stay.leave
        begin = stay.enter if stay.ship.shifts_in else stay.berthed
        return begin, stay.leave + self.scenario.changeover_min

    def _compete(self, one: Stay, other: Stay) -> bool:
        """A ship does not wait for itself, so it can move along its own quay."""
        is_one_ship = one.ship.after == other.ship.id or other.ship.after == one.ship.id
        return not is_one_ship and too_close(self.scenario, one, other)

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        stay, route, _ = waiter.transit
        held_from = self._held(stay)[0]
        ahead = [o for o in waiter.near if self._held(o)[0] < held_from and self._compete(o, stay)]
        for other in sorted(ahead, key=lambda other: other.leave) if route.inbound else ():
            yield Hindrance(waiter.begin, self._held(other)[1] - (held_from - stay.enter), other)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        assert other
        how = "kept for" if other.enter > minute else "held by"
        place = "its place on the quay" if route.berth.quay else f"berth {route.berth.id}"
        if route.is_shift and route.berth.quay:
            place = f"its next place, at berth {route.berth.id},"
        return f"{place} is {how} {other.ship.label}"


def too_close(scenario: Scenario, one: Stay, other: Stay) -> bool:
    """For the two to lie there at the same time."""
    if one.berth.quay is None or one.berth.quay != other.berth.quay:
        return one.berth.id == other.berth.id
    if one.at_m is None or other.at_m is None:
        return False
    between = max(
        other.at_m - one.at_m - one.ship.metres, one.at_m - other.at_m - other.ship.metres
    )
    return between < scenario.quay_by_id[one.berth.quay].spacing_m


def rooms(scenario: Scenario) -> list[Room]:
    """With a changeover, the next ship may be under way before the place is free."""
    numbers = {place: n for n, place in enumerate(dict.fromkeys(map(_place, scenario.berths)))}
    changeover = scenario.changeover_min
    return [
        Room(
            numbers[_place(berth)],
            *((0, 0) if changeover is None else (berth.sail_min, changeover)),
        )
        for berth in scenario.berths
    ]


def _place(berth: Berth) -> str:
    return f"quay {berth.quay}" if berth.quay else f"berth {berth.id}"
