"""Columns that no header names, but whose cells tell what they are. Each is a guess."""

import re
from collections.abc import Sequence

from tidal_core.files.cells.vocabulary import known, mentions
from tidal_core.files.cells.words import narrow, words
from tidal_core.files.line_up.columns import evidence
from tidal_core.files.line_up.columns.readers import yes_or_no
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.mapping import guesses, is_bare, matches
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.files.line_up.wording.status import (
    is_only_status,
    says_waiting,
    state_of_cell,
    state_of_heading,
)

_NO_NUMBER = re.compile(r"20\d{6}$|.*(\d\D+\d+\D+\d|\d\d/\d\d|[^\W\d])")  # 46000 may be tonnes.
_NAME = re.compile(r"(\* ?)?[^\W\d]{2}[\w .'’&-]{0,38}|M[/.]?[VTS]\.? .{2,38}")
_CODE = re.compile(r"\S*\d\S*")
_FEWEST_NAMES = 3


def date_columns(table: Table, free: Sequence[str]) -> list[str]:
    """Those with days alone, and not such as the years that the ships were built."""
    found = []
    for column in _of_this_call(free):
        cells = evidence.sample(table, column)
        years = [int(y) for cell in cells for y in re.findall(r"\b(?:19|20)\d\d\b", cell)] or [0]
        dated = evidence.mostly(lambda c: _NO_NUMBER.match(c) and evidence.is_dated(c), cells)
        if dated and max(years) - min(years) <= 1 and not evidence.has_times(table, column):
            found.append(column)
    return found


def other_half(table: Table, field: str, column: str, free: Sequence[str]) -> str | None:
    """The dates for a column of clock times, or the clock times for a column of dates."""
    at = table.index(column)
    if evidence.holds_clock_times(table, column) and not table.days:
        others = [c for c in date_columns(table, free) if _may_be(c, field)]
        placed = [c for c in others if table.index(c) == at - 1]
        placed += others * (field == "eta" and len(others) == 1)
    elif evidence.holds_dates(table, column) and not evidence.has_times(table, column):
        others = [c for c in _of_this_call(free) if _may_be(c, field) and _has_clocks(table, c)]
        placed = [c for c in others if table.index(c) == at + 1]
    else:
        return None
    akin = [c for c in others if _telling(c) & _telling(column) or field in _meanings(c)]
    return next(iter(akin + placed), None)


def names_column(table: Table, free: Sequence[str]) -> str | None:
    """Short texts that differ from row to row: under a word for a ship, or the only such."""
    fitting = [c for c in _of_this_call(free) if not matches(c) and has_names(table, c)]
    hints = known("implied", "ship") - {"s"} | known("headers", "name")
    hinted = [c for c in fitting if hints & set(words(apart(c))[:1])]
    if hinted:
        samples = {column: evidence.sample(table, column) for column in hinted}
        return max(hinted, key=lambda c: (len(set(samples[c])), "".join(samples[c]).isascii()))
    return fitting[0] if len(fitting) == 1 and len(table.rows) >= _FEWEST_NAMES else None


def status_column(table: Table, free: Sequence[str]) -> str | None:
    """One word throughout, such as "Loading", may be about something else."""
    for column in _of_this_call(free):
        cells = evidence.sample(table, column)
        states = {state_of_cell(cell) for cell in cells if is_only_status(cell)}
        if len(states - {None}) > 1 and evidence.mostly(is_only_status, cells):
            return column
    return None


def status_flags(table: Table, free: Sequence[str]) -> list[str]:
    """Such as "Cancelled" over yes and no."""
    return [
        column
        for column in _of_this_call(free)
        if state_of_heading(apart(column)) in ("cancelled", "departed", "alongside")
        if (cells := evidence.sample(table, column)) and None not in map(yes_or_no, cells)
    ]


def section_column(table: Table, free: Sequence[str]) -> str | None:
    """It sorts the rows under such headings as "Ships alongside" and "Ships expected"."""
    for column in _of_this_call(free):
        cells = evidence.sample(table, column)
        states = set(map(state_of_cell, cells))
        # On some days no ship is listed as alongside.
        at_anchor = {says_waiting(cell) for cell in cells if state_of_cell(cell) == "expected"}
        sorts = {"alongside", "expected"} <= states or len(at_anchor) > 1
        if sorts and evidence.mostly(state_of_cell, cells):
            return column
    return None


def _of_this_call(columns: Sequence[str]) -> list[str]:
    return [c for c in columns if not (mentions(c, "elsewhere") or mentions(c, "printed"))]


def _meanings(column: str) -> set[str]:
    return {match.field for match in matches(column) + guesses(column)}


def _may_be(column: str, field: str) -> bool:
    return not _meanings(column) or field in _meanings(column)


def _telling(column: str) -> set[str]:
    """The "entrada" of "F_ENTRADA"."""
    return {w for w in words(apart(column)) if len(w) > 2 and not is_bare(w) and w != "column"}


def _has_clocks(table: Table, column: str) -> bool:
    cells = evidence.sample(table, column)
    return evidence.mostly(lambda cell: ":" in narrow(cell) and evidence.is_clock_time(cell), cells)


def has_names(table: Table, column: str) -> bool:
    cells = evidence.sample(table, column)
    names = {
        cell
        for cell in cells
        if _NAME.fullmatch(cell) and not (cell.isascii() and _CODE.fullmatch(cell))
        if not (is_only_status(cell) or evidence.is_time(cell))
    }
    return 2 * len(cells) > min(len(table.rows), 200) and 2 * len(names) > len(cells)
