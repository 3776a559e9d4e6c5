"""Text whose columns are set apart by spaces."""

import io
import re
from collections import Counter
from collections.abc import Iterable

from tidal_core.files.containers.grid import MOST_COLUMNS, refuse_sprawl

_SAMPLED_LINES = 200
_PIECE = re.compile(r"[^ ]+(?: [^ ]+)*")

Span = tuple[int, int]


def split_at_spaces(text: str) -> Iterable[tuple[int, list[str]]]:
    """Where most lines have wide gaps, a single space is part of its cell."""
    lines = [line.rstrip() for line in io.StringIO(text, newline=None)]
    sample = [line for line in lines if line and not line.startswith("#")][:_SAMPLED_LINES]
    wide = sum("  " in line.lstrip() for line in sample) > len(sample) / 2
    gap, total = re.compile(" {2,}" if wide else " +"), 0
    columns = _columns(sample) if wide else []
    for number, line in enumerate(lines, start=1):
        cells = gap.split(line.lstrip(), maxsplit=MOST_COLUMNS)
        if 1 < len(cells) < len(columns):
            cells = _placed(line, columns) or cells
        total += len(cells)
        refuse_sprawl(cells=total)
        yield number, cells


def _columns(sample: list[str]) -> list[Span]:
    """Where the full lines have their cells; nothing unless these stand one under the other."""
    lines = [[piece.span() for piece in _PIECE.finditer(line[:2000])] for line in sample]
    usual = Counter(map(len, lines)).most_common(1)[0][0]
    columns: list[Span] = []
    for begin, end in sorted(span for spans in lines if len(spans) >= usual for span in spans):
        if columns and begin < columns[-1][1]:
            columns[-1] = (columns[-1][0], max(end, columns[-1][1]))
        else:
            columns.append((begin, end))
    return columns if len(columns) == max(map(len, lines)) else []


def _placed(line: str, columns: list[Span]) -> list[str] | None:
    """Each piece under its column, so that an empty cell does not pull the next ones left."""
    cells = [""] * len(columns)
    for piece in _PIECE.finditer(line):
        under = [c for c, (a, b) in enumerate(columns) if a < piece.end() and piece.start() < b]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = piece[0]
    return cells
