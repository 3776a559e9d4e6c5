"""Put the calls into the port, in place of its ships or merged with them."""

from dataclasses import dataclass
from datetime import datetime, time

from tidal_core.files.line_up.calls import alongside
from tidal_core.files.line_up.calls.entry import Entry, LeftOutError
from tidal_core.files.line_up.calls.filling import ship_fields
from tidal_core.files.line_up.calls.merge import Merged, merge_ships
from tidal_core.files.line_up.calls.rows import Rows
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.shift import with_start
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.model.wording.words import count


@dataclass(frozen=True)
class Fleet:
    scenario: Scenario
    remarks: list[Remark]
    changes: list[str]


def with_calls(
    port: Scenario, rows: Rows, options: LineUpOptions, merge: bool, keep_absent: bool
) -> Fleet:
    """Calls that cannot be made ships move to the `rows` left out."""
    if not merge:
        port = _emptied(port, [entry.values["eta"] for entry in rows.calls])
    given = port.clock.minute(options.now) if options.now else None
    if given is not None and merge and port.now is not None and given < port.now:
        raise InputError(
            f"The scenario is already at {port.clock.label(port.now)}. Give a later time."
        )
    alongside.settle_arrived(rows.calls, options.now)
    ships, unplaced = _ships(port, rows, options, given)
    fleet = Merged(list(ships.values()))
    if merge:
        fleet = merge_ships(port, ships, rows.gone, unplaced, keep_absent, given)
    lying = [entry for entry in ships if any(r.concern == Concern.ALONGSIDE for r in entry.assumed)]
    floors = [alongside.earliest_now(entry, port) for entry in lying]
    floors += [minute + 1 for minute in fleet.facts]
    now = max((m for m in (port.now, given, *floors) if m is not None), default=None)
    if given is not None and not fleet.facts:
        now = given
    if now is not None and now == port.now != given and not merge:
        fleet.remarks += _held_by_now(port, fleet.ships, now)
    if now is not None and now != port.now:
        unconfirmed = port.edit(ships=[s for s in port.ships if s.id not in fleet.confirmed])
        fleet.ships, released = alongside.without_overtaken_pins(fleet.ships, unconfirmed, now)
        fleet.remarks += released
        if now != given:
            text = (
                f"The present time is taken as {port.clock.label(now)}, just after the last "
                "movement in the file. Nothing is planned before it; set it if it is later."
            )
            fleet.remarks.append(Remark(text, concern=Concern.NOW))
    if lying and now is not None:
        fleet.remarks += alongside.shared_berths(fleet.ships, now)
    return Fleet(port.edit(ships=fleet.ships, now=now), fleet.remarks, fleet.changes)


def _held_by_now(port: Scenario, ships: list[Ship], now: int) -> list[Remark]:
    due = [ship for ship in ships if ship.eta < now and not port.is_fact(ship.pinned.enter)]
    text = (
        f"The scenario is still at {port.clock.label(now)}, which holds back "
        f"{count(len(due), 'ship')} due earlier. If that is not the present time, give it."
    )
    return [Remark(text, concern=Concern.NOW)] if due else []


def _ships(
    port: Scenario, rows: Rows, options: LineUpOptions, given: int | None
) -> tuple[dict[Entry, Ship], list[Entry]]:
    ships, unplaced = {}, []
    floors = [alongside.earliest_now(e, port) for e in rows.calls if e.state == "alongside"]
    floors += [] if port.now is None else [port.now]
    now = max(floors, default=0) if given is None else given
    for entry in rows.calls:
        try:
            ship = Ship.from_dict(ship_fields(entry, port, options))
            if entry.state == "alongside":
                ship = alongside.pinned_alongside(entry, ship, port, now)
            ships[entry] = ship
        except InputError as error:
            rows.left_out.append(_refusal(entry, error))
        except LeftOutError as error:
            rows.left_out.append(error.args[0])
            unplaced.append(entry)
    rows.calls = list(ships)
    return ships, unplaced


def _emptied(port: Scenario, arrivals: list[datetime]) -> Scenario:
    """The port without its ships. The start moves only for ships of other days."""
    first, last = port.clock.minute(min(arrivals)), port.clock.minute(max(arrivals))
    old = [0, DAY - 1, *(ship.eta for ship in port.ships)]
    if min(old) <= first <= max(old) and last <= MAX_DAYS * DAY:
        return port.edit(ships=())
    start = datetime.combine(min(arrivals).date(), time())
    try:
        return with_start(port, start, ships=(), now=None)
    except InputError as error:
        cause = (
            f"The first ETA, {start:%Y-%m-%d}, is too far from the port's dates. Check its year."
        )
        raise InputError(cause, *error.complaints[:1]) from None


def _refusal(entry: Entry, error: InputError) -> Remark:
    complaint = error.complaints[0]
    name = str(complaint.path[0]) if complaint.path else ""
    if name in entry.columns:
        return entry.remark(Concern.UNREAD, complaint.message, " + ".join(entry.columns[name]))
    return entry.remark(Concern.UNREAD, str(complaint))
