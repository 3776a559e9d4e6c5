"""The time zone that a file names, and its times brought to the port's clock."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import narrow
from tidal_core.model.clock import Clock, zone_named
from tidal_core.model.errors import InputError
from tidal_core.model.words import listing

_HOURS = {
    "GMT": 0, "UTC": 0, "UT": 0, "Z": 0, "WET": 0, "BST": 1, "CET": 1, "CEST": 2, "EET": 2,
    "EEST": 3, "SGT": 8, "HKT": 8, "AWST": 8, "JST": 9, "KST": 9, "ACST": 9.5, "AEST": 10,
    "AEDT": 11, "NZST": 12, "NZDT": 13, "ADT": -3, "EDT": -4, "EST": -5, "CDT": -5, "MDT": -6,
    "MST": -7, "PDT": -7, "PST": -8, "AKDT": -8, "AKST": -9, "HST": -10,
}  # fmt: skip
_SHARED_NAMES = {"CST": (8, -6), "IST": (5.5, 2, 1), "AST": (-4, 3)}
ZONE_NAMES = "|".join([*_HOURS, *_SHARED_NAMES])
_OFFSET = re.compile(r"(?:^|UTC|GMT) ?([-+]) ?(\d{1,2})(?:(\.5)|[:.]?(\d\d))?(?!\d)")
_NAME = re.compile(rf"(?<![A-Za-z])({ZONE_NAMES}|LST)(?![A-Za-z])")
_WINTER_AND_SUMMER = re.compile(rf"\b({ZONE_NAMES}|LST) ?[_/] ?([A-Z]{{1,2}}DT|BST|[CE]EST)\b")
_ESTIMATED = re.compile(r"\bEST\.? ?(?=ARR|DEP|TIME|DATE|BERTH|SAIL)")
_ABOUT_TIME = re.compile(r"(?i)time|zone|tz\b|时|heure|\b(utc|gmt)\b")
_WHEN_PRINTED = re.compile(r"(?<![-+\d])\d\d?:\d\d")
_IANA = re.compile(r"\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[\w/-]+")


def zone_in(text: str, clock: Clock) -> tzinfo | None:
    """`None` where the text names no zone, or names local time."""
    text = narrow(text)
    if named := _IANA.search(text):
        try:
            return zone_named(named[0])
        except ValueError as error:
            raise InputError(str(error)) from None
    if (offset := _OFFSET.search(text.upper())) and int(offset[2]) <= 14:
        minutes = 60 * int(offset[2]) + (30 if offset[3] else int(offset[4] or 0))
        return timezone(timedelta(minutes=minutes if offset[1] == "+" else -minutes))
    if "北京时" in text or "东八区" in text:
        return timezone(timedelta(hours=8))
    names = _names_in(text)
    offsets = {_hours(name, clock) for name in names}
    if len(offsets) > 1:  # Such as "Times in GMT; add an hour for BST".
        question = f"The file names the time zones {listing(names)}. Which are its times in?"
        raise Question(question, "timezone", dict.fromkeys([*names, "local"], ""))
    return timezone(timedelta(hours=offsets.pop())) if offsets else None


def zone_in_titles(titles: Iterable[str], clock: Clock) -> tzinfo | None:
    """The zone named above a table, other than in a line such as "Printed 09:15 UTC"."""
    lines = [line for line in titles if _ABOUT_TIME.search(line) and not _WHEN_PRINTED.search(line)]
    return zone_in(" ".join(lines), clock)


def _names_in(text: str) -> list[str]:
    if _NAME.fullmatch(text.upper()):
        return [text.upper()]
    # "PST/PDT" is local time. Only in capitals is "est" a zone, and not in "EST ARRIVAL".
    text = _ESTIMATED.sub("", _WINTER_AND_SUMMER.sub("", text))
    text = re.sub(r"(?i)utc|gmt", lambda name: name[0].upper(), text)
    return sorted(set(_NAME.findall(text)) - {"Z"})


def _hours(name: str, clock: Clock) -> float:
    if name in _HOURS:
        return _HOURS[name]
    here = clock.start.replace(tzinfo=clock.zone)
    ahead = (here.utcoffset() or timedelta()) - (here.dst() or timedelta())
    standard = ahead / timedelta(hours=1)
    if name == "LST" or not clock.timezone or standard in _SHARED_NAMES[name]:
        return standard
    answers = {f"UTC{int(h):+03}:{int(h % 1 * 60):02}": "" for h in _SHARED_NAMES[name]}
    raise Question(f"The time zone {name} has several meanings. Which is it?", "timezone", answers)


def chosen_zone(name: str, clock: Clock) -> tzinfo | None:
    """A zone as the user names it; "local" is the port's own."""
    zone = zone_in(name, clock)
    if zone is None and name.lower() != "local":
        raise InputError(f"{name!r} is not a time zone. Use local, UTC, UTC+8 or Asia/Shanghai.")
    return zone


class PortTime:
    """Brings times to the port's clock. A port with no zone takes the file's first as its own."""

    def __init__(self, clock: Clock) -> None:
        self._zone = clock.zone if clock.timezone else None
        self.unconverted: tzinfo | None = None

    def local(self, moment: datetime) -> datetime:
        if moment.tzinfo is None:
            return moment
        if self._zone is None:
            self._zone = self.unconverted = moment.tzinfo
        return moment.astimezone(UTC).astimezone(self._zone).replace(tzinfo=None)

    @property
    def warning(self) -> str | None:
        if self.unconverted is None:
            return None
        return (
            f"The file's times are in {self.unconverted}, and the port has no time zone, so they "
            "are taken as written. Set the port's time zone first to have them converted."
        )
