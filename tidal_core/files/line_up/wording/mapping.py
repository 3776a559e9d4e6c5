"""Which fields a header may name, by its words alone."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from tidal_core.files.cells.vocabulary import aliases, known, mentions, spellings
from tidal_core.files.cells.words import COUNTS, METRES, MINUTES, narrow, unit_in, words
from tidal_core.files.line_up.fields import FIELDS, HEADERS
from tidal_core.files.line_up.wording.run_together import apart

_LONGEST_HEADER, _MOST_WORDS = 100, 10
_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]")
_NOT_BOXES = re.compile(r"(?i)\b(m?t|gr?t|dwt|tons?|tonnes?|m3|cbm)\b|吨")
_ESTIMATES = {"arrived": "eta", "moored": "berthed", "sailed": "etd"}
_SHARING = [{"length_m", "draft_m"}, {"draft_m", "draft_out_m"}, {"eta", "etd"}, {"berthed", "etd"}]
_TELLING = {"eta": "eta", "etd": "etd", "etb": "berthed", "loa": "length_m"}
_AFTER_WHOLE, _AS_PARTS = 0.5, 1000


class Match(NamedTuple):
    rank: float  # The lowest is the best.
    field: str
    shared: bool = False  # Whether the header names another field too, as "LOA / Draft" does.


@lru_cache(maxsize=4096)
def matches(header: str) -> list[Match]:
    header = narrow(header[:_LONGEST_HEADER])
    found = _whole(header, "headers") or _in_parts(header)
    if not found and (bare := _BRACKETS.sub(" ", header)) != header:
        found = [m._replace(rank=m.rank + _AFTER_WHOLE) for m in matches(bare)]
        found = [] if mentions(header, "elsewhere") else found
    if unit_in(header, METRES):  # "From (m)" is a mark, and no place.
        other = "to_mark" if mentions(header, "range") else "preferred_at_m"
        marks = {"origin": "preferred_at_m", "destination": other}
        found = [match._replace(field=marks.get(match.field, match.field)) for match in found]
    is_money = mentions(header, "money") or re.search(r"[/$¥€£]|费", header)
    if not is_money and (unit_in(header, MINUTES) or mentions(header, "idle")):  # It may be hours.
        found = [match for match in found if FIELDS[match.field].kind != "rate"]
    boxes = ("teu", "discharged", "loaded")
    return [m for m in found if not (m.field in boxes and _NOT_BOXES.search(header))]


@lru_cache(maxsize=4096)
def guesses(header: str) -> list[Match]:
    """What a header may mean if none says it better: "Start", or "Agent's ETA"."""
    header = narrow(header[:_LONGEST_HEADER])
    if mentions(header, "elsewhere"):
        return []
    if (spaced := apart(header)) != header and (named := matches(spaced)):
        return named
    found = _tokens(header)
    fields = [_TELLING[word] for word in found if word in _TELLING]
    if set(found) & known("headers", "draft_m") and not mentions(header, "berth"):
        leaving = set(found) & (known("headers", "etd") | {"out"})
        fields = ["draft_out_m" if leaving else "draft_m"]
    # Nested records put a parent's key first, as in "schedule arrival".
    endings = [m for n in (1, 2) for m in _whole(" ".join(found[n:]), "headers")]
    fields += [m.field for m in endings if m.field in ("eta", "etd", "length_m")]
    if len(kept := _kept(header, "time")) == 2:  # Such as "arrival date text".
        fields += [m.field for m in _whole(kept[0], "headers") if m.field == "eta"]
    return [Match(-1, field) for field in fields[:1]] + _whole(header, "guesses")


def may_name(header: str, field: str) -> bool:
    return any(match.field == field for match in matches(header))


def fields_named(cells: Iterable[str]) -> set[str]:
    """The best field of each header. A bare "Date" or "Time" counts as an ETA."""
    cells = list(filter(None, cells))
    named = {min(found).field for cell in cells if (found := matches(cell))}
    return named | {"eta" for cell in cells if is_bare(cell)}


def is_bare(header: str, *kinds: str) -> bool:
    """Whether it says only "Date" or "Time", or with `kinds`, only that one of the two."""
    found = {word for word in words(header) if not word.isdigit()}
    wanted = known("implied", *(kinds or ("date", "clock", "time")))
    telling = wanted if kinds else known("implied", "date", "clock") | {"datetime", "日時"}
    return bool(found & telling) and found <= wanted | known("implied", "time", "any") | {*METRES}


def only_qualifies(cells: Iterable[str]) -> bool:
    """A row of units, or "Date" and "Time" under one merged "ETA"."""
    found = {word for cell in cells for word in words(cell)}
    return bool(found) and found <= _implied("time") | _implied("draft") | {"in", "out"}


def time_key(header: str) -> str:
    """The same for "Date Reede" and "Heure Reede"."""
    return "".join(_kept(_BRACKETS.sub(" ", narrow(header)), "time"))


def _whole(header: str, part: str) -> list[Match]:
    found = []
    for kind, ranks in _ranks(part).items():
        kept = _kept(header, kind)
        found += ranks.get("".join(kept)) or ranks.get("".join(sorted(kept)), [])
    return found


def _in_parts(header: str) -> list[Match]:
    """A header in two languages, or of two things."""
    rest, parts = _kept(header, "time") or _tokens(header), list[set[str]]()
    if len(rest) > _MOST_WORDS:
        return []
    while rest:
        for size in range(len(rest), 0, -1):
            if found := _whole(" ".join(rest[:size]), "headers"):
                break
        else:
            return []
        parts.append({_ESTIMATES.get(match.field, match.field) for match in found})
        rest = rest[size:]
    if len(parts) < 2:
        return []
    if common := set.intersection(*parts):
        return [Match(_AS_PARTS, field) for field in sorted(common)]
    named = set.union(*parts)
    if named in _SHARING:
        return [Match(_AS_PARTS, field, shared=True) for field in sorted(named)]
    return [Match(_AS_PARTS, "eta")] if named == {"eta", "berthed"} else []


@cache
def _ranks(part: str) -> dict[str, dict[str, list[Match]]]:
    """By the kind of words implied, then by spelling."""
    ranks: dict[str, dict[str, list[Match]]] = {}
    for field, about in FIELDS.items():
        kind: str = about.kind if about.kind in ("time", "draft", "place", "units") else "other"
        kind = "name" if field == "name" else kind
        listed, own = spellings(part, field), [HEADERS[field], field] * (part == "headers")
        own = own[:1] if about.ambiguous else own
        # A helper's own name is no header, and a bare "Name" may be the agent's.
        own = [] if about.label and field not in ("tonnage", "berthed") else own
        for rank, spelling in enumerate(listed if field == "name" else own + listed):
            kept = _kept(spelling, kind)
            for key in {"".join(kept), "".join(sorted(kept))} - {""}:
                found = ranks.setdefault(kind, {}).setdefault(key, [])
                found += [Match(rank, field)] * all(match.field != field for match in found)
    return ranks


def _tokens(header: str) -> list[str]:
    """A nested record's key may repeat its parent's, as in "vessel vesselName"."""
    return [aliases().get(word, word) for word, _ in groupby(words(header))]


def _kept(header: str, kind: str) -> list[str]:
    """The header without what is implied, such as "arrival" for "Ship arrival date, local"."""
    found = _tokens(header)
    kept = [word for word in found if word not in _implied(kind)]
    if kind == "time":
        return list(filter(None, (_glued().sub("", word) for word in kept)))
    return kept or found


@cache
def _glued() -> re.Pattern[str]:
    longest = sorted(known("implied", "glued"), key=len, reverse=True)
    return re.compile("|".join(f"({word})+$" if word.isascii() else word for word in longest))


@cache
def _implied(kind: str) -> frozenset[str]:
    more = {
        "time": known("implied", "ship", "date", "clock", "time"),
        "draft": known("implied", "ship", "draft"),  # Here "in" is a direction.
        "place": known("implied", "place"),
        "units": known("implied", "units"),
        "name": frozenset({"s"}),
    }.get(kind, known("implied", "ship") | {"in"})
    return known("implied", "any") | {*METRES, *MINUTES, *COUNTS} | more
