"""A line-up into a port: the scenario, and an account of how each cell was read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import count
from typing import Any

from tidal_core.files.cells.grid import Grid, other_sheets_warning, read_grids
from tidal_core.files.cells.questions import Note
from tidal_core.files.line_up.entries import Entry, EntryReader, LeftOutError, wanted
from tidal_core.files.line_up.fields import HEADERS
from tidal_core.files.line_up.filling import ship_fields
from tidal_core.files.line_up.header import Table, find_table, is_header
from tidal_core.files.line_up.merge import merge_ships
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.errors import InputError
from tidal_core.model.limits import DAY, MAX_DAYS, MAX_SHIPS
from tidal_core.model.scenario import Scenario
from tidal_core.model.shift import with_start
from tidal_core.model.ship import Ship
from tidal_core.model.words import listing

_MOST_HEADER_CHECKS = 1000  # Each is slow, and by then the file is plainly wrong.


@dataclass(frozen=True)
class ColumnUse:
    field: str
    columns: list[str]
    how: str

    def __str__(self) -> str:
        return f"{HEADERS[self.field]} from “{' + '.join(self.columns)}”: {self.how}"


@dataclass(frozen=True)
class LineUp:
    scenario: Scenario
    origin: str
    columns: list[ColumnUse]
    ignored_columns: list[str]
    left_out: list[Note]  # Rows that could not be read.
    filtered_out: list[int]  # Rows that the user's filters passed over.
    assumed: list[Note]
    changes: list[str]  # When merged.


def read_line_up(
    content: bytes | str | Sequence[Grid],
    port: Scenario,
    options: LineUpOptions | None = None,
    *,
    merge: bool = False,
    keep_absent: bool = True,
) -> LineUp:
    """The port with the file's ships in place of its own, or with `merge` updated by them.

    Raises `Question` where the file is ambiguous, and `InputError` where it holds no ship.
    """
    options = options or LineUpOptions()
    grids = read_grids(content) if isinstance(content, bytes | str) else content
    table = find_table(grids, [name for names in options.columns.values() for name in names])
    reader = EntryReader(table, port.clock, options)
    entries, left_out, filtered_out = _entries(table, reader, options)
    _refuse_unless_plannable(table, entries, left_out, options)
    if not merge:
        port = _emptied(port, [entry.values["eta"] for entry in entries])
    _name_calls(entries)
    ships: dict[int, Ship] = {}
    for entry in entries:
        try:
            ships[entry.row] = Ship.from_dict(
                ship_fields(entry, port, port.clock, options.defaults)
            )
        except InputError as error:
            left_out.append(_refusal(entry, error, reader))
    entries = [entry for entry in entries if entry.row in ships]
    _refuse_unless_plannable(table, entries, left_out, options)
    fleet, changes = list(ships.values()), list[str]()
    if merge:
        told = [(ships[entry.row], set(entry.values)) for entry in entries]
        fleet, changes = merge_ships(port, told, keep_absent)
    used = {name for names in reader.mapping.values() for name in names}
    remarks = [reader.port_time.warning, other_sheets_warning(grids, table.grid)]
    assumed = [Note(remark) for remark in remarks if remark]
    return LineUp(
        scenario=port.edit(ships=fleet),
        origin=table.grid.origin,
        columns=[ColumnUse(f, names, reader.how(f)) for f, names in reader.mapping.items()],
        ignored_columns=[name for name in table.columns if name not in used],
        left_out=sorted(left_out, key=lambda note: note.row or 0),
        filtered_out=filtered_out,
        assumed=assumed + [note for entry in entries for note in entry.assumed],
        changes=changes,
    )


def _entries(
    table: Table, reader: EntryReader, options: LineUpOptions
) -> tuple[list[Entry], list[Note], list[int]]:
    entries, filtered_out = [], []
    left_out: list[Note] = []
    first, last = options.first_day or date.min, options.last_day or date.max
    for index, row in enumerate(table.rows):
        try:
            entry = reader.arrival(row) if wanted(table, row, options) else None
            if entry and first <= entry.values["eta"].date() <= last:
                reader.complete(entry, row)
                entries.append(entry)
            else:
                filtered_out.append(row.number)
        except LeftOutError as error:
            if len(left_out) < _MOST_HEADER_CHECKS and is_header(row):
                cure = f"lies under another header, in row {row.number}. Import that part alone."
                left_out += [Note(cure, later.number) for later in table.rows[index + 1 :]]
                break
            left_out.append(error.args[0])
    return entries, left_out, filtered_out


def _refuse_unless_plannable(
    table: Table, entries: list[Entry], left_out: list[Note], options: LineUpOptions
) -> None:
    if not entries:
        reasons = [str(note) for note in left_out] or ["It has a header and no rows."]
        if table.rows and not left_out:
            has = (f"“{c}” has {listing(sorted(set(table.values(c))), 12)}." for c in options.only)
            reasons = ["The filters leave none.", *has]
        raise InputError("The file holds no ship that can be read.", *reasons)
    first, last = (pick(entries, key=lambda entry: entry.values["eta"]) for pick in (min, max))
    days = (last.values["eta"].date() - first.values["eta"].date()).days
    if days >= MAX_DAYS:
        raise InputError(
            f"The ETAs run from {first.values['eta']:%Y-%m-%d} (row {first.row}) to "
            f"{last.values['eta']:%Y-%m-%d} (row {last.row}); the limit is {MAX_DAYS} days. "
            "Filter by dates, or correct the row."
        )
    if len(entries) > MAX_SHIPS:
        raise InputError(
            f"{len(entries):,} ships are more than the limit of {MAX_SHIPS:,}. Filter."
        )


def _emptied(port: Scenario, arrivals: list[datetime]) -> Scenario:
    """The port without its ships. Its start moves only if the new ones come at another time."""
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


def _name_calls(entries: Iterable[Entry]) -> None:
    """Give each call an id of its own: a repeated name or id is a second call."""
    taken: set[Any] = set()
    for number, entry in enumerate(entries, start=1):
        stem = entry.values.get("id") or entry.values.get("name", str(number))[:90]
        repeats = (f"{stem} ({repeat})" for repeat in count(2))
        call = stem if stem not in taken else next(name for name in repeats if name not in taken)
        if call != stem:
            entry.assume(f"{stem} is listed again, so this is another call: {call}.")
        entry.values["id"] = call
        taken.add(call)


def _refusal(entry: Entry, error: InputError, reader: EntryReader) -> Note:
    complaint = error.complaints[0]
    name = str(complaint.path[0]) if complaint.path else ""
    if name in reader.mapping:
        return Note(complaint.message, entry.row, " + ".join(reader.mapping[name]))
    return Note(str(complaint), entry.row)
