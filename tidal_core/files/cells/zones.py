"""The time zone that a file names, and its times brought to the port's clock."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import narrow
from tidal_core.files.cells.zone_names import MEANINGS
from tidal_core.files.cells.zone_text import (
    CHANGING,
    lines_about_time,
    listed_zones,
    names_both_seasons,
    names_in,
    offsets_in,
    place_in,
)
from tidal_core.model.clock import Clock, zone_named
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import listing

_NEAR_HOURS = 1
_HOUR = timedelta(hours=1)


def _fixed(hours: float) -> timezone:
    return timezone(timedelta(hours=hours))


def zone_in(text: str, clock: Clock) -> tzinfo | None:
    """`None` where the text names no zone, or names local time. An abbreviation is one offset."""
    text = narrow(text).strip()
    place = place_in(text)
    if not place and CHANGING.search(text):
        return None
    if place:
        text = re.sub(re.escape(str(place)), "", text, flags=re.IGNORECASE)
    offsets, text = offsets_in(text)
    # Beside a place or an offset, only a bare UTC can be another claim.
    names = [name for name in names_in(text) if name in ("UTC", "GMT") or not (place or offsets)]
    meant = dict.fromkeys(offsets, "") | {_hours(name, clock): name for name in names}
    own = _offsets(place, clock) if place else []
    answers = {str(_fixed(hours)): name for hours, name in meant.items() if hours not in own}
    answers |= {str(place): ""} if place else {}
    if not place and sorted(meant) == _offsets(clock.zone, clock) and names_both_seasons(text):
        return None
    if len(answers) > 1:  # Such as "Times in GMT; add an hour for BST".
        named = listing([name or zone for zone, name in answers.items()])
        raise _which(f"The file names the time zones {named}. Which are its times in?", answers)
    return place or next(map(_fixed, meant), None)


def zone_in_titles(titles: Iterable[str], clock: Clock) -> tzinfo | None:
    lines = lines_about_time(titles)
    return near_the_port(zone_in("; ".join(lines), clock), clock)


def near_the_port(zone: tzinfo | None, clock: Clock) -> tzinfo | None:
    """A file's zone, unless it is neither UTC nor near the port's: then it may be misread."""
    if zone is None or not clock.timezone:
        return zone
    hours = _offsets(zone, clock)
    if hours == [0, 0] or _distance(hours[0], clock) <= _NEAR_HOURS:
        return zone
    answers = {str(zone): ""}
    if -hours[0] in _offsets(clock.zone, clock):  # Navigators count their zones westwards.
        answers[str(_fixed(-hours[0]))] = ""
    raise _which(
        f"The file's time zone reads as {zone}, which is far from the port's ({clock.timezone}). "
        "Check that it is this port's file. Which are its times in?",
        answers,
    )


def standard_time(clock: Clock) -> tzinfo:
    """The port's clock without its summer time."""
    return _fixed(_offsets(clock.zone, clock)[0])


def chosen_zone(name: str, clock: Clock) -> tzinfo | None:
    """A zone as the user names it; "local" is the port's own."""
    if listed := listed_zones().get(name.strip().lower()):
        return zone_named(listed)
    zone = zone_in(name, clock)
    if zone is None and name.lower() != "local":
        raise InputError(f"{name!r} is not a time zone. Use local, UTC, UTC+8 or Asia/Shanghai.")
    return zone


def _which(question: str, answers: dict[str, str]) -> Question:
    return Question(question, "timezone", answers | {"local": "The port's own clock"})


def _seasons(zone: tzinfo, clock: Clock) -> list[datetime]:
    return [datetime(clock.start.year, month, 15, tzinfo=zone) for month in (1, 7)]


def _offsets(zone: tzinfo, clock: Clock) -> list[float]:
    """In winter and in summer."""
    return sorted((day.utcoffset() or timedelta()) / _HOUR for day in _seasons(zone, clock))


def _distance(hours: float, clock: Clock) -> float:
    return min(abs(hours - own) for own in _offsets(clock.zone, clock))


def _hours(name: str, clock: Clock) -> float:
    if name == "LST":
        return _offsets(clock.zone, clock)[0]
    for day in _seasons(clock.zone, clock):
        if day.tzname() == name:
            return (day.utcoffset() or timedelta()) / _HOUR
    nearest = min(MEANINGS[name], key=lambda hours: _distance(hours, clock))
    if len(MEANINGS[name]) == 1 or not clock.timezone:
        return MEANINGS[name][0]
    if _distance(nearest, clock) <= _NEAR_HOURS:
        return nearest
    answers = {str(_fixed(hours)): "" for hours in MEANINGS[name]}
    raise _which(f"The time zone {name} has several meanings. Which is it?", answers)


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
