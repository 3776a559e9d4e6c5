"""What the words of a tide table mean."""

import re
import unicodedata
from functools import cache, lru_cache

from tidal_core.files.cells.vocabulary import spellings
from tidal_core.files.cells.words import words

HIGH, LOW = "high", "low"
_SIGNS = {  # Only as a whole cell.
    HIGH: ("h", "hh", "hi", "pm", "▲", "↑", "高", "고", "満"),
    LOW: ("l", "ll", "lo", "n", "bm", "▼", "↓", "低", "저", "干"),
}


def folded(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(words(text)))


@cache
def _pattern(meaning: str) -> re.Pattern[str]:
    return re.compile("|".join(map(_spelling, spellings("tides", meaning))))


def _spelling(word: str) -> str:
    if unicodedata.east_asian_width(word[0]) == "W":  # Written without spaces.
        return word
    return rf"\b{word[:-1]}" if word.endswith("*") else rf"\b{word}\b"


@lru_cache(maxsize=8192)
def says(text: str, *meanings: str) -> bool:
    """Whether the text has a word for any of these."""
    plain = folded(text)
    return any(_pattern(meaning).search(plain) for meaning in meanings)


@lru_cache(maxsize=1024)
def water_in(text: str) -> str:
    """`HIGH` or `LOW` where a cell or a header names just one of them."""
    named = [water for water, signs in _SIGNS.items() if text.lower() in signs or says(text, water)]
    return named[0] if len(named) == 1 else ""
