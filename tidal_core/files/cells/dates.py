"""Dates in their usual spellings. Day or month first is never guessed."""

import re
import warnings
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from functools import lru_cache
from typing import Literal

from dateutil import parser

from tidal_core.files.cells.calendar_words import with_english_month, without_weekday
from tidal_core.files.cells.questions import CellError, Question

DateOrder = Literal["dmy", "mdy", "ymd"]
ORDER_NAMES: dict[DateOrder, str] = {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}
FIRST_YEAR, LAST_YEAR = 1950, 2200

_YEAR_FIRST = re.compile(
    r"(\d{4}|\d\d(?=[年년])) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?) ?[日号일.]?"
    r"|(\d{4})(\d\d)(\d\d)"
)
_NUMERIC = re.compile(r"(\d\d?) ?[-/.] ?(\d\d?)(?: ?[-/.] ?(\d{4}|\d\d))?\.?")
_MONTH_AND_DAY = re.compile(r"(\d\d?) ?[月월] ?(\d\d?) ?[日号일]")
_REIWA = re.compile(r"^(?:令和|R) ?(\d\d?)(?=[年.])")  # Japan's era, whose year 1 was 2019.
_MONTH_NAME = re.compile(r"(?i)jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec")
_LONGEST = 40


@lru_cache(maxsize=4096)
def read_date(text: str, order: DateOrder, near: date) -> tuple[date, bool]:
    """The date, and whether its year had to be taken from `near`."""
    try:
        year, month, day = _year_month_day(without_weekday(text), order)
        if year is None:
            turn = round((near.month - month) / 12)
            return date(near.year + turn, month, day), True
        if FIRST_YEAR <= year <= LAST_YEAR:
            return date(year, month, day), False
    except (ValueError, OverflowError):
        pass
    raise CellError(text, "is not a date. Write it like 2026-03-02.")


def _year_month_day(text: str, order: DateOrder) -> tuple[int | None, int, int]:
    text = _REIWA.sub(lambda era: str(2018 + int(era[1])), text)
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day = filter(None, found.groups())
        return _year(year), int(month), int(day)
    if found := _NUMERIC.fullmatch(text):
        one, two, three = found.groups()
        if order == "ymd" and three:
            return _year(one), int(two), int(three)
        day, month = (one, two) if order == "dmy" else (two, one)
        return _year(three) if three else None, int(month), int(day)
    if found := _MONTH_AND_DAY.fullmatch(text):
        return None, int(found[1]), int(found[2])
    return _with_month_name(with_english_month(text[: 2 * _LONGEST]))


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


@lru_cache(maxsize=4096)
def _with_month_name(text: str) -> tuple[int | None, int, int]:
    if len(text) > _LONGEST or not (
        _MONTH_NAME.search(text) and re.fullmatch(r"[\w ,./'-]+", text)
    ):
        raise ValueError(text)
    # Read against two defaults: what differs was not in the text.
    defaults = datetime(2004, 1, 1), datetime(2012, 3, 3)
    with warnings.catch_warnings(action="ignore"):
        one, other = (parser.parse(text, default=day, dayfirst=True) for day in defaults)
    if (one.month, one.day) != (other.month, other.day) or one.hour or one.minute:
        raise ValueError(text)
    return (one.year if one.year == other.year else None), one.month, one.day


def is_date(text: str) -> bool:
    return bool(text) and (_readable(text, "dmy") or _readable(text, "mdy"))


def _readable(text: str, order: DateOrder) -> bool:
    try:
        return bool(read_date(text, order, near=date(2024, 6, 1)))  # A year with 29 February.
    except CellError:
        return False


def _numeric(days: Iterable[str]) -> list[re.Match[str]]:
    return [found for day in days if (found := _NUMERIC.fullmatch(without_weekday(day)))]


def order_matters(days: Iterable[str]) -> bool:
    return bool(_numeric(days))


def possible_orders(days: Iterable[str], near: date) -> list[DateOrder]:
    """The orders that the dates allow. One, if the choice changes nothing."""
    dates = _numeric(days)
    pairs = {(int(found[1]), int(found[2])) for found in dates}
    day_first = any(first > 12 >= second for first, second in pairs)
    month_first = any(second > 12 >= first for first, second in pairs)
    if day_first and not month_first:
        return ["dmy", "ymd"] if _may_lead_with_year(dates, near) else ["dmy"]
    if month_first and not day_first:
        return ["mdy"]
    return ["dmy", "mdy"] if any(first != second for first, second in pairs) else ["dmy"]


def _may_lead_with_year(dates: Sequence[re.Match[str]], near: date) -> bool:
    """In 2026, 26-09-14 is hardly a day of 2014."""

    def is_near(year: str) -> bool:
        return abs(_year(year) - near.year) <= 1

    if not all(found[3] and len(found[3]) == 2 and is_near(found[1]) for found in dates):
        return False
    return not all(is_near(found[3]) for found in dates)


def order_question(days: Iterable[str], orders: Sequence[DateOrder]) -> Question:
    example = next(found[0] for found in _numeric(days) if int(found[1]) != int(found[2]))
    other = "year" if "ymd" in orders else "month"
    return Question(
        f"The file does not settle whether {example} has the day or the {other} first.",
        "date_order",
        {order: ORDER_NAMES[order] for order in orders},
    )
