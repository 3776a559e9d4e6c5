"""What a tide table's cells and columns hold: dates, times, both (stamps), numbers or text."""

import re
from collections import Counter
from functools import lru_cache
from itertools import pairwise

from tidal_core.files.cells.dates import is_date
from tidal_core.files.cells.moments import split_moment
from tidal_core.files.cells.numbers import looks_numeric
from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.words import is_blank, narrow
from tidal_core.files.containers.grid import Row
from tidal_core.files.tides.units import unit_named
from tidal_core.files.tides.vocabulary import says

SEARCHED_COLUMNS = 80
_SAMPLED_ROWS, _SAMPLED_CELLS = 997, 60
_FEWEST_HOURS = 8
_FOUR_DIGIT_CLOCK = re.compile(r"[0-2]\d[0-5]\d|9999")
# A compact date or stamp, seconds since 1970, or a spreadsheet's day count.
_NUMERIC_DATE = re.compile(r"\d{8}|\d{10}|\d{12,14}|[34]\d{4}([.,]\d+)?")
_NOTHING = re.compile(r"[-–—_:/*.x() ]*|[-–]+h[-–]+", re.IGNORECASE)
_HOUR_NAME = re.compile(
    r"(?i)(?:[a-z]{1,6}[ _]?)?(\d\d?)(?:[:h.]?([0-5]\d)(?::00)?)? ?[^\d\s]{0,4}"
)
_HEIGHT_AND_FLAG = re.compile(r"-?\d+[.,]\d+ ?[A-Z*]")

Samples = list[list[str]]  # Some cells of each column.


def is_empty(cell: str) -> bool:
    if cell[-1:].isdigit():  # The usual case, kept quick.
        return cell == "99:99"
    return is_blank(cell) or bool(_NOTHING.fullmatch(cell))


@lru_cache(maxsize=8192)
def cell_kind(cell: str) -> str:
    if is_empty(cell):
        return "blank"
    if _HEIGHT_AND_FLAG.fullmatch(cell):
        return "number"
    numeric = looks_numeric(cell)
    if numeric and not _NUMERIC_DATE.fullmatch(cell) and not re.search(r"[A-Za-z]{3} ?\d", cell):
        return "date" if re.search(r"[^\W\d]{3}", cell) and is_date(cell) else "number"
    other = "number" if numeric else "text"
    try:
        day, minutes, _ = split_moment(cell)
    except CellError:
        return other
    if minutes is None:
        return "date" if is_date(day) else other
    return "stamp" if is_date(day) else other if day else "time"


def hour_columns(header: list[str]) -> dict[int, int]:
    """The minute of the day that each column is headed with, where they step evenly."""
    if len(header) < _FEWEST_HOURS:
        return {}
    named = {
        column: 60 * int(hour[1]) + int(hour[2] or 0)
        for column, cell in enumerate(header[:SEARCHED_COLUMNS])
        if (hour := _HOUR_NAME.fullmatch(re.sub(r" ?\(\w+\)$", "", narrow(cell))))
    }
    minutes = list(named.values())
    steps = {later - earlier for earlier, later in pairwise(minutes)}
    even = len(minutes) >= _FEWEST_HOURS and len(steps) == 1 and steps <= {30, 60, 120, 180}
    return named if even and minutes[-1] <= 24 * 60 else {}


def samples_of(rows: list[Row]) -> Samples:
    """Each column's values from all down the table: a day's fifth tide may be rare."""
    spread = rows[:_SAMPLED_CELLS] + rows[_SAMPLED_CELLS :: len(rows) // _SAMPLED_ROWS + 1]
    samples: Samples = [[] for _ in range(SEARCHED_COLUMNS)]
    # A day's number on a line of its own is a heading, and says nothing of the column.
    for row in [row for row in spread if len(row.cells) > 1] or spread:
        for sample, cell in zip(samples, row.cells, strict=False):
            if not is_empty(cell):
                sample.append(cell)
    # An odd step meets both the high and the low waters.
    return [sample[:: len(sample) // _SAMPLED_CELLS // 2 * 2 + 1] for sample in samples]


def column_kinds(header: Row, samples: Samples) -> list[str]:
    kinds = [_column_kind(header.at(column), cells) for column, cells in enumerate(samples)]
    # 0530 is a time. 1540 is one if such a time came before it and a height comes after.
    seen, has_clock = False, bool({"time", "stamp"} & set(kinds))
    for column, kind in enumerate(kinds):
        if kind == "four digits":
            padded = not has_clock and any(cell.startswith("0") for cell in samples[column])
            is_time = padded or (seen and kinds[column + 1 : column + 2] == ["number"])
            kinds[column], seen = "time" if is_time else "number", seen or padded
    return kinds


def _is_sky(cell: str) -> bool:
    """Where only spaces part the columns, "Sunrise" or "Full" may stand under the heights."""
    return cell[:1].isalpha() and (says(cell, "sky") or cell in ("Full", "New", "First", "Last"))


def _column_kind(name: str, cells: list[str]) -> str:
    if not cells or (says(name, "sky") and not says(name, "height")):
        return "blank"
    kinds = Counter(map(cell_kind, [c for c in cells if not _is_sky(c)] or cells))
    kind = kinds.most_common(1)[0][0]
    if kind in ("date", "stamp") and says(name, "label") and not says(name, "date", "time"):
        return "number" if all(map(str.isdigit, cells)) else kind  # A station's number.
    if kind == "date" and kinds["stamp"]:  # Spreadsheets leave the time off at midnight.
        return "stamp"
    if kind != "number" or unit_named(name.lower().replace("mm", "")) or says(name, "height"):
        return kind
    if says(name, "time") and not says(name, "zone", "label", "other_quantity"):
        return "time"
    if says(name, "date", "year"):
        return kind
    return "four digits" if all(map(_FOUR_DIGIT_CLOCK.fullmatch, cells)) else kind
