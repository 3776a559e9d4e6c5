"""A tide table's rows to minutes and metres."""

import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta, tzinfo
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from tidal_core.files.cells import moments
from tidal_core.files.cells.grid import Row
from tidal_core.files.cells.moments import DateOrder, Parts
from tidal_core.files.cells.numbers import ambiguous_mark, read_measure
from tidal_core.files.cells.questions import CellError, Note
from tidal_core.files.cells.words import METRES, is_blank
from tidal_core.files.cells.zones import PortTime, zone_in
from tidal_core.files.tides.layout import Layout
from tidal_core.files.tides.options import TideOptions
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.tide import MAX_HEIGHT_M


class Reading(NamedTuple):
    row: int
    when: Parts
    height: str
    column: int


def readings_in(layout: Layout, warnings: list[str]) -> Iterator[Reading]:
    split, read_time, day = cache(moments.split_moment), cache(moments.read_time), ""
    footer = len(layout.rows)
    while footer > 1 and _is_remark(layout.rows[footer - 1], layout):
        footer -= 1
    for index, row in enumerate(layout.rows):
        if index >= footer or (len(row.cells) == 1 and _is_remark(row, layout)):
            warnings.append(str(Note(f"“{' '.join(row.cells)[:60]}” is no reading.", row.number)))
            continue
        _refuse_spilled(row, layout)
        text = "/".join(row.at(column) for column in layout.date_columns)
        for time_column, height_column in layout.readings:
            cell, height = row.at(time_column), row.at(height_column)
            if is_blank(cell) and is_blank(height):
                continue
            try:
                if time_column in layout.date_columns:
                    when = moments.split_moment(cell)
                else:  # Printed tables give the date once, for the day's first reading.
                    day = split(text).day if text else day
                    when = read_time(cell or "?")._replace(day=day)
            except CellError as error:
                raise _refusal(error, row.number, layout.name(time_column)) from None
            yield Reading(row.number, when, height, height_column)


def _is_remark(row: Row, layout: Layout) -> bool:
    """A footnote or a total: words where the date should be, and no time."""
    cells = [row.at(column) for column in (*layout.date_columns, layout.readings[0][0])]
    return not any(re.match(r"\d", cell) or re.search(r"\d:\d\d$", cell) for cell in cells)


def _refuse_spilled(row: Row, layout: Layout) -> None:
    if 0 < len(layout.header.cells) < len(row.cells) and row.cells[-1].isdigit():
        cure = "has more cells than the header. Use decimal points, or semicolons between columns."
        raise InputError(str(Note(cure, row.number)))


def _refusal(error: Exception | str, row: int, column: str | None = None) -> InputError:
    return InputError(str(Note(str(error), row, column)))


def date_order_of(readings: list[Reading], clock: Clock, options: TideOptions) -> DateOrder:
    """Where the numbers allow both, the order in which the days follow one another."""
    days = list(dict.fromkeys(reading.when.day for reading in readings))
    orders = [options.date_order] if options.date_order else moments.possible_orders(days)
    if len(orders) > 1:
        orders = [order for order in orders if _run_on(days, order, clock.start.date())]
    if len(orders) != 1:
        raise moments.order_question(days)
    return orders[0]


def _run_on(days: list[str], order: DateOrder, near: date) -> bool:
    try:
        dates = sorted(moments.read_date(day, order, near)[0] for day in days)
    except CellError:
        return False
    return all((later - earlier).days < 20 for earlier, later in pairwise(dates))


def minutes_of(
    readings: list[Reading],
    order: DateOrder,
    zone: tzinfo | None,
    clock: Clock,
    port_time: PortTime,
) -> list[int]:
    minutes: list[int] = []
    own_zone, near = cache(lambda name: zone_in(name, clock)), clock.start.date()
    for row, when, _, _ in readings:
        try:
            day = moments.read_date(when.day, order, near)[0]
        except CellError as error:
            raise _refusal(error, row, "date") from None
        if (when.minutes or 0) > 1440:
            raise _refusal("the time is past 24:00. Correct it.", row, "time")
        near = day  # A table with no years runs on over New Year.
        moment = datetime.combine(day, time(), own_zone(when.zone) if when.zone else zone)
        moment += timedelta(minutes=when.minutes or 0)
        minute = clock.minute(port_time.local(moment))
        if minutes and minute <= minutes[-1]:  # Perhaps the hour that comes twice in autumn.
            again = clock.minute(port_time.local(moment.replace(fold=1)))
            minute = again if again > minutes[-1] else minute
        minutes.append(minute)
    return minutes


def heights_of(
    layout: Layout, readings: list[Reading], minutes: list[int], unit: float, offset: float
) -> dict[int, float]:
    marks = (ambiguous_mark(reading.height) for reading in readings[:200])
    decimal = "." if unit < METRES["ft"] else next(filter(None, marks), ".")
    heights: dict[int, float] = {}
    for minute, (row, _, cell, column) in zip(minutes, readings, strict=True):
        if is_blank(cell):
            continue
        try:
            value, own = read_measure(cell, decimal, METRES)
            height = round(value * (own or unit) + offset, 4)
            if not abs(height) <= MAX_HEIGHT_M:
                raise CellError(cell, f"would be a tide of {height:g} m. Check it, and the unit.")
            if heights.setdefault(minute, height) != height:
                cure = "Remove one or, if the clocks change here, name the file's time zone."
                raise CellError(cell, f"is a second height for the same time. {cure}")
        except CellError as error:
            raise _refusal(error, row, layout.name(column)) from None
    return heights
