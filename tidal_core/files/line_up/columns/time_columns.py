"""What a whole column of times shows: its date order, its zone, and what 530 means."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, tzinfo
from itertools import islice

from tidal_core.files.cells.dates import (
    DateOrder,
    is_date,
    order_matters,
    order_question,
    possible_orders,
    read_date,
)
from tidal_core.files.cells.moments import split_moment
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import MINUTES, is_blank, narrow, words
from tidal_core.files.cells.zones import chosen_zone, near_the_port, zone_in, zone_in_titles
from tidal_core.files.line_up.columns.evidence import holds_dates, sample
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.files.line_up.wording.spans import FULL_DATE, WESTERN_OFFSET, ends
from tidal_core.model.clock import Clock

_STATED = {
    "dmy": re.compile(r"(?i)(?<![-/.])\b(dd?|tt|jj)[-/.]mm?\b"),
    "mdy": re.compile(r"(?i)(?<![-/.])\bmm?[-/.]dd?\b"),
    "ymd": re.compile(r"(?i)\by+[-/.]mm?[-/.]dd?\b"),
}
_DAY_DOT_MONTH = re.compile(r"(0?[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2])\.?")
_EAST_ASIAN = re.compile("[\u3040-\u9fff\uac00-\ud7a3]")
_FEWEST_DAYS_APART = 28  # Of two dates whose day is taken for the month.
_MOST_WITNESSES = 20_000


def settle_order(
    columns: Sequence[tuple[Table, Sequence[str]]], near: date, options: LineUpOptions
) -> DateOrder:
    """From the time columns in use or, failing that, from the other dates in the file."""
    if options.date_order:
        return options.date_order
    days = [day for table, names in columns for name in names for day in _days(table.values(name))]
    days += [
        day for table, names in columns if _lacks_dates(table, names) for day in table.headed_days
    ]
    orders = possible_orders(days, near)
    if len(orders) > 1:
        rows = (row for table, _ in columns for row in table.rows)
        dated = (cell for row in rows for cell in row.cells if FULL_DATE.search(cell))
        others = _days(islice(dated, _MOST_WITNESSES))
        others += [day for table, _ in columns for day in table.headed_days]
        orders = possible_orders(days + others, near)
    if len(orders) == 1:
        return orders[0]
    titled = [day for table, _ in columns for day in table.headed_days]
    if len(close := [order for order in orders if _lie_around(days, titled, order, near)]) == 1:
        return close[0]
    headers = " ".join(name for _, names in columns for name in names)
    stated = [order for order in orders if _STATED[order].search(headers)]
    if len(stated) == 1:
        return stated[0]
    if _EAST_ASIAN.search(headers):  # These languages write the year, then the month, then the day.
        if "ymd" in orders:
            return "ymd"
        if not any(map(FULL_DATE.search, days)):
            return "mdy"
    if "mdy" in orders and (usual := _usual_order(days, near)):
        return usual
    raise order_question(days, orders)


def _lie_around(days: Sequence[str], titled: Sequence[str], order: DateOrder, near: date) -> bool:
    """A list tells of the days around its own date. The wrong order spreads them over months."""
    try:
        dates = [read_date(day, order, near)[0] for day in (*days, *titled) if is_date(day)]
    except CellError:
        return False
    return (
        bool(titled) and len(set(dates)) > 2 and (max(dates) - min(dates)).days < _FEWEST_DAYS_APART
    )


def _lacks_dates(table: Table, names: Sequence[str]) -> bool:
    return not any(holds_dates(table, name) for name in names)


def _usual_order(days: Sequence[str], near: date) -> DateOrder | None:
    """One date the wrong way round costs its own row."""
    telling = [
        day for day in days if re.search(r"\b(1[3-9]|[23]\d)[-/.]|^\d+\D(1[3-9]|[23]\d)", day)
    ]
    votes = Counter(possible_orders([day], near)[0] for day in telling if order_matters([day]))
    (first, most), (_, fewest) = [*votes.most_common(), (None, 0), (None, 0)][:2]
    return first if fewest and most >= 3 * fewest else None


def offsets_meant(table: Table, name: str, clock: Clock) -> frozenset[str]:
    """In "2026-07-14 08:00-10:00" the end is a zone only if it is the port's, or on every row."""
    seasons = (datetime(clock.start.year, month, 1, tzinfo=clock.zone) for month in (1, 7))
    found = [WESTERN_OFFSET.fullmatch(cell) for cell in sample(table, name)]
    endings = {match[1] if match else "" for match in found}
    on_all = endings if len(endings) == 1 and len(found) > 2 else set()
    return frozenset({season.isoformat()[-6:] for season in seasons} | on_all)


def shows_order(table: Table, name: str) -> bool:
    return order_matters(_days(sample(table, name)))


def _days(cells: Iterable[str]) -> list[str]:
    days = []
    for value in dict.fromkeys(value for cell in cells for value in ends(cell)):
        with suppress(CellError):
            days.append(split_moment(value).day)
    return list(dict.fromkeys(days))


def zone_of(
    table: Table, names: Sequence[str], clock: Clock, options: LineUpOptions
) -> tzinfo | None:
    if options.timezone:
        return chosen_zone(options.timezone, clock)
    header = " ".join(map(apart, names))
    if {"local", "lt"} & set(words(header)):
        return None
    return near_the_port(zone_in(header, clock), clock) or zone_in_titles(table.titles, clock)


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
    filled = [narrow(cell) for cell in table.values(name) if re.search(r"\d", cell)]
    cells = [cell for cell in filled if re.fullmatch(r"-?\d+", cell)]
    if 3 * len(cells) < 2 * len(filled) or not cells:
        return False
    if any(MINUTES.get(word) == 1 for word in words(name)):
        return options.plain_times != "clock"
    if holds_dates(table, name):  # Such as 20260914.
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
