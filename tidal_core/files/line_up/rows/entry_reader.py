"""Read each row of a table as far as the file goes. Nothing is filled in yet."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from tidal_core.files.cells.dates import DateOrder
from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.words import has_digit, is_blank
from tidal_core.files.cells.zones import PortTime
from tidal_core.files.containers.grid import SPACES, Row
from tidal_core.files.line_up.columns.boxes import are_moves
from tidal_core.files.line_up.columns.choices import Columns, free_columns
from tidal_core.files.line_up.columns.figures import (
    figures,
    own_figures,
    with_plain_units,
    without_remark,
)
from tidal_core.files.line_up.columns.measures import measure_reader
from tidal_core.files.line_up.columns.readers import PLAIN_READERS, plain_text, yes_or_no
from tidal_core.files.line_up.columns.time_reader import Arrival, TimeReader
from tidal_core.files.line_up.fields import FIELDS, HEADERS, REVISIONS, STAND_INS
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry, LeftOutError
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.mapping import is_bare
from tidal_core.files.line_up.wording.meanings import Glossary
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.files.line_up.wording.status import state_of_cell
from tidal_core.model.clock import Clock

_ZERO_IS_UNKNOWN = ("length", "draft", "duration")
_MEASURES = ("length", "draft", "count", "units")
_ADDED_UP = ("teu", "other_teu", "tonnes")
_DITTO = ('"', "''", "〃", "”")


class EntryReader:
    def __init__(
        self,
        table: Table,
        columns: Columns,
        order: DateOrder,
        clock: Clock,
        port_time: PortTime,
        options: LineUpOptions,
    ) -> None:
        self.table, self.columns, self.mapping = table, columns, columns.mapping
        self.order, self.glossary = order, Glossary(options.means)
        self._times = {
            name: TimeReader(table, names, order, clock, port_time, options)
            for name, names in self.mapping.items()
            if FIELDS[name].kind == "time"
        }
        self.mapping |= {name: times.names for name, times in self._times.items()}
        self._readers = {
            name: [
                PLAIN_READERS.get(FIELDS[name].kind) or measure_reader(table, name, column, options)
                for column in names
            ]
            for name, names in self.mapping.items()
            if name not in self._times
        }
        self._dates_above = _dates_above(table, self.mapping.get("eta", []))
        widths = Counter(row.width for row in table.rows)
        self._is_regular = 2 * widths[table.width] > len(table.rows)

    def how(self, name: str) -> str:
        if name in self._times:
            if name != "eta" and self._times[name].lacks_dates and not self.lacks_dates:
                return "clock time, the first after the ETA"
            return self._times[name].how
        first, *others = self._readers[name]
        if not others or FIELDS[name].kind not in _MEASURES:
            return first.how
        return f"{first.how}, {'added up' if name in _ADDED_UP else 'the greatest'}"

    @property
    def unused_columns(self) -> list[str]:
        return free_columns(self.table, self.mapping)

    def own(self, entries: Sequence[Entry]) -> list[Entry]:
        """Those that were read from this table."""
        return [entry for entry in entries if entry.columns is self.mapping]

    @property
    def lacks_dates(self) -> bool:
        """Whether the ETAs are clock times that no date reaches."""
        return "eta" in self._times and self._times["eta"].lacks_dates

    def cells(self, row: Row, name: str) -> list[str]:
        columns = self.mapping.get(name, [])
        cells = [row.at(self.table.index(column)) for column in columns]
        if name == "status":
            return list(map(self._status, columns, cells))
        return list(map(self.glossary.place, cells)) if name in ("origin", "destination") else cells

    def _status(self, column: str, cell: str) -> str:
        if cell not in self.glossary and (said := yes_or_no(cell)) is not None:
            return cell if not state_of_cell(header := apart(column)) else header * said
        return self.glossary.status(cell)

    def named(self, row: Row, table: str) -> Entry:
        name = plain_text(" ".join(self.cells(row, "name")[:1]))
        entry = Entry(row.number, table, columns=self.mapping)
        entry.has_own_id = self.mapping.get("id") == [HEADERS["id"]] and any(self.cells(row, "id"))
        if name and name not in _DITTO:
            entry.values["name"] = name
        return entry

    def read_arrival(self, entry: Entry, row: Row) -> None:
        """Just enough of the row to filter it by date."""
        self._refuse_shifted(entry, row)
        self._read_field(entry, row, "eta")
        self._revise(entry, row, "eta")
        for other in STAND_INS["eta"]:
            if "eta" not in entry.values:
                self._read_field(entry, row, other)
                if other in entry.values:
                    entry.values["eta"] = entry.values[other]
                    text = "stands in for its ETA, which is empty."
                    entry.assume(Concern.OTHER_TIME, text, self.mapping[other][0])

    def complete(self, entry: Entry, row: Row) -> None:
        for name in self.mapping:
            if name not in ("eta", "name", "status", *REVISIONS.values(), *entry.values):
                self._read_field(entry, row, name)
        self._revise(entry, row, "etd")
        self._settle_boxes(entry)
        if "sailed" in entry.values:
            entry.values.setdefault("etd", entry.values["sailed"])
        if "moored" in entry.values:
            entry.values["berthed"] = entry.values["moored"]

    def listed_times(self, entry: Entry, row: Row, name: str) -> list[datetime]:
        """Each time of a cell such as "14/07 08:00 | 16/07 06:00", and of the cell beside it."""
        name = (
            name
            if name in self.mapping
            else next((own for own, other in self.columns.stand_ins.items() if other == name), name)
        )
        lists = [re.split(r"[|;\n]", cell) for cell in self.cells(row, name)]
        if len(set(map(len, lists))) != 1:
            return []
        try:
            times = [
                self._time(entry.part(), name, [*map(str.strip, c)])
                for c in zip(*lists, strict=True)
            ]
        except CellError:
            return []
        return [time for time in times if time] if all(times) else []

    def _revise(self, entry: Entry, row: Row, name: str) -> None:
        revised = REVISIONS[name]
        self._read_field(entry, row, revised)
        time = entry.values.pop(revised, None)
        if time and time != entry.values.get(name):
            entry.values[name] = time
            text = f"{time:%d %b %H:%M} is taken as its {HEADERS[name]}."
            entry.assume(Concern.REVISED, text, self.mapping[revised][0])

    def _settle_boxes(self, entry: Entry) -> None:
        source, other = self.mapping.get("teu", []), entry.values.pop("other_teu", None)
        if other and not entry.values.get("teu"):
            entry.values["teu"], source = other, self.mapping["other_teu"]
            text = f"{other:,g} is taken as its moves or TEU."
            entry.assume(Concern.OTHER_COUNT, text, " + ".join(source))
        entry.in_moves = bool(source) and are_moves(source)

    def _refuse_shifted(self, entry: Entry, row: Row) -> None:
        """A separator too many or too few puts the cells after it under the wrong headers."""
        separator, size = self.table.grid.separator, len(self.table.columns)
        overflows, longer = len(row.cells) > size, row.width > self.table.width
        if separator == SPACES and max(row.width, len(row.cells)) != size:
            cure = "does not have one cell for each header. Put tabs or commas between the cells."
        elif separator == "," and (overflows or (longer and self._is_regular)):
            cure = "has more cells than the header. Put quotes around any cell with a comma."
        elif separator and longer and self._is_regular:
            cure = "has more cells than the header. Remove the extra one."
        else:
            if separator and self._is_regular and 1 < row.width < self.table.width:
                entry.assume(
                    Concern.ODD, "has fewer cells than the header, so some may be shifted."
                )
            return
        raise LeftOutError(entry.remark(Concern.UNREAD, cure))

    def _read_field(self, entry: Entry, row: Row, name: str) -> None:
        if name not in self.mapping:
            return
        columns, cells = self.mapping[name], self.cells(row, name)
        if name == "eta" and row.number in self._dates_above:
            cells[0] = self._dates_above[row.number]
            text = f"has no date; the one above it, {cells[0][:40]}, is taken."
            entry.assume(Concern.DAY, text, columns[0])
        if FIELDS[name].kind in ("length", "draft"):
            cells = [with_plain_units(cell, FIELDS[name].kind) for cell in cells]
        if FIELDS[name].kind in ("length", "draft") and any(unit := self.cells(row, "length_unit")):
            cells = [f"{cell} {unit[0].lower()}" if cell[-1:].isdigit() else cell for cell in cells]
        try:
            read = self._time if name in self._times else self._value
            if (value := read(entry, name, cells)) is not None:
                entry.values[name] = value
        except CellError as error:
            if name in ("etd", "revised_etd") and not any(map(has_digit, cells)):  # "Overnight"
                entry.assume(Concern.ODD, f"{cells[0][:40]!r} is taken as no ETD.", columns[0])
                return
            if name in REVISIONS.values() or not (FIELDS[name].label or FIELDS[name].dispensable):
                remark = entry.remark(Concern.UNREAD, str(error), " + ".join(columns))
                raise LeftOutError(remark) from None
            entry.assume(Concern.IGNORED, str(error), " + ".join(columns))

    def _time(self, entry: Entry, name: str, cells: Sequence[str]) -> datetime | None:
        def assume(concern: Concern, text: str) -> None:
            if not (FIELDS[name].label and eta):
                entry.assume(concern, text, self.mapping[name][0])

        eta = entry.values.get("eta")
        if not has_digit(cells[0]) and state_of_cell(cells[0]):
            return None  # Such as "In port", which the status has heard.
        dated = "eta" in self._times and self._times["eta"].dated
        return self._times[name].read(
            cells,
            latest=name in ("etd", "revised_etd", "sailed", "pin_leave"),
            arrival=Arrival(eta, dated) if eta else None,
            day=self.table.days.get(entry.row, ""),
            assume=assume,
        )

    def _value(self, entry: Entry, name: str, cells: Sequence[str]) -> Any:
        kind, values = FIELDS[name].kind, list[Any]()
        for column, read, cell in zip(self.mapping[name], self._readers[name], cells, strict=True):
            # "Nil" may be a berth's name, but is no draft.
            if cell and (kind in ("text", "place") or not is_blank(cell)):
                pieces = self._pieces(entry, name, column, cell) if kind in _MEASURES else [cell]
                values += map(read.read, pieces)
        if not values or kind not in (*_MEASURES, "duration"):
            return values[0] if values else None
        if kind in _ZERO_IS_UNKNOWN and max(values) == 0:
            entry.assume(Concern.IGNORED, "is 0, which is taken as unknown.", self.mapping[name][0])
            return None
        return sum(values) if name in _ADDED_UP else max(values)

    def _pieces(self, entry: Entry, name: str, column: str, cell: str) -> list[str]:
        pieces = figures(cell)
        is_count = FIELDS[name].kind == "count"
        if not is_count and pieces == [cell] and (bare := without_remark(cell)) != cell:
            entry.assume(Concern.ODD, f"{cell!r} is taken as {bare}.", column)
            pieces = [bare]
        sharing = {field for field, columns in self.mapping.items() if column in columns}
        if len(sharing) > 1 and not is_count:
            metres = []
            if "length_m" in sharing:
                metres = [self._readers["length_m"][0].read(piece) for piece in pieces]
            return own_figures(name, pieces, sharing, metres)
        if len(pieces) > 1:
            taken = "they are added up" if name in _ADDED_UP else "the greatest is taken"
            entry.assume(Concern.FIGURES, f"{cell!r} has several figures; {taken}.", column)
        return pieces


def _dates_above(table: Table, eta: list[str]) -> dict[int, str]:
    """By row. In text, a "Date" cell merged down a day's ships has its words in the first only."""
    if len(eta) < 2 or not is_bare(eta[0], "date"):
        return {}
    dates, last = {}, ""
    for row, day, time in zip(table.rows, *map(table.values, eta), strict=True):
        if last and not day and not is_blank(time):
            dates[row.number] = last
        last = day or last
    return dates
