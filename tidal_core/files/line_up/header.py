"""Find a line-up's header row, and join it to the rows that continue it."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, zip_longest

from tidal_core.files.cells.dates import is_date
from tidal_core.files.cells.grid import Grid, Row
from tidal_core.files.cells.words import words
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.mapping import (
    DATE_WORDS,
    made_of,
    only_qualifies,
    recognise,
)
from tidal_core.model.errors import InputError
from tidal_core.model.words import listing

_MOST_ROWS, _MOST_CELLS = 50_000, 5_000_000
_SEARCHED_SHEETS, _SEARCHED_ROWS, _SEARCHED_COLUMNS = 20, 50, 100


@dataclass(frozen=True)
class Table:
    grid: Grid
    columns: list[str]  # Distinct names, one for each column.
    rows: list[Row]
    titles: list[str]  # The lines above the header.

    @cached_property
    def signature(self) -> str:
        """The same for every file with these headers: the key of a remembered mapping."""
        return hashlib.sha256("\n".join(self.columns).encode(errors="replace")).hexdigest()[:16]

    def index(self, name: str) -> int:
        """A column by its name in any letter case."""
        if name in self.columns:
            return self.columns.index(name)
        for index, column in enumerate(self.columns):
            if words(column) == words(name):
                return index
        raise InputError(f"The file has no column “{name}”. It has {listing(self.columns, 45)}.")

    def values(self, name: str) -> list[str]:
        index = self.index(name)
        return [row.at(index) for row in self.rows]


def find_table(grids: Sequence[Grid], named: Sequence[str] = ()) -> Table:
    """The sheet and row with the most known headers, counting those that the user has `named`."""
    wanted = [words(name) for name in named]

    def score(place: tuple[Grid, int]) -> tuple[int, int]:
        grid, index = place
        cells = grid.rows[index].cells[:_SEARCHED_COLUMNS]
        known = len(recognise(cells)) + sum(words(cell) in wanted for cell in cells)
        wordy = sum(bool(cell) and not re.search(r"\d", cell) for cell in cells)
        return known if known > 1 else 0, wordy

    places = [
        (grid, index)
        for grid in islice(grids, _SEARCHED_SHEETS)
        for index in range(min(len(grid.rows), _SEARCHED_ROWS))
    ]
    grid, index = max(places, key=score)
    if len(grid.rows) > _MOST_ROWS or len(grid.rows) * _widest(grid.rows) > _MOST_CELLS:
        raise InputError(
            f"The line-up has more than {_MOST_ROWS:,} rows or {_MOST_CELLS:,} cells. Cut it down."
        )
    above, header, body = grid.rows[:index], grid.rows[index].cells, grid.rows[index + 1 :]
    if body and (only_qualifies(body[0].cells) or _groups(header, body[0].cells)):
        parts, body = [header, body[0].cells], body[1:]
    elif above and _groups(above[-1].cells, header):
        parts, above = [above[-1].cells, header], above[:-1]
    else:
        parts = [header]
    names = _stacked(*parts) if len(parts) > 1 else header
    # An untitled last column may lie under a merged cell.
    names = names + [""] * (min(grid.rows[index].width, _widest(body)) - len(names))
    rows = [row for row in body if row.cells not in parts]  # Printed pages repeat the header.
    if rows and _heading_day(rows[0]) and not made_of(DATE_WORDS, names):
        names, rows = ["Date", *names], _dated_by_headings(rows)
    return Table(grid, _distinct(names), rows, [row.text for row in above])


def is_header(row: Row) -> bool:
    fields = recognise(row.cells[:_SEARCHED_COLUMNS])
    return len(fields) > 1 and any(FIELDS[field].kind == "time" for field in fields)


def _widest(rows: list[Row]) -> int:
    return max((len(row.cells) for row in rows), default=0)


def _heading_day(row: Row) -> str | None:
    filled = [cell for cell in row.cells if cell]
    return filled[0] if len(filled) == 1 and is_date(filled[0]) else None


def _dated_by_headings(rows: list[Row]) -> list[Row]:
    """A row with only a date, such as "Monday 2 March", dates the rows under it."""
    dated, day = [], ""
    for row in rows:
        if heading := _heading_day(row):
            day = heading
        else:
            dated.append(Row(row.number, [day, *row.cells]))
    return dated


def _groups(upper: list[str], lower: list[str]) -> bool:
    """Whether the upper row has such as "ETA" over a "Date" of the lower."""
    return any(
        made_of(DATE_WORDS, [bottom]) and recognise([top]).keys() & {"eta", "etd"}
        for top, bottom in zip(upper, lower, strict=False)
    )


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """A merged cell keeps its text in its first column only."""
    names, group = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        group = top or (group if only_qualifies([bottom]) else "")
        names.append(f"{group} {bottom}")
    return names


def _distinct(names: list[str]) -> list[str]:
    columns: dict[str, None] = {}
    for number, cell in enumerate(names, start=1):
        name = " ".join(cell.split()) or f"Column {number}"
        while name in columns:
            name = f"{name} ({number})"
        columns[name] = None
    return list(columns)
