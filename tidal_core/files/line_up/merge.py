"""Update the current ships from a newer line-up, keeping pins and costs."""

from collections.abc import Sequence
from itertools import count

from tidal_core.files.cells.words import words
from tidal_core.model.differences import ship_differences
from tidal_core.model.limits import DAY
from tidal_core.model.scenario import Scenario
from tidal_core.model.ship import Ship
from tidal_core.model.words import sentence

_KEPT = {"id", "pin", "time_cost", "demurrage_cost", "deviation_cost"}
_SAME_CALL_WITHIN = 5 * DAY  # A liner's next call is a week on.


def merge_ships(
    port: Scenario, arriving: Sequence[tuple[Ship, set[str]]], keep_absent: bool
) -> tuple[list[Ship], list[str]]:
    """The ships, and what changed. Each arriving ship comes with the fields its row gave."""
    matches = _match(port.ships, [ship for ship, _ in arriving])
    fleet: list[Ship] = []
    changes: list[str] = []
    for old in port.ships:
        if old.id in matches:
            new, told = arriving[matches[old.id]]
            fields = (told & Ship.model_fields.keys()) - _KEPT
            fleet.append(old.edit(**{name: getattr(new, name) for name in fields}))
            changes += map(str, ship_differences(port, old, port, fleet[-1]))
        else:
            fleet += [old] * keep_absent
            fate = "kept" if keep_absent else "removed"
            changes.append(sentence(f"{old.label} is not in the file: {fate}"))
    taken = set(port.ship_by_id)
    for index in sorted(set(range(len(arriving))) - set(matches.values())):
        new = arriving[index][0]
        names = (new.id if n == 1 else f"{new.id} ({n})" for n in count(1))
        fleet.append(new.edit(id=next(name for name in names if name not in taken)))
        taken.add(fleet[-1].id)
        changes.append(sentence(f"{new.label} is new, ETA {port.clock.label(new.eta)}"))
    return fleet, changes


def _match(current: Sequence[Ship], arriving: Sequence[Ship]) -> dict[str, int]:
    """By name and nearest ETA, as numbers shift between issues; by id where a name is missing."""
    by_name: dict[tuple[str, ...], list[Ship]] = {}
    for ship in current:
        by_name.setdefault(tuple(words(ship.name or "")), []).append(ship)
    by_id = {ship.id: ship for ship in current}
    pairs = []
    for index, new in enumerate(arriving):
        namesakes = by_name.get(tuple(words(new.name)), []) if new.name else []
        pairs += [(abs(old.eta - new.eta), old.id, index) for old in namesakes]
        if (old := by_id.get(new.id)) and not (old.name and new.name):
            pairs.append((0, old.id, index))
    matches: dict[str, int] = {}
    matched: set[int] = set()
    for apart, old_id, index in sorted(pairs):
        if apart <= _SAME_CALL_WITHIN and old_id not in matches and index not in matched:
            matches[old_id] = index
            matched.add(index)
    return matches
