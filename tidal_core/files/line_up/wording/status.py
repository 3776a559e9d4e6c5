"""What a status cell or a heading says of a call."""

import re
from functools import cache, lru_cache
from typing import Literal, get_args

from tidal_core.files.cells.vocabulary import folded, known, mentions, pattern

# "moving" is a departure or a shift; "arrived" may be at a berth or at anchor.
State = Literal["cancelled", "departed", "moving", "alongside", "arrived", "expected"]
# Where two cells of a row disagree, the first of these holds.
STATES: tuple[State, ...] = get_args(State)
GONE: tuple[State, ...] = ("cancelled", "departed")

_LISTS = (*STATES, "inbound", "waiting", "mixed", "negation")
_TOGETHER: list[tuple[set[str], State]] = [
    ({"expected", "inbound", "waiting"}, "expected"),
    ({"departed"}, "departed"),
    ({"moving", "departed", "expected"}, "moving"),
    ({"arrived"}, "arrived"),
    ({"arrived", "waiting"}, "expected"),
    ({"alongside", "arrived"}, "alongside"),
]
_MOST_WORDS = 8  # More is a sentence, not a status.


@lru_cache(maxsize=4096)
def state_of_cell(cell: str) -> State | None:
    whole = (state for state in STATES if folded(cell) in known("status_cells", state))
    return next(whole, None) or _state_in(cell)


def is_only_status(cell: str) -> bool:
    """Whether the cell is a status and no more, as "Moored stern to" is not."""
    return folded(cell) in known("status_cells", *STATES) | known("status", *_LISTS)


def says_waiting(text: str) -> bool:
    """Whether a status or a heading puts a ship at anchor, as "Awaiting arrival" does not."""
    return _lists_in(text) - {"arrived"} == {"waiting"}


def state_of_heading(text: str) -> State | None:
    """Not of a footnote, nor of a title such as "Berthing and departure schedule"."""
    state, is_short = _state_in(text), text.isascii() and len(text.split()) <= 2
    if text.startswith(("*", "※")) or (mentions(text, "sentence") and not is_short):
        return None
    return None if state == "alongside" and re.search(r"(?i)berth \w?\d", text) else state


@lru_cache(maxsize=4096)
def _state_in(text: str) -> State | None:
    """`None` also for such as "Arrivals and departures"."""
    found = _lists_in(text)
    if "negation" in found:
        return "expected" if len(found) > 1 or not folded(text).isascii() else None
    if "cancelled" in found:
        return "cancelled"
    return next((state for allowed, state in _TOGETHER if found and found <= allowed), None)


def _lists_in(text: str) -> set[str]:
    text = re.sub(r" ?\d+", "", folded(text))
    if text.count(" ") >= _MOST_WORDS:
        return set()
    lists, phrases = _phrases()
    return {lists[p] for p in phrases.findall(re.sub(r"(?<=[^ -~]) (?=[^ -~])", "", text))}


@cache
def _phrases() -> tuple[dict[str, str], re.Pattern[str]]:
    lists = {phrase: name for name in _LISTS for phrase in known("status", name)}
    return lists, pattern(frozenset(lists))
