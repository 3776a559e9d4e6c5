"""What most of a column's cells look like. One odd cell changes nothing."""

import re
from collections.abc import Callable, Sequence

from tidal_core.files.cells.numbers import looks_numeric
from tidal_core.files.cells.words import METRES, is_blank, narrow
from tidal_core.files.line_up.columns.readers import is_size
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.spans import DAY_AND_CLOCK, ends, parts_of
from tidal_core.files.line_up.wording.status import state_of_cell

_SAMPLED = 200
_CLOCK_TIME = re.compile(r"(?i)\d\d?[:.h]?\d\d(:\d\d)? ?[a-z.]{0,4}|\d\d?( ?[ap]m)?|0[.,]\d+")
_NO_DAY = re.compile(r"(1899-12-3[01]|1900-01-0[01])[ T]\d")  # A spreadsheet's time alone.


def sample(table: Table, name: str) -> list[str]:
    cells = [cell for cell in table.values(name) if not is_blank(cell)]
    return cells[:: len(cells) // _SAMPLED + 1]


def mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    """At least half, and at least one."""
    return 2 * sum(bool(test(cell)) for cell in cells) >= max(1, len(cells))


def is_dated(cell: str) -> bool:
    parts = parts_of(ends(cell)[0])
    return bool((parts and parts.day) or DAY_AND_CLOCK.fullmatch(cell))


def is_clock_time(cell: str) -> bool:
    first = ends(cell)[0]
    parts = parts_of(first)
    return not parts.day if parts else bool(_CLOCK_TIME.fullmatch(first) or _NO_DAY.match(first))


def is_time(cell: str) -> bool:
    """Unmistakably: 530 might be anything."""
    return not re.fullmatch(r"[\d.,]{1,3}|\d\d?[.,]\d+", cell) and bool(parts_of(ends(cell)[0]))


def holds_dates(table: Table, name: str) -> bool:
    cells = [cell for cell in sample(table, name) if re.search(r"\d", cell)]
    return mostly(is_dated, cells)


def holds_clock_times(table: Table, name: str) -> bool:
    cells = [cell for cell in sample(table, name) if re.search(r"\d", cell) or is_clock_time(cell)]
    return mostly(is_clock_time, cells) and not mostly(is_dated, cells)


def has_times(table: Table, column: str) -> bool:
    cells = sample(table, column)
    return mostly(lambda cell: ":" in cell and " 00:00" not in cell, cells)


def bears_out(table: Table, name: str, field: str) -> bool:
    """Whether the column's cells are of the field's kind."""
    cells, about = sample(table, name), FIELDS[field]
    if about.kind == "time":
        cells = [cell for cell in cells if re.search(r"\d", cell)]
        if about.label:
            return mostly(is_time, cells)
        return mostly(lambda c: is_dated(c) or is_clock_time(c) or c.lstrip("-").isdigit(), cells)
    if about.kind == "place":
        return bool(cells) and not mostly(lambda c: not c.isdigit() and is_stamp(c), cells)
    if about.kind == "status":
        return any(map(state_of_cell, cells))
    if about.kind == "unit":
        return mostly(lambda cell: cell.lower() in METRES, cells)
    if about.kind == "count" and table.grid.nested and set(cells) == {str(len(table.rows))}:
        return False  # The list's own total.
    if about.kind == "size":
        return mostly(is_size, cells)
    if about.kind == "word":  # Under "Type" there may also be sizes, or arrivals and departures.
        other = (is_size, state_of_cell, looks_numeric, is_time)
        return bool(cells) and not any(mostly(test, cells) for test in other)
    if about.kind == "units":  # And not a pilot's time of boarding, or the tugs' names.
        return mostly(lambda cell: re.fullmatch(r"\d([.,]0+)?( ?/ ?\d)?", narrow(cell)), cells)
    if about.kind == "imo":
        return mostly(lambda cell: re.fullmatch(r"(?i)(imo)?\W*\d{7}(\.0)?", narrow(cell)), cells)
    if about.kind == "needs":
        return mostly(lambda cell: re.search(r"[:=] *\d", cell), cells)
    if about.kind in ("text", "flag"):
        return bool(cells)
    if about.kind == "rate":
        return mostly(lambda cell: re.search(r"\d", cell) and ":" not in cell, cells)
    return mostly(lambda cell: re.match(r"\W*([A-Z]{1,3}\W*)?\d", narrow(cell)), cells)


def is_stamp(cell: str) -> bool:
    """A berth may be called 1/2 or 12.10, but not 12:10 or 1/2/26."""
    return is_time(cell) and bool(re.search(r":|\d\W\w+\W\d", cell))
