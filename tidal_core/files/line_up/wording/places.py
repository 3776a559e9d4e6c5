"""The port's berth that a cell or a heading names."""

import re
from collections.abc import Iterable

from tidal_core.files.cells.words import narrow, words
from tidal_core.files.line_up.wording.vocabulary import finder, folded


class Berths:
    def __init__(self, ids: Iterable[str]) -> None:
        self._ids = set(ids)
        self._alike: dict[tuple[str, ...], list[str]] = {}
        for berth in self._ids:
            self._alike.setdefault(_key(berth), []).append(berth)

    def named(self, text: str) -> str | None:
        """Also for "Berth 03", "Q1 (port side)" and the first of "Q1 / Q2"."""
        if text in self._ids:
            return text
        bare = re.sub(r"\([^)]*\)", "", narrow(text[:200]))
        for spelling in (text, bare, re.split(r"[|/;,>→\n]| - ", bare)[0]):
            alike = self._alike.get(key, []) if (key := _key(spelling)) else []
            if len(alike) == 1:
                return alike[0]
        return None


def _key(name: str) -> tuple[str, ...]:
    bare = finder("berth").sub(" ", folded(name.removesuffix(".0")))
    return tuple(word.lstrip("0") for word in words(bare))
