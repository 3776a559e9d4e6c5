"""Find a line-up's header row, and join it to the rows that continue it."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, zip_longest

from tidal_core.files.cells.grid import SPACES, Grid, Row
from tidal_core.files.cells.words import is_blank, words
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.mapping import (
    DATE_WORDS,
    TIME_WORDS,
    ColumnMap,
    date_and_time,
    made_of,
    only_qualifies,
    recognise,
)
from tidal_core.model.errors import InputError
from tidal_core.model.words import listing

_SEARCHED_SHEETS, _SEARCHED_ROWS, _SEARCHED_COLUMNS = 20, 50, 100
_CLOCK_TIME = re.compile(r"(?i)\d\d?[:.h]?\d\d(:\d\d)? ?[a-z.]{0,4}|\d\d?( ?[ap]m)?")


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

    def holds_clock_times(self, name: str) -> bool:
        """Whether most of a column is times of day with no date."""
        cells = [cell for cell in self.values(name) if not is_blank(cell)]
        return 2 * sum(bool(_CLOCK_TIME.fullmatch(cell)) for cell in cells) > len(cells)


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
    above, header, body = grid.rows[:index], grid.rows[index].cells, grid.rows[index + 1 :]
    if body and (only_qualifies(body[0].cells) or _groups(header, body[0].cells)):
        parts, body = [header, body[0].cells], body[1:]
    elif above and _groups(above[-1].cells, header):
        parts, above = [above[-1].cells, header], above[:-1]
    else:
        parts = [header]
    names = _stacked(*parts) if len(parts) > 1 else header
    if body and grid.separator not in (",", SPACES):  # A last column may lie under a merged cell.
        names = names + [""] * (len(body[0].cells) - len(names))
    rows = [row for row in body if row.cells not in parts]  # Printed pages repeat the header.
    return Table(grid, _distinct(names), rows, [" ".join(row.cells)[:500] for row in above])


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


def with_choices(table: Table, choices: Mapping[str, Sequence[str]]) -> ColumnMap:
    """What is recognised, overruled by the user. A date column brings its time column along."""
    chosen = {}
    for field, names in choices.items():
        if field not in FIELDS:
            raise InputError(f"There is no field {field!r}. Choose from {', '.join(FIELDS)}.")
        chosen[field] = [table.columns[table.index(name)] for name in names]
    used = {name for names in chosen.values() for name in names}
    free = [column for column in table.columns if column not in used]
    for field, names in chosen.items():
        if FIELDS[field].kind == "time" and len(names) == 1:
            chosen[field] = date_and_time(names[0], free)
    mapping = recognise(free) | chosen
    for field, names in mapping.items():
        if FIELDS[field].kind == "time" and len(names) == 1:
            mapping[field] = _with_other_half(table, field, names[0], free)
    return {field: mapping[field] for field in FIELDS if mapping.get(field)}


def _with_other_half(table: Table, field: str, name: str, free: list[str]) -> list[str]:
    """A date takes the "Time" column next to it; an ETA of 05:30 takes the row's "Date"."""
    if table.holds_clock_times(name):
        dates = [column for column in made_of(DATE_WORDS, free) if column != name]
        return [*dates[:1], name] if field == "eta" else [name]
    number = table.index(name) + 2
    after = table.columns[number - 1] if number <= len(table.columns) else ""
    untitled = after == f"Column {number}" or made_of({*TIME_WORDS, str(number)}, [after])
    return [name, after] if untitled and table.holds_clock_times(after) else [name]
