"""Update the current ships from a newer line-up, keeping pins, costs and what has happened."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

from tidal_core.files.line_up.calls.entry import Entry
from tidal_core.files.line_up.calls.quays import quay_changes
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.wording.vocabulary import folded
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.wording.differences import ship_differences
from tidal_core.model.wording.words import sentence

_KEPT = {"id", "pin", "time_cost", "demurrage_cost", "deviation_cost"}
_SAME_CALL_WITHIN = 5 * DAY  # A liner's next call is a week on.


@dataclass
class Merged:
    ships: list[Ship] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    facts: list[int] = field(default_factory=list)  # The minutes of departures newly recorded.
    confirmed: set[str] = field(default_factory=set)  # Ships whose pinned times the file bears out.


def merge_ships(
    port: Scenario,
    arriving: dict[Entry, Ship],
    gone: Sequence[Entry],
    unplaced: Sequence[Entry],
    keep_absent: bool,
    now: int | None = None,
) -> Merged:
    """`unplaced` ships are alongside by the file, at no berth that could be pinned.

    `now` is the present time, if the user gave it: no departure is recorded after it.
    """
    matches, merged = _match(port, [*arriving, *gone, *unplaced]), Merged()
    for old in port.ships:
        entry, new = matches.get(old.id), None
        has_entered = port.is_fact(old.pinned.enter)
        if entry is None and has_entered and not keep_absent:
            new, where = old, "has sailed" if port.is_fact(old.pinned.leave) else "is in port"
            merged.changes.append(sentence(f"{old.label} is not in the file, but {where}: kept"))
            text = sentence(f"{old.label} {where}, so it is kept with its recorded times.")
            merged.remarks.append(Remark(text, concern=Concern.FACTS_KEPT, ship=old.menu_label))
        elif entry is None:
            new = old if keep_absent else None
            fate = "kept" if keep_absent else "removed"
            merged.changes.append(sentence(f"{old.label} is not in the file: {fate}"))
        elif entry in arriving:
            new = _updated(port, old, arriving[entry], entry)
        elif has_entered:
            new = _after_its_facts(port, old, entry, merged, now)
        else:
            merged.changes.append(sentence(f"{old.label} is {entry.state}: removed"))
        if new:
            merged.ships.append(new)
            merged.changes += map(str, ship_differences(port, old, port, new))
            # Lying alongside does not bear out a time at which it was only meant to leave.
            if entry and entry.state == ("departed" if has_entered else "alongside"):
                merged.confirmed.add(old.id)
    taken, matched = set(port.ship_by_id), set(matches.values())
    for new in (ship for entry, ship in arriving.items() if entry not in matched):
        names = (new.id if n == 1 else f"{new.id} ({n})" for n in count(1))
        merged.ships.append(new.edit(id=next(name for name in names if name not in taken)))
        taken.add(merged.ships[-1].id)
        merged.changes.append(sentence(f"{new.label} is new, ETA {port.clock.label(new.eta)}"))
    return merged


def _updated(port: Scenario, old: Ship, new: Ship, entry: Entry) -> Ship:
    fields = (entry.values.keys() & Ship.model_fields.keys()) - _KEPT
    if port.is_fact(old.pinned.enter):
        if entry.state == "alongside":
            entry.assumed = [r for r in entry.assumed if r.concern != Concern.ALONGSIDE]
            if old.pinned.berth not in (None, new.pinned.berth):
                text = f"lies at {new.pinned.berth} by the file; {old.pinned.berth} is kept."
                entry.assume(Concern.CONFLICT, text)
        if port.is_fact(old.pinned.leave):
            return old
        fields -= {"eta", "preferred_berth", "size", "length_m", "draft_m"}
        fields -= {"preferred_at_m", "crane_options"}
    elif entry.state == "alongside":
        fields |= {"pin", "eta"}
    changes = {name: getattr(new, name) for name in fields}
    if not port.is_fact(old.pinned.enter):
        changes |= quay_changes(old, new, entry)
    if "needs" in changes:  # The file may tell of one pool only.
        changes["needs"] = (old.needs or {}) | changes["needs"]
    return old.edit(**changes)


def _after_its_facts(
    port: Scenario, old: Ship, entry: Entry, merged: Merged, now: int | None
) -> Ship:
    """A ship that is recorded as having entered stays in the record."""
    pin = old.pinned
    if entry.state == "cancelled":
        text = "is cancelled by the file but recorded as having entered, so it is kept."
        merged.remarks.append(entry.remark(Concern.CONFLICT, text))
    if entry.state != "departed" or port.is_fact(pin.leave):
        return old
    left = entry.values.get("sailed", entry.values.get("etd"))
    leave = port.clock.minute(left) if left else None
    if leave is None or leave <= (pin.enter or 0) or (now is not None and leave >= now):
        leave = max(((port.now or 0) if now is None else now) - 1, (pin.enter or 0) + 1)
    merged.facts.append(leave)
    merged.remarks.append(
        entry.remark(Concern.LEFT, f"left {port.clock.label(leave)}. Check that.")
    )
    return old.edit(pin=pin.edit(leave=leave))


def _match(port: Scenario, entries: Sequence[Entry]) -> dict[str, Entry]:
    """By name and nearest ETA, as numbers shift between issues; by id where a name is missing."""
    by_name: dict[str, list[Ship]] = {}
    for ship in port.ships:
        by_name.setdefault(folded(ship.name or ""), []).append(ship)
    pairs = []
    for index, entry in enumerate(entries):
        name, eta = entry.values.get("name"), entry.values.get("eta")
        namesakes = by_name.get(folded(name), []) if name else []
        namesakes = [old for old in namesakes if _can_be(port, old, entry)]
        if not eta:  # Then it tells of the call that is not over.
            namesakes = [s for s in namesakes if not port.is_fact(s.pinned.leave)] or namesakes
        if eta:
            pairs += [(abs(old.eta - port.clock.minute(eta)), old.id, index) for old in namesakes]
        elif len(namesakes) == 1:
            pairs.append((_SAME_CALL_WITHIN, namesakes[0].id, index))
        old = port.ship_by_id.get(entry.values.get("id", ""))
        if old and not (old.name and name) and _can_be(port, old, entry):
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
    if not port.is_fact(old.pinned.leave) or entry.state == "departed":
        return True
    eta = entry.values.get("eta")
    return eta is not None and port.clock.minute(eta) <= (old.pinned.leave or 0)
