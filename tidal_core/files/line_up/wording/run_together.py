"""Headers whose words are run together, such as SHIPNAME or LOAMETRES."""

import re
from functools import cache, lru_cache

from tidal_core.files.cells.vocabulary import aliases, known
from tidal_core.files.cells.words import METRES, words
from tidal_core.files.line_up.fields import FIELDS

_SHORTEST_WORD, _MOST_WORDS = 3, 4
_LONG_WORD = re.compile(r"[A-Za-z]{6,40}")


@lru_cache(maxsize=4096)
def apart(header: str) -> str:
    """A word comes apart only if all its pieces are known."""
    return _LONG_WORD.sub(lambda word: " ".join(_pieces(word[0], _MOST_WORDS) or [word[0]]), header)


def _pieces(text: str, most: int) -> list[str]:
    if text.lower() in _known_words():
        return [text]
    for size in range(len(text) - _SHORTEST_WORD, 0, -1) if most > 1 else ():
        if text[:size].lower() in _known_words() and (rest := _pieces(text[size:], most - 1)):
            return [text[:size], *rest]
    return []


@cache
def _known_words() -> frozenset[str]:
    implied = known("implied", "any", "ship", "date", "clock", "time", "draft", "place")
    phrases = known("headers", *FIELDS) | implied | {*METRES, *aliases()}
    return frozenset(w for phrase in phrases for w in words(phrase) if len(w) >= _SHORTEST_WORD)
