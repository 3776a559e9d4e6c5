"""A grid reshaped, where it must be, to have a value in each cell and its times in a column."""

import re
from dataclasses import replace
from itertools import pairwise

from tidal_core.files.cells.calendar_words import without_weekday
from tidal_core.files.cells.words import narrow
from tidal_core.files.containers.grid import SPACES, Grid, Row
from tidal_core.files.tides.tables.compound import is_compound, one_to_a_row
from tidal_core.files.tides.tables.kinds import SEARCHED_COLUMNS, cell_kind
from tidal_core.files.tides.tables.spaced import spaced_rows
from tidal_core.model.limits import DAY

_SAMPLED_ROWS, _SEARCHED_FOR_DAYS, _LONGEST_LINE = 300, 20, 2000
_SPACED_STAMP = re.compile(r"((?:19|20)\d\d) (\d\d) (\d\d) (\d\d)(?: (\d\d))?")


def reshaped(grid: Grid) -> Grid:
    if grid.text and grid.separator in (SPACES, ""):
        lines = [line[:_LONGEST_LINE].expandtabs() for line in grid.text.splitlines()]
        rows = spaced_rows(list(map(narrow, lines)))
        grid = replace(grid, rows=rows, separator=SPACES) if rows else grid
    if turned := _days_across(grid.rows):
        return replace(grid, rows=turned)
    cells = [cell for row in grid.rows[:_SAMPLED_ROWS] for cell in row.cells[:SEARCHED_COLUMNS]]
    if sum(map(is_compound, cells)) > 1 + len(cells) / 20:
        return replace(grid, rows=list(one_to_a_row(grid.rows)), separator="")
    if sum(bool(_SPACED_STAMP.fullmatch(cell)) for cell in cells) > 1:
        rows = [row._replace(cells=list(map(_joined_stamp, row.cells))) for row in grid.rows]
        return replace(grid, rows=rows)
    return grid


def _days_across(rows: list[Row]) -> list[Row]:
    """A column for each day and a row for each time, turned to a reading in each row."""
    if len(rows) > DAY + 2 * _SEARCHED_FOR_DAYS:
        return []
    for index, (header, first) in enumerate(pairwise(rows[:_SEARCHED_FOR_DAYS])):
        days = header.cells[1:]
        timed = cell_kind(first.at(0)) in ("time", "number") and not header.at(0)[:1].isdigit()
        if timed and len(days) > 1 and all(cell_kind(day) == "date" for day in days):
            names = Row(header.number, ["Date", f"Time {header.cells[0]}", "Height"])
            return [*rows[:index], names] + [
                Row(row.number, [day, row.at(0), row.at(column)])
                for column, day in enumerate(days, start=1)
                for row in rows[index + 1 :]
            ]
        if blocks := _day_blocks(header, first):
            return [*rows[:index], Row(first.number, ["Date", *first.cells[: blocks.step]])] + [
                Row(row.number, [header.at(column), *row.cells[column : column + blocks.step]])
                for column in blocks
                for row in rows[index + 2 :]
                if any(row.cells[column : column + blocks.step])
            ]
    return []


def _day_blocks(days: Row, names: Row) -> range | None:
    """Where each day's columns begin, if the names repeat under one day after another."""
    for width in (2, 3):
        blocks = range(0, len(names.cells), width)
        repeats = len(blocks) > 1 and names.cells == names.cells[:width] * len(blocks)
        if repeats and all(_is_day(days.at(column)) for column in blocks):
            return blocks
    return None


def _is_day(cell: str) -> bool:
    return cell_kind(cell) == "date" or bool(re.fullmatch(r"[0-3]?\d", without_weekday(cell)))


def _joined_stamp(cell: str) -> str:
    parts = _SPACED_STAMP.fullmatch(cell)
    return "{}-{}-{} {}:{}".format(*parts.groups("00")) if parts else cell
