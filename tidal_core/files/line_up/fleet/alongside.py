"""Ships that are already in. Each becomes a fact: a berth, a time of entry, and a later `now`."""

from collections.abc import Sequence
from datetime import datetime
from itertools import combinations

from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry, LeftOutError
from tidal_core.model.inputs.port import SIZES, Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import ways_to_work
from tidal_core.model.wording.words import count, sentence


def settle_arrived(entries: Sequence[Entry], now: datetime | None) -> None:
    """A ship that has "arrived" lies at its berth if it has one and was due there by now."""
    there = [entry for entry in entries if entry.state in ("arrived", "alongside")]
    sure = [_since(e) if e.state == "alongside" else _arrival(e) for e in there]
    for entry in there:
        if entry.state == "arrived":
            waits = "moored" in entry.columns or (
                "berthed" in entry.columns and "berthed" not in entry.values
            )
            is_due = _since(entry) <= (now or max(sure))
            if "preferred_berth" in entry.values and is_due and not waits:
                entry.state = "alongside"
            else:
                entry.state = "expected"
                entry.assume(Concern.MAYBE_IN, "has arrived, but not at a berth that is known.")


def _arrival(entry: Entry) -> datetime:
    return entry.values.get("arrived", entry.values["eta"])


def _since(entry: Entry) -> datetime:
    return entry.values.get("berthed", _arrival(entry))


def pinned_alongside(entry: Entry, ship: Ship, port: Scenario, now: int) -> Ship:
    """Fit or not, it lies there. Raises `LeftOutError` where it cannot be planned on from there."""
    berth = port.berth_by_id.get(ship.pinned.berth or ship.preferred_berth or "")
    if berth is None:
        text = "has no berth. Fill it in."
        if entry.place:
            text = f"lies at {entry.place[:40]}, which is not one of the port's berths. Add it."
        raise LeftOutError(entry.remark(Concern.UNPLACED, text))
    # Its size was a guess, and it does lie there.
    if "size" not in entry.values and ship.size and berth.size:
        ship = ship.edit(size=min(ship.size, berth.size, key=SIZES.index))
    since = port.clock.minute(_since(entry))
    enter = since - berth.sail_min
    if "berthed" not in entry.values or since == ship.eta:
        enter = since
    if reason := _obstacle(port, ship, berth, enter, now):
        raise LeftOutError(entry.remark(Concern.UNPLACED, f"lies at {berth.id}, but {reason}."))
    entry.assume(
        Concern.ALONGSIDE, f"lies at {berth.id}, having entered {port.clock.label(enter)}."
    )
    pin = dict(ship.pinned) | {"berth": berth.id, "enter": enter}
    if berth.quay and berth.id == ship.preferred_berth and pin["at_m"] is None:
        pin["at_m"] = ship.preferred_at_m
    return ship.edit(eta=min(ship.eta, enter), pin=pin)


def _obstacle(port: Scenario, ship: Ship, berth: Berth, enter: int, now: int) -> str | None:
    """Why no plan could go on from the ship lying there."""
    if enter >= now:
        return "its time there is later than the present time"
    work = min((way.minutes for way in ways_to_work(port, ship, berth)), default=0)
    moored = enter + berth.sail_min
    if any(max(moored, now, begin) < min(moored + work, end) for begin, end in berth.closures):
        return "the berth is closed before its cargo work is done"
    if berth.quay and not ship.length_m:
        return "it has no length, which a ship on a quay needs"
    if work:
        return None
    if ship.crane_options and port.cranes_at(berth):
        return f"its quay has only {count(port.cranes_at(berth), 'crane')}"
    return "its cargo work is given only for other berths"


def earliest_now(entry: Entry, port: Scenario) -> int:
    return port.clock.minute(_since(entry)) + 1


def shared_berths(ships: Sequence[Ship], now: int) -> list[Remark]:
    lying: dict[str, list[Ship]] = {}
    for ship in ships:
        pin = ship.pinned
        has_left = pin.leave is not None and pin.leave < now
        if pin.berth and pin.enter is not None and pin.enter < now and not has_left:
            lying.setdefault(pin.berth, []).append(ship)
    return [
        Remark(
            sentence(
                f"{' and '.join(s.label for s in there[:4])} all lie at berth {berth}. "
                "Check that they do."
            ),
            concern=Concern.CONFLICT,
        )
        for berth, there in lying.items()
        if not all(_clear_of(*pair) for pair in combinations(there, 2))
    ]


def _clear_of(one: Ship, other: Ship) -> bool:
    here, there = one.pinned.at_m, other.pinned.at_m
    return here is not None and there is not None and not -other.metres < there - here < one.metres
