"""Between elapsed minutes and the port's wall clock, true across a change of clocks."""

import zoneinfo
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from functools import cached_property
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzdata  # type: ignore[import-untyped]

_MINUTE = timedelta(minutes=1)


def _prefer_newer_zone_data() -> None:
    """Python takes the system's rules even where the installed `tzdata` knows of later changes."""
    for folder in map(Path, zoneinfo.TZPATH):
        with suppress(OSError), (folder / "tzdata.zi").open(encoding="utf-8") as rules:
            if rules.readline().removeprefix("# version ") > tzdata.IANA_VERSION:
                return
    zoneinfo.reset_tzpath(())
    ZoneInfo.clear_cache()


_prefer_newer_zone_data()


def zone_named(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(
            f"{name[:60]!r} is not a known time zone. Use a name such as Asia/Shanghai."
        ) from None


def parse_start(value: Any) -> datetime:
    try:
        start = value if isinstance(value, datetime) else datetime.fromisoformat(value)
    except (TypeError, ValueError):
        raise ValueError("must be a local date and time such as 2026-03-02T00:00.") from None
    if start.tzinfo is not None:
        raise ValueError("must be a local time with no offset. Name the zone under timezone.")
    if start.second or start.microsecond:
        raise ValueError("must be a whole minute. Drop the seconds.")
    if not 1950 <= start.year <= 2200:
        raise ValueError(f"the year {start.year} is not between 1950 and 2200. Correct it.")
    return start


@dataclass(frozen=True)
class Clock:
    start: datetime
    timezone: str | None = None

    @cached_property
    def zone(self) -> tzinfo:
        return ZoneInfo(self.timezone) if self.timezone else UTC

    @cached_property
    def _origin(self) -> datetime:
        return self.start.replace(tzinfo=self.zone).astimezone(UTC)

    @property
    def epoch_ms(self) -> float:
        """Minute 0, as JavaScript counts time."""
        return self._origin.timestamp() * 1000

    def instant(self, minute: int) -> int:
        """In minutes since 1970, which hold whatever the start."""
        return round(self.epoch_ms / 60_000) + minute

    def at_instant(self, instant: int) -> int:
        return instant - self.instant(0)

    def local(self, minute: int) -> datetime:
        """The wall-clock time, naive. Its `fold` tells the two passes of a repeated hour apart."""
        return (self._origin + int(minute) * _MINUTE).astimezone(self.zone).replace(tzinfo=None)

    def minute(self, moment: datetime) -> int:
        """Elapsed minutes at a wall-clock time, or at a time that carries its own zone."""
        aware = moment if moment.tzinfo else moment.replace(tzinfo=self.zone)
        return round((aware.astimezone(UTC) - self._origin) / _MINUTE)

    def minute_near(self, moment: datetime, near: int) -> int:
        """A form cannot say which pass of a repeated hour it means, so the nearer is taken."""
        first, second = (self.minute(moment.replace(fold=fold)) for fold in (0, 1))
        return min(first, max(first, second), key=lambda minute: abs(minute - near))

    def label(self, minute: int, *, beside: int | None = None) -> str:
        """Such as "Mon 2 Mar 17:30", or "17:30" on the same day as the minute `beside`."""
        moment = self.local(minute)
        time = f"{moment:%H:%M} {self.which_pass(minute)}".rstrip()
        if beside is not None and self.local(beside).date() == moment.date():
            return time
        return f"{moment:%a} {moment.day} {moment:%b} {time}"

    def iso(self, minute: int) -> str:
        """Only an offset tells the second pass of a repeated hour from the first."""
        moment = self.local(minute)
        return (moment.replace(tzinfo=self.zone) if moment.fold else moment).isoformat(
            " ", "minutes"
        )

    def which_pass(self, minute: int) -> str:
        """Such as "BST" or "UTC-03:00" in an hour that the clocks repeat; otherwise empty."""
        moment = self.local(minute).replace(tzinfo=self.zone)
        twin = moment.replace(fold=1 - moment.fold)
        if twin.utcoffset() == moment.utcoffset():
            return ""
        name = moment.tzname() or ""
        if name.isalpha() and name != twin.tzname():
            return name
        offset = f"{moment:%z}"
        return f"UTC{offset[:3]}:{offset[3:5]}"
