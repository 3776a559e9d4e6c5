"""From an edited scenario back to records and a port, so that every page can edit the live plan."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import count
from typing import Any

from tidal_core.desk.editing.rebasing import rebase
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.new_start import ship_later_by, with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.record import Record
from tidal_core.model.wording.differences import ship_differences
from tidal_core.model.wording.words import sentence
from tidal_core.office.calls import PortCall
from tidal_core.office.live import Live
from tidal_core.office.projection import port_at
from tidal_core.office.records import Fact, Particulars, Source
from tidal_core.office.reports import Cancelled
from tidal_core.office.tides import continued

Renamed = Mapping[tuple[str, str], str]  # From "berths" or "pools" and an old id, to the new.
_SPANS = {"berths": ("closures", "closed_to_arrivals"), "pools": ("counts",)}
_NAMING = {  # The keys of a record or a ship that name a berth or a pool.
    "berths": ("berth", "berths", "terminal", "preferred_berth", "handling_by_berth"),
    "pools": ("pool", "needs"),
}


def on_the_same_clock(before: Scenario, after: Scenario) -> Scenario:
    """The clock is the office's, whatever start and `now` a file has brought."""
    if after.timezone != before.timezone:
        raise InputError(
            "The live plan's recorded times rest on its time zone. End it to change the zone."
        )
    if after.start != before.start:
        after = with_start(after, before.start)
    return after if after.now == before.now else after.edit(now=before.now)


# The port


def edited_port(live: Live, wanted: Scenario) -> Scenario | None:
    """What the edit changed of the port, without what reports have put there. `None` if nothing."""
    shown, edited = live.scenario.edit(ships=()), wanted.edit(ships=())
    if shown == edited:
        return None
    own, names = port_at(live.port, live.instant), renames(shown, edited)
    if (_spans(shown, names) - _spans(edited, {})) - _spans(own, names):
        raise InputError(
            "That closure or time off duty was reported. End or withdraw it among the standing "
            "reports, on the Plan page under “Publish and replan”."
        )
    port = rebase(shown, continued(shown, edited), own)
    for (part, old), new in names.items():
        (was,) = (row for row in getattr(own, part) if row.id == old)
        spans = {key: getattr(was, key) for key in _SPANS[part]}
        rows = [row.edit(**spans) if row.id == new else row for row in getattr(port, part)]
        port = port.edit(**{part: rows})
    return port.edit(now=None)


def _spans(port: Scenario, names: Renamed) -> set[tuple[str, str, Any]]:
    found = {("channel", "", span) for span in port.channel.closures}
    for part, keys in _SPANS.items():
        for row in getattr(port, part):
            name = names.get((part, row.id), row.id)
            found |= {(part, name, span) for key in keys for span in getattr(row, key)}
    return found


def renames(before: Scenario, after: Scenario) -> Renamed:
    """A new id in the very place of one that is gone."""
    names: dict[tuple[str, str], str] = {}
    for part in _NAMING:
        old, new = ([row.id for row in getattr(port, part)] for port in (before, after))
        if len(old) == len(new):
            pairs = zip(old, new, strict=True)
            names |= {(part, a): b for a, b in pairs if a not in new and b not in old}
    return names


def renamed(keys: Mapping[str, Any], names: Renamed) -> dict[str, Any]:
    """A record's or a ship's keys."""
    found = dict(keys)
    for key in found.keys() & {"stated", "guessed", "pin"}:
        found[key] = found[key] and renamed(found[key], names)
    for part, naming in _NAMING.items():
        for key in found.keys() & set(naming):
            match found[key]:
                case str(name):
                    found[key] = names.get((part, name), name)
                case dict(numbers):
                    found[key] = {names.get((part, k), k): value for k, value in numbers.items()}
                case list(each):
                    found[key] = [names.get((part, name), name) for name in each]
    return found


# The calls


def free_id(wanted: str, is_taken: Callable[[str], bool]) -> str:
    stem = re.sub(r" \(\d+\)$", "", wanted)[:90]
    ids = (wanted if number == 1 else f"{stem} ({number})" for number in count(1))
    return next(each for each in ids if not is_taken(each))


