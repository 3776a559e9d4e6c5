"""A reader for each kind of column. Each settles its column's spelling once, then reads cells."""

import math
import re
import unicodedata
from collections.abc import Callable
from itertools import islice
from statistics import median
from typing import Any, NamedTuple

from tidal_core.files.cells.numbers import (
    ambiguous_mark,
    decimal_marks,
    looks_numeric,
    read_measure,
    read_number,
)
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.words import (
    COUNTS,
    METRES,
    MINUTES,
    Units,
    multiple_in,
    narrow,
    unit_in,
    words,
)
from tidal_core.files.line_up.columns.figures import DEEPEST_M, FEET_AND_INCHES, figures
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.model.errors import InputError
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
_HOURS_AND_MINUTES = re.compile(
    r"(\d{1,4}) ?(?::|h|hrs?|hours?|小时) ?([0-5]?\d) ?(?:m|mins?|分钟?|:00)?"
)
_UNIT_NAMES = {1: "metres", 0.01: "centimetres", 0.001: "millimetres", 0.3048: "feet"}
_TIME_NAMES = {1: "minute", 60: "hour", 1440: "day"}
_LIKELY_HOURS = 48  # Cargo work of no more than this is hardly in minutes.
_LIKELY_MARKS = {",": ".", "\t": ".", ";": ","}  # The decimal mark that goes with a separator.
_MOST_WITNESSES = 50_000
_LONGEST_M = 2000
_LONGEST_WORD = 100


class Reader(NamedTuple):
    read: Callable[[str], Any]
    how: str  # For the preview.


def reader(table: Table, field: str, name: str, options: LineUpOptions) -> Reader:
    kind = FIELDS[field].kind
    if kind in ("text", "place", "status"):
        return Reader(plain_text, "text")
    if kind == "word":
        return Reader(lambda cell: cargo_word(cell) or None, "text")
    if kind == "needs":
        return Reader(_needs, "numbers by pool")
    if kind == "units":
        return Reader(_units, "a number")
    if kind == "size":
        return Reader(read_size, "small, medium or large")
    if kind == "flag":
        return Reader(_flag, "yes or no")
    decimal, remark = _decimal(table, name, kind, options)
    if kind == "duration":
        found = _duration_reader(name, table.values(name), decimal, options)
    elif kind == "rate":
        found = _rate_reader(name, decimal, METRES if field == "deviation_cost" else MINUTES)
    elif kind == "marks":
        found = _marks_reader(name, decimal)
    elif kind == "count":
        found = Reader(lambda cell: read_measure(cell, decimal, COUNTS)[0], "a number")
    else:
        found = _length_reader(name, decimal, DEEPEST_M if kind == "draft" else math.inf)
    if kind in ("count", "rate") and (multiple := multiple_in(name)) > 1:
        read = found.read
        found = Reader(lambda cell: read(cell) * multiple, f"{found.how}, times {multiple:,}")
    return found._replace(how=found.how + remark)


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


def _flag(cell: str) -> bool:
    if (flag := _FLAGS.get(narrow(cell).lower().removesuffix(".0"))) is None:
        raise CellError(cell, "is neither yes nor no. Write one of them.")
    return flag


def _decimal(table: Table, name: str, kind: str, options: LineUpOptions) -> tuple[str, str]:
    """The column's decimal mark, and a remark for the preview where that took judgement."""
    cells = [figure for cell in table.values(name) for figure in figures(cell)]
    doubtful = next((cell for cell in cells if ambiguous_mark(cell)), None)
    if doubtful is None:
        return ".", ""
    mark = ambiguous_mark(doubtful) or "."
    marks = decimal_marks(cells)
    if options.decimal:
        marks = {"." if options.decimal == "point" else ","}
    if len(marks) != 1 and kind != "rate":  # No ship draws 9,500 m, and none moves 1.2 TEU.
        marks = {mark} if kind in ("length", "draft") else {".", ","} - {mark}
    if len(marks) != 1:
        everything = (cell for row in table.rows for cell in row.cells)
        marks = decimal_marks(islice(everything, _MOST_WITNESSES))
    if not marks and mark == _LIKELY_MARKS.get(table.grid.separator):
        marks = {mark}
    if len(marks) != 1:
        question = f"Column “{name}” has {doubtful}. Which is the decimal mark?"
        raise Question(question, "decimal", {"point": "A point", "comma": "A comma"})
    decimal = marks.pop()
    return decimal, f"; {doubtful} is {_size_of(doubtful, decimal):g}"


