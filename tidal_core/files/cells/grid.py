"""Any table file as rows of trimmed text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from tidal_core.files.cells.encoding import decode
from tidal_core.files.cells.workbook import is_workbook, read_workbook
from tidal_core.files.json_files import parse_json, refuse_oversize
from tidal_core.model.errors import InputError
from tidal_core.model.words import listing

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_MOST_ROWS = 700_000
_MOST_COLUMNS = 1000
_MOST_CELLS = 5_000_000
_SAMPLED_LETTERS, _SAMPLED_LINES = 50_000, 200
SPACES = " "
_MOST_CELL_LENGTH, _MOST_TITLE_LENGTH = 2000, 500
_UNSEEN = " \t\r\n\xa0\u3000\u200b\ufeff\x00\x1a"
_RULE = re.compile(r"[-=_:+ ]*")


class Exact(str):
    """A cell that the file stored as a number, so that its point is a decimal point."""


class Row(NamedTuple):
    number: int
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


def read_grids(content: bytes | str, encoding: str | None = None) -> list[Grid]:
    """One grid per sheet of a workbook; one for text, JSON or pasted rows."""
    refuse_oversize(len(content))
    if isinstance(content, bytes) and is_workbook(content):
        grids = [
            Grid(f"sheet {name}", _rows(enumerate((map(_text, row) for row in rows), start=1)))
            for name, rows in read_workbook(content).items()
        ]
    else:
        if isinstance(content, bytes):
            content, encoding = decode(content, encoding)
        text = content.lstrip("\ufeff")
        is_json = re.match(r'\s*(\{\s*"|\[\s*[{\[])', text)
        grids = [_json_grid(text) if is_json else _text_grid(text, encoding or "pasted")]
    if not (grids := [grid for grid in grids if grid.rows]):
        raise InputError("The file is empty.")
    return grids


def other_sheets_warning(grids: Sequence[Grid], read: Grid) -> str | None:
    """A workbook may go on in sheets of the same shape, one for each month or terminal."""

    def width(grid: Grid) -> int:
        return max(len(row.cells) for row in grid.rows)

    wanted = width(read) if len(grids) > 1 else 0
    alike = [grid.origin for grid in grids if grid is not read and width(grid) == wanted]
    if not alike:
        return None
    return f"Only {read.origin} was read, not {listing(alike)}. Put all the rows on one sheet."


def _text(cell: Any) -> str:
    if type(cell) in (int, float):
        return Exact(f"{cell:.15g}" if abs(cell) < 1e300 else "inf")
    if isinstance(cell, dict | list):
        return "…"
    return "" if cell is None else str(cell)


def _trimmed(cell: str) -> str:
    if type(cell) is Exact:
        return cell
    cell = cell.strip(_UNSEEN)
    # The mark keeps a cell that was cut short from passing for a whole value.
    return cell if len(cell) <= _MOST_CELL_LENGTH else f"{cell[:_MOST_CELL_LENGTH]}…"


def _refuse_sprawl(rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows > _MOST_ROWS or columns > _MOST_COLUMNS or cells > _MOST_CELLS:
        raise InputError(
            f"The table passes the limit of {_MOST_ROWS:,} rows, {_MOST_COLUMNS:,} columns or "
            f"{_MOST_CELLS:,} cells. Cut it down to what you need."
        )


def _rows(numbered: Iterable[tuple[int, Iterable[str]]]) -> list[Row]:
    rows: list[Row] = []
    for number, raw in numbered:
        cells = list(map(_trimmed, raw))
        width = len(cells)
        while cells and not cells[-1]:
            cells.pop()
        _refuse_sprawl(rows=len(rows), columns=len(cells))
        if not all(map(_RULE.fullmatch, cells)):
            rows.append(Row(number, cells, width))
    return rows


def _text_grid(text: str, encoding: str) -> Grid:
    _refuse_sprawl(rows=max(text.count("\n"), text.count("\r")))
    separator = _separator(text[:_SAMPLED_LETTERS])
    if separator is None:
        return Grid(f"{encoding} text with spaces", _rows(_split_at_spaces(text)), SPACES)
    _refuse_sprawl(cells=text.count(separator))
    rows = _rows(_split(text, separator))
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
    for row in rows:
        if any("\n" in cell and cell.count(separator) >= max(2, width - 1) for cell in row.cells):
            raise InputError(f'Row {row.number} opens a quote (") that it never closes. Remove it.')
    return Grid(f"{encoding} text with {_SEPARATORS[separator]}", rows, separator)


def _split_at_spaces(text: str) -> Iterable[tuple[int, list[str]]]:
    """Where most lines have wide gaps, a single space is part of its cell."""
    lines = [line.strip() for line in io.StringIO(text, newline=None)]
    sample = lines[:_SAMPLED_LINES]
    wide = sum("  " in line for line in sample) > len(sample) / 2
    gap, total = re.compile(" {2,}" if wide else " +"), 0
    for number, line in enumerate(lines, start=1):
        cells = gap.split(line, maxsplit=_MOST_COLUMNS)
        total += len(cells)
        _refuse_sprawl(cells=total)
        yield number, cells


def _split(text: str, separator: str) -> Iterable[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"Row {number} has an open quote or an endless cell. Mend it.") from None


def _separator(sample: str) -> str | None:
    """The one that cuts the most lines to one width. Ties go against the (decimal?) comma."""
    if (declared := re.match(r'"?sep=(.)', sample)) and declared[1] in _SEPARATORS:
        return declared[1]
    counts = {}
    for separator in _SEPARATORS:
        widths = [len(cells) for _, cells in _split(sample, separator) if len(cells) > 1]
        counts[separator] = len(widths) + max(Counter(widths).values(), default=0)
    best = max(counts, key=lambda separator: counts[separator])
    lines = sum(bool(line.strip()) for line in sample.splitlines())
    return best if counts[best] >= max(2, lines / 4) else None


def _json_grid(text: str) -> Grid:
    """The longest list of records is the table; the other values become title rows."""
    titles: list[list[str]] = []
    records: list[Any] = []
    pending = [("", parse_json(text))]
    while pending:
        key, value = pending.pop()
        if isinstance(value, dict):
            pending += value.items()
        elif isinstance(value, list):
            records = max(records, [row for row in value if isinstance(row, dict | list)], key=len)
        else:
            titles.append([f"{key}: {value}"])
    _refuse_sprawl(rows=len(records) + len(titles))
    keyed = [row if isinstance(row, dict) else dict(enumerate(row)) for row in records]
    keys = list(dict.fromkeys(key for row in keyed for key in row))
    _refuse_sprawl(columns=len(keys), cells=len(keys) * len(keyed))
    header = [key for key in keys if isinstance(key, str)]
    body = enumerate(([_text(row.get(key)) for key in keys] for row in keyed), start=1)
    return Grid("JSON", _rows((0, cells) for cells in [*titles, header]) + _rows(body))
