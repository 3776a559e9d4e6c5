"""A call at several berths is a row of `ships` for each stay, joined by `after`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tidal_core.model.errors import Complaint, InputError
from tidal_core.model.inputs.ship import Ship

CallStays = tuple[Ship, ...]  # Those of one call, in their order.

_INHERITED = ("name", "imo", "agent", "size", "length_m", "beam_m", "cargo")
CALL_KEYS = ("eta", "etd", "time_cost", "demurrage_cost")  # Each stay repeats the call's.


def stay_id(call_id: str, number: int) -> str:
    """The id that we give a call's stay, counted from 0."""
    return f"{call_id[:90]} stay {number + 1}" if number else call_id


def calls_of(ships: Sequence[Ship]) -> list[CallStays]:
    """In the order of their first stays."""
    later, calls = {ship.after: ship for ship in ships if ship.after}, []
    for first in (ship for ship in ships if ship.after is None):
        call = [first]
        while call[-1].id in later:
            call.append(later.pop(call[-1].id))
        calls.append(tuple(call))
    return calls


def inherited(before: Ship) -> dict[str, Any]:
    """What a later stay has, unless it says otherwise."""
    return {key: getattr(before, key) for key in _INHERITED} | {"draft_m": before.draft(False)}


def completed(ships: tuple[Ship, ...]) -> tuple[Ship, ...]:
    """Each later stay with what it inherits, and each shift's pinned time on both its ends."""
    by_id = {ship.id: ship for ship in ships}
    if len(by_id) < len(ships) or not any(ship.after for ship in ships):
        return ships  # Duplicates are refused later.
    if complaints := list(_broken_chains(ships)):
        raise InputError(*complaints)
    for ship in (ship for call in calls_of(ships) for ship in call[1:]):
        before = by_id[ship.after or ""]
        missing = {k: v for k, v in inherited(before).items() if v and getattr(ship, k) is None}
        ship = ship.edit(**missing) if missing else ship
        if ship.shifts_in and ship.pinned.enter is None:
            ship = _pinned(ship, enter=before.pinned.leave)
        elif ship.shifts_in and before.pinned.leave is None:
            before = _pinned(before, leave=ship.pinned.enter)
        by_id |= {before.id: before, ship.id: ship}
    return tuple(by_id.values())


def carried_along(old: Mapping[str, Ship], ships: Sequence[Ship]) -> list[Ship]:
    """An edit of one stay reaches the next where the two agreed, and both ends of a shift."""
    new = {ship.id: ship for ship in ships}
    if len(new) < len(ships):
        return list(ships)
    for ship in (ship for call in calls_of(ships) for ship in call[1:]):
        was, before = old.get(ship.id), new[ship.after or ""]
        if was is None or was.after != before.id:
            continue
        shared = [
            inherited(each) | {key: getattr(each, key) for key in CALL_KEYS}
            for each in (old[before.id], before)
        ]
        following = {
            key: value
            for key, value in shared[1].items()
            if value != shared[0][key] == getattr(was, key) == getattr(ship, key)
        }
        ship = ship.edit(**following) if following else ship
        if was.shifts_in and ship.shifts_in:
            if ship.pinned.enter == was.pinned.enter:
                ship = _pinned(ship, enter=before.pinned.leave)
            elif before.pinned.leave == was.pinned.enter:
                before = _pinned(before, leave=ship.pinned.enter)
        new |= {before.id: before, ship.id: ship}
    return list(new.values())


def _pinned(ship: Ship, **time: int | None) -> Ship:
    is_so = all(getattr(ship.pinned, way) == minute for way, minute in time.items())
    return ship if is_so else ship.edit(pin=ship.pinned.edit(**time))


def _broken_chains(ships: Sequence[Ship]) -> Iterator[Complaint]:
    by_id, followed_by = {ship.id: ship for ship in ships}, dict[str, Ship]()
    told: set[str] = set()
    for index, ship in enumerate(ships):
        if ship.after is None:
            continue
        other, loop = followed_by.setdefault(ship.after, ship), _loop_from(ship, by_id)
        if ship.after not in by_id:
            text = f"there is no stay {ship.after}. Name the stay before it, or clear this."
        elif other is not ship:
            text = (
                f"both {other.id} and {ship.id} come after {ship.after}, and a ship lies at one "
                "berth at a time. Let one of them come after the other."
            )
        elif loop and told.isdisjoint(loop):
            told.update(loop)
            text = " after ".join(f"“{name}”" for name in [*loop, ship.id])
            text += " is a loop. Clear it on the first stay."
        else:
            continue
        yield Complaint(f"{ship.menu_label}, after", text, ("ships", index, "after"))


def _loop_from(ship: Ship, by_id: Mapping[str, Ship]) -> list[str]:
    seen: dict[str, None] = {}
    name = ship.id
    while name in by_id and name not in seen:
        seen[name], name = None, by_id[name].after or ""
    return list(seen) if name == ship.id else []