def _length_reader(name: str, decimal: str, most_without_unit: float) -> Reader:
    stated = unit_in(apart(name), METRES)
    unit = stated or 1

    def read(cell: str) -> float:
        if imperial := FEET_AND_INCHES.fullmatch(narrow(cell)):
            return round((int(imperial[1]) + int(imperial[2]) / 12) * METRES["ft"], 6)
        value, own = read_measure(cell, decimal, METRES)
        if not (own or stated) and value > most_without_unit:
            cure = "Correct it; if the whole column is in feet, add (ft) to the header."
            raise CellError(cell, f"is too deep for metres. {cure}")
        if not (own or stated) and value > _LONGEST_M:
            cure = "Restore its decimal mark, or add (cm) to the header."
            raise CellError(cell, f"is too long for metres. {cure}")
        return value if (own or unit) == 1 else round(value * (own or unit), 6)

    return Reader(read, _UNIT_NAMES[unit])


def _marks_reader(name: str, decimal: str) -> Reader:
    """One mark, or those of both ends."""
    unit = unit_in(apart(name), METRES) or 1

    def read(cell: str) -> list[int]:
        text = re.sub(r"\b(\d{1,2})\+(\d{3})\b", r"\1\2", narrow(cell))  # 1+250 is 1,250 m.
        pieces = re.split(r"(?<=[\dm]) ?(?:[-–~/]|to) ?(?=\d)", text, maxsplit=1)
        marks = [read_measure(piece, decimal, METRES) for piece in pieces]
        if any(value < 0 for value, _ in marks):
            raise CellError(cell, "is not a mark along a quay. Marks count from 0.")
        return [round(value * (own or unit)) for value, own in marks]

    return Reader(read, _UNIT_NAMES[unit])


def _duration_reader(name: str, cells: list[str], decimal: str, options: LineUpOptions) -> Reader:
    unit = unit_in(name, MINUTES) or MINUTES.get(options.handling_unit or "")
    if re.search(r"(?i)\bh+ ?[:.]? ?mm\b", name):
        return Reader(_clock_duration, "hours and minutes")
    bare = [cell for cell in cells if looks_numeric(cell) and narrow(cell)[-1].isdigit()]
    if unit is None and bare and median(_size_of(cell, decimal) for cell in bare) <= _LIKELY_HOURS:
        question = f"Column “{name}” has no unit. Is {bare[0]} minutes or hours?"
        raise Question(question, "handling_unit", {"min": "Minutes", "h": "Hours"})

    def read(cell: str) -> int:
        if both := _HOURS_AND_MINUTES.fullmatch(narrow(cell).lower()):
            return 60 * int(both[1]) + int(both[2])
        value, own = read_measure(cell, decimal, {"m": 1, **MINUTES})
        return round(value * (own or unit or 1))

    return Reader(read, f"{_TIME_NAMES[int(unit or 1)]}s")


def _clock_duration(cell: str) -> int:
    """Under a header that says hh:mm, 0830 and 8.30 are both eight and a half hours."""
    if not (both := re.fullmatch(r"(\d{1,4})[:.]?([0-5]\d)", narrow(cell))):
        both = _HOURS_AND_MINUTES.fullmatch(narrow(cell).lower())
    if not both:
        raise CellError(cell, "is not hours and minutes. Write it like 8:30.")
    return 60 * int(both[1]) + int(both[2])


def _size_of(cell: str, decimal: str) -> float:
    """A faulty cell counts as 0 here; its row is told when it is read."""
    try:
        return read_number(cell, decimal)[0]
    except CellError:
        return 0


def _rate_reader(name: str, decimal: str, units: Units) -> Reader:
    unit = unit_in(name, units) or 1

    def read(cell: str) -> float:
        value, rest = read_number(cell, decimal)  # The rest may be a currency: "28 ¥/min".
        if rest in ("%", "-") or multiple_in(rest) > 1:
            raise CellError(cell, "is not a plain amount. Write it out in full.")
        return value / (unit_in(rest, units) or unit)

    return Reader(read, f"per {_TIME_NAMES[int(unit)] if units is MINUTES else 'metre'}")
