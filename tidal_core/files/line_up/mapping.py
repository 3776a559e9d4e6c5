"""Which column of a line-up tells what."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from tidal_core.files.cells.words import COUNTS, METRES, MINUTES, narrow, words
from tidal_core.files.line_up.fields import FIELDS, HEADERS

ColumnMap = dict[str, list[str]]  # Field to column names: a date and a time, or several drafts.

DATE_WORDS = {"date", "day", "日期"}
TIME_WORDS = {"time", "heure", "hour", "时间", "时刻"}
_IMPLIED = {"of", "the", "au", "de", "du", "d", "per", "元", "usd", "eur", "cny", "rmb", "gbp"}
_IMPLIED |= {*METRES, *MINUTES, *COUNTS}
_IMPLIED_BY_KIND = {
    "time": {*DATE_WORDS, *TIME_WORDS, "local", "lt", "utc", "gmt", "datetime", "hh", "hhmm"},
    "draft": {"fwd", "fore", "forward", "aft", "avant", "arriere"},
}
_QUALIFIERS = _IMPLIED.union(*_IMPLIED_BY_KIND.values(), {"in", "out", "yyyy", "dd"})
_ALIASES = {"draught": "draft", "est": "estimated"}
_MOST_COLUMNS = {"time": 2, "draft": 3}
_LONGEST_HEADER = 100
_NOT_BOXES = re.compile(r"(?i)\b(m?t|tons?|tonnes?|m3|cbm)\b|吨")


def recognise(columns: Sequence[str]) -> ColumnMap:
    """Each field gets the free columns with its best spelling."""
    alike: dict[tuple[int, str], list[str]] = {}
    for column in columns:
        for match in _matches(column[:_LONGEST_HEADER]):
            alike.setdefault(match, []).append(column)
    mapping: ColumnMap = {}
    taken: set[str] = set()
    for rank, field in sorted(alike, key=lambda match: (match[0], list(FIELDS).index(match[1]))):
        free = [column for column in alike[rank, field] if column not in taken]
        if free and field not in mapping:
            mapping[field] = free[: _MOST_COLUMNS.get(FIELDS[field].kind, 1)]
            taken.update(mapping[field])
    if "eta" not in mapping and (bare := made_of(DATE_WORDS | TIME_WORDS, columns)):
        mapping["eta"] = bare[:2]
    return mapping


def made_of(vocabulary: set[str], columns: Iterable[str]) -> list[str]:
    """The columns whose names have only these words."""
    return [column for column in columns if words(column) and set(words(column)) <= vocabulary]


def only_qualifies(cells: Iterable[str]) -> bool:
    """A row of units, or "Date" and "Time" under one merged "ETA"."""
    found = {word for cell in cells for word in words(cell)}
    return bool(found) and found <= _QUALIFIERS


def date_and_time(name: str, columns: Sequence[str]) -> list[str]:
    """For "Date Reede", that column and "Heure Reede"."""
    key = _key(name, "time")
    others = [other for other in columns if key and other != name and _key(other, "time") == key]
    return [name, *others[:1]]


@lru_cache(maxsize=4096)
def _matches(header: str) -> list[tuple[int, str]]:
    """The fields that a header could name, each after the rank of that spelling."""
    keys = {kind: _key(header, kind) for kind in ("time", "draft", "text")}
    return [
        (rank, field)
        for field, about in FIELDS.items()
        if (rank := _spellings(field).get(keys.get(about.kind, keys["text"]))) is not None
        and not (field == "teu" and _NOT_BOXES.search(header))
    ]


@cache
def _spellings(field: str) -> dict[str, int]:
    spellings = [HEADERS[field], field, *filter(None, FIELDS[field].spellings.split(", "))]
    keys = [_key(spelling, FIELDS[field].kind) for spelling in spellings]
    return {key: keys.index(key) for key in keys if key}


def _key(header: str, kind: str) -> str:
    """The header without what is implied, such as "arrival" for "Ship arrival date (local)"."""
    text = re.sub(r"(?i)[(\[](?!in\b|out\b).*[)\]]", " ", narrow(header[:_LONGEST_HEADER]))
    if kind == "time":
        text = re.sub("日期|时间|时刻", " ", text)
    found = [_ALIASES.get(word, word) for word in words(text)]
    implied = _implied(kind)
    kept = [word for word in found if word not in implied]
    return "".join(kept if kept or kind == "time" else found)


@cache
def _implied(kind: str) -> set[str]:
    if kind == "draft":  # Where "in" is a direction, not the start of "in metres".
        return _IMPLIED | _IMPLIED_BY_KIND[kind] | {"ship", "vessel", "s"}
    return _IMPLIED | _IMPLIED_BY_KIND.get(kind, set()) | {"ship", "vessel", "s", "in"}