def announced(scenario: Scenario, ship: Ship, call_id: str, source: Source) -> Iterator[Record]:
    wish = scenario.open_pin(ship)
    stated = ship_later_by(ship.edit(pin=wish).to_dict(), scenario.clock.instant(0))
    del stated["id"]
    yield Particulars(call=call_id, source=source, announces=True, stated=stated)
    yield from _facts(PortCall(call_id), scenario, ship.edit(pin=None), ship, source)


def edited_calls(
    live: Live, wanted: Scenario, is_taken: Callable[[str], bool], *, corrects: bool
) -> list[Record]:
    """Only if it `corrects` may it alter what has happened."""
    before, records = live.scenario, list[Record]()
    names, new_ids = renames(before, wanted), set[str]()
    gone = [ship for ship in before.ships if ship.id not in wanted.ship_by_id]
    for ship in wanted.ships:
        if old := before.ship_by_id.get(ship.id):
            if old != ship:
                old = Ship.from_dict(renamed(old.to_dict(), names))
                records += _edited(live.records.calls[ship.id], wanted, old, ship, corrects)
        elif any(other.edit(id=ship.id) == ship for other in gone):
            raise InputError("On the live plan a call keeps its id. Change its name instead.")
        else:
            new_ids.add(call := free_id(ship.id, lambda id_: id_ in new_ids or is_taken(id_)))
            records += announced(wanted, ship, call, "person")
    if entered := next((ship for ship in gone if before.has_entered(ship)), None):
        raise _has_happened(entered)
    return records + [Cancelled(call=ship.id) for ship in gone]


def _edited(
    call: PortCall, scenario: Scenario, old: Ship, new: Ship, corrects: bool
) -> Iterator[Record]:
    was, now = (ship.edit(pin=scenario.open_pin(ship)).to_dict() for ship in (old, new))
    if changed := {key: now.get(key) for key in was | now if was.get(key) != now.get(key)}:
        stated = ship_later_by(changed, scenario.clock.instant(0))
        yield Particulars(call=call.id, source="person", stated=stated)
    for fact in _facts(call, scenario, old, new, "person"):
        if not corrects and (call.entry if fact.inbound else call.leaving):
            raise _has_happened(new)
        yield fact


def _facts(
    call: PortCall, scenario: Scenario, old: Ship, new: Ship, source: Source
) -> Iterator[Fact]:
    """Those by which the two pins differ."""
    was, pin = old.pinned, new.pinned
    enter, leave = (at if scenario.is_fact(at) else None for at in (pin.enter, pin.leave))
    place = {"berth": pin.berth, "at_m": pin.at_m, "cranes": pin.cranes}
    common = {"call": call.id, "stay": call.stay, "source": source}
    if entry := call.entry:
        if enter is None:
            yield entry.edit(source=source, at=None, estimated=None)
        elif was.edit(leave=None) != pin.edit(leave=None):
            later_by = enter - (was.enter or 0)
            at = (entry.at or 0) + later_by
            yield entry.edit(
                source=source, at=at, estimated=entry.estimated and not later_by, **place
            )
    elif enter is not None:
        at = scenario.clock.instant(enter)
        yield Fact.from_dict(common | place | {"event": "entered", "at": at})
    if leave != (was.leave if call.leaving else None):
        left = None if leave is None else scenario.clock.instant(leave)
        yield Fact.from_dict(common | {"event": "left", "at": left, "berth": pin.berth})


def _has_happened(ship: Ship) -> InputError:
    return InputError(
        f"That would undo what has happened to {ship.label}. To correct an actual time or "
        "place, click the ship on the Plan page. Ships that have sailed clear themselves away."
    )


def not_as_typed(before: Scenario, wanted: Scenario, got: Scenario) -> list[str]:
    """The edits of ships that the plan does not show, as something else decides them."""
    missed = []
    for ship in wanted.ships:
        old, new = before.ship_by_id.get(ship.id, ship), got.ship_by_id.get(ship.id, ship)
        if old != ship != new:
            typed = {each.subject for each in ship_differences(before, old, wanted, ship)}
            missed += [
                sentence(
                    f"{each.subject} is {each.after} in the plan, not {each.before}: a report, "
                    "the register or the port's rules decide it."
                )
                for each in ship_differences(wanted, ship, got, new)
                if each.subject in typed
            ]
    return missed
