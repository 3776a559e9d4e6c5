"""What names a berth, quay or pool follows it when renamed, and forgets it when deleted."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import listing

Renamed = Mapping[Any, str]  # From the old id to the new, for each that remains.


def with_berths(scenario: Scenario, berths: Sequence[Any], renamed: Renamed) -> Scenario:
    """A rule goes with the last of its berths, as one that names none would cover them all."""
    rules = [
        dict(rule) | {"berths": left}
        for rule in scenario.rules
        if (left := [renamed[name] for name in rule.berths if name in renamed]) or not rule.berths
    ]
    ships = [_at_berths(ship, renamed) for ship in scenario.ships]
    return _without_lost_marks(scenario, scenario.edit(berths=berths, rules=rules, ships=ships))


def with_quays(scenario: Scenario, quays: Sequence[Any], renamed: Renamed) -> Scenario:
    """The berths of a deleted quay stay, as single berths."""
    single = {"quay": None, "from_m": None, "to_m": None}
    berths = [
        dict(berth) | ({"quay": renamed[berth.quay]} if berth.quay in renamed else single)
        if berth.quay
        else berth
        for berth in scenario.berths
    ]
    return _without_lost_marks(scenario, scenario.edit(quays=quays, berths=berths))


def _without_lost_marks(before: Scenario, after: Scenario) -> Scenario:
    """A mark or a crane means nothing once its berth is gone, or is no longer on a quay."""

    def lost(old: str | None, new: str | None) -> bool:
        return _on_a_quay(before, old) and (bool(old and not new) or not _on_a_quay(after, new))

    ships = []
    for old, new in zip(before.ships, after.ships, strict=True):
        fields = dict(new)
        if lost(old.pinned.berth, new.pinned.berth):
            fields["pin"] = new.pinned.edit(at_m=None, cranes=None)
        if lost(old.preferred_berth, new.preferred_berth):
            fields["preferred_at_m"] = None
        ships.append(fields)
    return after.edit(ships=ships) if before.quays else after


def _on_a_quay(scenario: Scenario, berth_id: str | None) -> bool:
    """With no berth named, whether any is."""
    return any(berth.quay for berth in scenario.berths if berth_id in (None, berth.id))


def berths_lost(before: Scenario, after: Scenario) -> str | None:
    if len(after.berths) >= len(before.berths):
        return None
    gone = before.berth_by_id.keys() - after.berth_by_id.keys()
    pins = [ship.label for ship in before.ships if ship.pinned.berth in gone]
    wishes = [ship.label for ship in before.ships if ship.preferred_berth in gone]
    kinds = {"pinned": pins, "preferred": wishes}
    lost = [f"the {kind} berth of {listing(ships)}" for kind, ships in kinds.items() if ships]
    return f"Removed with it: {', and '.join(lost)}. Undo restores all." if lost else None


def quays_lost(before: Scenario, after: Scenario) -> str | None:
    if len(after.quays) >= len(before.quays):
        return None
    freed = [b.id for b in before.berths if b.quay and not after.berth(b.id).quay]
    if not freed:
        return None
    return (
        f"Now single berths, for one ship each: {listing(freed)}. Ships lose their marks and "
        "pinned cranes there. Undo restores all."
    )


def with_pools(scenario: Scenario, pools: Sequence[Any], renamed: Renamed) -> Scenario:
    """A rule goes with its pools if it asked for nothing else."""
    followed = [(rule, rule.edit(needs=_by_new_id(rule.needs, renamed))) for rule in scenario.rules]
    rules = [new for old, new in followed if new.asks_anything or not old.needs]
    ships = [dict(ship) | {"needs": _by_new_id(ship.needs, renamed)} for ship in scenario.ships]
    return scenario.edit(pools=pools, rules=rules, ships=ships)


def rules_lost(before: Scenario, after: Scenario) -> str | None:
    gone = Counter(rule.name for rule in before.rules) - Counter(rule.name for rule in after.rules)
    if not gone:
        return None
    names = listing([f"“{name}”" for name in gone])
    return (
        f"Removed with it, as nothing else was left to them: the rules {names}. Undo restores all."
        if len(gone) > 1
        else f"The rule {names} applied to nothing else, so it is removed too. Undo restores both."
    )


def _at_berths(ship: Ship, renamed: Renamed) -> dict[str, Any]:
    return dict(ship) | {
        "preferred_berth": renamed.get(ship.preferred_berth),
        "pin": dict(ship.pinned) | {"berth": renamed.get(ship.pinned.berth)},
        "handling_by_berth": _by_new_id(ship.handling_by_berth, renamed),
    }


def _by_new_id(numbers: dict[str, int] | None, renamed: Renamed) -> dict[str, int] | None:
    return numbers and ({renamed[old]: n for old, n in numbers.items() if old in renamed} or None)
