"""Pins that a merge has made impossible. They would leave the port without a plan."""

from collections.abc import Mapping

from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import sentence
from tidal_core.solvers.solve import solve


def without_impossible_pins(before: Scenario, after: Scenario) -> tuple[Scenario, list[Remark]]:
    """Of two pins that clash, that of the ship which the merge changed goes. Times go first."""
    wishes = [ship for ship in after.ships if ship.pin and ship != _unpinned(after, ship)]
    if not wishes or _holds(after) or not _holds(before):
        return after, []
    kept, remarks = after.edit(ships=[_unpinned(after, ship) for ship in after.ships]), []
    if not _holds(kept):
        return after, []
    for ship in sorted(wishes, key=lambda ship: before.ship_by_id.get(ship.id) != ship):
        tries = [ship, after.released(ship), _unpinned(after, ship)]
        trials = ((each, kept.with_ship(ship.id, pin=each.pin)) for each in tries)
        chosen, kept = next((pair for pair in trials if _holds(pair[1])), (tries[-1], kept))
        if chosen != ship:
            what = "pinned time" if chosen.pinned.berth else "pin"
            text = sentence(f"{ship.label} can no longer keep its {what}, which is released.")
            remarks.append(Remark(text, concern=Concern.PIN_LOST))
    return kept, remarks


def pins_at_odds(scenario: Scenario, entries: Mapping[str, Entry]) -> list[Remark]:
    """A pin overrules the file's berth, which is only preferred."""
    remarks = []
    for ship in scenario.ships:
        entry, pinned = entries.get(ship.id), ship.pinned.berth
        if not entry or scenario.has_entered(ship) or "pin_berth" in entry.values:
            continue
        if pinned and entry.shown_at and pinned not in entry.shown_at:
            text = f"stays pinned to berth {pinned}, though the file says {entry.shown_at[0]}."
            remarks.append(entry.remark(Concern.CONFLICT, text))
    return remarks


def _unpinned(scenario: Scenario, ship: Ship) -> Ship:
    return scenario.released(ship) if scenario.has_entered(ship) else ship.edit(pin=None)


def _holds(scenario: Scenario) -> bool:
    try:
        solve(scenario.with_calls(lambda ship: bool(ship.pin and ship.pin.to_dict())), "fcfs")
    except NoPlanError:
        return False
    return True
