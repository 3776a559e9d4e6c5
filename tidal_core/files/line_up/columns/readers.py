"""Readers for cells that need nothing from the rest of their column: words and small counts."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any, NamedTuple

from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.words import (
    narrow,
    words,
)
from tidal_core.files.line_up.fields import Kind
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.vessel import NO_IMO_NUMBER, imo_number
from tidal_core.model.wording.ship_text import parse_needs

_SIZES = {
    word: size
    for size, spellings in {
        "small": "small s 1 小 小型 小型船 petit",
        "medium": "medium med m 2 中 中型 中型船 moyen",
        "large": "large big l 3 大 大型 大型船 grand",
    }.items()
    for word in spellings.split()
}
_FLAGS = dict.fromkeys("yes y true t 1 x 是 oui ✓ √".split(), True)  # noqa: SIM905
_FLAGS |= dict.fromkeys("no n false f 0 否 non".split(), False)  # noqa: SIM905
_LONGEST_WORD = 100


class Reader(NamedTuple):
    read: Callable[[str], Any]
    how: str  # For the preview.


def is_size(cell: str) -> bool:
    """A "Type" column may hold sizes, or kinds of ship."""
    return "".join(words(cell)) in _SIZES


def plain_text(cell: str) -> str:
    # A CSV export guards text that a spreadsheet would run, with an apostrophe.
    lines = re.split(r"[\x00-\x1f\xa0]+", re.sub(r"^'(?='*[-=+@])", "", cell))
    return " ".join(filter(None, (line.strip(" ") for line in lines)))


def cargo_word(cell: str) -> str:
    """An accent may be stored apart from its letter, and the word must still match."""
    return unicodedata.normalize("NFC", plain_text(cell))[:_LONGEST_WORD].strip()


def read_size(cell: str) -> str:
    if (size := _SIZES.get("".join(words(cell.removesuffix(".0"))))) is None:
        raise CellError(cell, "is not a size. Write small, medium or large.")
    return size


def _needs(cell: str) -> dict[str, int]:
    try:
        return parse_needs(plain_text(cell))
    except InputError:
        raise CellError(cell, "is not numbers by pool. Write it like Tugs: 2, Pilots: 1.") from None


def _units(cell: str) -> int:
    if not (whole := re.fullmatch(r"(\d{1,3})([.,]0+)?", narrow(cell))):
        raise CellError(cell, "is not a whole number. Correct it or leave it empty.")
    return int(whole[1])


def _imo(cell: str) -> str | None:
    if set(cell) <= set("0."):
        return None
    if (number := imo_number(narrow(cell))) is None:
        raise CellError(cell, NO_IMO_NUMBER)
    return number


def yes_or_no(cell: str) -> bool | None:
    return _FLAGS.get(narrow(cell).lower().removesuffix(".0"))


def _flag(cell: str) -> bool:
    if (flag := yes_or_no(cell)) is None:
        raise CellError(cell, "is neither yes nor no. Write one of them.")
    return flag


PLAIN_READERS: dict[Kind, Reader] = {
    "text": Reader(plain_text, "text"),
    "place": Reader(plain_text, "text"),
    "unit": Reader(str.lower, "text"),
    "status": Reader(plain_text, "text"),
    "word": Reader(lambda cell: cargo_word(cell) or None, "text"),
    "imo": Reader(_imo, "seven digits"),
    "needs": Reader(_needs, "numbers by pool"),
    "units": Reader(_units, "a number"),
    "size": Reader(read_size, "small, medium or large"),
    "flag": Reader(_flag, "yes or no"),
}
