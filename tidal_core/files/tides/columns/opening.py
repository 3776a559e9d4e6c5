"""A tide file taken apart: its readings as written, and what it says of itself."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta

from tidal_core.files.cells.questions import Note
from tidal_core.files.containers.grid import Grid, hidden_rows_warning
from tidal_core.files.tides.columns.days import dates_of
from tidal_core.files.tides.columns.layout import Layout, find_layout
from tidal_core.files.tides.columns.readings import Found, Reading, RowReader, refuse_many
from tidal_core.files.tides.columns.stations import one_series
from tidal_core.files.tides.datums import Datum, datum_in, offset_in, stated_datum
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.tables.kinds import is_empty
from tidal_core.files.tides.tables.office_formats import office_grids
from tidal_core.files.tides.tables.reshaping import reshaped
from tidal_core.files.tides.tables.table import Table, table_in, titles_of
from tidal_core.files.tides.units import UNITS, unit_in_titles, unit_named
from tidal_core.files.tides.vocabulary import folded, says
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import listing

TOO_FEW = "A tide table needs at least two readings."
_MOST_NOTES = 60
_SAMPLED_READINGS = 200


@dataclass(frozen=True, eq=False)
class TideFile:
    table: Table
    layout: Layout
    readings: list[Reading]
    moments: list[datetime]  # Of the readings, on the file's own clock.
    lines: list[str]  # Titles, footnotes, and each column that is the same all the way down.
    found: Found
    origin: str  # A sentence on what was read.
    warnings: list[str]

    @property
    def height_name(self) -> str:
        return self.table.header.at(self.layout.slots[0].height)

    @property
    def unit(self) -> float | None:
        cells = [r.height for r in self.readings[:_SAMPLED_READINGS] if not is_empty(r.height)]
        own = list(map(unit_named, cells))  # On only a few cells, M is a flag.
        in_cells = own[0] if cells and own.count(own[0]) > 0.8 * len(own) else None
        return unit_named(self.height_name) or in_cells or unit_in_titles(self.lines)

    @property
    def datum(self) -> Datum | None:
        return stated_datum(self.height_name, self.lines)

    @property
    def suggested_offset(self) -> float | None:
        return offset_in(self.lines)

    @property
    def signature(self) -> str:
        """The same for next month's table from the same office for the same place."""
        places = [line for line in self.lines if says(line, "station") and ":" in line]
        shape = (self.table.header.cells, self.layout.slots[0][:3], self.table.separator)
        spelling = re.sub(r"[^\W_]+", "0", self.readings[0].when.day)
        return hashlib.sha256(repr((shape, spelling, places, self.datum)).encode()).hexdigest()[:16]


def open_tide(grids: Sequence[Grid], clock: Clock, options: TideOptions) -> TideFile:
    tables, notes, warnings = _tables(grids)
    table, found = tables[0], Found()
    layout = find_layout(replace(table, rows=[r for t in tables for r in t.rows]), options)
    for part in tables:
        RowReader(part, layout, found, options.month).read()
    titles = list(dict.fromkeys(title for part in tables for title in part.titles))
    lines = [*titles, *titles_of(found.remarks[-_MOST_NOTES:]), *notes]
    days = list(dict.fromkeys(reading.when.day for reading in found.readings))
    dates, assumptions = dates_of(days, [*titles, table.origin], clock.start.date(), options)
    midnights = {text: datetime.combine(day, time()) for text, day in dates.items()}
    readings = [reading for reading in found.readings if reading.when.day in dates]
    found.odd += [
        Note(f"{r.when.day[:60]!r} is not a date. Write it like 2026-03-02.", r.row.number)
        for r in found.readings
        if r.when.day not in dates
    ]
    refuse_many(found.odd, len(readings))
    if len(readings) < 2:
        raise InputError(TOO_FEW)
    moments = [midnights[r.when.day] + timedelta(minutes=r.when.minutes or 0) for r in readings]
    kept, choice = one_series(table, layout, readings, moments, options.series)
    if choice:
        readings, moments = [readings[i] for i in kept], [moments[i] for i in kept]
    origins = list(dict.fromkeys(part.origin for part in tables))
    origin = choice or f"Read as {listing(origins, most=3)}."
    lines += _constants(table, layout, readings)
    warnings = [*assumptions, *warnings]
    return TideFile(table, layout, readings, moments, lines, found, origin, warnings)


def _tables(grids: Sequence[Grid]) -> tuple[list[Table], list[str], list[str]]:
    """The tide's tables, all of one shape; notes from elsewhere in the file; warnings."""
    shapes: dict[tuple[str, ...], list[Table]] = {}
    notes = []
    for grid in office_grids(grids[0]) or map(reshaped, grids):
        if table := table_in(grid):
            shapes.setdefault(tuple(table.header.cells), []).append(table)
        elif len(grid.rows) <= _MOST_NOTES:
            labelled = (row for row in grid.rows if len(row.cells) <= 2)
            notes += [row.text for row in labelled if says(row.text, "unit", "zone", "datum")]
    if not shapes:
        raise InputError("No row has a date, a time and a height. Is this a tide table?")
    best, *others = sorted(shapes.values(), key=_rank)
    unread = listing(list(dict.fromkeys(table.origin for tables in others for table in tables)))
    warning = f"Only {best[0].origin} was read. There are other columns in {unread}."
    return best, notes, [warning] * bool(others) + [*filter(None, [hidden_rows_warning(grids)])]


def _rank(tables: list[Table]) -> tuple[bool | int, ...]:
    names = [tables[0].origin, *tables[0].header.cells]
    heights = [name for name in names if says(name, "height", "value", "predicted")]
    return (
        all(says(name, "other_quantity") for name in heights),
        not any(says(name, "predicted") for name in names),
        -sum(len(table.rows) for table in tables),
    )


def _constants(table: Table, layout: Layout, readings: list[Reading]) -> list[str]:
    """As titles. So is what the header says outside the columns of heights."""
    rows = [reading.row for reading in readings[:: len(readings) // _SAMPLED_READINGS + 1]]
    lines = []
    for column, cell in enumerate(rows[0].cells[: len(layout.kinds)]):
        name = table.header.at(column)
        if cell and layout.kinds[column] == "text" and all(r.at(column) == cell for r in rows):
            is_unit = not name and column - 1 == layout.slots[0].height and folded(cell) in UNITS
            lines.append(f"{'Unit' if is_unit else name}: {cell}".removeprefix(": "))
    spare = [name for c, name in enumerate(table.header.cells) if not any(r.at(c) for r in rows)]
    return lines + [name for name in spare if says(name, "unit", "zone") or datum_in(name)]
