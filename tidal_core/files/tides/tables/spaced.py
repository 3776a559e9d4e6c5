"""Tide tables with only spaces between their values, which may have spaces in them."""

import re
from collections import Counter
from itertools import islice

from tidal_core.files.containers.grid import Row
from tidal_core.files.tides.tables.compound import one_to_a_row
from tidal_core.files.tides.tables.kinds import SEARCHED_COLUMNS, cell_kind, hour_columns
from tidal_core.files.tides.tables.table import is_reading
from tidal_core.files.tides.tables.tokens import TOKEN, tokens_in
from tidal_core.files.tides.vocabulary import says

_SAMPLED_ROWS = 300
_NAME = re.compile(r"[^\s#(\[]+(?: ?[(\[][^)\]]*[)\]])?|[(\[][^)\]]*[)\]]")
_FOUR_FIGURES_LAST = re.compile(r"^\D*(\d\d? \D*)?[0-2]\d[0-5]\d +-?\d+[.,]\d+ *$")


def spaced_rows(lines: list[str]) -> list[Row]:
    readings = {
        index: cells
        for index, line in enumerate(lines[:_SAMPLED_ROWS])
        if not line.startswith("#") and is_reading(cells := tokens_in(line))
    }
    if not readings:
        return []
    clocks = [[cell_kind(cell) for cell in cells].count("time") for cells in readings.values()]
    if sum(count > 1 for count in clocks) > len(clocks) / 2:
        split = (Row(number, tokens_in(line)) for number, line in enumerate(lines, start=1))
        return list(one_to_a_row([row for row in split if row.cells]))
    widths = Counter(map(len, readings.values()))
    width = max(width for width, count in widths.items() if count >= max(widths.values()) / 6)
    model = next(lines[index] for index, cells in readings.items() if len(cells) == width)
    spans = [token.span() for token in islice(TOKEN.finditer(model), width)]
    first, rows = min(i for i, cells in readings.items() if len(cells) == width), []
    for index, line in enumerate(lines):
        cells = tokens_in(line)
        if hour_columns(cells):
            cells = [""] * (width - len(cells)) + cells
        elif line.startswith("#") or (index < first and index not in readings):
            cells = _names(line, spans) if first - index <= 4 else [line.strip()]
        elif len(cells) != width:
            cells = _placed(line, spans, model)
        if any(cells) and line.strip("-=_+#| "):
            rows.append(Row(index + 1, cells))
    return rows


def _nearest(span: tuple[int, int], spans: list[tuple[int, int]]) -> int:
    overlaps = [min(span[1], end) - max(span[0], begin) for begin, end in spans]
    return overlaps.index(max(overlaps))


def _names(line: str, spans: list[tuple[int, int]]) -> list[str]:
    """A header's names over their columns. Any other line stays whole."""
    text = line.strip("# ")
    if re.search(r": |=|\d{4}", text) or not says(text, "date", "time", "day", "year"):
        return [text]
    for names in (re.split(r" {2,}", text), _NAME.findall(text)):
        once = names[: len(spans)]  # Text out of a PDF has the header of each printed column.
        if len(once) == len(spans) and names == once * (len(names) // len(once)):
            return once
    if "  " not in text:
        return [text]
    cells = [""] * len(spans)
    for name in _NAME.finditer(line):
        column = _nearest(name.span(), spans)
        cells[column] = f"{cells[column]} {name[0]}".strip()
    return cells


def _placed(line: str, spans: list[tuple[int, int]], model: str) -> list[str]:
    """A row that lacks some values: by where the others stand, or else by its time."""
    tokens = list(islice(TOKEN.finditer(line), SEARCHED_COLUMNS))
    cells = [token[0] for token in tokens]
    kinds, wanted = list(map(cell_kind, cells)), list(map(cell_kind, tokens_in(model)))
    if len(cells) < len(spans) and all(map(_FOUR_FIGURES_LAST.search, (line, model))):
        return [""] * (len(spans) - len(cells)) + cells
    if not ({"time", "stamp"} & set(kinds) or is_reading(cells)):
        return [line.strip()]
    columns = [_nearest(token.span(), spans) for token in tokens]
    fits = all(kind in (wanted[c], "blank") for kind, c in zip(kinds, columns, strict=True))
    if fits and len(set(columns)) == len(columns):
        placed = dict(zip(columns, cells, strict=True))
        return [placed.get(column, "") for column in range(len(spans))]
    if "time" in kinds and "time" in wanted:
        return [""] * (wanted.index("time") - kinds.index("time")) + cells
    return cells
