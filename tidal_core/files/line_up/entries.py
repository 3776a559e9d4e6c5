"""Read each row of a line-up as far as the file goes. Nothing is filled in yet."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from tidal_core.files.cells.grid import SPACES, Row
from tidal_core.files.cells.questions import CellError, Note
from tidal_core.files.cells.words import is_blank, words
from tidal_core.files.cells.zones import PortTime
from tidal_core.files.line_up.choices import with_choices
from tidal_core.files.line_up.columns import reader, tells_sizes
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.header import Table
from tidal_core.files.line_up.mapping import DATE_WORDS, ColumnMap, made_of
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.time_columns import settle_order
from tidal_core.files.line_up.times import Arrival, TimeReader
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.words import listing

_ZERO_IS_UNKNOWN = ("length", "draft", "duration")


@dataclass
class Entry:
    """One row's values by field, with times on the port's clock."""

    row: int
    values: dict[str, Any] = field(default_factory=dict)
    assumed: list[Note] = field(default_factory=list)

    def assume(self, text: str, column: str | None = None) -> None:
        self.assumed.append(Note(text, self.row, column))


class LeftOutError(Exception):
    """With the `Note` that says why."""


def mapped_columns(table: Table, options: LineUpOptions) -> ColumnMap:
    mapping = with_choices(table, options.columns)
    guessed = "size" in mapping and "size" not in options.columns
    if guessed and not tells_sizes(table.values(mapping["size"][0])):
        del mapping["size"]
    return mapping


class EntryReader:
    def __init__(self, table: Table, clock: Clock, options: LineUpOptions) -> None:
        self._table, self.mapping = table, mapped_columns(table, options)
        if "eta" not in self.mapping:
            raise InputError(
                f"No column was recognised as the ETA. Map one of {listing(table.columns, 45)} "
                "to the field eta."
            )
        self._places = {name: index for index, name in enumerate(table.columns)}
        self.port_time = PortTime(clock)
        self._has_drafts = any(any(table.values(c)) for c in self.mapping.get("draft_m", ()))
        timed = {f: names for f, names in self.mapping.items() if FIELDS[f].kind == "time"}
        time_columns = [name for names in timed.values() for name in names]
        order = settle_order(table, time_columns, clock.start.date(), options)
        self._times = {
            name: TimeReader(table, columns, order, clock, self.port_time, options)
            for name, columns in timed.items()
        }
        self.mapping |= {name: times.names for name, times in self._times.items()}
        self._dates_above = _dates_above(table, self.mapping["eta"])
        self._readers = {
            name: [reader(table, name, column, options) for column in columns]
            for name, columns in self.mapping.items()
            if name not in timed
        }

    def how(self, name: str) -> str:
        if name in self._times:
            return self._times[name].how
        first, *others = self._readers[name]
        return f"{first.how}, the greatest" if others else first.how

    def arrival(self, row: Row) -> Entry:
        """Just enough of the row to filter it by date."""
        entry = Entry(row.number)
        self._refuse_shifted(row)
        self._read_field(entry, row, "eta")
        if "eta" not in entry.values:
            what = (
                f"“{next(filter(None, row.cells))[:40]}” has no ETA. Fill it in, if it is a ship."
            )
            raise LeftOutError(Note(what, row.number, self.mapping["eta"][0]))
        return entry

    def _refuse_shifted(self, row: Row) -> None:
        """A separator too many or too few puts the cells after it under the wrong headers."""
        extra, separator = len(row.cells) - len(self._table.columns), self._table.grid.separator
        if extra > 0 and separator == ",":
            cure = "has more cells than the header. Put quotes around any cell with a comma."
        elif extra and separator == SPACES:
            cure = "does not have one cell for each header. Put tabs or commas between the cells."
        else:
            return
        raise LeftOutError(Note(cure, row.number))

    def complete(self, entry: Entry, row: Row) -> None:
        for name in self.mapping:
            if name != "eta":
                self._read_field(entry, row, name)

    def _read_field(self, entry: Entry, row: Row, name: str) -> None:
        columns = self.mapping[name]
        cells = [row.at(self._places[column]) for column in columns]
        if name == "eta" and row.number in self._dates_above:
            cells[0] = self._dates_above[row.number]
            entry.assume(f"has no date; the one above it, {cells[0][:40]}, is taken.", columns[0])
        try:
            read = self._time if name in self._times else self._value
            if (value := read(entry, name, cells)) is not None:
                entry.values[name] = value
        except CellError as error:
            raise LeftOutError(Note(str(error), row.number, " + ".join(columns))) from None

    def _time(self, entry: Entry, name: str, cells: Sequence[str]) -> datetime | None:
        eta = entry.values.get("eta")
        return self._times[name].read(
            cells,
            latest=name in ("etd", "pin_leave"),
            arrival=Arrival(eta, self._times["eta"].dated) if eta else None,
            assume=lambda text: entry.assume(text, self.mapping[name][0]),
        )

    def _value(self, entry: Entry, name: str, cells: Sequence[str]) -> Any:
        kind = FIELDS[name].kind
        pairs = zip(self._readers[name], cells, strict=True)
        # "Nil" may be a ship's name, but is no draft.
        values = [
            r.read(cell) for r, cell in pairs if cell and (kind == "text" or not is_blank(cell))
        ]
        if kind in _ZERO_IS_UNKNOWN and values and max(values) == 0:
            entry.assume("is 0, which is taken as unknown.", self.mapping[name][0])
            return None
        if name == "draft_m" and not values and self._has_drafts:
            entry.assume("has no draft, so the tide will not hold it.", self.mapping[name][0])
        return max(values, default=None)


def _dates_above(table: Table, eta: list[str]) -> dict[int, str]:
    """By row. A "Date" cell that is merged down a day's ships has its text in the first only."""
    if len(eta) < 2 or not made_of(DATE_WORDS, eta[:1]):
        return {}
    dates, last = {}, ""
    for row, day, time in zip(table.rows, *map(table.values, eta), strict=True):
        if last and not day and not is_blank(time):
            dates[row.number] = last
        last = day or last
    return dates


def wanted(table: Table, row: Row, options: LineUpOptions) -> bool:
    return all(
        words(row.at(table.index(column))) in map(words, values)
        for column, values in options.only.items()
    )
