"""Any table file as rows of trimmed text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from tidal_core.files.cells.encoding import decode
from tidal_core.files.cells.workbook import is_workbook, read_workbook
from tidal_core.files.json_files import parse_json, refuse_oversize
from tidal_core.model.errors import InputError

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_MOST_ROWS = 700_000
_MOST_COLUMNS = 1000
_MOST_CELL_LENGTH = 2000
_UNSEEN = " \t\r\n\xa0\u3000\u200b\ufeff\x00\x1a"
_RULE = re.compile(r"[-=_:+ ]*")


class Exact(str):
    """A cell that the file stored as a number, so that its point is a decimal point."""


class Row(NamedTuple):
    number: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    origin: str  # How it was read, such as "sheet Monday" or "gb18030 text with semicolons".
    rows: list[Row]  # Without blank ones.
    separator: str = ""


def read_grids(content: bytes | str, encoding: str | None = None) -> list[Grid]:
    """One grid per sheet of a workbook; one for text, JSON or pasted rows."""
    refuse_oversize(len(content))
    if isinstance(content, bytes) and is_workbook(content):
        grids = [
            Grid(f"sheet {name}", _rows(enumerate((map(_text, row) for row in rows), start=1)))
            for name, rows in read_workbook(content).items()
        ]
    else:
        text, encoding = (
            decode(content, encoding) if isinstance(content, bytes) else (content, None)
        )
        text = text.lstrip("\ufeff")
        is_json = re.match(r'\s*(\{\s*"|\[\s*[{\[])', text)
        grids = [_json_grid(text) if is_json else _text_grid(text, encoding or "pasted")]
    if not (grids := [grid for grid in grids if grid.rows]):
        raise InputError("The file is empty.")
    return grids


def _text(cell: Any) -> str:
    if type(cell) in (int, float):
        return Exact(f"{cell:.15g}" if abs(cell) < 1e300 else "inf")
    return "" if cell is None else str(cell)


def _rows(numbered: Iterable[tuple[int, Iterable[str]]]) -> list[Row]:
    rows: list[Row] = []
    for number, raw in numbered:
        cells = [c if type(c) is Exact else c[:_MOST_CELL_LENGTH].strip(_UNSEEN) for c in raw]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > _MOST_COLUMNS or len(rows) >= _MOST_ROWS:
            raise InputError(
                f"At row {number} the table passes the limit of {_MOST_ROWS:,} rows or "
                f"{_MOST_COLUMNS:,} columns. Cut it down to what you need."
            )
        if not all(map(_RULE.fullmatch, cells)):
            rows.append(Row(number, cells))
    return rows


def _text_grid(text: str, encoding: str) -> Grid:
    separator = _separator(text)
    if separator is None:
        lines = text.splitlines()
        wide = sum("  " in line.strip() for line in lines[:200]) > len(lines[:200]) / 2
        cells = (re.split(r" {2,}" if wide else " +", line.strip()) for line in lines)
        return Grid(f"{encoding} text with spaces", _rows(enumerate(cells, start=1)))
    rows = _rows(_split(text, separator))
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
    for row in rows:
        if any("\n" in cell and cell.count(separator) >= max(2, width - 1) for cell in row.cells):
            raise InputError(f'Row {row.number} opens a quote (") that it never closes. Remove it.')
    return Grid(f"{encoding} text with {_SEPARATORS[separator]}", rows, separator)


def _split(text: str, separator: str) -> Iterable[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"Row {number} has an open quote or an endless cell. Mend it.") from None


def _separator(text: str) -> str | None:
    """The one that cuts the most lines to one width. Ties go against the (decimal?) comma."""
    sample = text[:50_000]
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
    keyed = [row if isinstance(row, dict) else dict(enumerate(row)) for row in records]
    keys = list(dict.fromkeys(key for row in keyed for key in row))[: _MOST_COLUMNS + 1]
    header = [key for key in keys if isinstance(key, str)]
    body = enumerate(([_text(row.get(key)) for key in keys] for row in keyed), start=1)
    return Grid("JSON", _rows((0, cells) for cells in [*titles, header]) + _rows(body))
