"""A line-up's table, and the rows that make its header."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from tidal_core.files.cells.words import words
from tidal_core.files.containers.grid import Grid, Row
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.wording.mapping import fields_named, is_bare, only_qualifies
from tidal_core.files.line_up.wording.status import State
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import listing

_SEARCHED_ROWS, _SEARCHED_COLUMNS = 50, 100
_MOST_CHECKED_CELLS = 20_000  # Each is slow, and by then the file is plainly no line-up.
_VALUE = re.compile(r"\W?(\d+[:/.,-]\d|\d{3}|\d+$)|.*\d:\d\d")


@dataclass(eq=False)
class Table:
    """The rows under one header and one heading."""

    grid: Grid
    headers: list[str]  # As written, one for each column.
    width: int  # Of the header row.
    heading: str = ""
    state: State | None = None  # What the heading says of its calls.
    titles: list[str] = field(default_factory=list)  # The lines around it that are not its rows.
    rows: list[Row] = field(default_factory=list)
    days: dict[int, str] = field(default_factory=dict)  # By row, the date in a heading above it.
    places: dict[int, str] = field(default_factory=dict)  # By row, any other heading above it.
    odd_headings: list[str] = field(default_factory=list)  # Neither a day, a status nor a berth.
    former: dict[str, str] = field(default_factory=dict)  # The file's names for columns we renamed.
    has_day_headings: bool = False
    is_subheaded: bool = False  # Then its heading may be the whole page's, over other tables too.

    @cached_property
    def columns(self) -> list[str]:
        """Distinct names."""
        columns: dict[str, None] = {}
        for number, cell in enumerate(self.headers, start=1):
            name = " ".join(cell.split()) or f"Column {number}"
            while name in columns:
                name = f"{name} ({number})"
            columns[name] = None
        return list(columns)

    @property
    def label(self) -> str:
        return self.heading[:60] or self.grid.origin

    @property
    def headed_days(self) -> list[str]:
        return list(dict.fromkeys(self.days.values()))

    @property
    def signature(self) -> str:
        """The same for every file with these headers: the key of a remembered mapping."""
        names = ["Date"] * self.has_day_headings + self.columns
        return hashlib.sha256("\n".join(names).encode(errors="replace")).hexdigest()[:16]

    @cached_property
    def _indices(self) -> dict[str | tuple[str, ...], int]:
        numbered = list(enumerate(self.columns))
        numbered += [(i, old) for old, new in self.former.items() for i, c in numbered if c == new]
        return {key: i for i, name in reversed(numbered) for key in (name, tuple(words(name)))}

    def has(self, name: str) -> bool:
        return name in self._indices or tuple(words(name)) in self._indices

    def index(self, name: str) -> int:
        """A column by its name in any letter case."""
        if not self.has(name):
            columns = listing(self.columns, 45)
            raise InputError(f"The file has no column “{name}”. It has {columns}.")
        return self._indices[name if name in self._indices else tuple(words(name))]

    def header_of(self, name: str) -> str:
        return self.headers[self.index(name)]

    def values(self, name: str) -> list[str]:
        index = self.index(name)
        return [row.at(index) for row in self.rows]


class Header(NamedTuple):
    first: int  # Its place among the grid's rows.
    after: int
    names: list[str]


def lone_text(row: Row) -> str | None:
    """The text of a row with one cell, or with one text merged across it."""
    filled = set(row.cells) - {""}
    return filled.pop() if len(filled) == 1 else None


def find_headers(rows: Sequence[Row], named: Sequence[str]) -> Iterator[Header]:
    """Each header in a grid. The user may have `named` columns that are not otherwise known."""
    wanted, after, checked = [words(name) for name in named], 0, 0
    verdicts: dict[tuple[str, ...], bool] = {}
    for index, row in enumerate(rows):
        if index < after or not _is_wordy(row):
            continue
        cells = tuple(row.cells[:_SEARCHED_COLUMNS])
        if cells not in verdicts and checked < _MOST_CHECKED_CELLS:
            verdicts[cells], checked = _is_header(cells, wanted), checked + len(cells)
        if verdicts.get(cells):
            header = _joined(rows, index, may_look_up=index > after)
            after = header.after
            yield header


def likeliest_header(rows: Sequence[Row]) -> Header:
    """Where no header is known, the row with the most words."""

    def score(index: int) -> tuple[int, int]:
        cells = rows[index].cells[:_SEARCHED_COLUMNS]
        known = len(fields_named(cells))
        return known * (known > 1), len({c for c in cells if c and not re.search(r"\d", c)})

    index = max(range(min(len(rows), _SEARCHED_ROWS)), key=score)
    return _joined(rows, index, may_look_up=index > 0)


def _is_wordy(row: Row) -> bool:
    return not lone_text(row) and not any(map(_VALUE.match, row.cells))


def _is_header(cells: Sequence[str], wanted: list[list[str]]) -> bool:
    fields = fields_named(cells)
    mapped = sum(words(cell) in wanted for cell in cells)
    timed = any(FIELDS[name].kind == "time" for name in fields)
    if "name" in fields or mapped:
        return len(fields) + mapped > 1
    return timed and len(fields) > 1 and 3 * len(fields) >= len(set(cells) - {""})


def _joined(rows: Sequence[Row], index: int, may_look_up: bool) -> Header:
    row = rows[index]
    below = rows[index + 1] if index + 1 < len(rows) else None
    if below and not any(map(_VALUE.match, below.cells)) and _continues(row.cells, below.cells):
        return Header(index, index + 2, _stacked(row.cells, below.cells))
    above = rows[index - 1] if may_look_up else None
    if above and len(above.cells) > 1 and not any(map(_VALUE.match, above.cells)):
        names = _stacked(above.cells, row.cells)
        if len(fields_named(names)) > len(fields_named(row.cells)) or (
            _groups(above.cells, row.cells) and _is_wordy(above)
        ):
            return Header(index - 1, index + 1, names)
    return Header(index, index + 1, row.cells)


def _continues(upper: list[str], lower: list[str]) -> bool:
    """Units, "Date" and "Time" under "ETA", or the same header in another language."""
    own = [bottom for top, bottom in zip_longest(upper, lower, fillvalue="") if bottom != top]
    if only_qualifies(own) or _groups(upper, lower):
        return True
    known = [len(fields_named(cells[:_SEARCHED_COLUMNS])) for cells in (upper, lower)]
    merged_down = 0 < len(own) < len(lower) and any(map(str.__eq__, filter(None, upper), lower))
    stacked = len(fields_named(_stacked(upper, lower)[:_SEARCHED_COLUMNS]))
    return (known[1] > 1 and stacked >= max(known)) or (merged_down and known[1] > 0)


def _groups(upper: list[str], lower: list[str]) -> bool:
    """Whether the upper row has such as "ETA" over a "Date" of the lower."""
    return any(
        top != bottom and is_bare(bottom, "date") and fields_named([top]) & {"eta", "etd"}
        for top, bottom in zip(upper, lower, strict=False)
    )


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """In text, a merged cell keeps its words in its first column only."""
    names, group = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        group = top or (group if only_qualifies([bottom]) else "")
        both = bottom if group == bottom else f"{group} {bottom}".strip()
        # A group such as "Particulars" must not hide the "LOA" under it.
        hidden = not is_bare(bottom) and fields_named([bottom]) and not fields_named([both])
        names.append(bottom if hidden and upper.count(top) > 1 else both)
    return names
