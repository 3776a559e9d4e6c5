"""A grid cut into its titles, its header and its rows of readings."""

import re
from collections import Counter, deque
from dataclasses import dataclass
from itertools import pairwise

from tidal_core.files.containers.grid import Grid, Row
from tidal_core.files.tides.tables.kinds import SEARCHED_COLUMNS, cell_kind, hour_columns
from tidal_core.files.tides.units import UNITS
from tidal_core.files.tides.vocabulary import folded, says, water_in

_SEARCHED_ROWS = 300
_HEADER_REACH = 12  # Rows between a header and the first reading.
_ALIGNED_ROWS = 60


@dataclass(frozen=True)
class Table:
    origin: str
    separator: str
    titles: list[str]  # The lines above the header.
    header: Row
    rows: list[Row]

    def name(self, column: int) -> str:
        return self.header.at(column) or str(column + 1)


def table_in(grid: Grid) -> Table | None:
    first = _first_reading(grid.rows[:_SEARCHED_ROWS])
    if first is None:
        return None
    above, header, rows = _split(grid.rows, first)
    header = _aligned(header, rows[:_ALIGNED_ROWS])
    return Table(grid.origin, grid.separator, titles_of(above), header, rows)


def titles_of(rows: list[Row]) -> list[str]:
    """A row of names over a row of values reads as "name: value" for each."""
    titles, pending = [], deque(row.cells for row in rows)
    while pending:
        cells = pending.popleft()
        names = len(cells) > 3 and all(re.fullmatch(r"[^\d:]+", cell) for cell in cells)
        if names and pending and len(pending[0]) == len(cells):
            titles += [f"{a}: {b}"[:200] for a, b in zip(cells, pending.popleft(), strict=True)]
        else:
            titles.append(" ".join(dict.fromkeys(cells)).strip()[:500])  # Merged cells repeat.
    return titles


def is_reading(cells: list[str]) -> bool:
    cells = cells[:SEARCHED_COLUMNS]
    kinds = Counter(map(cell_kind, cells))
    if hour_columns(cells):
        return False
    if kinds["stamp"] or kinds["time"]:
        return kinds["number"] >= 1
    # Without a clock time, one of the numbers must be an hour, or such as 0530.
    padded = any(re.fullmatch(r"0\d[0-5]\d", cell) for cell in cells)
    has_year = any(re.fullmatch(r"(19|20)\d\d", cell) for cell in cells)
    return kinds["number"] >= (2 if kinds["date"] or padded else 4 if has_year else 5)


def _first_reading(rows: list[Row]) -> int | None:
    """Not a title that looks like one, such as when it was printed: a header comes after that."""
    found: list[int] = []
    for index, row in enumerate(rows):
        if is_reading(row.cells):
            found.append(index)
            if len(found) == 3:
                break
        elif names_columns(row.cells) and not _is_header_above(rows, found):
            found = []
    keyed = [i for i in found if rows[i].cells[0].endswith(":") or says(rows[i].at(0), "issued")]
    return next((index for index in found if index not in keyed), None)


def _is_header_above(rows: list[Row], found: list[int]) -> bool:
    return bool(found) and any(names_columns(row.cells) for row in rows[: found[0]][-2:])


def names_columns(cells: list[str]) -> bool:
    if hour_columns(cells):
        return True
    cells = cells[:SEARCHED_COLUMNS]
    known = sum(says(cell, "date", "time", "height", "day", "predicted") for cell in set(cells))
    return known >= 2 and all(cell_kind(cell) in ("text", "blank") for cell in cells)


def _split(rows: list[Row], first: int) -> tuple[list[Row], Row, list[Row]]:
    reach = range(first - 1, max(0, first - _HEADER_REACH) - 1, -1)
    index = next((i for i in reach if _is_header(rows[i].cells, rows[first])), None)
    if index is None:
        return rows[:first], Row(0, []), rows[first:]
    top = index - (index > 0 and _is_upper_header(rows[index - 1], rows[index]))
    units = [row for row in rows[index + 1 : first] if _is_units(row)]
    parts = [*map(_spread, rows[top:index]), rows[index], *units]
    joined = [
        " ".join(dict.fromkeys(filter(None, (row.at(column) for row in parts))))
        for column in range(max(len(row.cells) for row in parts))
    ]
    repeats = [row.cells for row in (*rows[top : index + 1], *units)]  # On each printed page.
    body = [row for row in rows[index + 1 :] if row.cells not in repeats]
    return rows[:top], Row(rows[index].number, joined), body


def _is_units(row: Row) -> bool:
    return len(row.cells) > 1 and not re.search(r"\d", "".join(row.cells))


def _is_header(cells: list[str], reading: Row) -> bool:
    """It has about as many names as a reading has cells, and is not a row of units."""
    if hour_columns(cells):
        return True
    kinds = [cell_kind(cell) for cell in cells[:SEARCHED_COLUMNS]]
    names = [cell for cell, kind in zip(cells, kinds, strict=False) if kind == "text"]
    filled = sum(map(bool, reading.cells[:SEARCHED_COLUMNS]))
    if len(names) < max(2, 0.6 * filled) or {"time", "stamp"} & set(kinds) or len(set(names)) < 2:
        return False
    if any(name.endswith(":") for name in names[:2]):
        return False
    units = [name for name in names if folded(name) in (*UNITS, "utc", "gmt")]
    return names_columns(cells) or not (names[0] in units or len(units) > len(names) / 2)


def _is_upper_header(row: Row, header: Row) -> bool:
    """Such as "High water" over a time and a height, or names over a row of formats."""
    if not 1 < len(row.cells) <= len(header.cells) or len(set(filter(None, row.cells))) < 2:
        return False
    if any(cell_kind(cell) not in ("text", "blank") or ":" in cell for cell in row.cells):
        return False
    grouping = any(water_in(cell) or says(cell, "sky", "predicted") for cell in row.cells[1:])
    return grouping or names_columns(row.cells)


def _spread(row: Row) -> Row:
    """A name that spans two columns is written in the first."""
    pairs = pairwise(["", *row.cells, ""])
    return Row(row.number, [cell or (left if water_in(left) else "") for left, cell in pairs])


def _aligned(header: Row, rows: list[Row]) -> Row:
    """Tabs that only pad can put a header and its column in different places."""
    used = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})
    names = [cell for cell in header.cells if cell]
    if len(names) != len(used) or all(header.at(column) for column in used):
        return header
    placed = dict(zip(used, names, strict=True))
    return Row(header.number, [placed.get(column, "") for column in range(used[-1] + 1)])
