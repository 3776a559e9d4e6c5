"""Work out from the cells themselves where a tide table keeps its dates, times and heights."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from tidal_core.files.cells.grid import Grid, Row
from tidal_core.files.cells.moments import is_date, split_moment
from tidal_core.files.cells.numbers import looks_numeric
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import METRES, is_blank, unit_in, words
from tidal_core.model.errors import InputError

_SEARCHED_ROWS, _SAMPLED_ROWS = 200, 60
_TIME_HEADER = re.compile(r"\b(time|heure|hhmm|hour|zeit)\b|时")
_DATE_PARTS = (r"\b(year|yyyy)\b|年", r"\b(month|mon)\b|月", r"\b(day|dd)\b|日")
# From the most to the least wanted: a plan rests on the prediction.
_HEIGHT_HEADERS = (
    r"pred|forecast|astronom|预报|预测",
    r"height|level|tide|reading|hauteur|^(v|ht|value|m|ft|cm|metres|meters|feet)\b|潮高|潮位|水位",
    r"observ|verified|prelim|实测",
)
_NO_HEIGHT = re.compile(r"\b(id|ind|index|no|flag|sigma|quality|station|lat|lon|coef\w*)\b|序号")


@dataclass(frozen=True)
class Layout:
    titles: str  # Everything above the header.
    header: Row
    rows: list[Row]
    date_columns: list[int]  # One, or the three of a year, month and day.
    readings: list[tuple[int, int]]  # (time column, height column): several for a day per row.

    def name(self, column: int) -> str:
        return self.header.at(column) or str(column + 1)


def find_layout(grids: Sequence[Grid], height_column: str | None, unit: float | None) -> Layout:
    starts = [(grid, first) for grid in grids if (first := _first_reading(grid)) is not None]
    if not starts:
        raise InputError("No row has a date, a time and a height. Is this a tide table?")
    grid, first = max(starts, key=lambda start: len(start[0].rows))
    titles, header, rows = _split(grid.rows, first)
    header = _aligned(header, rows[:_SAMPLED_ROWS])
    kinds = _column_kinds(header, rows[:_SAMPLED_ROWS])
    times = [column for column, kind in enumerate(kinds) if kind == "time"]
    stamps = [column for column, kind in enumerate(kinds) if kind == "stamp"]
    dates = [column for column, kind in enumerate(kinds) if kind == "date"][:1] or stamps[:1]
    dates = dates or _date_parts(header, rows[0], kinds, times)
    if not dates or not (times or stamps):
        lacking = "time of day" if dates else "date"
        raise InputError(f"Row {rows[0].number} has no {lacking}. Add a column for it.")
    numbers = [c for c, kind in enumerate(kinds) if kind == "number" and c not in dates]
    pairs = [(time, min((c for c in numbers if c > time), default=-1)) for time in times]
    if len({height for _, height in pairs} - {-1}) == len(times) > 1:
        return Layout(titles, header, rows, dates, pairs)
    height = _height_column(header, numbers, height_column, unit)
    return Layout(titles, header, rows, dates, [((times or stamps)[0], height)])


def _kind(cell: str) -> str:
    if is_blank(cell):
        return "blank"
    if looks_numeric(cell) and not re.fullmatch(r"\d{8}|\d{12}|[34]\d{4}([.,]\d+)?", cell):
        return "number"
    try:
        day, minutes, _ = split_moment(cell)
    except CellError:
        return "text"
    if minutes is None:
        return "date" if is_date(day) else "text"
    return "stamp" if is_date(day) else "text" if day else "time"


def _first_reading(grid: Grid) -> int | None:
    for index, row in enumerate(grid.rows[:_SEARCHED_ROWS]):
        kinds = Counter(map(_kind, row.cells))
        clocks = kinds["stamp"] + kinds["time"]
        whole_day = kinds["time"] and kinds["number"] >= 4
        has_date = kinds["stamp"] or kinds["date"] or whole_day
        if has_date and kinds["number"] >= (1 if clocks else 2):
            return index
    return None


def _split(rows: list[Row], first: int) -> tuple[str, Row, list[Row]]:
    """Titles, header and readings. A header has about as many cells as a reading."""
    filled = sum(map(bool, rows[first].cells))
    for index in range(first - 1, max(-1, first - 12), -1):
        cells = rows[index].cells
        named = [cell for cell in cells if _kind(cell) == "text"]
        if len(named) >= max(2, 0.6 * filled) and any(w not in METRES for w in words(named[0])):
            below = rows[index + 1 : first]
            units = [row for row in below if not re.search(r"\d", "".join(row.cells))]
            joined = [
                " ".join(filter(None, [cell, *(row.at(column) for row in units)]))
                for column, cell in enumerate(cells)
            ]
            body = [row for row in rows[index + 1 :] if row not in units and row.cells != cells]
            return _titles(rows[:index]), Row(rows[index].number, joined), body
    return _titles(rows[:first]), Row(0, []), rows[first:]


def _titles(rows: list[Row]) -> str:
    return "\n".join(" ".join(row.cells) for row in rows)


def _aligned(header: Row, rows: list[Row]) -> Row:
    """Tabs that only pad can put a header and its column in different places."""
    used = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})
    names = [cell for cell in header.cells if cell]
    if len(names) != len(used) or all(header.at(column) for column in used):
        return header
    placed = dict(zip(used, names, strict=True))
    return Row(header.number, [placed.get(column, "") for column in range(used[-1] + 1)])


def _column_kinds(header: Row, rows: list[Row]) -> list[str]:
    kinds = []
    for column in range(max(len(row.cells) for row in rows)):
        cells = [row.at(column) for row in rows if not is_blank(row.at(column))]
        kind = Counter(map(_kind, cells)).most_common(1)[0][0] if cells else "blank"
        titled = _TIME_HEADER.search(" ".join(words(header.at(column))))
        military = all(re.fullmatch(r"[0-2]\d[0-5]\d", cell) for cell in cells)
        if kind == "number" and (titled or (military and min(cells) < "1")):
            kind = "time"
        kinds.append("stamp" if kind == "date" and "stamp" in map(_kind, cells) else kind)
    return kinds


def _date_parts(header: Row, first: Row, kinds: list[str], times: list[int]) -> list[int]:
    numbers = [column for column, kind in enumerate(kinds) if kind == "number"]
    named = [
        column
        for part in _DATE_PARTS
        for column in numbers
        if re.search(part, " ".join(words(header.at(column))))
    ]
    leading = [column for column in numbers if times and column < times[0]][-3:]
    found = named if len(named) == 3 else leading
    return found if len(found) == 3 and any(len(first.at(c)) == 4 for c in found) else []


def _height_column(header: Row, numbers: list[int], chosen: str | None, unit: float | None) -> int:
    names = {header.at(column) or str(column + 1): column for column in numbers}
    for name, column in names.items():
        if chosen and words(name) == words(chosen):
            return column

    def rank(name: str) -> tuple[int, bool, bool]:
        text, own = " ".join(words(name)), unit_in(name, METRES)
        matches = (n for n, pattern in enumerate(_HEIGHT_HEADERS) if re.search(pattern, text))
        place = 9 if _NO_HEIGHT.search(text) else next(matches, 3)
        if re.search(_HEIGHT_HEADERS[2], text) and place == 1:
            place = 2
        return place, own != unit and unit is not None, own == METRES["ft"]

    best = [name for name in names if rank(name) == min(map(rank, names))]
    if not best or (rank(best[0])[0] == 9 and not chosen):
        raise InputError("No column holds heights. Add one, headed such as “Height (m)”.")
    if len(best) > 1 or chosen:
        raise Question("Which column holds the height of tide?", "column", dict.fromkeys(names, ""))
    return names[best[0]]
