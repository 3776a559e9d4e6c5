"""Rows to calls. A ship cannot be here twice at once, so such rows are one call."""

from collections.abc import Container, Iterable, Sequence
from datetime import time, timedelta
from itertools import count
from unicodedata import normalize

from tidal_core.files.cells.vocabulary import folded, known, mentions
from tidal_core.files.line_up.calls.quays import MARKS
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry

_SHIFT = timedelta(hours=2)  # From one berth to the next.
_PAUSE = timedelta(hours=12)  # Within a call that the file numbers, or after lying at anchor.
_SAME_LENGTH_M = 5


def joined_calls(entries: Sequence[Entry]) -> list[Entry]:
    """In the file's order."""
    latest: dict[str, Entry] = {}
    absorbed = set()
    for entry in sorted(entries, key=lambda entry: entry.values["eta"]):
        name = folded(entry.values.get("name", ""))
        if not name or name in known("words", "unnamed"):
            continue
        if name in latest and _is_same_call(latest[name], entry):
            _absorb(latest[name], entry)
            absorbed.add(entry)
        else:
            latest[name] = entry
    return [entry for entry in entries if entry not in absorbed]


def _is_same_call(first: Entry, second: Entry) -> bool:
    one, other = first.values, second.values
    same_id = "id" in one and one["id"] == other.get("id")
    lengths = [values["length_m"] for values in (one, other) if "length_m" in values]
    if len({values["imo"] for values in (one, other) if "imo" in values}) > 1:
        return False
    if (first.has_own_id and not same_id) or (
        lengths and abs(lengths[0] - lengths[-1]) > _SAME_LENGTH_M
    ):
        return False
    gap = other["eta"] - max(one["eta"], one.get("etd", one["eta"]))
    is_that_day = _lacks_time(first) and one["eta"].date() == other["eta"].date()
    if one["eta"] == other["eta"] or gap < timedelta() or is_that_day:
        return True
    if first.at_anchor and mentions(other.get("origin", ""), "anchorage"):
        return True  # It comes from where it was left, however long it lay there.
    if same_id or (first.at_anchor and not second.at_anchor):
        return gap <= _PAUSE
    return gap <= _SHIFT and bool(first.place and second.place) and first.place != second.place


def _lacks_time(entry: Entry) -> bool:
    at_midnight = entry.values["eta"].time() == time()
    return at_midnight and any(remark.concern == Concern.NO_TIME for remark in entry.assumed)


def _absorb(call: Entry, part: Entry) -> None:
    one, other = call.values, part.values
    if _lacks_time(call) and not _lacks_time(part) and one["eta"].date() == other["eta"].date():
        one["eta"] = other["eta"]
        call.assumed = [remark for remark in call.assumed if remark.concern != Concern.NO_TIME]
    moves_on = bool(call.place and part.place and call.place != part.place and not call.at_anchor)
    text = f"{call.label} is also in row {part.row}; the two are taken as one call"
    if moves_on and part.state != "alongside":
        call.stays = call.stays or [call.part()]
        if call.stays[-1].place != part.place:
            call.stays.append(part.part())
    for name in ("teu", "tonnes"):
        if moves_on and name in one and other.get(name, one[name]) != one[name]:
            one[name] += other[name]
    if moves_on and "handling_min" in one:
        one["handling_min"] += other.get("handling_min", 0)
    if call.at_anchor or (part.state == "alongside" and call.state != "alongside"):
        call.place, call.at_anchor, call.state = part.place, part.at_anchor, part.state
        call.position = part.position if part.state == "alongside" else call.position
        one.pop("preferred_berth", None)
        one["berthed"] = other.get("berthed", other["eta"])
    for name in ("etd", "draft_m", "draft_out_m", "tugs", "pilots"):
        if name in one and name in other:
            one[name] = max(one[name], other[name])
    elsewhere = MARKS if moves_on else ()
    call.values = {name: value for name, value in other.items() if name not in elsewhere} | one
    call.shown_at = list(dict.fromkeys([*call.shown_at, *part.shown_at]))
    call.assume(Concern.ONE_CALL, f"{text}.")


def name_calls(entries: Iterable[Entry]) -> None:
    """Give each call an id of its own: a repeated name or id is a second call."""
    taken: set[str] = set()
    names: set[str] = set()
    for number, entry in enumerate(entries, start=1):
        # An accent stored apart from its letter would give two ids that look the same.
        name = normalize("NFC", entry.values.get("name", ""))
        call = free_id(entry.values.get("id") or (name or str(number))[:90], taken)
        if name in names and "after" not in entry.values:
            entry.assume(Concern.AGAIN, f"{name} is listed again, so this is another call: {call}.")
        entry.values["id"] = call
        taken.add(call)
        if name:
            names.add(name)


def free_id(wanted: str, taken: Container[str]) -> str:
    ids = (wanted if repeat == 1 else f"{wanted} ({repeat})" for repeat in count(1))
    return next(each for each in ids if each not in taken)
