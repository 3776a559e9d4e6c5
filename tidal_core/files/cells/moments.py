"""A cell taken apart into its date, its clock time and its zone."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from tidal_core.files.cells.calendar_words import with_english_month, without_weekday
from tidal_core.files.cells.dates import FIRST_YEAR
from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.words import narrow
from tidal_core.files.cells.zone_text import ZONE_NAMES
from tidal_core.files.containers.grid import Exact
from tidal_core.model.limits import DAY

_ZONE = rf"(?P<zone>(?:utc|gmt)?[-+]\d\d?:?(?:\d\d)?|{ZONE_NAMES})?"
_ENDING = rf"\.?(?: ?(?:hrs?|hs|h|horas|uhr|uur|lt|local))?\.? ?\(?{_ZONE}\)?"
_CLOCK = re.compile(
    r"(?P<early>上午|下午|午前|午後|오전|오후)? ?(?<![\d:+])(?P<hour>\d{1,3})"
    r"(?:(?:[:hu]|[时点時시] ?)(?P<minute>\d\d|\d(?=[分분]))[分분]?"
    r"(?::(?P<second>\d\d)(?:[.,]\d+)?)?|[时点時시]|(?= ?[ap]\.? ?m))"
    rf" ?(?P<half>[ap]\.? ?m)?{_ENDING}$",
    re.IGNORECASE,
)
_BARE_CLOCK = re.compile(
    rf"(?:^|(?<=[ T/日일]))(?P<hour>\d?\d)\.?(?P<minute>\d\d){_ENDING}$", re.IGNORECASE
)
_PLAIN_STAMP = re.compile(r"([0-9]+[-/.][0-9]+[-/.][0-9]+)[ T]([0-9]{1,2}):([0-5][0-9])(?::00)?")
_TIME_FIRST = re.compile(r"(?P<time>\d\d?:\d\d|\d{4}) (?P<day>\d+[-/.]\w+[-/.]\d+)")
_ESTIMATED = re.compile(r" \(?[Ee]st\.?\)?$")  # Only in capitals is it New York's zone.
_LONGEST = 60
_NO_TIME = "is not a time of day. Write it like 05:30."
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?")  # A spreadsheet's count of days, 1954 to 2119.
_SERIAL_ZERO = datetime(1899, 12, 30)
_COMPACT = re.compile(
    r"((?:19|2[01])\d\d(?:0[1-9]|1[0-2])[0-3]\d)[T _]?([0-2]\d)(\d\d)?(\d\d)?"
    r"( ?[A-Z]{1,4}|[-+]\d\d:?\d\d)?"
)
# Seconds or milliseconds since 1970, from 2001 to 2065, bare or as .NET wraps them.
_EPOCH = re.compile(r"(?:/Date\()?([12]\d{9})(?:\d{3})?(?:\.\d+)?(?:(?:[-+]\d{4})?\)/)?")
_EPOCH_ZERO = datetime(1970, 1, 1)
_BEFORE_CLOCK = re.compile(r"(?<=\d)T$|\b(at|um|om|[aàá]s?|a las?)$")


class Parts(NamedTuple):
    day: str  # Empty for a time alone.
    minutes: int | None  # From midnight, and may pass 24:00. `None` for a date alone.
    zone: str


def split_moment(cell: str) -> Parts:
    if len(cell) > _LONGEST:
        return Parts(cell[:_LONGEST] + "…", None, "")
    if plain := _PLAIN_STAMP.fullmatch(cell):  # The usual case, kept quick.
        return Parts(plain[1], 60 * int(plain[2]) + int(plain[3]), "")
    text = " ".join(narrow(cell).split())
    if _SERIAL.fullmatch(text):
        days, minutes = divmod(round(float(text.replace(",", ".")) * DAY), DAY)
        day = f"{_SERIAL_ZERO + timedelta(days):%Y-%m-%d}"
        return Parts(day, None if text.isdigit() else minutes, "")
    if compact := _COMPACT.fullmatch(text):
        day, hour, minute, second, zone = compact.groups("")
        text = f"{day} {hour}:{minute or '00'}:{second or '00'}{zone}"
    elif epoch := _EPOCH.fullmatch(text):
        moment = _EPOCH_ZERO + timedelta(seconds=int(epoch[1]) + 30)
        return Parts(f"{moment:%Y-%m-%d}", 60 * moment.hour + moment.minute, "UTC")
    text = _ESTIMATED.sub("", text)
    if time_first := _TIME_FIRST.fullmatch(text):
        text = f"{time_first['day']} {time_first['time']}"
    clock = _CLOCK.search(text) or _bare_clock(text)
    if clock is None:
        return Parts(text, None, "")
    day = _BEFORE_CLOCK.sub("", text[: clock.start()].strip(" ,/-–@")).strip(" ,")
    zone = clock["zone"] or ""
    # Only after an ISO date is a bare sign an offset: 05:30-06:00 is a span, 05:30+1 a day on.
    if zone.startswith(("+", "-")) and not _has_offset(day, zone, clock):
        raise CellError(cell, "is not one plain time. Write it like 05:30, or 05:30 UTC+1.")
    return Parts(day, _minutes(cell, clock.groupdict()), zone)


def _has_offset(day: str, zone: str, clock: re.Match[str]) -> bool:
    if len(zone) < 3 or int(zone[1:3].rstrip(":")) > 14:
        return False
    precise = zone[0] == "+" or clock.groupdict().get("second")
    return bool(precise or re.fullmatch(r"\d{4}-?\d\d-?\d\d", day))


def _bare_clock(text: str) -> re.Match[str] | None:
    """Shipping's 0530, unless those digits are the date's own year."""
    clock = _BARE_CLOCK.search(text)
    if clock is None or clock.start() == 0:
        return clock
    before = without_weekday(text[: clock.start()])
    could_be_year = re.fullmatch(r"(19|20)\d\d", clock[0]) and int(clock[0]) >= FIRST_YEAR
    has_year = len(re.findall(r"\d+|[A-Za-z]{3,}", with_english_month(before))) >= 3
    takes_no_year = re.fullmatch(r"\d\d?[-/.]\d\d?|.*[日일]", before)  # As in 14/09 2030.
    return None if could_be_year and not (has_year or takes_no_year) else clock


def _minutes(cell: str, clock: dict[str, str | None]) -> int:
    hour, minute = int(clock["hour"] or 0), int(clock["minute"] or 0)
    second = int(clock.get("second") or 0)
    half = (clock.get("half") or clock.get("early") or "").lower()
    if minute > 59 or second > 59 or (half and hour > 12):
        raise CellError(cell, _NO_TIME)
    if half:
        hour = hour % 12 + 12 * half.startswith(("p", "下", "午後", "오후"))
    return 60 * hour + minute + (second >= 30)


def read_time(cell: str) -> Parts:
    """A cell of a time column. A spreadsheet may have made 0030 into 30, or 06:00 into 0.25."""
    if not (text := narrow(cell)):
        raise CellError(cell, _NO_TIME)
    typed_clock = len(text) == 4 and type(cell) is not Exact  # As text, 0.25 is 00:25.
    if re.fullmatch(r"0[.,]\d+", text) and not typed_clock:
        return Parts("", round(float(text.replace(",", ".")) * DAY), "")
    parts = split_moment(text.zfill(4) if text.isdigit() else text)
    if parts.minutes is None:
        raise CellError(cell, _NO_TIME)
    return parts
