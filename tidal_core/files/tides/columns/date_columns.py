"""Where a tide table keeps its dates: in a column, in parts, or partly in its headings."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from tidal_core.files.cells.calendar_words import without_weekday
from tidal_core.files.cells.dates import FIRST_YEAR, is_date, read_date
from tidal_core.files.cells.moments import split_moment
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import narrow
from tidal_core.files.tides.tables.kinds import Samples, cell_kind
from tidal_core.files.tides.tables.table import Table
from tidal_core.files.tides.vocabulary import says
from tidal_core.model.errors import InputError

LEAP_YEAR = date(2024, 6, 1)
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DAY = re.compile(r"\D{0,12}?([0-3]?[0-9])(?![0-9])\D{0,12}")
_MONTH_DAY = re.compile(r"(0[1-9]|1[0-2])[0-3]\d")
_YEAR = re.compile(r"(?<![\d.,])((?:19[5-9]|20[0-9])[0-9])(?!\d|[.,]\d{3})")
_WHOLE_DATE = re.compile(r"(\d{4})[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4})")
_YEAR_AND_MONTH = re.compile(r"(?<!\d)(\d{4}) ?[-/年년] ?(\d\d?)(?![\d/-])")


class DateColumns(NamedTuple):
    columns: tuple[int, ...] = ()  # None at all where only headings give the date.
    parts: str = ""  # Such as "ymd", "md" or "d". Empty where they read as one date.


class Month(NamedTuple):
    year: int | None
    number: int


def date_columns(table: Table, kinds: list[str], samples: Samples, first_time: int) -> DateColumns:
    dates = [column for column, kind in enumerate(kinds) if kind in ("date", "stamp")]
    if dates:
        varying = [
            column for column in dates if len(set(samples[column])) > 1 and column <= first_time
        ]
        ranks = {c: _date_rank(table.header.at(c), kinds[c], samples[c]) for c in varying or dates}
        return DateColumns((min(ranks, key=ranks.__getitem__),))
    usable = [c for c, kind in enumerate(kinds) if kind in ("number", "text")]
    named: dict[str, int] = {}
    for part, meanings, fits in (
        ("y", ("year",), re.compile(r"(19|20)?\d\d").fullmatch),
        ("m", ("month",), month_number),
        ("d", ("day", "date"), _DAY.fullmatch),
    ):
        for column in usable:
            fitting = sum(bool(fits(cell)) for cell in samples[column]) > len(samples[column]) / 2
            free = part not in named and column not in named.values()
            if free and fitting and says(table.header.at(column), *meanings):
                named[part] = column
    for column in (c for c in usable if "y" in named and "m" not in named):
        if says(table.header.at(column), "date") and all(
            map(_MONTH_DAY.fullmatch, samples[column])
        ):
            return DateColumns((named["y"], column))
    if "d" in named and ("m" in named or "y" not in named):
        return DateColumns(tuple(named.values()), "".join(named))
    leading = [c for c in usable if c < first_time and _are_date_parts(samples[c])][-3:]
    return DateColumns(tuple(leading), "d" if len(leading) == 1 else "")


def refuse_old_dates(samples: Samples) -> None:
    """They do not pass for dates, so another column would be taken for the day."""
    if any(cell_kind(cell) in ("date", "stamp") for cells in samples for cell in cells[:1]):
        return
    for cells in filter(None, samples):
        if (found := _WHOLE_DATE.match(cells[0])) and int(found[1] or found[2]) < FIRST_YEAR:
            raise InputError(
                f"The table starts on {found[0]}, and no year before {FIRST_YEAR} can be planned. "
                "Give the table for the days that you plan."
            )


def _date_rank(name: str, kind: str, cells: list[str]) -> tuple[bool, bool]:
    """Not when it was published, nor the day's midnight in UTC, which may be the day before."""
    return says(name, "issued"), kind == "date" and cell_kind(cells[0]) == "stamp"


def _are_date_parts(cells: list[str]) -> bool:
    """A weekday may stand under its day's number."""
    parts = [c for c in cells if _DAY.fullmatch(c) or _YEAR.fullmatch(c) or month_number(c)]
    weekdays = [cell for cell in cells if not without_weekday(cell)]
    return len(parts) > 0.8 * (len(cells) - len(weekdays)) and len(parts) > len(cells) / 3


@lru_cache(maxsize=1024)
def month_number(text: str) -> int | None:
    if digits := re.fullmatch(r"([0-9]{1,2})[月월]?", text):
        return int(digits[1]) if 1 <= int(digits[1]) <= 12 else None
    if not (text.rstrip(".").isalpha() and is_date(f"15 {text} 2024")):
        return None
    return read_date(f"15 {text} 2024", "dmy", LEAP_YEAR)[0].month


def month_in(heading: str) -> Month | None:
    """From such as "July 2026" or "2026-07"."""
    if (found := _YEAR_AND_MONTH.search(narrow(heading))) and month_number(found[2]):
        return Month(int(found[1]), int(found[2]))
    names = re.findall(r"[^\W\d]{3,}", heading)[:12]
    years = years_in(heading)
    # "Mar" and "May" are also places: a month stands alone or just before its year.
    if years:
        names = re.findall(r"([^\W\d]{3,})\.?,?(?: de)?[ /-]+(?:19|20)\d\d", heading)
    elif len(names) > 2:
        return None
    months = set(filter(None, map(month_number, names)))
    return Month(years[0] if years else None, months.pop()) if len(months) == 1 else None


def years_in(text: str) -> list[int]:
    return [int(year) for year in _YEAR.findall(text)]


def date_in(heading: str) -> str | None:
    """The date that a heading is, or ends with after a label."""
    if says(heading, "issued"):
        return None
    endings = (heading, *re.split(r": | - | for ", heading)[1:][-1:])
    return next((text for text in endings if len(text) < 40 and is_date(text)), None)


@lru_cache(maxsize=256)
def day_text(cells: tuple[str, ...], parts: str, month: Month | None) -> str:
    """The date, as `read_date` takes it."""
    if not parts and len(cells) == 2 and _MONTH_DAY.fullmatch(cells[1]):
        return "".join(cells)
    if not parts and len(cells) > 1:
        return (" " if any(map(str.isalpha, cells)) else "/").join(cells)
    day = _DAY.fullmatch(without_weekday(cells[-1]))
    if not parts and (not day or is_date(cells[0])):
        return split_moment(cells[0]).day or cells[0]
    given = dict(zip(parts or "d", cells, strict=True))
    number = month_number(given["m"]) if "m" in given else month and month.number
    if not day or ("m" in given and not number):
        raise CellError("/".join(cells), "is not a date. Write it like 2026-03-02.")
    if not number:
        months = {str(number): name for number, name in enumerate(_MONTHS, start=1)}
        raise Question("The table gives days but no month. Which month is it for?", "month", months)
    year = given.get("y") or (month and month.year)
    if not year:
        return f"{day[1]} {_MONTHS[number - 1]}"
    century = "20" if len(str(year)) == 2 else ""
    return f"{century}{year}-{number}-{day[1]}"
