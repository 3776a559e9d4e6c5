"""Update the current ships from a newer line-up, keeping all that it does not state."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from typing import Any

from tidal_core.files.line_up.calls.joining import free_id
from tidal_core.files.line_up.fleet.filling import ship_fields
from tidal_core.files.line_up.fleet.matching import match_ships
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.settings import LineUpOptions, cargo_key
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.differences import ship_differences
from tidal_core.model.wording.words import duration, sentence

_KEPT = {"id", "after", "pin"}
_ESTIMATES = {Concern.WORK: "handling_min", Concern.SIZE: "size", Concern.COSTS: "costs"}
_PINS = ("berth", "at_m", "cranes", "enter", "leave")


@dataclass
class Merged:
    ships: list[Ship] = field(default_factory=list)
    entries: dict[str, Entry] = field(default_factory=dict)  # By the id of the ship, as merged.
    changes: list[str] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    departures: list[int] = field(default_factory=list)  # The minutes of those newly recorded.
    confirmed: set[str] = field(default_factory=set)  # Ships whose pinned times the file bears out.


def merge_ships(
    port: Scenario,
    arriving: dict[Entry, Ship],
    gone: Sequence[Entry],
    unplaced: Sequence[Entry],
    keep_absent: bool,
    now: int | None,
    options: LineUpOptions,
) -> Merged:
    """`unplaced` ships are alongside by the file, at no berth that could be pinned.

    `now` is the present time, if the user gave it: no departure is recorded after it.
    """
    matches, merged = match_ships(port, [*arriving, *gone, *unplaced]), Merged()
    for old in port.ships:
        entry, new = matches.get(old.id), None
        has_entered, first = port.is_fact(old.pinned.enter), port.call_of(old.id)[0]
        if entry is None and old.after:  # It goes as its call does.
            entry = matches.get(first.id)
            if entry and entry.state == "departed" and has_entered:
                merged.ships.append(_after_its_facts(port, old, entry, merged, now))
            elif not (entry and entry.state == "departed") and _is_kept(
                port, first, entry, arriving, keep_absent
            ):
                merged.ships.append(old)
            continue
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
            new = _updated(port, old, arriving[entry], entry, options)
            merged.entries[old.id] = entry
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
    for entry, ship in arriving.items():
        if entry not in matched:
            own_id = free_id(ship.id, taken)
            taken.add(own_id)
            merged.ships.append(ship.edit(id=own_id))
            merged.entries[own_id] = entry
            text = f"{ship.label} is new, ETA {port.clock.label(ship.eta)}"
            merged.changes.append(sentence(text))
    return merged


def _is_kept(
    port: Scenario, first: Ship, entry: Entry | None, arriving: Container[Entry], keep_absent: bool
) -> bool:
    return port.has_entered(first) or (keep_absent if entry is None else entry in arriving)


def _updated(port: Scenario, old: Ship, new: Ship, entry: Entry, options: LineUpOptions) -> Ship:
    estimated = _outdated_estimates(port, old, entry, options)
    estimated -= {"size"} if port.is_fact(old.pinned.enter) else set()
    estimated -= {"handling_min"} if port.stay_after(old) else set()
    entry.assumed = [r for r in entry.assumed if _ESTIMATES.get(r.concern) in (None, *estimated)]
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
    if port.stay_after(old) and not entry.has_own_id:  # The row tells of the whole call.
        fields -= {"handling_min", "teu", "draft_out_m", "preferred_berth"}
    changes = {name: getattr(new, name) for name in fields | estimated}
    if pins := {key: getattr(new.pinned, key) for key in _PINS if f"pin_{key}" in entry.values}:
        known = ("enter", "berth", "at_m", "cranes") if port.is_fact(old.pinned.enter) else ()
        wishes = {key: value for key, value in pins.items() if key not in known}
        changes.setdefault("pin", old.pinned.edit(**wishes) if wishes else old.pin)
    if "etd" not in changes and old.etd and old.eta < old.etd <= changes.get("eta", old.eta):
        changes["etd"] = old.etd + changes["eta"] - old.eta
        text = (
            f"has a later ETA and no ETD, so its ETD moves to {port.clock.label(changes['etd'])}."
        )
        entry.assume(Concern.CONFLICT, text)
    if not port.is_fact(old.pinned.enter):
        changes |= _quay_changes(old, new, entry)
    if "needs" in changes:  # The file may tell of one pool only.
        changes["needs"] = (old.needs or {}) | changes["needs"]
    return old.edit(**changes)


def _outdated_estimates(
    port: Scenario, old: Ship, entry: Entry, options: LineUpOptions
) -> set[str]:
    """An estimate follows what it was made from. A figure that someone gave stays."""
    values, found = entry.values, set[str]()
    local = {
        key: port.clock.local(at) for key in ("eta", "etd") if (at := getattr(old, key)) is not None
    }
    figures = old.model_dump(
        include={"id", "length_m", "teu", "preferred_berth"}, exclude_none=True
    )
    as_it_was = ship_fields(Entry(0, values=local | figures), port, options)
    if values.get("length_m") not in (None, old.length_m) and as_it_was.get("size") == old.size:
        found.add("size")
    sources = values.keys() & {"teu", "etd"} - ({"etd"} if old.teu else set())
    has_rate = "tonnes" in values and cargo_key(values.get("cargo", "")) in options.tonnes_per_day
    if "handling_min" in values or not old.handling_min or old.crane_options:
        return found
    # A ship does not keep its tonnes or its time of berthing, so those estimates cannot be told.
    is_estimate = as_it_was["handling_min"] == old.handling_min
    if has_rate or (sources and (is_estimate or ("berthed" in values and not old.teu))):
        found.add("handling_min")
    elif values.get("teu") not in (None, old.teu):
        text = (
            f"has other moves or TEU now, but keeps its {duration(old.handling_min)} of cargo work."
        )
        entry.assume(Concern.ODD, text)
    return found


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
    merged.departures.append(leave)
    merged.remarks.append(
        entry.remark(Concern.LEFT, f"left {port.clock.label(leave)}. Check that.")
    )
    return old.edit(pin=pin.edit(leave=leave))


def _quay_changes(old: Ship, new: Ship, entry: Entry) -> dict[str, Any]:
    """What a newer line-up does to the mark and the cranes of a ship that is yet to enter."""
    values, changes = entry.values, dict[str, Any]()
    if values.get("preferred_berth") not in (None, old.preferred_berth):
        changes["preferred_at_m"] = new.preferred_at_m  # The old one went with the old berth.
    cranes = values.get("crane_count")
    reworked = any(values.get(k) not in (None, getattr(old, k)) for k in ("handling_min", "teu"))
    if cranes and not old.pinned.cranes:
        known = [option for option in old.crane_options if option.cranes == cranes]
        # A time for other moves, or for another number of cranes, no longer holds.
        outdated = (old.teu and values.get("teu") != old.teu) or (old.crane_options and not known)
        if "handling_min" in values or (values.get("teu") and outdated):
            known = [o.edit(minutes=new.handling_min) for o in known]
        elif not known and old.handling_min:
            known = [o.edit(minutes=old.handling_min) for o in new.crane_options]
        changes["crane_options"] = known or new.crane_options
    elif reworked and old.crane_options and "crane_options" not in values:
        text = "has other cargo work now, but keeps its times by cranes. Fill them in again."
        entry.assume(Concern.ODD, text)
    return changes
