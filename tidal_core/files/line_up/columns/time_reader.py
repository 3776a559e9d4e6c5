"""A line-up's time columns: one cell or two, dated or not."""

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime, time, timedelta, tzinfo
from typing import NamedTuple

from tidal_core.files.cells.dates import ORDER_NAMES, DateOrder, read_date
from tidal_core.files.cells.moments import Parts, read_time, split_moment
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import is_blank, narrow
from tidal_core.files.cells.zones import PortTime, near_the_port, zone_in
from tidal_core.files.line_up.columns.evidence import holds_dates
from tidal_core.files.line_up.columns.time_columns import (
    counts_minutes,
    offsets_meant,
    refuse_dotted_days,
    shows_order,
    zone_of,
)
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.spans import DAY_AND_CLOCK, ends, label_and_time
from tidal_core.model.clock import Clock
from tidal_core.model.limits import DAY

Assume = Callable[[Concern, str], None]

# A timetable's "17:00 (+1)". A bare +1 may be a zone.
_DAYS_LATER = re.compile(r"(?i)(\d\d?:\d\d(?: ?[ap]m)?) ?(?:\(\+(\d)\)|\(?\+(\d) ?d(?:ays?)?\)?)")


class Arrival(NamedTuple):
    moment: datetime
    dated: bool  # Whether the file gave its date.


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
        self._counts_minutes = len(names) == 1 and counts_minutes(table, names[0], options)
        dated = [name for name in names if holds_dates(table, name)]
        self.dated = bool(dated or table.days) and not self._counts_minutes
        self.lacks_dates = not (self.dated or self._counts_minutes)
        self._zone_is_chosen = bool(options.timezone)
        if not dated:
            refuse_dotted_days(table, names[0], options)
        self.names = [*dated[:1], *(name for name in names if name not in dated[:1])][:2]
        self._offsets = offsets_meant(table, self.names[0], clock)
        self._zone = zone_of(table, self.names, clock, options)
        self.how = f"clock time from {clock.start:%Y-%m-%d}"
        if self._counts_minutes:
            self.how = "minutes from the scenario's start"
        elif self.dated:
            self.how = "date and time" if dated else "clock time, on the date in its heading"
            self.how += f", {ORDER_NAMES[order].lower()}" * shows_order(table, self.names[0])
        if self._zone:
            self.how += f", {self._zone}"

    def read(
        self, cells: Sequence[str], latest: bool, arrival: Arrival | None, day: str, assume: Assume
    ) -> datetime | None:
        """On the port's clock. `day` is the date of the row's heading, if it has one.

        A time with no date falls on the first day it can after the ETA.
        """
        if arrival and len(cells) == 1 and (later := _DAYS_LATER.fullmatch(cells[0])):
            days = timedelta(days=int(later[2] or later[3]))
            day_of = f"{arrival.moment.date() + days} {later[1]}"
            assume(Concern.ODD, f"{cells[0]!r} is taken as {day_of}.")
            cells = [day_of]
        values = [ends(cell, self._offsets) for cell in cells]
        label, bare = label_and_time(cells[0])
        if label and label.upper() not in self.names[0].upper():
            assume(Concern.ODD, f"{cells[0]!r} is taken as {bare}, whatever {label!r} means.")
        written_as, cells = " ".join(cells), [choice[-1 if latest else 0] for choice in values]
        if is_blank(cells[0]) and (all(map(is_blank, cells)) or not (arrival or day)):
            return None
        if any(len(choice) > 1 for choice in values):
            end = "end" if latest else "start"
            assume(Concern.RANGE, f"{written_as[:60]!r} is not one time; its {end} is taken.")
        if self._counts_minutes:
            return self._clock.local(_whole(cells[0]))
        parts = _parts([self._with_month(cells[0], arrival, day, assume), *cells[1:]])
        if not parts.day and arrival is None:
            parts = parts._replace(day=day)
        zone = self._own_zone(parts.zone) if parts.zone else self._zone
        midnight = datetime.combine(self._day(parts, arrival, day, assume), time(), zone)
        if parts.minutes is None:
            assume(Concern.NO_TIME, "has no time of day; midnight is taken.")
        written = midnight + timedelta(minutes=parts.minutes or 0)
        moment = self._port_time.local(written)
        if parts.zone and moment.time() != written.time():
            assume(Concern.CLOCK, f"is in {zone}; that is {moment:%H:%M} on the port's clock.")
        if parts.day or arrival is None or (parts.minutes or 0) >= DAY:
            return moment
        days_on = -((moment - arrival.moment) // timedelta(days=1))
        if days_on > 0:
            assume(Concern.DAY, "is earlier than the ETA; the next day is taken.")
        return moment + timedelta(days=days_on)

    def _own_zone(self, written: str) -> tzinfo | None:
        """A bare offset cannot be misread. A name can, and then the user's answer holds."""
        try:
            zone = zone_in(written, self._clock)
            return near_the_port(zone, self._clock) if any(map(str.isalpha, written)) else zone
        except Question:
            if self._zone_is_chosen:
                return self._zone
            raise

    def _with_month(self, cell: str, arrival: Arrival | None, heading: str, assume: Assume) -> str:
        """14/0600 falls on the nearest 14th."""
        found, near = DAY_AND_CLOCK.fullmatch(narrow(cell)), self._clock.start.date()
        if not found or (int(found[1]) <= 12 and cell.endswith(f"/{near.year}")):
            return cell
        near = read_date(heading, self._order, near)[0] if heading else near
        near = arrival.moment.date() if arrival else near
        around = (near + timedelta(days) for days in sorted(range(-10, 32), key=abs))
        if (day := next((day for day in around if day.day == int(found[1])), None)) is None:
            return cell
        concern = Concern.DAY if arrival or heading else Concern.ODD
        assume(concern, f"has no month; {day:%B %Y} is taken.")
        return f"{day} {found[2]}:{found[3]}"

    def _day(self, parts: Parts, arrival: Arrival | None, heading: str, assume: Assume) -> date:
        start, minutes = self._clock.start.date(), parts.minutes or 0
        if parts.day:
            near = read_date(heading, self._order, start)[0] if heading else start
            near = arrival.moment.date() if arrival else near
            day, year_assumed = read_date(parts.day, self._order, near)
            if year_assumed:
                assume(Concern.DAY, f"has no year; {day.year} is taken.")
            if minutes >= 2 * DAY:
                raise CellError(parts.day, "has more than 48 hours on its clock. Correct the time.")
            return day
        if arrival is None and self.dated:
            raise CellError(f"{minutes // 60}:{minutes % 60:02}", "has no date. Add it.")
        # In a table with no dates at all, 26:40 counts from the start.
        if arrival is None or (minutes >= DAY and not arrival.dated):
            return start
        return arrival.moment.date()


def _parts(cells: Sequence[str]) -> Parts:
    first = read_time(cells[0]) if _is_short_number(cells[0]) else split_moment(cells[0])
    if len(cells) == 1 or is_blank(cells[1]):
        return first
    if not first.day and not is_blank(cells[0]):
        raise CellError(cells[0], "is not a date. Write it like 2026-03-02.")
    return read_time(cells[1])._replace(day="" if is_blank(cells[0]) else first.day)


def _is_short_number(cell: str) -> bool:
    return re.fullmatch(r"\d{1,4}|0[.,]\d+", narrow(cell)) is not None


def _whole(cell: str) -> int:
    if not re.fullmatch(r"-?\d{1,7}(\.0+)?", narrow(cell)):
        raise CellError(cell, "is not a whole number of minutes. Correct it.")
    return round(float(narrow(cell)))
