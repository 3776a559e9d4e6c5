"""Recorded times that cannot all be true."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import duration, sentence


class Lying(NamedTuple):
    """When a ship has been alongside, by the record."""

    ship: Ship
    berth: Berth
    since: int
    until: int


def impossible_facts(scenario: Scenario) -> list[str]:
    """One sentence for each, with its cure."""
    entered = [ship for ship in scenario.ships if scenario.is_fact(ship.pinned.enter)]
    found = [_in_one_place(scenario, *pair) for pair in lying_together(scenario)]
    found += [text for ship in entered for text in _out_of_order(scenario, ship)]
    return list(map(sentence, found))


def lying_together(scenario: Scenario) -> Iterator[tuple[Lying, Lying]]:
    """Each pair recorded in the same place at the same time, the earlier first."""
    there: dict[tuple[str | None, str | None], list[Lying]] = defaultdict(list)
    for lying in sorted(_record(scenario), key=lambda lying: lying.since):
        place = lying.berth.quay, None if lying.berth.quay else lying.berth.id
        there[place] = [other for other in there[place] if other.until > lying.since]
        yield from ((other, lying) for other in there[place] if _share_room(other, lying))
        there[place].append(lying)


def _record(scenario: Scenario) -> Iterator[Lying]:
    for ship in scenario.ships:
        pin, now = ship.pinned, scenario.now
        if pin.berth is not None and pin.enter is not None and now is not None:
            berth = scenario.berth(pin.berth)
            since = pin.enter + scenario.minutes_in(ship, berth)
            until = now if pin.leave is None else min(now, pin.leave)
            if since < until:
                yield Lying(ship, berth, since, until)


def _share_room(one: Lying, other: Lying) -> bool:
    """A berth of a quay may hold two short ships, so there only marks can tell."""
    if one.berth.quay is None:
        return True
    here, there = one.ship.pinned.at_m, other.ship.pinned.at_m
    if here is None or there is None:
        return False
    return -other.ship.metres < there - here < one.ship.metres


def _in_one_place(scenario: Scenario, first: Lying, second: Lying) -> str:
    quay = second.berth.quay
    place = f"in the same metres of quay {quay}" if quay else f"at berth {second.berth.id}"
    return (
        f"{first.ship.label} and {second.ship.label} are both recorded {place} at "
        f"{scenario.clock.label(second.since)}: record when {first.ship.label} left, or correct "
        f"the {'mark' if quay else 'berth'} or the times of one."
    )


def _out_of_order(scenario: Scenario, ship: Ship) -> Iterator[str]:
    at, pin = scenario.clock.label, ship.pinned
    enter, leave = pin.enter or 0, pin.leave or 0
    if enter < ship.eta:
        yield (
            f"{ship.label} is recorded as entering at {at(enter)}, before its ETA of "
            f"{at(ship.eta, beside=enter)}: correct one of the two."
        )
    berths = [scenario.berth(pin.berth)] if pin.berth else scenario.berths
    sail = min((scenario.minutes_in(ship, berth) for berth in berths), default=0)
    if scenario.is_fact(pin.leave) and leave < enter + sail:
        yield (
            f"{ship.label} is recorded as leaving at {at(leave)}, before it can have berthed, as "
            f"it entered at {at(enter, beside=leave)} and the way in takes {duration(sail)}: "
            "correct one of the two times."
        )
