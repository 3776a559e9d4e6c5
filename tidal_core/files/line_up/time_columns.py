"""What a whole column of times shows: its date order, its zone, and what 530 means."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, tzinfo
from itertools import islice

from tidal_core.files.cells.dates import (
    DateOrder,
    is_date,
    order_question,
    possible_orders,
)
from tidal_core.files.cells.moments import split_moment
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import MINUTES, is_blank, narrow, words
from tidal_core.files.cells.zones import chosen_zone, zone_in, zone_in_titles
from tidal_core.files.line_up.header import Table
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.clock import Clock

_SEVERAL = re.compile(r"[|;\n]")
_FULL_DATE = re.compile(r"\d[-/.]\d\d?[-/.]\d")
_DAY_DOT_MONTH = re.compile(r"(0?[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2])\.?")
_SAMPLED_CELLS, _MOST_WITNESSES = 200, 20_000


def settle_order(
    table: Table, names: Sequence[str], near: date, options: LineUpOptions
) -> DateOrder:
    """From the time columns in use or, failing that, from the other dates in the file."""
    if options.date_order:
        return options.date_order
    days = [day for name in names for day in _days(table.values(name))]
    orders = possible_orders(days, near)
    if len(orders) > 1:
        dated = (cell for row in table.rows for cell in row.cells if _FULL_DATE.search(cell))
        orders = possible_orders(days + _days(islice(dated, _MOST_WITNESSES)), near)
    if len(orders) > 1:
        raise order_question(days, orders)
    return orders[0]


def several(cell: str) -> list[str]:
    """The first and the last of a cell's times. A date over its time is one."""
    if not _SEVERAL.search(cell):
        return [cell]
    first, *rest = _SEVERAL.split(cell)
    if len(rest) == 1 and "\n" in cell and ":" not in first and not _FULL_DATE.search(rest[0]):
        return [f"{first} {rest[0]}"]
    return [first.strip(), rest[-1].strip()]


def sampled_days(table: Table, name: str) -> list[str]:
    return _days(islice(filter(None, table.values(name)), _SAMPLED_CELLS))


def _days(cells: Iterable[str]) -> list[str]:
    days = []
    for value in dict.fromkeys(value for cell in cells for value in several(cell)):
        with suppress(CellError):
            days.append(split_moment(value).day)
    return list(dict.fromkeys(days))


def zone_of(
    table: Table, names: Sequence[str], clock: Clock, options: LineUpOptions
) -> tzinfo | None:
    if options.timezone:
        return chosen_zone(options.timezone, clock)
    header = " ".join(names)
    if {"local", "lt"} & set(words(header)):
        return None
    return zone_in(header, clock) or zone_in_titles(table.titles, clock)


def refuse_dotted_days(table: Table, name: str, options: LineUpOptions) -> None:
    """14.09 passes for a clock time, but a column of nothing else is more likely dates."""
    cells = [cell for cell in table.values(name) if not is_blank(cell)]
    if cells and all(map(_DAY_DOT_MONTH.fullmatch, cells)) and options.plain_times != "clock":
        raise Question(
            f"Column “{name}” has {cells[0]}. If that is a date, add its year in the file.",
            "plain_times",
            {"clock": "It is a clock time"},
        )


def counts_minutes(table: Table, name: str, options: LineUpOptions) -> bool:
    """Whether 530 is 05:30, or 530 minutes after the start."""
    cells = [narrow(cell) for cell in table.values(name) if not is_blank(cell)]
    if not cells or not all(re.fullmatch(r"-?\d+", cell) for cell in cells):
        return False
    if any(MINUTES.get(word) == 1 for word in words(name)):
        return options.plain_times != "clock"
    if any(is_date(day) for day in sampled_days(table, name)):  # Such as 20260914.
        return False
    if options.plain_times:
        return options.plain_times == "minutes"
    four_digits = all(len(cell) == 4 for cell in cells)
    padded = any(cell[0] == "0" for cell in cells)
    if four_digits and (padded or all(cell[2] < "6" and cell < "2400" for cell in cells)):
        return False
    raise Question(
        f"Column “{name}” has plain numbers such as {cells[-1]}. What are they?",
        "plain_times",
        {"clock": "Clock times (530 is 05:30)", "minutes": "Minutes from the scenario's start"},
    )
