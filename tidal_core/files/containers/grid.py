"""A table as rows of trimmed text, and the limits of its size."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import count

SPACES = " "
MOST_COLUMNS = 1000
MOST_GRIDS = 100
_MOST_ROWS = 700_000
_MOST_CELLS = 5_000_000
_MOST_CELL_LENGTH, _MOST_TITLE_LENGTH = 2000, 500
_UNSEEN = " \t\r\n\xa0\u3000\u200b\ufeff\x00\x1a"
_RULE = re.compile(r"[-=_:+ ]*")


class Exact(str):
    """A cell that the file stored as a number, so that its point is a decimal point."""


class Row(NamedTuple):
    number: int  # As the user's editor shows it. 0 for a row that the file has no line for.
    cells: list[str]  # Without the empty ones at its end.
    width: int = 0  # With them.

    @property
    def text(self) -> str:
        """As a title or a remark reads."""
        return " ".join(self.cells)[:_MOST_TITLE_LENGTH]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    origin: str  # How it was read, such as "sheet Monday" or "gb18030 text with semicolons".
    rows: list[Row]  # Without blank ones.
    separator: str = ""  # Empty unless it was text.
    text: str = field(default="", repr=False)  # Likewise. For layouts of fixed width.
    nested: bool = False  # From JSON or XML, so that a header may start with its parents' keys.
    hidden_rows: int = 0  # That the sheet or the page does not show, and `rows` therefore lacks.
    struck_rows: int = 0


def hidden_rows_warning(grids: Iterable[Grid]) -> str | None:
    distinct, texts = {id(grid): grid for grid in grids}.values(), []
    if hidden := sum(grid.hidden_rows for grid in distinct):
        rows = count(hidden, "hidden row")
        texts.append(f"Left out: {rows}. If any is wanted, show it and save again.")
    if struck := sum(grid.struck_rows for grid in distinct):
        texts.append(f"Left out: {count(struck, 'struck-out row')}.")
    return " ".join(texts) or None


def cell_text(value: Any) -> str:
    if type(value) in (int, float):
        return Exact(f"{value:.15g}" if abs(value) < 1e300 else "inf")
    if isinstance(value, dict | list):
        return "…"
    return "" if value is None else str(value)


def rows_of(numbered: Iterable[tuple[int, Iterable[str]]]) -> list[Row]:
    rows: list[Row] = []
    for number, raw in numbered:
        cells = list(map(_trimmed, raw))
        width = len(cells)
        while cells and not cells[-1]:
            cells.pop()
        refuse_sprawl(rows=len(rows), columns=len(cells))
        if not all(map(_RULE.fullmatch, cells)):
            rows.append(Row(number, cells, width))
    return rows


def title_rows(lines: Iterable[str]) -> list[Row]:
    return rows_of((0, [line]) for line in lines)


def _trimmed(cell: str) -> str:
    if type(cell) is Exact:
        return cell
    cell = cell.strip(_UNSEEN)
    # The mark keeps a cell that was cut short from passing for a whole value.
    return cell if len(cell) <= _MOST_CELL_LENGTH else f"{cell[:_MOST_CELL_LENGTH]}…"


def refuse_sprawl(rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows > _MOST_ROWS or columns > MOST_COLUMNS or cells > _MOST_CELLS:
        raise InputError(
            f"The table passes the limit of {_MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns or "
            f"{_MOST_CELLS:,} cells. Cut it down to what you need."
        )
