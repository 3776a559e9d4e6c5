"""Carry a change made on an older scenario over to the latest, keeping what others did since."""

from collections.abc import Sequence
from itertools import count
from typing import Any

from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Pin, Ship
from tidal_core.model.record import Record
from tidal_core.model.wording.differences import Difference, differences, told_apart
from tidal_core.model.wording.labels import LABELS

_LISTS_OF_RECORDS = ("ships", "berths", "pools", "quays", "rules")
_LISTS_OF_SPANS = ("closures", "closed_to_arrivals", "counts")


def rebase(base: Scenario, mine: Scenario, latest: Scenario, *, overrule: bool = True) -> Scenario:
    """`latest` with the differences from `base` to `mine`, field by field.

    Where both changed a field, mine wins if it may `overrule`. What `latest` has removed, such as
    a ship that has sailed, stays removed.
    """
    if base == latest:
        return mine
    base, mine = (_caught_up(each, latest) for each in (base, mine))
    return Scenario.from_dict(
        _merged("", base, _with_free_ids(base, mine, latest), latest, overrule)
    )


def news(before: Scenario, after: Scenario) -> list[Difference]:
    """The differences, but for the passing of time."""
    return [each for each in differences(before, after) if each.subject != LABELS["now"]]


def changed_twice(seen: Scenario, before: Scenario, after: Scenario) -> list[Difference]:
    """What had changed from `seen` to `before`, in the fields that the next step changes again."""
    if seen == before:
        return []
    again = {each.subject for each in news(before, after)}
    return [each for each in news(seen, before) if each.subject in again]


def without_overtaken_wishes(scenario: Scenario, now: int) -> Scenario:
    """A time that was only pinned must not turn into a fact because `now` passes it."""

    def released(ship: Ship) -> Ship:
        times = {way: getattr(ship.pinned, way) for way in ("enter", "leave")}
        passed = [w for w, at in times.items() if at is not None and at < now]
        wished = {way: None for way in passed if not scenario.is_fact(times[way])}
        return ship.edit(pin=ship.pinned.edit(**wished)) if wished else ship

    return scenario.edit(ships=[released(ship) for ship in scenario.ships])


def _caught_up(scenario: Scenario, latest: Scenario) -> Scenario:
    if scenario.start != latest.start:
        scenario = with_start(scenario, latest.start)
    return scenario if latest.now is None else without_overtaken_wishes(scenario, latest.now)


def _with_free_ids(base: Scenario, mine: Scenario, latest: Scenario) -> Scenario:
    """Two who each add a ship may give it the same id. One of the same name is the same call."""
    taken = {*base.ship_by_id, *mine.ship_by_id, *latest.ship_by_id}

    def apart(ship: Ship) -> Ship:
        theirs = latest.ship_by_id.get(ship.id, ship)
        if ship.id in base.ship_by_id or theirs == ship or (ship.name and theirs.name == ship.name):
            return ship
        return ship.edit(id=next(n for i in count(2) if (n := f"{ship.id} ({i})") not in taken))

    ids = {ship.id: apart(ship).id for ship in mine.ships}
    return mine.edit(ships=[s.edit(id=ids[s.id], after=ids.get(s.after or "")) for s in mine.ships])


def _merged(key: str, base: Any, mine: Any, latest: Any, overrule: bool) -> Any:
    if mine == base:
        return latest
    if latest in (base, mine):
        return mine
    if key in _LISTS_OF_RECORDS:
        old, ours, theirs = map(_by_name, (base, mine, latest))
        rows = (
            _merged("", old.get(name), ours.get(name), theirs.get(name), overrule)
            for name in ours | theirs
            if name in theirs or name not in old
        )
        return [row for row in rows if row is not None]
    if key in _LISTS_OF_SPANS:
        kept = [span for span in latest if span in mine or span not in base]
        return kept + [span for span in mine if span not in base and span not in latest]
    # Half of one pin and half of another would be a third.
    if isinstance(mine, Record) and type(base) is type(mine) is type(latest) is not Pin:
        return {
            name: _merged(name, getattr(base, name), value, getattr(latest, name), overrule)
            for name, value in mine
        }
    return mine if overrule else latest


def _by_name(rows: Sequence[Any]) -> dict[str, Any]:
    return told_apart([(getattr(row, "id", None) or row.name, row) for row in rows])
