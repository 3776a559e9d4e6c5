"""Work out from the cells themselves where a tide table keeps its dates, times and heights."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from tidal_core.files.cells.grid import Grid, Row
from tidal_core.files.cells.words import METRES, words
from tidal_core.files.tides.heights import height_column, may_be_height
from tidal_core.files.tides.kinds import (
    SAMPLED_CELLS,
    SEARCHED_COLUMNS,
    cell_kind,
    column_kinds,
    says,
)
from tidal_core.model.errors import InputError

_SEARCHED_SHEETS, _SEARCHED_ROWS = 12, 200
_HEADER_REACH = 12  # Rows between a header and the first reading.
_MINUTE_HEADER = re.compile(r"^(min|minute|minutes|分|分钟)$")
_DATE_PARTS = (r"\b(year|yyyy)\b|年", r"\b(month|mon|mm)\b|月", r"\b(day|dd)\b|日")


@dataclass(frozen=True)
class Layout:
    grid: Grid
    titles: list[str]  # The lines above the header.
    header: Row
    rows: list[Row]
    date_columns: list[int]  # One, or the three of a year, month and day.
    readings: list[tuple[int, int]]  # (time column, height column): several for a day per row.
    minute_column: int | None  # Beside a column of hours.
    later_dates: list[int]  # Where blocks of date, time and height stand side by side.

    def dates_for(self, time_column: int) -> list[int]:
        return [c for c in self.later_dates if c < time_column][-1:] or self.date_columns

    def name(self, column: int) -> str:
        return _name(self.header, column)


def find_layout(grids: Sequence[Grid], chosen_height: str | None, unit: float | None) -> Layout:
    grid, first = _longest_table(grids)
    above, header, rows = _split(grid.rows, first)
    header = _aligned(header, rows[:SAMPLED_CELLS])
    kinds = column_kinds(header, rows)
    times, stamps, dates, numbers = (
        [column for column, kind in enumerate(kinds) if kind == wanted]
        for wanted in ("time", "stamp", "date", "number")
    )
    later_dates = [column for column in dates if times and column > max(times[0], dates[0])]
    dates = dates[:1] or stamps[:1] or _date_parts(header, rows[0], numbers, times)
    if not dates or not (times or stamps):
        lacking = "time of day" if dates else "date"
        raise InputError(f"Row {rows[0].number} has no {lacking}. Add a column for it.")
    minute = next((c for c in numbers if says(_MINUTE_HEADER, header.at(c))), None)
    numbers = [column for column in numbers if column not in (*dates, minute)]
    readings = _pairs(times or stamps, [c for c in numbers if may_be_height(header.at(c))])
    if len(readings) < 2:
        height = height_column({_name(header, c): c for c in numbers}, chosen_height, unit)
        readings = [((times or stamps)[0], height)]
    titles = [row.text for row in above]
    return Layout(grid, titles, header, rows, dates, readings, minute, later_dates)


def _name(header: Row, column: int) -> str:
    return header.at(column) or str(column + 1)


def _pairs(times: list[int], numbers: list[int]) -> list[tuple[int, int]]:
    """Each time with the first number between it and the next time."""
    pairs = []
    for time, next_time in pairwise([*times, SEARCHED_COLUMNS]):
        pairs += [(time, column) for column in numbers if time < column < next_time][:1]
    return pairs


def _longest_table(grids: Sequence[Grid]) -> tuple[Grid, int]:
    """The sheet, and the index of its first reading."""
    for grid in sorted(grids, key=lambda grid: -len(grid.rows))[:_SEARCHED_SHEETS]:
        for index, row in enumerate(grid.rows[:_SEARCHED_ROWS]):
            if _is_reading(row):
                return grid, index
    raise InputError("No row has a date, a time and a height. Is this a tide table?")


def _is_reading(row: Row) -> bool:
    kinds = Counter(map(cell_kind, row.cells[:SEARCHED_COLUMNS]))
    has_year = any(re.fullmatch(r"(19|20)\d\d", cell) for cell in row.cells[:SEARCHED_COLUMNS])
    date_in_parts = kinds["number"] >= (4 if kinds["time"] else 5) and (kinds["time"] or has_year)
    if not (kinds["stamp"] or kinds["date"] or date_in_parts):
        return False
    # Without a clock time, one of the numbers must be such as 0530.
    return kinds["number"] >= (1 if kinds["stamp"] or kinds["time"] else 2)


def _split(rows: list[Row], first: int) -> tuple[list[Row], Row, list[Row]]:
    """Titles, header and readings."""
    for index in reversed(range(max(0, first - _HEADER_REACH), first)):
        cells = rows[index].cells
        if _is_header(cells, rows[first]):
            below = rows[index + 1 : first]
            units = [row for row in below if not re.search(r"\d", "".join(row.cells))]
            width = max(len(row.cells) for row in (rows[index], *units))
            joined = [
                " ".join(filter(None, (row.at(column) for row in (rows[index], *units))))
                for column in range(width)
            ]
            repeats = [cells, *(row.cells for row in units)]  # On each printed page.
            body = [row for row in rows[index + 1 :] if row.cells not in repeats]
            return rows[:index], Row(rows[index].number, joined), body
    return rows[:first], Row(0, []), rows[first:]


def _is_header(cells: list[str], reading: Row) -> bool:
    """It has about as many names as a reading has cells, and is not a row of units."""
    kinds = [cell_kind(cell) for cell in cells[:SEARCHED_COLUMNS]]
    names = [cell for cell, kind in zip(cells, kinds, strict=False) if kind == "text"]
    filled = sum(map(bool, reading.cells[:SEARCHED_COLUMNS]))
    if len(names) < max(2, 0.6 * filled) or {"time", "stamp"} & set(kinds):
        return False
    return any(word not in METRES for word in words(names[0]))


def _aligned(header: Row, rows: list[Row]) -> Row:
    """Tabs that only pad can put a header and its column in different places."""
    used = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})
    names = [cell for cell in header.cells if cell]
    if len(names) != len(used) or all(header.at(column) for column in used):
        return header
    placed = dict(zip(used, names, strict=True))
    return Row(header.number, [placed.get(column, "") for column in range(used[-1] + 1)])


def _date_parts(header: Row, first: Row, numbers: list[int], times: list[int]) -> list[int]:
    """A year, a month and a day: by their headers, or else the numbers before the first time."""
    named = [c for part in _DATE_PARTS for c in numbers if says(part, header.at(c))]
    leading = [column for column in numbers if times and column < times[0]][-3:]
    found = named if len(named) == 3 else leading
    return found if len(found) == 3 and any(len(first.at(c)) == 4 for c in found) else []
