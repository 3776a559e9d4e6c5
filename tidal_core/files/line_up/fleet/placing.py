"""Put the calls into the port, in place of its ships or merged with them."""

from dataclasses import dataclass
from datetime import datetime, time

from tidal_core.files.line_up.calls.stays import with_stays
from tidal_core.files.line_up.fleet import alongside, present
from tidal_core.files.line_up.fleet.filling import ship_fields
from tidal_core.files.line_up.fleet.merge import Merged, merge_ships
from tidal_core.files.line_up.fleet.pins import pins_at_odds, without_impossible_pins
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry, LeftOutError
from tidal_core.files.line_up.rows.sorting import Rows
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS


@dataclass(frozen=True)
class Fleet:
    scenario: Scenario
    remarks: list[Remark]
    changes: list[str]
    entries: dict[str, Entry]  # By the id of the ship that each made or updated.


def with_calls(
    port: Scenario, rows: Rows, options: LineUpOptions, merge: bool, keep_absent: bool
) -> Fleet:
    """Calls that cannot be made ships move to the `rows` left out."""
    if options.port_list:  # Which call each is, and what has happened to it, is for the office.
        for entry in rows.calls:
            entry.state = None
        listed, _ = _ships(port, rows, options, None)
        entries = {ship.id: entry for entry, ship in listed.items()}
        return Fleet(
            with_stays(port.edit(ships=list(listed.values())), entries, options), [], [], entries
        )
    if not merge:
        port = _emptied(port, [entry.values["eta"] for entry in rows.calls])
    given = port.clock.minute(options.now) if options.now else None
    if given is not None and merge and port.now is not None and given < port.now:
        raise InputError(
            f"The scenario is already at {port.clock.label(port.now)}. Give a later time."
        )
    alongside.settle_arrived(rows.calls, options.now)
    ships, unplaced = _ships(port, rows, options, given)
    if merge:
        merged = merge_ships(port, ships, rows.gone, unplaced, keep_absent, given, options)
    else:
        merged = Merged(list(ships.values()), {ship.id: entry for entry, ship in ships.items()})
    # Only now, as a merge takes this remark from ships that were already known to be in.
    lying = [entry for entry in ships if any(r.concern == Concern.ALONGSIDE for r in entry.assumed)]
    now = present.present_time(port, given, lying, merged.departures)
    if now is not None:
        if now != port.now:
            present.release_overtaken_pins(port, merged, now)
        if now != given:
            merged.remarks += present.doubt_present_time(port, merged.ships, now, merge)
        if lying:
            merged.remarks += alongside.shared_berths(merged.ships, now)
    scenario = with_stays(port.edit(ships=merged.ships, now=now), merged.entries, options)
    if merge:
        scenario, released = without_impossible_pins(port, scenario)
        merged.remarks += released + pins_at_odds(scenario, merged.entries)
        merged.changes += (remark.text for remark in released)
    return Fleet(scenario, merged.remarks, merged.changes, merged.entries)


def _ships(
    port: Scenario, rows: Rows, options: LineUpOptions, given: int | None
) -> tuple[dict[Entry, Ship], list[Entry]]:
    """And the calls that are alongside, but cannot be pinned there."""
    ships, unplaced = {}, []
    lying = [entry for entry in rows.calls if entry.state == "alongside"]
    now = present.present_time(port, given, lying) or 0
    for entry in rows.calls:
        try:
            ship = Ship.from_dict(ship_fields(entry, port, options))
            if entry.state == "alongside":
                ship = alongside.pinned_alongside(entry, ship, port, now)
            ships[entry] = ship
        except InputError as error:
            rows.left_out.append(_refusal(entry, error))
        except LeftOutError as error:
            rows.left_out.append(error.remark)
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
