"""Which recorded times an import would drop."""

from collections import defaultdict

from tidal_core.files.line_up.wording.vocabulary import folded
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship


def ships_losing_facts(before: Scenario, after: Scenario) -> list[Ship]:
    """Those whose entry or leaving is no longer on record. Ids and the start may have changed."""
    kept = defaultdict(list)
    for ship in after.ships:
        kept[folded(ship.title)].append(_facts(after, ship))
    return [
        ship
        for ship in before.ships
        if (facts := _facts(before, ship))
        and not any(map(facts.issubset, kept[folded(ship.title)]))
    ]


def _facts(scenario: Scenario, ship: Ship) -> set[tuple[bool, int]]:
    times = ((inbound, ship.pinned.time(inbound)) for inbound in (True, False))
    return {(way, scenario.clock.instant(at or 0)) for way, at in times if scenario.is_fact(at)}
