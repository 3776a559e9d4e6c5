"""Which column of a berth table tells what. A new field needs a line here, a reader and words."""

import re
from collections.abc import Sequence
from functools import cache

from tidal_core.files.cells.vocabulary import aliases, spellings
from tidal_core.files.cells.words import METRES, MINUTES, narrow, words
from tidal_core.model.wording.labels import LABELS

FIELDS: tuple[str, ...] = (
    "id",
    "max_length_m",
    "max_draft_m",
    "cargo",
    "sail_min",
    "position_m",
    "size",
    "quay",
    "from_m",
    "to_m",
)
# Other words that give a field, where no header names it outright.
_STAND_INS = {"id": "name", "max_length_m": "length", "max_draft_m": "depth", "cargo": "use"}
_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]")
_LONGEST = 200


def _tokens(header: str) -> list[str]:
    idle = {*spellings("berths", "implied"), *METRES, *MINUTES}
    found = words(_BRACKETS.sub(" ", narrow(header[:_LONGEST])))
    return [aliases("berth_aliases").get(word, word) for word in found if word not in idle]


def _keys(tokens: Sequence[str]) -> set[str]:
    return {"".join(tokens), "".join(sorted(tokens))} - {""}


@cache
def _ranks(meaning: str) -> dict[str, int]:
    own = [LABELS[meaning], meaning] if meaning in FIELDS else []
    # Beside "Berth", a bare "Id" may be a terminal's or a database's.
    listed = (
        [*spellings("berths", meaning), *own]
        if meaning == "id"
        else [*own, *spellings("berths", meaning)]
    )
    ranked = reversed(list(enumerate(listed)))
    return {key: rank for rank, spelling in ranked for key in _keys(_tokens(spelling))}


def _rank(header: str, meaning: str, nested: bool) -> tuple[int, int] | None:
    """The lowest is the best. Nested records put a parent's key first, as in "limits draft"."""
    tokens, ranks = _tokens(header), _ranks(meaning)
    foreign = set(words(header)[:-1]) & set(spellings("berths", "elsewhere"))
    may_skip = nested and not foreign and meaning not in ("name", "use")
    for skipped in range(len(tokens) if may_skip else 1):
        if found := [ranks[key] for key in _keys(tokens[skipped:]) if key in ranks]:
            is_own_id = meaning != "id" or not skipped or tokens[skipped:] != ["id"]
            return (skipped, min(found)) if is_own_id else None
    return None


def candidates(headers: Sequence[str], field: str, nested: bool) -> list[int]:
    """The columns that may give the field, the best first."""
    found = [
        (tier, rank, at)
        for tier, meaning in enumerate(filter(None, [field, _STAND_INS.get(field)]))
        for at, header in enumerate(headers)
        if header and (rank := _rank(header, meaning, nested)) is not None
    ]
    return list(dict.fromkeys(at for _, _, at in sorted(found)))


def stands_in(header: str, field: str) -> bool:
    """Whether it names the berth's own length or depth, rather than a limit for ships."""
    own, limit = (_rank(header, meaning, nested=True) for meaning in (_STAND_INS[field], field))
    return own is not None and (limit is None or own[0] < limit[0])


def column_named(headers: Sequence[str], name: str) -> int | None:
    return next((at for at, header in enumerate(headers) if words(header) == words(name)), None)
