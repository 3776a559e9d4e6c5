"""Work out from the cells themselves where a tide table keeps its dates, times and heights."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from tidal_core.files.cells.moments import split_moment
from tidal_core.files.cells.questions import Question
from tidal_core.files.tides.columns.date_columns import DateColumns, date_columns, refuse_old_dates
from tidal_core.files.tides.columns.heights import height_column, may_be_height
from tidal_core.files.tides.datums import datum_in
from tidal_core.files.tides.options import TideOptions
from tidal_core.files.tides.tables.kinds import (
    SEARCHED_COLUMNS,
    Samples,
    cell_kind,
    column_kinds,
    hour_columns,
    samples_of,
)
from tidal_core.files.tides.tables.table import Table
from tidal_core.files.tides.vocabulary import HIGH, LOW, folded, says, water_in
from tidal_core.model.errors import InputError

_HOURS = 24
_LONGEST_LABEL = 80


class Slot(NamedTuple):
    """Where a row holds one reading."""

    dates: DateColumns
    time: int | None  # A column of times or stamps; `None` where the header gives the time.
    height: int
    minutes: int = 0  # The header's time.
    water: str = ""  # High or low, if the header says.


@dataclass(frozen=True)
class Layout:
    slots: list[Slot]
    kinds: list[str]
    minute_column: int | None = None  # Beside a column of hours.
    water_column: int | None = None  # Says high or low, or names an event in the sky.
    half_days: dict[int, int | str] = field(default_factory=dict)  # By column of times.


def find_layout(table: Table, options: TideOptions) -> Layout:
    samples = samples_of(table.rows)
    refuse_old_dates(samples)
    kinds = column_kinds(table.header, samples)
    if hours := hour_columns(table.header.cells) or _unnamed_hours(table, kinds, options):
        dates = date_columns(table, kinds, samples, min(hours))
        return Layout([Slot(dates, None, c, minutes) for c, minutes in hours.items()], kinds)
    minute = _settle_clocks(table, kinds, samples)
    times = _columns(kinds, "time", "stamp")
    if not times:
        raise InputError(f"Row {table.rows[0].number} has no time of day. Add a column for it.")
    dates = date_columns(table, kinds, samples, times[0])
    numbers = [c for c in _columns(kinds, "number") if c not in (*dates.columns, minute)]
    slots: list[Slot] = []
    for time, heights in _pairs(table, times, numbers, samples):
        chosen = None if slots else options.column
        height = height_column(table, heights, samples, chosen, options.unit_in_metres)
        if slots and (like := time + slots[0].height - (slots[0].time or 0)) in heights:
            height = like
        later = [c for c in _columns(kinds, "date") if times[0] < c < time and slots]
        own = DateColumns((time,) if kinds[time] == "stamp" else tuple(later[-1:]))
        water = _headed_water(table, height) or _headed_water(table, time)
        slots.append(Slot(own if own.columns else dates, time, height, water=water))
    labels = _water_column(kinds, samples) if len(slots) == 1 else None
    return Layout(slots, kinds, minute, labels, _half_days(table, times, samples))


def _columns(kinds: list[str], *wanted: str) -> list[int]:
    return [column for column, kind in enumerate(kinds) if kind in wanted]


def _headed_water(table: Table, column: int) -> str:
    """Not "H" for height, nor "above mean lower low water"."""
    name = table.header.at(column)
    plain = says(name, HIGH, LOW) and not (says(name, "datum") or datum_in(name))
    return water_in(name) if plain else ""


def _half_days(table: Table, times: list[int], samples: Samples) -> dict[int, int | str]:
    """For clocks of 12 hours, the column that says AM or PM, or what the header says."""
    halves: dict[int, int | str] = {}
    for time in times:
        if time + 1 < len(samples) and "am" in map(folded, samples[time + 1]):
            halves[time] = time + 1
    headed = {t: {"am", "pm"} & set(folded(table.header.at(t)).split()) for t in times}
    if {"am"} in headed.values():
        halves |= {time: half.pop() for time, half in headed.items() if len(half) == 1}
    return halves


def _unnamed_hours(table: Table, kinds: list[str], options: TideOptions) -> dict[int, int]:
    numbers = _columns(kinds, "number", "four digits")
    named = any(table.header.at(column) for column in numbers[-_HOURS:])
    if named or _columns(kinds, "time") or not _HOURS <= len(numbers) <= _HOURS + 4:
        return {}
    if options.first_hour is None:
        question = "Each row has 24 heights, and no header gives their hours. When is the first?"
        raise Question(question, "first_hour", {"0": "At 00:00", "1": "At 01:00"})
    hours = enumerate(numbers[-_HOURS:], start=int(options.first_hour))
    return {column: 60 * hour for hour, column in hours}


def _settle_clocks(table: Table, kinds: list[str], samples: Samples) -> int | None:
    """Marks in `kinds` which columns really tell the time. Gives the column of minutes."""
    for column in _columns(kinds, "stamp"):
        stamps = [cell for cell in samples[column] if cell_kind(cell) == "stamp"]
        one_time = len({split_moment(cell).minutes for cell in stamps}) == 1
        if one_time and len(_columns(kinds, "time", "stamp")) > 1 and len(stamps) > 1:
            kinds[column] = "date"
    numbers = _columns(kinds, "number")
    if not _columns(kinds, "time", "stamp"):  # Year, month, day and hour, or a date and an hour.
        years = [c for c in numbers if all(re.fullmatch(r"(19|20)\d\d", v) for v in samples[c])]
        after = [c + 1 for c in _columns(kinds, "date")] or [c + 3 for c in years]
        if after and after[0] in numbers[:-1] and _all_below(samples[after[0]], 25):
            kinds[after[0]] = "time"
    hour = next(iter(_columns(kinds, "time")), None)
    if hour is None or not _all_below(samples[hour], 25):
        return None
    if named := [column for column in numbers if says(table.header.at(column), "minute")]:
        return named[0]
    unnamed = table.header.at(hour + 1).lower() in ("", "mm") and hour + 1 in numbers[:-1]
    return hour + 1 if unnamed and _all_below(samples[hour + 1], 60) else None


def _all_below(cells: list[str], limit: int) -> bool:
    return all(re.fullmatch(r"[0-9]{1,2}", cell) and int(cell) < limit for cell in cells)


def _pairs(
    table: Table, times: list[int], numbers: list[int], samples: Samples
) -> list[tuple[int, list[int]]]:
    """Each column of times, with the columns that may hold its height."""
    heights = [column for column in numbers if may_be_height(table.header.at(column))]
    after = [
        (time, [column for column in heights if time < column < following])
        for time, following in pairwise([*times, SEARCHED_COLUMNS])
    ]
    before = [
        (time, [column for column in heights if previous < column < time])
        for previous, time in pairwise([-1, *times])
    ]
    named = [time for time in times if _headed_water(table, time)]
    if len(times) > 1 and not after[-1][1] and all(found for _, found in before):
        return before
    if len(named) == len(heights) > 1:
        return [(time, [height]) for time, height in zip(named, heights, strict=True)]
    if len(paired := [pair for pair in after if pair[1]]) > 1:
        return paired
    time = min(times, key=lambda column: _clock_rank(table.header.at(column), samples[column]))
    waters = {column: water for column in heights if (water := _headed_water(table, column))}
    if set(waters.values()) == {HIGH, LOW} and len(waters) == len(heights):
        return [(time, [column]) for column in waters]
    return [(time, numbers)]


def _clock_rank(name: str, cells: list[str]) -> tuple[bool, ...]:
    """Of several ways to give the same time, one that cannot be mistaken."""
    stamps = [cell for cell in cells if cell_kind(cell) == "stamp"]
    return (
        len(set(cells)) == 1 or says(name, "issued", "zone"),
        not stamps,
        not any(split_moment(cell).zone for cell in stamps[:1]),
    )


def _water_column(kinds: list[str], samples: Samples) -> int | None:
    """One that names both waters comes first. A day's summary in prose is no label."""
    texts = _columns(kinds, "text")
    for column in sorted(texts, key=lambda c: not {HIGH, LOW} <= set(map(water_in, samples[c]))):
        cells = samples[column]
        waters = [cell for cell in cells if len(cell) <= _LONGEST_LABEL and water_in(cell)]
        known = len(waters) + sum(says(cell, "sky") for cell in cells)
        # A place may be called High Island, and a flag N.
        plain = len(set(waters)) > 1 or any(_is_plain_label(cell) for cell in waters)
        if plain and known >= 0.7 * len(cells) and "am" not in map(folded, cells):
            return column
    return None


def _is_plain_label(cell: str) -> bool:
    return cell.lower() != "n" and (
        " " not in cell or says(cell, "height") or "ater" in cell.lower()
    )
