"""Find the table of berths in a file, and its columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tidal_core.files.berths.headers import FIELDS, candidates, column_named, stands_in
from tidal_core.files.cells.words import METRES, MINUTES, is_blank, words
from tidal_core.files.containers.grid import Grid, Row
from tidal_core.files.line_up.columns.readers import is_size
from tidal_core.files.line_up.wording.mapping import matches
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import listing

_MOST_ROWS_ABOVE = 60
_SAMPLED_ROWS = 300


@dataclass(frozen=True)
class BerthTable:
    grid: Grid
    headers: list[str]
    rows: list[Row]
    columns: dict[str, int]  # By field.

    def header(self, field: str) -> str:
        return self.headers[self.columns[field]]

    def cells(self, field: str) -> list[str]:
        return [row.at(self.columns[field]) for row in self.rows] if field in self.columns else []

    def has_stand_in(self, field: str) -> bool:
        """Whether this limit for ships is read from the berth's own length or depth."""
        return field in self.columns and stands_in(self.header(field), field)


def berth_tables(grids: Sequence[Grid], chosen: Mapping[str, Sequence[str]]) -> list[BerthTable]:
    """Each table that names berths, the one that tells most first."""
    if unknown := [field for field in chosen if field not in FIELDS]:
        raise InputError(f"A berth has no field {unknown[0]}. Choose from {listing(FIELDS, 20)}.")
    tables = [table for grid in grids if (table := _table(grid, chosen))]
    if not tables:
        raise InputError(
            f"No column was recognised as the berths' names among {listing(headers_of(grids), 20)}."
            " Put a row of headers above the berths, with “Berth” over their names, or map a "
            "column to the field id."
        )
    tables.sort(key=lambda table: (-len(table.columns), -len(table.rows)))
    for name in (name for names in chosen.values() for name in names):
        if column_named(tables[0].headers, name) is None:
            raise InputError(f"There is no column {name}. It has {listing(tables[0].headers, 30)}.")
    if times := [h for h in tables[0].headers if any(m.field == "eta" for m in matches(h))]:
        raise InputError(
            f"The table has “{times[0]}”, so it lists ships, whose lengths and drafts are no "
            "berth's limits. Import it as a line-up, or remove that column."
        )
    return tables


def headers_of(grids: Sequence[Grid]) -> list[str]:
    """Of the first of the widest rows, for a file in which no header is recognised."""
    rows = (row for grid in grids for row in grid.rows[:_MOST_ROWS_ABOVE])
    return [cell[:80] for cell in max(rows, key=lambda row: len(row.cells)).cells if cell]


def _table(grid: Grid, chosen: Mapping[str, Sequence[str]]) -> BerthTable | None:
    best = None
    for at, row in enumerate(grid.rows[:_MOST_ROWS_ABOVE]):
        headers, below = row.cells, grid.rows[at + 1 :]
        if below and _holds_units(below[0]):
            headers = [f"{header} {below[0].at(n)}".strip() for n, header in enumerate(headers)]
            below = below[1:]
        columns = _columns(headers, below[:_SAMPLED_ROWS], chosen, grid.nested)
        score = len(columns), len(headers)
        if "id" in columns and (best is None or score > (len(best.columns), len(best.headers))):
            best = BerthTable(grid, headers, [r for r in below if r.cells != row.cells], columns)
    return best


def _holds_units(row: Row) -> bool:
    found = {word for cell in row.cells for word in words(cell)}
    return len(row.cells) > 1 and not row.cells[0] and bool(found) and found <= {*METRES, *MINUTES}


def _columns(
    headers: list[str], rows: list[Row], chosen: Mapping[str, Sequence[str]], nested: bool
) -> dict[str, int]:
    named = {field: column_named(headers, names[0]) for field, names in chosen.items() if names}
    columns = {field: at for field, at in named.items() if at is not None}
    for field in (field for field in FIELDS if field not in chosen):
        free = [at for at in candidates(headers, field, nested) if at not in columns.values()]
        filled = {at: [row.at(at) for row in rows if not is_blank(row.at(at))] for at in free}
        free = [at for at in free if _suits(field, filled[at]) or (field == "id" and not rows)]
        if field == "id" and nested:  # A terminal's name repeats down its berths.
            free.sort(key=lambda at: len(set(filled[at])) < len(filled[at]))
        if free:
            columns[field] = free[0]
    marks = {"from_m", "to_m"}
    if not marks <= columns.keys() and not any(map(chosen.get, marks)):
        # Without both marks, a quay's name does not place a berth.
        columns = {f: at for f, at in columns.items() if f not in {*marks, "quay"} or f in chosen}
    return {field: columns[field] for field in FIELDS if field in columns}


def _suits(field: str, cells: list[str]) -> bool:
    """A "Class" need not be a size, nor a "Type" a cargo. A bad figure is refused by its row."""
    sizes = 2 * sum(map(is_size, cells)) > len(cells)
    if field in ("from_m", "to_m"):  # "From" and "To" may be dates or clock times.
        return any(re.fullmatch(r"-?\d+([.,+ ]\d+)? ?[a-z]{0,6}", cell) for cell in cells)
    if field == "position_m":  # It may be a latitude and longitude, or "north".
        return any(cell.lstrip("-")[:1].isdigit() and "°" not in cell for cell in cells)
    return bool(cells) and {"size": sizes, "cargo": not sizes}.get(field, True)
