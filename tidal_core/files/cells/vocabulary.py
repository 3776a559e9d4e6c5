"""The words that readers know, gathered from a file for each language in `languages`."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from tidal_core.files.cells.words import words


@cache
def _languages() -> list[dict[str, Any]]:
    folder = files("tidal_core.files") / "languages"
    found = [file for file in folder.iterdir() if file.name.endswith(".toml")]
    found.sort(key=lambda file: (file.name != "en.toml", file.name))
    return [tomllib.loads(file.read_text("utf-8")) for file in found]


@cache
def spellings(part: str, key: str) -> list[str]:
    """As written, the best first."""
    entries = [language.get(part, {}).get(key, []) for language in _languages()]
    tiers = [[entry] if isinstance(entry, str) else entry for entry in entries]
    ranked = sorted((pair for one in tiers for pair in enumerate(one)), key=lambda pair: pair[0])
    return [word for _, tier in ranked for word in tier.split(", ") if word]


def folded(text: str) -> str:
    return " ".join(words(text))


@cache
def known(part: str, *keys: str) -> frozenset[str]:
    return frozenset(folded(word) for key in keys for word in spellings(part, key))


@cache
def aliases(part: str = "aliases") -> dict[str, str]:
    return {old: new for one in _languages() for old, new in one.get(part, {}).items()}


def pattern(phrases: frozenset[str]) -> re.Pattern[str]:
    """Finds the phrases in folded text, the longest first. Asian scripts have no spaces."""
    longest = sorted(phrases, key=lambda phrase: (-len(phrase), phrase))
    return re.compile("|".join(rf"(?<![a-z]){p}(?![a-z])" if p.isascii() else p for p in longest))


@cache
def finder(kind: str) -> re.Pattern[str]:
    return pattern(known("words", kind))


def mentions(text: str, kind: str) -> bool:
    """Whether the text has one of the words listed as this kind, such as "anchorage"."""
    return finder(kind).search(folded(text)) is not None
