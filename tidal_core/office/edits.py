"""From an edited scenario back to records and a port, so that every page can edit the live plan."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from tidal_core.desk.editing.rebasing import rebase
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.calls import CallStays, inherited
from tidal_core.model.inputs.new_start import ship_later_by, with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import NO_PIN, Pin, Ship
from tidal_core.model.record import Record
from tidal_core.model.wording.differences import ship_differences
from tidal_core.model.wording.words import sentence
from tidal_core.office.calls import PortCall
from tidal_core.office.live import Live
from tidal_core.office.projection import port_at
from tidal_core.office.records import Fact, Particulars, Source
from tidal_core.office.reports import Cancelled
from tidal_core.office.stays import OF_THE_CALL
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
    if found.get("stays"):
        found["stays"] = [renamed(own, names) for own in found["stays"]]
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
    return next(each for each in ids if not (is_taken(each) or re.search(r" stay \d+$", each)))


def announced(
    scenario: Scenario, ships: CallStays, call_id: str, source: Source
) -> Iterator[Record]:
    stays = ({}, *(_own_keys(scenario, ship) for ship in ships[1:])) if ships[1:] else None
    stated = _keys(scenario, ships[0])
    yield Particulars(call=call_id, source=source, announces=True, stated=stated, stays=stays)
    for stay, ship in enumerate(ships):
        yield from _facts(PortCall(call_id), stay, scenario, NO_PIN, ship, source)


def edited_calls(
    live: Live, wanted: Scenario, is_taken: Callable[[str], bool], *, corrects: bool
) -> list[Record]:
    """Only if it `corrects` may it alter what has happened."""
    before, records = live.scenario, list[Record]()
    names, new_ids, kept = renames(before, wanted), set[str](), set[str]()
    gone = [ship for ship in before.ships if ship.id not in wanted.ship_by_id]
    for ships in wanted.calls:
        known = (live.call(ship.id) for ship in ships if ship.id in before.ship_by_id)
        if call := next((call for call in known if call.id not in kept), None):
            kept.add(call.id)
            if (olds := before.call_of(call.id)) != ships:
                olds = tuple(Ship.from_dict(renamed(old.to_dict(), names)) for old in olds)
                call = replace(call, stays=tuple(renamed(own, names) for own in call.stays))
                records += _edited(call, wanted, olds, ships, corrects)
        elif any(other.edit(id=ships[0].id) == ships[0] for other in gone):
            raise InputError("On the live plan a call keeps its id. Change its name instead.")
        else:
            new_ids.add(free := free_id(ships[0].id, lambda id_: id_ in new_ids or is_taken(id_)))
            records += announced(wanted, ships, free, "person")
    cancelled = [first for first, *_ in before.calls if first.id not in kept]
    if entered := next(filter(before.has_entered, cancelled), None):
        raise _has_happened(entered)
    return records + [Cancelled(call=ship.id) for ship in cancelled]


def _edited(
    call: PortCall, scenario: Scenario, olds: CallStays, ships: CallStays, corrects: bool
) -> Iterator[Record]:
    numbers = {old.id: stay for stay, old in enumerate(olds)}
    stated, stays = dict[str, Any](), []
    for stay, old in enumerate(olds):
        if call.began(stay) and [ship.id for ship in ships[stay : stay + 1]] != [old.id]:
            raise _has_happened(old)
    for ship in ships:
        if (was := numbers.get(ship.id)) is None:
            stays.append(_own_keys(scenario, ship))
            continue
        changed = _changed(_keys(scenario, olds[was]), _keys(scenario, ship))
        if was == call.main_stay:
            stated |= changed
        elif ship is ships[0]:
            stated |= {key: changed[key] for key in changed.keys() & OF_THE_CALL}
        own = call.own(was)
        if changed and was != call.main_stay:
            anew = _own_keys(scenario, ship)
            own = own | {key: anew.get(key) for key in changed} if call.has_own_work(was) else anew
        stays.append(own)
    is_as_before = stays == list(map(call.own, range(len(olds))))
    if stated or not is_as_before:
        planned = None if is_as_before else tuple(stays)
        yield Particulars(call=call.id, source="person", stated=stated, stays=planned)
    for stay, ship in enumerate(ships):
        was_pinned = olds[numbers[ship.id]].pinned if ship.id in numbers else NO_PIN
        for fact in _facts(call, stay, scenario, was_pinned, ship, "person"):
            if not corrects and (call.began if fact.inbound else call.ended)(stay):
                raise _has_happened(ship)
            yield fact


def _keys(scenario: Scenario, ship: Ship) -> dict[str, Any]:
    """With its wishes and without its facts. A shift's time goes with the stay that it begins."""
    wish = scenario.open_pin(ship)
    if wish and scenario.shifts_out(ship):
        wish = wish.edit(leave=None)
    keys = ship_later_by(ship.edit(pin=wish).to_dict(), scenario.clock.instant(0))
    return {key: value for key, value in keys.items() if key not in ("id", "after")}


def _own_keys(scenario: Scenario, ship: Ship) -> dict[str, Any]:
    """Without what it has from its call, and from the stay before."""
    keys, before = _keys(scenario, ship), scenario.ship_by_id.get(ship.after or "")
    earlier = _keys(scenario, before or ship)
    shared = {key: earlier.get(key) for key in OF_THE_CALL} | (inherited(before) if before else {})
    return {key: value for key, value in keys.items() if key != "eta" and shared.get(key) != value}


def _changed(was: dict[str, Any], now: dict[str, Any]) -> dict[str, Any]:
    return {key: now.get(key) for key in was | now if was.get(key) != now.get(key)}


def _facts(
    call: PortCall, stay: int, scenario: Scenario, was: Pin, ship: Ship, source: Source
) -> Iterator[Fact]:
    """Those by which the two pins differ."""
    pin = ship.pinned
    enter, leave = (at if scenario.is_fact(at) else None for at in (pin.enter, pin.leave))
    place = {"berth": pin.berth, "at_m": pin.at_m, "cranes": pin.cranes}
    common = {"call": call.id, "stay": stay, "source": source}
    if entry := call.began(stay):
        if enter is None:
            yield entry.edit(source=source, at=None, estimated=None)
        elif was.edit(leave=None) != pin.edit(leave=None):
            later_by = enter - (was.enter or 0)
            at = (entry.at or 0) + later_by
            yield entry.edit(
                source=source, at=at, estimated=entry.estimated and not later_by, **place
            )
    elif enter is not None:
        event, at = "shifted" if ship.shifts_in else "entered", scenario.clock.instant(enter)
        yield Fact.from_dict(common | place | {"event": event, "at": at})
    has_left = call.fact("left", stay)
    if leave != (was.leave if has_left else None) and (has_left or not scenario.shifts_out(ship)):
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
        if old != ship != new and new.after == ship.after == old.after:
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
