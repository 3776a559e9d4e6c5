"""Dates and clock times in their usual spellings. Day or month first is never guessed."""

import re
import warnings
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

from dateutil import parser

from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import narrow
from tidal_core.files.cells.zones import ZONE_NAMES

DateOrder = Literal["dmy", "mdy"]
ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")

_ZONE = rf"(?P<zone>(?:utc|gmt)?[-+]\d\d?:?(?:\d\d)?|{ZONE_NAMES})?"
_ENDING = rf"\.?(?: ?(?:hrs?|h|lt|local))?\.? ?\(?{_ZONE}\)?"
_CLOCK = re.compile(
    r"(?P<early>上午|下午)? ?(?<![\d:+])(?P<hour>\d{1,3})"
    r"(?:[:h时点](?P<minute>\d\d)分?(?::(?P<second>\d\d)(?:[.,]\d+)?)?|(?= ?[ap]\.?m))"
    rf" ?(?P<half>[ap]\.?m)?{_ENDING}$",
    re.IGNORECASE,
)
_BARE_CLOCK = re.compile(
    rf"(?:^|(?<=[ T/]))(?P<hour>\d?\d)\.?(?P<minute>\d\d){_ENDING}$", re.IGNORECASE
)
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)日?|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?) ?[-/.] ?(\d\d?)(?: ?[-/.] ?(\d{4}|\d\d))?\.?")
_CHINESE_DAY = re.compile(r"(\d\d?)月(\d\d?)日")
_WEEKDAY = re.compile(
    r"\(?\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b\.?\)?,?|(星期|周).", re.IGNORECASE
)
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?")  # A spreadsheet's count of days, 1954 to 2119.
_SERIAL_ZERO = datetime(1899, 12, 30)


class Parts(NamedTuple):
    day: str  # Empty for a time alone.
    minutes: int | None  # From midnight, and may pass 24:00. `None` for a date alone.
    zone: str


def split_moment(cell: str) -> Parts:
    text = narrow(cell)
    if _SERIAL.fullmatch(text):
        days, minutes = divmod(round(float(text.replace(",", ".")) * 1440), 1440)
        day = f"{_SERIAL_ZERO + timedelta(days):%Y-%m-%d}"
        return Parts(day, None if text.isdigit() else minutes, "")
    if re.fullmatch(r"\d{12}", text):
        text = f"{text[:8]} {text[8:]}"
    clock = _CLOCK.search(text) or _bare_clock(text)
    if clock is None:
        return Parts(text, None, "")
    day = re.sub(r"(?<=\d)T$|\bat$", "", text[: clock.start()].strip(" ,/-@")).strip()
    return Parts(day, _minutes(cell, clock.groupdict()), clock["zone"] or "")


def _bare_clock(text: str) -> re.Match[str] | None:
    """Shipping's 0530, unless those digits are the date's own year."""
    clock = _BARE_CLOCK.search(text)
    if clock is None or clock.start() == 0:
        return clock
    before = text[: clock.start()]
    could_be_year = re.fullmatch(r"(19|20)\d\d", clock[0])
    return (
        None
        if could_be_year and len(re.findall(r"\d+|[A-Za-z]{3,}", _WEEKDAY.sub("", before))) < 3
        else clock
    )


def _minutes(cell: str, clock: dict[str, str | None]) -> int:
    hour, minute, second = (int(clock.get(part) or 0) for part in ("hour", "minute", "second"))
    half = (clock.get("half") or clock.get("early") or "").lower()
    if minute > 59 or second > 59 or (half and hour > 12):
        raise CellError(cell, "is not a time of day. Write it like 05:30.")
    if half:
        hour = hour % 12 + 12 * half.startswith(("p", "下"))
    return 60 * hour + minute + (second >= 30)


def read_time(cell: str) -> Parts:
    """A cell of a time column. A spreadsheet may have made 0030 into 30, or 06:00 into 0.25."""
    text = narrow(cell)
    if re.fullmatch(r"0[.,](\d|\d{3,})", text):
        return Parts("", round(float(text.replace(",", ".")) * 1440), "")
    parts = split_moment(text.zfill(4) if text.isdigit() else text)
    if parts.minutes is None:
        raise CellError(cell, "is not a time of day. Write it like 05:30.")
    return parts


@lru_cache(maxsize=4096)
def read_date(text: str, order: DateOrder, near: date) -> tuple[date, bool]:
    """The date, and whether its year had to be taken from `near`."""
    try:
        year, month, day = _year_month_day(_WEEKDAY.sub("", text).strip(" ,"), order)
        if year is not None and 1950 <= year <= 2200:
            return date(year, month, day), False
        if year is None:
            turn = round((near.month - month) / 12)
            return date(near.year + turn, month, day), True
    except (ValueError, OverflowError):
        pass
    raise CellError(text, "is not a date. Write it like 2026-03-02.")


def _year_month_day(text: str, order: DateOrder) -> tuple[int | None, int, int]:
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in found.groups() if part)
        return year, month, day
    if found := _YEAR_LAST.fullmatch(text):
        day, month = (int(found[1]), int(found[2]))[:: 1 if order == "dmy" else -1]
        return (int(found[3]) + 2000 * (len(found[3]) == 2) if found[3] else None), month, day
    if found := _CHINESE_DAY.fullmatch(text):
        return None, int(found[1]), int(found[2])
    if len(text) > 40 or not re.fullmatch(r"[\w ,./'-]*[A-Za-z]{3}[\w ,./'-]*", text):
        raise ValueError(text)
    # Read against two defaults: what differs was not in the text.
    with warnings.catch_warnings(action="ignore"):
        one, other = (
            parser.parse(text, default=datetime(2000 + 4 * n, n, n), dayfirst=True) for n in (1, 3)
        )
    if (one.month, one.day) != (other.month, other.day) or one.hour or one.minute:
        raise ValueError(text)
    return (one.year if one.year == other.year else None), one.month, one.day


def is_date(text: str) -> bool:
    return bool(text) and any(_readable(text, order) for order in ORDERS)


def _readable(text: str, order: DateOrder) -> bool:
    try:
        return bool(read_date(text, order, date(2024, 6, 1)))
    except CellError:
        return False


def possible_orders(days: Iterable[str]) -> list[DateOrder]:
    """The orders that fit the most dates. One, if the choice changes nothing."""
    pairs = {
        (int(found[1]), int(found[2]))
        for day in days
        if (found := _YEAR_LAST.fullmatch(_WEEKDAY.sub("", day).strip(" ,")))
    }
    day_first = any(first > 12 >= second for first, second in pairs)
    month_first = any(second > 12 >= first for first, second in pairs)
    if day_first != month_first:
        return ["dmy" if day_first else "mdy"]
    return list(ORDERS) if any(first != second for first, second in pairs) else ["dmy"]


def order_question(days: Iterable[str]) -> Question:
    example = next(day for day in days if possible_orders([day]) != ["dmy"])
    return Question(
        f"The file does not settle whether {example} has the day or the month first.",
        "date_order",
        {"dmy": "Day first", "mdy": "Month first"},
    )
