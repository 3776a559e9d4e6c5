"""What becomes of the ships and rules that name a berth which goes away."""

from collections.abc import Set
from dataclasses import dataclass, field

from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import listing, sentence


@dataclass
class Remains:
    ships: list[Ship] = field(default_factory=list)
    rules: list[PortRule] = field(default_factory=list)
    effects: dict[str, list[str]] = field(default_factory=dict)  # Whom each one strikes.

    @property
    def lines(self) -> list[str]:
        return [
            sentence(f"{effect} ({len(names):,}): {listing(names)}.")
            for effect, names in self.effects.items()
        ]

    def strike(self, name: str, effect: str) -> None:
        self.effects.setdefault(effect, []).append(name)


def named_berths(port: Scenario) -> set[str]:
    named = {berth for rule in port.rules for berth in rule.berths}
    for ship in port.ships:
        named |= {*filter(None, [ship.preferred_berth, ship.pinned.berth])}
        named |= {*(ship.handling_by_berth or ())}
    return named


def without_berths(port: Scenario, gone: Set[str]) -> Remains:
    """An emptied list of berths would mean every berth, so its rule or ship goes too."""
    left = Remains()
    for rule in port.rules:
        berths = tuple(berth for berth in rule.berths if berth not in gone)
        if rule.berths and not berths:
            left.strike(rule.name, "Rules for those berths alone are removed")
            continue
        if berths != rule.berths:
            left.strike(rule.name, "Rules keep only their other berths")
        left.rules.append(rule.edit(berths=berths))
    left.ships = [kept for ship in port.ships if (kept := _ship(port, ship, gone, left))]
    return left


def _ship(port: Scenario, ship: Ship, gone: Set[str], left: Remains) -> Ship | None:
    listed = ship.handling_by_berth or {}
    work = {berth: minutes for berth, minutes in listed.items() if berth not in gone}
    if listed and not work:
        left.strike(ship.title, "Ships that can be worked only there are removed")
        return None
    if ship.pinned.berth in gone and port.is_fact(ship.pinned.enter):
        left.strike(ship.title, "Ships that have gone in there are removed")
        return None
    if work != listed:
        left.strike(ship.title, "Ships lose their times of cargo work there")
        ship = ship.edit(handling_by_berth=work)
    if ship.pinned.berth in gone:
        left.strike(ship.title, "Ships pinned there are released from the berth")
        ship = ship.edit(pin=ship.pinned.edit(berth=None, at_m=None, cranes=None))
    if ship.preferred_berth in gone:
        left.strike(ship.title, "Ships lose their preferred berth")
        ship = ship.edit(preferred_berth=None, preferred_at_m=None)
    return ship
