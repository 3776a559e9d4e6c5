"""A cell that holds more than one time: a list, a range, or half a day."""

import re
from functools import cache, lru_cache

from tidal_core.files.cells.dates import is_date
from tidal_core.files.cells.moments import Parts, split_moment
from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.vocabulary import folded, known, spellings
from tidal_core.files.cells.words import narrow
from tidal_core.model.limits import DAY

FULL_DATE = re.compile(r"\d[-/.]\d\d?[-/.]\d")
WESTERN_OFFSET = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d(-\d\d:\d\d)")  # Or the end of a range.
# Shipping's 14/0600.
DAY_AND_CLOCK = re.compile(r"(?i)(\d\d?)(?:/|(?:st|nd|rd|th|日|일)[ /]?)(\d\d?):?(\d\d)(?: ?hrs?)?")
_LONGEST = 100
_LISTED = re.compile(r"[|;\n]")
_ISO = re.compile(r"\d{4}-\d\d-\d\d(T[\d:.]+|( \d\d:\d\d:[\d.]+))( ?[-+][\d:]+|Z)?")
# Brackets, stars and letters that mark a time as an estimate.
_MARKS = re.compile(
    r"(?i)^\((.*\d)\)$|^(?:et[abds]|at[abd]|ca\.?|abt\.?|~):? ?(\d.*)|(.*?) ?[*?]+$"
)
_AFTER = re.compile(r"(?i) \(?(?:[ae]t[abds]|tbc|agw|wp|agw,? ?wp|approx\.?|e|a)\)?$")
_DAYS = (
    re.compile(r"(?P<a>\d\d?) ?[-~–] ?(?P<b>\d\d?)(?P<after>[/.]\d.*)"),
    re.compile(r"(?P<a>\d\d?)/(?P<b>\d\d?)(?P<after>[-.]\d\d?[-.]\d.*|/\d\d?/\d{4}.*)"),
    re.compile(r"(?P<a>\d\d?)\.? ?[-~–/] ?(?P<b>\d\d?)(?P<after>\.?[ -]?[^\W\d]{3}.*|\.\d.*)"),
    re.compile(
        r"(?P<before>[^\W\d]{3,}\.? |(\d{4}/)?\d\d?/)(?P<a>\d\d?) ?[-~–] ?(?P<b>\d\d?)"
        r"(?P<after>/\d{4}|,? \d{4}|)"
    ),
)


def label_and_time(cell: str) -> tuple[str, str]:
    """The two parts of "ETA roads 16/07". A month's name belongs to the time."""
    found = re.fullmatch(r"(?i)(ET[ABDS])\b[.:]? *(([a-z]{2,12} +)?(\d.{0,60}))", cell)
    if not found:
        return "", cell
    if found[3] and not is_date(" ".join(found[2].split()[:2]).rstrip(",")):
        return f"{found[1]} {found[3].strip()}", found[4]
    return found[1], found[2]


@lru_cache(maxsize=4096)
def ends(cell: str, offsets: frozenset[str] = frozenset()) -> list[str]:
    """The cell's one time, or its first and last. `offsets` are zones, not ends of a range."""
    cell = label_and_time(cell)[1]
    if _LISTED.search(cell):
        first, *rest = (part.strip() for part in _LISTED.split(cell))
        over_its_time = "\n" in cell and ":" not in first and not FULL_DATE.search(rest[-1])
        if not over_its_time:
            return [ends(first, offsets)[0], ends(rest[-1], offsets)[-1]]
        cell = " ".join([first, *rest])
    if len(cell) > _LONGEST or _ISO.fullmatch(cell) or re.fullmatch(r"-?[\d.]*", cell):
        return [cell]
    if (offset := WESTERN_OFFSET.fullmatch(cell)) and offset[1] in offsets:
        return [cell]
    text = _AFTER.sub("", narrow(cell))
    if marked := _MARKS.fullmatch(text):
        text = next(filter(None, marked.groups()), text)
    return _half_day(text) or _day_range(text) or _range(text) or [text]


def parts_of(text: str) -> Parts | None:
    """Only if the text is a date, a clock time or both."""
    try:
        parts = split_moment(text)
    except CellError:
        return None
    return parts if is_date(parts.day) or (not parts.day and parts.minutes is not None) else None


def _half_day(text: str) -> list[str] | None:
    day, _, word = re.sub(r"(?i)(?<=/\d\d)(?=[ap]m$)", " ", text).rpartition(" ")
    for kind, hours in (("morning", ("00:00", "12:00")), ("afternoon", ("12:00", "24:00"))):
        if folded(word) in known("words", kind):
            parts = parts_of(day)
            if not day or (parts and parts.minutes is None):
                return [f"{day} {hour}".strip() for hour in hours]
    return None


def _day_range(text: str) -> list[str] | None:
    for form in _DAYS:
        if (found := form.fullmatch(text)) and int(found["a"]) < int(found["b"]):
            before = found.groupdict().get("before", "")
            both = [f"{before}{found[end]}{found['after']}" for end in "ab"]
            if all((parts := parts_of(end)) and parts.day for end in both):
                return both
    return None


def _range(text: str) -> list[str] | None:
    for joint in _joints().finditer(text):
        left, right = text[: joint.start()].strip(), text[joint.end() :].strip()
        if not ((first := parts_of(left)) and (last := parts_of(right))):
            continue
        if first.minutes is None:
            if last.day:
                return [left, right]
        elif last.day:
            if first.day:
                return [left, right]
        elif (first.day or not left.isdigit() or len(left) == 4) and not first.zone:
            if "." in left and not first.day and ":" in right:  # As in "14.07 - 08:00".
                continue
            if last.zone:
                left = f"{left} {last.zone}"
            overnight = (last.minutes or 0) < first.minutes
            hours, minutes = divmod((last.minutes or 0) + DAY * overnight, 60)
            return [left, f"{first.day} {hours:02}:{minutes:02} {last.zone}".strip()]
    return None


@cache
def _joints() -> re.Pattern[str]:
    return re.compile(rf"(?i)[-–—~〜/]| ({'|'.join(spellings('words', 'range'))}) | (?=\d+[-/.]\d)")
