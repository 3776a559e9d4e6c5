"""Which of the port's ships each row of a newer line-up tells of."""

from collections.abc import Sequence

from tidal_core.files.cells.vocabulary import folded
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY

_SAME_CALL_WITHIN = 5 * DAY  # A liner's next call is a week on.


def match_ships(port: Scenario, entries: Sequence[Entry]) -> dict[str, Entry]:
    """By IMO number or name, and nearest ETA. By id only where a name is missing."""
    by_name: dict[str, list[Ship]] = {}
    for ship in port.ships:
        for key in {folded(ship.name or ""), f"IMO {ship.imo}"}:
            by_name.setdefault(key, []).append(ship)
    pairs = []
    for index, entry in enumerate(entries):
        name, eta = entry.values.get("name"), entry.values.get("eta")
        namesakes = by_name.get(folded(name), []) if name else []
        if imo := entry.values.get("imo"):
            namesakes = by_name.get(f"IMO {imo}") or [old for old in namesakes if not old.imo]
        namesakes = [old for old in namesakes if not old.after and _can_be(port, old, entry)]
        namesakes = [] if "after" in entry.values else namesakes
        if not eta:  # Then it tells of the call that is not over.
            namesakes = [s for s in namesakes if not port.is_fact(s.pinned.leave)] or namesakes
        if eta:
            pairs += [(abs(old.eta - port.clock.minute(eta)), old.id, index) for old in namesakes]
        elif len(namesakes) == 1:
            pairs.append((_SAME_CALL_WITHIN, namesakes[0].id, index))
        old = port.ship_by_id.get(entry.values.get("id", ""))
        if old and (old.after or not (old.name and name)) and _can_be(port, old, entry):
            pairs.append((0, old.id, index))
    matches: dict[str, Entry] = {}
    matched: set[int] = set()
    for apart, old_id, index in sorted(pairs):
        if apart <= _SAME_CALL_WITHIN and old_id not in matches and index not in matched:
            matches[old_id] = entries[index]
            matched.add(index)
    return matches


def _can_be(port: Scenario, old: Ship, entry: Entry) -> bool:
    """A row that arrives after a ship has left is its next call."""
    old = port.call_of(old.id)[-1]
    if not port.is_fact(old.pinned.leave) or entry.state == "departed":
        return True
    eta = entry.values.get("eta")
    return eta is not None and port.clock.minute(eta) <= (old.pinned.leave or 0)
