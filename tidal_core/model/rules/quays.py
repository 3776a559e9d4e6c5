"""On a quay a ship lies at any mark, across as many berths as it is long."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.fit import shortfalls
from tidal_core.model.rules.rule import Fault, Rule, fault, lacking


class Marks(NamedTuple):
    """Marks for a ship's lower end, and the berths whose closures hold for it at all of them."""

    first: int
    last: int
    closed_by: tuple[Berth, ...]


class AlongTheQuay(Rule):
    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        if berth.quay is None:
            return None
        if ship.length_m is None:
            return "the ship has no length, so it cannot be given a mark on the quay"
        if _centred(self.scenario, ship, berth):
            return None
        low, high = _usable_run(self.scenario, ship, berth)
        if high - low < ship.metres:
            return f"it is {ship.length_m:g} m long and only {high - low} m of quay there take it"
        return f"it is {ship.length_m:g} m long, and would stand out beyond the quay that takes it"

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        for stay in stays:
            if (pin := stay.ship.pinned.at_m) not in (None, stay.at_m):
                yield fault("pin", f"is pinned to the {pin} m mark but does not lie there", stay)
            if stay.berth.quay and stay.ship.length_m and (reason := self._misplaced(stay)):
                yield fault("quay", reason, stay)

    def _misplaced(self, stay: Stay) -> str | None:
        ship, quay = stay.ship, stay.berth.quay
        if stay.at_m is None:
            return f"lies on quay {quay} with no mark (at_m)"
        low, high = stay.at_m, stay.at_m + ship.metres
        if sum(min(high, b.marks[1]) - max(low, b.marks[0]) for b in stay.touched) < ship.metres:
            return f"lies from {low} to {high} m, not all of it on berths of quay {quay}"
        if not stay.berth.marks[0] <= low + ship.metres // 2 < stay.berth.marks[1]:
            return f"lies from {low} to {high} m, so its middle is not at berth {stay.berth.id}"
        for berth in stay.touched if not self.scenario.is_fact(ship.pinned.enter) else ():
            for shortfall in shortfalls(ship, berth) if berth.id != stay.berth.id else ():
                return f"reaches into berth {berth.id}, where {shortfall.text}"
            if berth.id != stay.berth.id and self.scenario.is_out_of_use(berth):
                return f"reaches into berth {berth.id}, which is closed until further notice"
        return None

    def cautions(self) -> Iterator[str]:
        yield from lacking(self.scenario.ships, "length_m", "so they cannot lie on a quay")

    def offers(self, ship: Ship, berth: Berth) -> bool:
        if berth.quay is None:
            return ship.pinned.at_m is None
        return bool(open_marks(self.scenario, ship, berth))


def open_marks(scenario: Scenario, ship: Ship, berth: Berth) -> list[Marks]:
    """Where the ship may lie with its middle at this berth, cut where the closures change."""
    marks, pin = _centred(scenario, ship, berth), ship.pinned.at_m
    if pin is not None:
        marks = range(pin, pin + (pin in marks))
    entered = scenario.has_entered(ship)
    closing = [other for other in scenario.berths_along(berth.quay) if other.closed(entered)]
    touching = {
        other.id: range(other.marks[0] - ship.metres + 1, other.marks[1]) for other in closing
    }
    cuts = {edge for each in touching.values() for edge in (each.start, each.stop) if edge in marks}
    return [
        Marks(first, end - 1, tuple(other for other in closing if first in touching[other.id]))
        for first, end in pairwise(sorted({marks.start, marks.stop, *cuts}) if marks else ())
    ]


def _centred(scenario: Scenario, ship: Ship, berth: Berth) -> range:
    if ship.length_m is None:
        return range(0)
    (low, high), half = _usable_run(scenario, ship, berth), ship.metres // 2
    return range(
        max(low, berth.marks[0] - half), min(high - ship.metres + 1, berth.marks[1] - half)
    )


def _usable_run(scenario: Scenario, ship: Ship, berth: Berth) -> tuple[int, int]:
    entered = scenario.is_fact(ship.pinned.enter)

    def takes(other: Berth) -> bool:
        return entered or not (any(shortfalls(ship, other)) or scenario.is_out_of_use(other))

    return unbroken_run(scenario, berth, takes)


def unbroken_run(
    scenario: Scenario, berth: Berth, takes: Callable[[Berth], bool]
) -> tuple[int, int]:
    """The marks around this berth between which every other berth `takes` a ship, with no gap."""
    (low, high), along = berth.marks, scenario.berths_along(berth.quay)
    for other in reversed(along):
        low = other.marks[0] if other.marks[1] == low and takes(other) else low
    for other in along:
        high = other.marks[1] if other.marks[0] == high and takes(other) else high
    return low, high
