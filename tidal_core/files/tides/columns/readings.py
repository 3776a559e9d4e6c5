"""A tide table's rows to readings, still as text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from tidal_core.files.cells.calendar_words import without_weekday
from tidal_core.files.cells.moments import Parts, read_time, split_moment
from tidal_core.files.cells.questions import CellError, Note
from tidal_core.files.containers.grid import Row
from tidal_core.files.tides.columns.date_columns import Month, date_in, day_text, month_in
from tidal_core.files.tides.columns.layout import Layout, Slot
from tidal_core.files.tides.tables.kinds import cell_kind, is_empty
from tidal_core.files.tides.tables.table import Table, names_columns, titles_of
from tidal_core.files.tides.vocabulary import says, water_in
from tidal_core.model.errors import InputError
from tidal_core.model.limits import DAY, MAX_TIDE_POINTS

_HOUR = re.compile(r"([01]?[0-9]|2[0-4])(?:[.,](0+|250*|50*|750*))?")
_WHOLE = re.compile(r"(?<=^\d{3})\.0$|(?<=^\d{4})\.0$")  # 1434, once saved as a number.
_ODD_SHARE, _FEWEST_WITH_ODD = 0.1, 8
_SAMPLED_ROWS = 200


class Reading(NamedTuple):
    row: Row
    when: Parts
    height: str
    column: int
    water: str  # High or low, if the file says.
    section: str  # The headings that it stands under.


@dataclass
class Found:
    readings: list[Reading] = field(default_factory=list)
    remarks: list[Row] = field(default_factory=list)  # Headings and footnotes.
    odd: list[Note] = field(default_factory=list)  # Cells that cannot be read.


def refuse_many(odd: list[Note], good: int) -> None:
    """One odd cell costs its own reading. Many mean that the table is misread."""
    if odd and (good < _FEWEST_WITH_ODD or len(odd) > max(1, _ODD_SHARE * good)):
        raise InputError(str(odd[0]))


class RowReader:
    """Goes down the rows. Printed tables give a date once, for all that follows it."""

    def __init__(self, table: Table, layout: Layout, found: Found, month: str | None) -> None:
        self._table, self._layout, self._found = table, layout, found
        self._time_of = lru_cache(maxsize=2 * DAY, typed=True)(read_time)
        self._dates: dict[tuple[int, ...], tuple[str, ...]] = {}
        self._day = ""
        self._month = Month(None, int(month)) if month else None
        self._last_day = 0
        for heading in (table.origin, *table.titles):
            self._take_date(heading)
        places = [title for title in table.titles if says(title, "station")]
        named = table.origin.startswith("sheet") or not table.titles
        self._section = table.origin if named else (places or table.titles)[-1]
        clocks = (row.at(layout.slots[0].time or 0) for row in table.rows[:_SAMPLED_ROWS])
        hours = [_HOUR.fullmatch(cell) for cell in clocks if cell[:1].isdigit()]
        # Figures below 2 with decimals are a spreadsheet's shares of a day.
        self._in_hours = all(hours) and any(h and (int(h[1]) > 1 or not h[2]) for h in hours)

    def read(self) -> None:
        readings, headings = self._found.readings, list[str]()
        for row in self._table.rows:
            if self._is_remark(row):
                self._refuse_other_header(row)
                if not self._take_date(text := titles_of([row])[0]):
                    self._found.remarks.append(row)
                    headings.append(text)
                continue
            if headings:
                places = [text for text in headings if says(text, "station")]
                self._section, headings = (places or headings)[0], []
            readings.extend(self._readings(row))
            if len(readings) > MAX_TIDE_POINTS:
                limit = f"{MAX_TIDE_POINTS:,}"
                raise InputError(f"The table has more than {limit} readings. Cut it down.")

    def _is_remark(self, row: Row) -> bool:
        """A heading, a footnote or a total: no figures where the times should be."""
        slot = self._layout.slots[0]
        if row.cells[0] == row.cells[-1] and len(set(row.cells)) == 1:
            return slot.time != 0 or cell_kind(row.cells[0]) != "stamp"
        if slot.time is not None and row.at(slot.time)[:1].isdigit():
            return False
        dates = [row.at(column) for column in slot.dates.columns]
        if slot.time is None:
            worded = bool(dates) and cell_kind(dates[0]) == "text"
            return worded and not any(map(str.isdigit, dates[-1]))
        kinds = {cell_kind(row.at(other.time or 0)) for other in self._layout.slots}
        if dates and says(dates[0], "total"):
            return True
        dated = any(cell[:1].isdigit() for cell in dates)
        return not (dated or kinds & {"time", "stamp", "number", "date"})

    def _refuse_other_header(self, row: Row) -> None:
        """What follows it may be in another unit, or another order."""
        named = zip(row.cells, self._table.header.cells, strict=False)
        if names_columns(row.cells) and any(new not in old for new, old in named):
            cure = "starts another table, with other columns. Keep one table in the file."
            raise InputError(str(Note(cure, row.number)))

    def _take_date(self, heading: str) -> bool:
        """Whether it only names a day, a month or a weekday."""
        if day := date_in(heading):
            self._day, self._dates = day, {}
        elif not says(heading, "issued") and (month := month_in(heading)):
            self._month, self._last_day = month, 0
        elif self._month and re.fullmatch(r"[0-3]?[0-9]", without_weekday(heading)):
            self._day, self._dates = self._day_of((heading,), "d"), {}
        else:
            return not without_weekday(heading)
        return True

    def _readings(self, row: Row) -> Iterator[Reading]:
        layout = self._layout
        event = "" if layout.water_column is None else row.at(layout.water_column)
        in_sky = bool(event) and not water_in(event) and says(event, "sky")
        for slot in layout.slots:
            cell, height = "" if slot.time is None else row.at(slot.time), row.at(slot.height)
            self._carry_date(row, slot.dates.columns)
            lacking = height[:1].isalpha() or is_empty(height)
            if in_sky or (lacking and self._has_no_reading(row, slot, cell)):
                continue
            if cell == "9999":  # With a height of nines: the day has no such tide.
                continue
            self._refuse_spilled(row, slot.height)
            try:
                when = self._when(row, slot, cell)
            except CellError as error:
                name = self._table.name(slot.height if slot.time is None else slot.time)
                self._found.odd.append(Note(str(error), row.number, name))
                continue
            water = slot.water or water_in(event)
            yield Reading(row, when, height, slot.height, water, self._section)

    def _carry_date(self, row: Row, columns: tuple[int, ...]) -> None:
        """A part of the date that the row leaves empty stays as it was above."""
        dated = tuple(map(row.at, columns))
        if any(dated) and (dated[-1][:1].isdigit() or without_weekday("".join(dated))):
            if not all(dated) and (above := self._dates.get(columns)):
                dated = tuple(new or old for new, old in zip(dated, above, strict=True))
            self._dates[columns] = dated

    def _has_no_reading(self, row: Row, slot: Slot, cell: str) -> bool:
        """Other than one whose height is missing."""
        if slot.time is None:
            return False
        slots = self._layout.slots
        shared = [other.height for other in slots if other.time == slot.time and other != slot]
        if is_empty(cell) or not all(is_empty(row.at(column)) for column in shared):
            return True
        return any(says(text, "sky") for text in row.cells if not text[:1].isdigit())

    def _when(self, row: Row, slot: Slot, cell: str) -> Parts:
        half = self._layout.half_days.get(slot.time) if slot.time is not None else None
        if half is not None and cell[-1:].isdigit() and not re.search(r"(1[3-9]|2\d):\d\d$", cell):
            cell = f"{cell} {half if isinstance(half, str) else row.at(half)}"
        if slot.time is None:
            when = Parts("", slot.minutes, "")
        elif slot.time in slot.dates.columns:
            when = split_moment(cell)
        elif self._in_hours and (hour := _HOUR.fullmatch(cell)):
            column, share = self._layout.minute_column, float(f"0.{hour[2] or 0}")
            minute = round(60 * share) if column is None else row.at(column)
            when = self._time_of(f"{hour[1]}:{minute:0>2}")
        else:
            when = self._time_of(_WHOLE.sub("", cell) if cell.endswith("0") else cell)
        if (when.minutes or 0) >= 2 * DAY:
            raise CellError(cell, "has more than 48 hours on its clock. Correct it.")
        if when.day:
            self._day = when.day
            return when
        dated = None if slot.time in slot.dates.columns else self._dates.get(slot.dates.columns)
        day = self._day_of(dated, slot.dates.parts) if dated else self._day
        if not day:
            raise CellError(cell, "has no date. Add it.")
        if not slot.dates.columns and len(self._layout.slots) == 1:
            self._refuse_going_back(row, day, when.minutes or 0)
        return Parts(day, when.minutes, when.zone)

    def _refuse_going_back(self, row: Row, day: str, minutes: int) -> None:
        """One date in a heading must not be spread over several days' readings."""
        before = self._found.readings[-1].when if self._found.readings else None
        if before and before.day == day and minutes < (before.minutes or 0):
            cure = f"is earlier than the row before, on {day}. Give each row its date."
            raise InputError(str(Note(cure, row.number)))

    def _day_of(self, cells: tuple[str, ...], parts: str) -> str:
        if self._month and len(cells) == 1 and (day := re.fullmatch(r"\D*(\d\d?)\D*", cells[0])):
            if int(day[1]) == 1 and self._last_day >= 28:  # The next month, without a heading.
                year, number = self._month
                self._month = Month(year and year + number // 12, number % 12 + 1)
            self._last_day = int(day[1])
        return day_text(cells, parts, self._month)

    def _refuse_spilled(self, row: Row, height: int) -> None:
        """Between commas, a height of 3,05 falls apart into 3 and 05."""
        table = self._table
        spilled = table.separator == "," and 0 < len(table.header.cells) < len(row.cells)
        if spilled and row.at(height + 1).isdigit() and row.at(height).lstrip("-").isdigit():
            cure = "Use decimal points, or semicolons between columns."
            raise InputError(str(Note(f"has more cells than the header. {cure}", row.number)))
