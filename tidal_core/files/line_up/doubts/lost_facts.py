"""Which recorded times an import would drop."""

from collections import defaultdict

from tidal_core.files.cells.vocabulary import folded
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import sentence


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


def lost_facts_remark(ship: Ship) -> Remark:
    text = sentence(f"{ship.label} is recorded as having entered. Merge to keep its times.")
    return Remark(text, concern=Concern.FACTS_LOST, ship=ship.label)


def _facts(scenario: Scenario, ship: Ship) -> set[tuple[bool, int]]:
    times = ((inbound, ship.pinned.time(inbound)) for inbound in (True, False))
    return {(way, scenario.clock.instant(at or 0)) for way, at in times if scenario.is_fact(at)}
