"""What a tide table's cells and columns hold: dates, times, both (stamps), numbers or text."""

import re
from collections import Counter

from tidal_core.files.cells.dates import is_date
from tidal_core.files.cells.grid import Row
from tidal_core.files.cells.moments import split_moment
from tidal_core.files.cells.numbers import looks_numeric
from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.words import METRES, is_blank, unit_in, words

SEARCHED_COLUMNS = 40
SAMPLED_CELLS = 60
_TIME_HEADER = re.compile(r"\b(time|heure|hhmm|hour|zeit)\b(?! zone)|时(?!区|潮|水)")
_SKY_HEADER = re.compile(r"\b(sun|moon|dawn|dusk)|日出|日落|月出|月落")
_FOUR_DIGIT_CLOCK = re.compile(r"[0-2]\d[0-5]\d")
_NUMERIC_DATE = re.compile(r"\d{8}|\d{12}|[34]\d{4}([.,]\d+)?")  # Or a spreadsheet's day count.


def says(pattern: re.Pattern[str] | str, name: str) -> bool:
    return bool(re.search(pattern, " ".join(words(name))))


def cell_kind(cell: str) -> str:
    if is_blank(cell):
        return "blank"
    if looks_numeric(cell) and not _NUMERIC_DATE.fullmatch(cell):
        return "number"
    try:
        day, minutes, _ = split_moment(cell)
    except CellError:
        return "text"
    if minutes is None:
        return "date" if is_date(day) else "text"
    return "stamp" if is_date(day) else "text" if day else "time"


def _samples(rows: list[Row]) -> list[list[str]]:
    """Each column's first values, however far down: a day's fifth tide may be rare."""
    samples: list[list[str]] = [[] for _ in range(SEARCHED_COLUMNS)]
    for row in rows:
        for sample, cell in zip(samples, row.cells, strict=False):
            if len(sample) < SAMPLED_CELLS and not is_blank(cell):
                sample.append(cell)
    return samples


def column_kinds(header: Row, rows: list[Row]) -> list[str]:
    samples = _samples(rows)
    kinds = [_column_kind(header.at(column), cells) for column, cells in enumerate(samples)]
    # 0530 is a time. 1540 is one if such a time came before it and a height comes after.
    seen = False
    for column, kind in enumerate(kinds):
        if kind == "four digits":
            padded = any(cell.startswith("0") for cell in samples[column])
            is_time = padded or (seen and kinds[column + 1 : column + 2] == ["number"])
            kinds[column], seen = "time" if is_time else "number", seen or padded
    return kinds


def _column_kind(name: str, cells: list[str]) -> str:
    if not cells or says(_SKY_HEADER, name):
        return "blank"
    kinds = Counter(map(cell_kind, cells))
    kind = kinds.most_common(1)[0][0]
    if kind == "date" and kinds["stamp"]:  # Spreadsheets leave the time off at midnight.
        return "stamp"
    if kind != "number" or unit_in(name.replace("mm", ""), METRES):
        return kind
    if says(_TIME_HEADER, name):
        return "time"
    return "four digits" if all(map(_FOUR_DIGIT_CLOCK.fullmatch, cells)) else kind
