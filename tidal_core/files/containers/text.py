"""Plain text to a grid, whatever stands between its columns."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable

from tidal_core.files.containers.aligned import split_at_spaces
from tidal_core.files.containers.grid import SPACES, Grid, refuse_sprawl, rows_of
from tidal_core.model.errors import InputError

_USUAL = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
# Any other sign may separate too, unless values themselves are written with it.
_UNUSUAL = re.compile(r"[^\w\s.:/+\-−–'’\"“”()（）\[\]°%\x00\ufffd]|[\x1c-\x1f]")
_MOST_UNUSUAL = 3
_SAMPLED_LETTERS = 50_000
_DECIMAL_COMMA = re.compile(r"(?<!\S)[-+]?(0|[1-9]\d{0,2}),\d+[a-z]{0,2}(?!\S)")


def text_grid(text: str, origin: str) -> Grid:
    refuse_sprawl(rows=max(text.count("\n"), text.count("\r")))
    separator = _separator(text[:_SAMPLED_LETTERS])
    if separator is None:
        return Grid(f"{origin} with spaces", rows_of(split_at_spaces(text)), SPACES, text)
    refuse_sprawl(cells=text.count(separator))
    rows = rows_of(_split(text, separator))
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
    for row in rows:
        if any("\n" in cell and cell.count(separator) >= max(2, width - 1) for cell in row.cells):
            raise InputError(f'Row {row.number} opens a quote (") that it never closes. Remove it.')
    return Grid(f"{origin} with {_USUAL.get(separator, repr(separator))}", rows, separator, text)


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
    if declared := re.match(r'"?sep=([^\w\s"\x00]|\t)', sample):
        return declared[1]
    lines = [line for line in io.StringIO(sample, newline=None) if line.strip()]
    # A long preamble of comments says nothing about the table under it.
    lines = [line for line in lines if not re.match(r"\s*(#|%|//)", line)] or lines
    sample = "".join(map(_without_decimal_commas, lines))
    counts = {}
    for separator in _USUAL:
        widths = [len(cells) for _, cells in _split(sample, separator) if len(cells) > 1]
        counts[separator] = len(widths) + max(Counter(widths).values(), default=0)
    if counts[","] >= counts["|"] and sample.count(",") > 2 * sample.count("|"):
        del counts["|"]  # It stands in for a comma within a name.
    signs = Counter(sign for sign in _UNUSUAL.findall(sample) if sign not in _USUAL)
    for sign, _ in signs.most_common(_MOST_UNUSUAL):
        widths = [width for line in lines if (width := _cuts(line, sign))]
        if len(widths) > max(1, len(lines) / 2):
            counts[sign] = len(widths) + max(Counter(widths).values())
    best = max(counts, key=lambda separator: counts[separator])
    enough = max(2 if len(lines) < 3 else 3, len(lines) / 4)  # More than a title with a comma.
    return best if counts[best] >= enough else None


def _cuts(line: str, sign: str) -> int:
    """A sign that stands once among spaces is rather a flag or part of a name."""
    cuts = line.strip().strip(sign).count(sign)
    return 0 if cuts == 1 and _is_spaced(line) else cuts


def _is_spaced(line: str) -> bool:
    return "  " in line.strip() or len(line.split(maxsplit=3)) > 2


def _without_decimal_commas(line: str) -> str:
    return _DECIMAL_COMMA.sub("0", line) if _is_spaced(line) else line
