"""A tide table's rows to minutes and metres."""

import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta, tzinfo
from functools import cache, lru_cache
from itertools import islice, pairwise
from typing import NamedTuple

from tidal_core.files.cells.dates import DateOrder, order_question, possible_orders, read_date
from tidal_core.files.cells.grid import Row
from tidal_core.files.cells.moments import Parts, read_time, split_moment
from tidal_core.files.cells.numbers import ambiguous_mark, read_measure
from tidal_core.files.cells.questions import CellError, Note
from tidal_core.files.cells.words import METRES, is_blank
from tidal_core.files.cells.zones import PortTime, zone_in
from tidal_core.files.tides.layout import Layout
from tidal_core.files.tides.options import TideOptions
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.limits import DAY, MAX_TIDE_POINTS
from tidal_core.model.tide import MAX_HEIGHT_M

_DATE_OR_TIME = re.compile(r"^\d|\d:\d\d|\d[-/.]\d+[-/.]\d|\d{4} \d{4}")
_HOUR = re.compile(r"[01]?\d|2[0-4]")
_LONGEST_BREAK_DAYS = 20  # Reading the day as the month makes a break of 28 days or more.
_SAMPLED_READINGS = 200


class Reading(NamedTuple):
    row: int
    when: Parts
    height: str
    column: int


def readings_in(layout: Layout) -> tuple[list[Reading], list[Row]]:
    """The readings, and the rows that are only remarks."""
    footer = len(layout.rows)
    while footer > 1 and _is_remark(layout.rows[footer - 1], layout):
        footer -= 1
    rows: list[Row] = []
    remarks: list[Row] = []
    for row in layout.rows[:footer]:
        is_heading = len(row.cells) == 1 and _is_remark(row, layout)
        (remarks if is_heading else rows).append(row)
    readings = list(islice(_readings(rows, layout), MAX_TIDE_POINTS + 1))
    if len(readings) > MAX_TIDE_POINTS:
        raise InputError(f"The table has more than {MAX_TIDE_POINTS:,} readings. Cut it down.")
    return readings, remarks + layout.rows[footer:]


def _readings(rows: list[Row], layout: Layout) -> Iterator[Reading]:
    day_of = lru_cache(maxsize=64)(lambda text: split_moment(text).day or text)
    time_of = lru_cache(maxsize=2 * DAY, typed=True)(read_time)
    in_hours = all(_HOUR.fullmatch(row.at(layout.readings[0][0])) for row in rows)
    places = [(tuple(layout.dates_for(pair[0])), *pair) for pair in layout.readings]
    last_date: dict[tuple[int, ...], str] = {}
    for row in rows:
        for date_columns, time_column, height_column in places:
            cell, height = row.at(time_column), row.at(height_column)
            if (dated := "/".join(map(row.at, date_columns))).strip("/"):
                last_date[date_columns] = dated
            if is_blank(cell) and is_blank(height):
                continue
            _refuse_spilled(row, layout, height_column)
            if in_hours:
                minute = "" if layout.minute_column is None else row.at(layout.minute_column)
                cell = f"{cell}:{minute:0>2}"
            try:
                if time_column in layout.date_columns:
                    when = split_moment(cell)
                else:  # Printed tables give the date once, for the day's first reading.
                    day, clock = day_of(last_date.get(date_columns, "")), time_of(cell)
                    when = Parts(clock.day or day, clock.minutes, clock.zone)
                if not when.day:
                    raise CellError(cell, "has no date. Add it.")
            except CellError as error:
                raise _refusal(error, row.number, layout.name(time_column)) from None
            yield Reading(row.number, when, height, height_column)


def _is_remark(row: Row, layout: Layout) -> bool:
    """A footnote or a total: words where the date should be, and no time."""
    cells = [row.at(column) for column in (*layout.date_columns, layout.readings[0][0])]
    return not any(_DATE_OR_TIME.search(cell[:40]) for cell in cells)


def _refuse_spilled(row: Row, layout: Layout, height_column: int) -> None:
    """Between commas, a height of 3,05 falls apart into 3 and 05."""
    spilled = 0 < len(layout.header.cells) < len(row.cells) and layout.grid.separator == ","
    if spilled and row.at(height_column + 1).isdigit():
        cure = "has more cells than the header. Use decimal points, or semicolons between columns."
        raise _refusal(cure, row.number)


def _refusal(error: Exception | str, row: int, column: str | None = None) -> InputError:
    return InputError(str(Note(str(error), row, column)))


def date_order_of(readings: list[Reading], clock: Clock, options: TideOptions) -> DateOrder:
    """Where the numbers allow both, the order in which the days follow one another."""
    days = list(dict.fromkeys(reading.when.day for reading in readings))
    near = clock.start.date()
    orders = [options.date_order] if options.date_order else possible_orders(days, near)
    fitting = [order for order in orders if len(orders) == 1 or _run_on(days, order, near)]
    if len(fitting) != 1:
        raise order_question(days, orders)
    return fitting[0]


def _run_on(days: list[str], order: DateOrder, near: date) -> bool:
    try:
        dates = sorted(read_date(day, order, near)[0] for day in days)
    except CellError:
        return False
    return all((later - earlier).days < _LONGEST_BREAK_DAYS for earlier, later in pairwise(dates))


def moments_of(
    readings: list[Reading], order: DateOrder, zone: tzinfo | None, clock: Clock
) -> tuple[list[datetime], bool]:
    """Each reading's time as the file gives it, and whether a year had to be assumed."""
    moments, yearless = [], False
    own_zone, day = cache(lambda name: zone_in(name, clock)), clock.start.date()
    for row, when, _, _ in readings:
        try:  # Near the day before, so that a table with no years runs on over New Year.
            day, assumed = read_date(when.day, order, near=day)
        except CellError as error:
            raise _refusal(error, row, "date") from None
        if (when.minutes or 0) >= 2 * DAY:
            raise _refusal("has more than 48 hours on its clock. Correct it.", row, "time")
        yearless |= assumed
        midnight = datetime.combine(day, time(), own_zone(when.zone) if when.zone else zone)
        moments.append(midnight + timedelta(minutes=when.minutes or 0))
    return moments, yearless


def minutes_of(moments: list[datetime], clock: Clock, port_time: PortTime) -> list[int]:
    if moments and moments[0].replace(tzinfo=None) > moments[-1].replace(tzinfo=None):
        return minutes_of(moments[::-1], clock, port_time)[::-1]
    minutes: list[int] = []
    for moment in moments:
        minute = clock.minute(port_time.local(moment))
        if minutes and minute <= minutes[-1]:  # Perhaps the hour that comes twice in autumn.
            again = clock.minute(port_time.local(moment.replace(fold=1)))
            minute = again if again > minutes[-1] else minute
        minutes.append(minute)
    return minutes


def heights_of(
    layout: Layout, readings: list[Reading], minutes: list[int], unit: float, offset: float
) -> dict[int, float]:
    # 1,200 is a little over one in metres or feet, but over a thousand in millimetres.
    marks = (ambiguous_mark(reading.height) for reading in readings[:_SAMPLED_READINGS])
    decimal = next(filter(None, marks), ".")
    if unit == METRES["mm"] and decimal == ",":
        decimal = "."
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
