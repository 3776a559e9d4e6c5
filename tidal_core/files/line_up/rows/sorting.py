"""Sort the rows of the chosen tables into calls to plan, calls that are gone, and the rest."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from tidal_core.files.cells.vocabulary import folded, known
from tidal_core.files.cells.words import has_digit, words
from tidal_core.files.containers.grid import Row
from tidal_core.files.line_up.calls.movements import Movement, join_movements
from tidal_core.files.line_up.calls.reissues import superseded
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry, LeftOutError
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.rows.positions import Positions, joined_movements
from tidal_core.files.line_up.rows.whereabouts import Whereabouts
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.files.line_up.wording.status import GONE

_NOT_PLANNED = {
    "cancelled": (Concern.CANCELLED, "is cancelled."),
    "departed": (Concern.DEPARTED, "has departed."),
    "moving": (Concern.MOVING, "is a departure or a shift, not an arrival."),
}


@dataclass
class Rows:
    calls: list[Entry] = field(default_factory=list)
    gone: list[Entry] = field(default_factory=list)  # Departed or cancelled.
    movements: list[Movement] = field(default_factory=list)  # Other than arrivals.
    left_out: list[Remark] = field(default_factory=list)
    filtered_out: list[int] = field(default_factory=list)
    every: list[Entry] = field(default_factory=list)  # Also those that are left out.


def sort_rows(readers: Sequence[EntryReader], berths: Berths, options: LineUpOptions) -> Rows:
    rows = Rows()
    several_grids = any(reader.table.grid is not readers[0].table.grid for reader in readers)
    for reader in readers:
        _Sorter(reader, berths, options, rows).sort(reader.table.label if several_grids else "")
        _drop_superseded(reader, rows, options)
    if options.port_list:
        rows.calls = joined_movements(rows.calls)
    _date_the_undated(rows, options.now)
    joined = {(row.table, row.row) for row in join_movements(rows.calls, rows.movements)}
    rows.left_out = [note for note in rows.left_out if (note.table, note.row) not in joined]
    return rows


def _drop_superseded(reader: EntryReader, rows: Rows, options: LineUpOptions) -> None:
    old = set(superseded(reader, [*rows.calls, *rows.gone], options))
    rows.left_out += (
        e.remark(Concern.REISSUED, "has a newer row.") for e in rows.calls if e in old
    )
    rows.calls = [entry for entry in rows.calls if entry not in old]
    rows.gone = [entry for entry in rows.gone if entry not in old]


def _date_the_undated(rows: Rows, now: datetime | None) -> None:
    """A list of ships in port may not say when they came. It was before all else in the file."""
    times = [e.values[name] for e in rows.calls for name in ("eta", "etd") if name in e.values]
    first = min(filter(None, [now, *times]), default=None)
    for entry in [entry for entry in rows.calls if "eta" not in entry.values]:
        if first is None:
            rows.calls.remove(entry)
            rows.left_out.append(entry.remark(Concern.UNPLACED, "has no times. Add its arrival."))
        else:
            entry.values["eta"] = came = first - timedelta(hours=1)
            if "eta" not in entry.position.unstated:  # The live plan may well know.
                text = f"does not say when it came; {came:%d %b %H:%M} is taken."
                entry.assume(Concern.ODD, text)


class _Sorter:
    def __init__(
        self, reader: EntryReader, berths: Berths, options: LineUpOptions, rows: Rows
    ) -> None:
        self._reader, self._options, self._rows = reader, options, rows
        self._whereabouts, table = Whereabouts(reader, berths), reader.table
        self._positions = Positions(reader, berths, options) if options.port_list else None
        self._has_names = any(any(reader.cells(row, "name")) for row in table.rows)
        self._above: tuple[Row, Entry] | None = None  # The last row with a name.
        # Whoever filters by status wants those calls, departed or not.
        filtered = {table.columns[table.index(name)] for name in options.only if table.has(name)}
        self._keeps_departed = not filtered.isdisjoint(reader.mapping.get("status", ()))

    def sort(self, label: str) -> None:
        for row in self._reader.table.rows:
            self._rows.every.append(entry := self._reader.named(row, label))
            try:
                if not _is_wanted(self._reader.table, row, self._options):
                    self._rows.filtered_out.append(row.number)
                elif self._is_no_ship(entry, row):
                    continue
                elif self._has_names and "name" not in entry.values and not entry.has_own_id:
                    self._take_nameless(entry, row)
                else:
                    self._take(entry, row)
            except LeftOutError as error:
                self._rows.left_out.append(error.remark)
            if "name" in entry.values:
                self._above = row, entry

    def _is_no_ship(self, entry: Entry, row: Row) -> bool:
        """Such as a vacant berth, or a line of totals."""
        timed = any(map(has_digit, self._reader.cells(row, "eta")))
        return not timed and folded(entry.label) in known("words", "no_ship")

    def _take_nameless(self, entry: Entry, row: Row) -> None:
        """It goes on with the ship above, such as with a second cargo, unless its time differs."""
        own = self._reader.cells(row, "eta")
        if self._above and (not any(own) or own == self._reader.cells(self._above[0], "eta")):
            self._above[1].assume(Concern.CONTINUED, f"goes on in row {row.number}.")
        else:
            column = self._reader.mapping["name"][0]
            text = "has no name. Fill it in, if it is a ship."
            raise LeftOutError(entry.remark(Concern.UNREAD, text, column))

    def _take(self, entry: Entry, row: Row) -> None:
        self._whereabouts.read(entry, row)
        replayed = self._options.departed and entry.state in ("departed", "alongside", "arrived")
        if replayed or (self._keeps_departed and entry.state == "departed"):
            entry.state = None
        if self._positions and self._positions.take(entry, row):
            self._take_listed(entry)
            return
        if entry.state in _NOT_PLANNED:
            with suppress(LeftOutError):  # Its times only serve to find it in a merge.
                self._reader.read_arrival(entry, row)
                self._reader.complete(entry, row)
        else:
            self._reader.read_arrival(entry, row)
        if movement := self._whereabouts.movement(entry, row):
            self._rows.movements.append(movement)
        if not self._is_of_the_days(entry):
            self._rows.filtered_out.append(row.number)
        elif entry.state in _NOT_PLANNED:
            if entry.state in GONE:
                self._rows.gone.append(entry)
            raise LeftOutError(entry.remark(*_NOT_PLANNED[entry.state]))
        elif "eta" not in entry.values and entry.state != "alongside":
            raise LeftOutError(self._without_eta(entry, row))
        else:
            self._reader.complete(entry, row)
            self._whereabouts.name_berths(entry)
            self._whereabouts.find_stays(entry, row)
            self._rows.calls.append(entry)

    def _take_listed(self, entry: Entry) -> None:
        if not self._is_of_the_days(entry):
            self._rows.filtered_out.append(entry.row)
        elif entry.state in GONE:
            self._rows.gone.append(entry)
        else:
            self._whereabouts.name_berths(entry)
            self._rows.calls.append(entry)

    def _is_of_the_days(self, entry: Entry) -> bool:
        first, last = self._options.first_day or date.min, self._options.last_day or date.max
        return "eta" not in entry.values or first <= entry.values["eta"].date() <= last

    def _without_eta(self, entry: Entry, row: Row) -> Remark:
        column = next(iter(self._reader.mapping.get("eta", ())), None)
        what = entry.values.get("name") or next(filter(None, row.cells))
        text = f"“{what[:40]}” has no ETA. Fill it in, if it is a ship."
        return entry.remark(Concern.UNREAD, text, column)


def _is_wanted(table: Table, row: Row, options: LineUpOptions) -> bool:
    return all(
        table.has(column) and words(row.at(table.index(column))) in map(words, values)
        for column, values in options.only.items()
    )
