"""The port's berth that a cell or a heading names."""

import re
from collections.abc import Iterable

from tidal_core.files.cells.vocabulary import finder, folded
from tidal_core.files.cells.words import narrow, words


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
        bare = _without_brackets(text)
        for spelling in (text, bare, re.split(r"[|/;,>→\n]| - ", bare)[0]):
            alike = self._alike.get(key, []) if (key := _key(spelling)) else []
            if len(alike) == 1:
                return alike[0]
        return None

    def each(self, text: str) -> list[str]:
        """The names in a cell such as "4, 7, 4" or "Q1Q2", whether or not the port has them."""
        if text in self._ids or _key(text) in self._alike:
            return [text]
        bare, names = _without_brackets(text), list[str]()
        for piece in map(str.strip, re.split(r"[|/;,>→\n]", bare)):
            glued = re.findall(r"[A-Za-z]+\d+", piece)
            apart = (
                "".join(glued) == piece and not self.named(piece) and all(map(self.named, glued))
            )
            names += glued if apart else [piece]
        return list(dict.fromkeys(names))


def _without_brackets(text: str) -> str:
    return re.sub(r"\([^)]*\)", "", narrow(text[:200]))


def _key(name: str) -> tuple[str, ...]:
    bare = finder("berth").sub(" ", folded(name.removesuffix(".0")))
    return tuple(word.lstrip("0") for word in words(bare))
