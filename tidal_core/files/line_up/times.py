"""A line-up's time columns: one cell or two, dated or not."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from tidal_core.files.cells.moments import (
    DateOrder,
    Parts,
    is_date,
    order_question,
    possible_orders,
    read_date,
    read_time,
    split_moment,
)
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import MINUTES, is_blank, narrow, words
from tidal_core.files.cells.zones import PortTime, chosen_zone, zone_in
from tidal_core.files.line_up.header import Table
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.clock import Clock

_SEVERAL = re.compile(r"\s*[|;\n]\s*")
_ORDER_NAMES = {"dmy": "day first", "mdy": "month first"}


def settle_order(table: Table, names: Sequence[str], options: LineUpOptions) -> DateOrder:
    """From the time columns in use or, failing that, from every date in the file."""
    if options.date_order:
        return options.date_order
    days = _days([cell for name in names for cell in table.values(name)])
    orders = possible_orders(days)
    if len(orders) > 1:
        dated = (c for row in table.rows for c in row.cells if re.search(r"\d[-/.]\d+[-/.]\d", c))
        orders = possible_orders(days + _days(list(dated)))
    if len(orders) > 1:
        raise order_question(days)
    return orders[0]


def _days(cells: Sequence[str]) -> list[str]:
    days = []
    for value in dict.fromkeys(part for cell in cells for part in _SEVERAL.split(cell)):
        with suppress(CellError):
            days.append(split_moment(value).day)
    return days


class TimeReader:
    def __init__(
        self,
        table: Table,
        names: Sequence[str],
        order: DateOrder,
        clock: Clock,
        port_time: PortTime,
        options: LineUpOptions,
    ) -> None:
        self._order, self._clock, self._port_time = order, clock, port_time
        dated = [name for name in names if any(map(is_date, _days(table.values(name)[:200])))]
        # The date comes first. Of two full stamps only the first is read.
        self.names = [*dated[:1], *(name for name in names if name not in dated)][:2]
        self._zone = (
            chosen_zone(options.timezone, clock)
            if options.timezone
            else zone_in(" ".join(self.names), clock)
        )
        self._counts_minutes = not dated and _counts_minutes(table, self.names[0], options)
        self.how = "date and time" if dated else f"clock time from {clock.start:%Y-%m-%d}"
        if self._counts_minutes:
            self.how = "minutes from the scenario's start"
        elif any(re.match(r"\d\d?[-/.]", day) for day in _days(table.values(self.names[0]))):
            self.how += f", {_ORDER_NAMES[order]}"
        if self._zone:
            self.how += f", {self._zone}"

    def read(
        self,
        cells: Sequence[str],
        latest: bool,
        after: datetime | None,
        assume: Callable[[str], None],
    ) -> datetime | None:
        """On the port's clock. A time with no date falls on the first day it can, from `after`."""
        if any(len(_SEVERAL.split(cell)) > 1 for cell in cells):
            assume(f"has several values; the {'last' if latest else 'first'} is taken.")
        cells = [_SEVERAL.split(cell)[-latest] for cell in cells]
        if is_blank(cells[0]) and (all(map(is_blank, cells)) or after is None):
            return None
        if self._counts_minutes:
            return self._clock.local(_whole(cells[0]))
        parts = self._parts(cells)
        if parts.minutes is None:
            assume("has no time of day; midnight is taken.")
        day = self._day(parts, after, assume)
        moment = datetime.combine(day, time()) + timedelta(minutes=parts.minutes or 0)
        zone = zone_in(parts.zone, self._clock) if parts.zone else self._zone
        moment = self._port_time.local(moment.replace(tzinfo=zone))
        if not parts.day and after and moment < after:
            assume("is earlier than the ETA; the next day is taken.")
            moment += timedelta(days=1)
        return moment

    def _parts(self, cells: Sequence[str]) -> Parts:
        first = read_time(cells[0]) if _is_short_number(cells[0]) else split_moment(cells[0])
        if len(cells) == 1 or is_blank(cells[1]):
            return first
        return read_time(cells[1])._replace(day="" if is_blank(cells[0]) else first.day)

    def _day(self, parts: Parts, after: datetime | None, assume: Callable[[str], None]) -> date:
        start = self._clock.start.date()
        if not parts.day:
            if "clock time" not in self.how and after is None:
                raise CellError(
                    f"{timedelta(minutes=parts.minutes or 0)}"[:-3], "has no date. Add it."
                )
            counts_from_start = after is None or (parts.minutes or 0) >= 1440
            return start if counts_from_start or after is None else after.date()
        day, year_assumed = read_date(parts.day, self._order, start)
        if year_assumed:
            assume(f"has no year; {day.year} is taken.")
        if (parts.minutes or 0) >= 2 * 1440:
            raise CellError(parts.day, "has more than 48 hours on its clock. Correct the time.")
        return day


def _is_short_number(cell: str) -> bool:
    return re.fullmatch(r"\d{1,4}|0[.,]\d+", narrow(cell)) is not None


def _whole(cell: str) -> int:
    if not re.fullmatch(r"-?\d{1,7}(\.0+)?", narrow(cell)):
        raise CellError(cell, "is not a whole number of minutes. Correct it.")
    return round(float(narrow(cell)))


def _counts_minutes(table: Table, name: str, options: LineUpOptions) -> bool:
    """Whether 530 is 05:30, or 530 minutes after the start."""
    cells = [narrow(cell) for cell in table.values(name) if not is_blank(cell)]
    if not cells or not all(re.fullmatch(r"-?\d+", cell) for cell in cells):
        return False
    if options.plain_times:
        return options.plain_times == "minutes"
    if any(MINUTES.get(word) == 1 for word in words(name)):
        return True
    if all(len(cell) == 4 for cell in cells) and any(cell[0] == "0" for cell in cells):
        return False
    if all(len(cell) == 4 and cell[2] < "6" and cell < "2400" for cell in cells):
        return False
    raise Question(
        f"Column “{name}” has plain numbers such as {cells[-1]}. What are they?",
        "plain_times",
        {"clock": "Clock times (530 is 05:30)", "minutes": "Minutes from the scenario's start"},
    )
