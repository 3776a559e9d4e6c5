"""The cells of a berth table: several berths in one, a range of depths, a list of cargoes."""

import re
from collections.abc import Callable
from typing import Any

from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.tables import BerthTable
from tidal_core.files.cells.compounds import (
    FEET_AND_INCHES,
    feet_and_inches,
    hours_and_minutes,
    without_chainage,
)
from tidal_core.files.cells.numbers import ambiguous_mark, decimal_marks, read_measure
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.vocabulary import folded, spellings
from tidal_core.files.cells.words import METRES, MINUTES, narrow, unit_in
from tidal_core.files.line_up.columns.figures import DEEPEST_M
from tidal_core.files.line_up.columns.readers import cargo_word, plain_text, read_size
from tidal_core.model.limits import MAX_BERTHS

_TO = "|".join(spellings("berths", "range"))
_ID_RANGE = re.compile(rf"(?i)(\D{{0,20}})(\d{{1,4}})[ _](?:{_TO})[ _]\1(\d{{1,4}})")
_BETWEEN = re.compile(rf"(?i)(?<=[\dm]) ?(?:[-–~/]|(?:{_TO}) ) ?(?=-?\d)")
_FIGURES = ("max_length_m", "max_draft_m", "sail_min", "position_m", "from_m", "to_m")
_LIKELY_HOURS = 4  # No berth lies so few minutes from the sea.
_METRES = {"km": 1000, **METRES}


def _berth_ids(cell: str) -> list[str]:
    """One, or several from "70, 71" or "30 to 36". "1-2" and "Pier 1, north" are names."""
    if cell.endswith("…"):
        raise CellError(cell, "is too long a list. Give each berth a row of its own.")
    name = _name(cell)
    pieces = [piece for piece in re.split(r" ?[,;、] ?", name) if piece]
    if not pieces or not all(re.search(r"\d", piece) or len(piece) < 3 for piece in pieces):
        return [name]
    return [berth for piece in pieces for berth in _spelled_out(piece)]


def _name(cell: str) -> str:
    """A spreadsheet may have saved berth 7 as 7.0."""
    return re.sub(r"^(\d+)\.0$", r"\1", plain_text(cell))


def _spelled_out(piece: str) -> list[str]:
    found = _ID_RANGE.fullmatch(piece)
    if not found or not 0 < int(found[3]) - int(found[2]) < MAX_BERTHS:
        return [piece]
    numbers = range(int(found[2]), int(found[3]) + 1)
    return [f"{found[1]}{number:0{len(found[2])}}" for number in numbers]


def _cargo_words(cell: str) -> list[str]:
    if cell.endswith("…"):
        raise CellError(cell, "is too long a list. Shorten it.")
    if folded(cell) in map(folded, spellings("berths", "any")):
        return []
    pieces = re.split(r"(?:[,;|、，；\n]| / )(?![^(]*\))", cell)
    return [word for piece in pieces if (word := cargo_word(piece))]


class CellReader:
    """Reads by the decimal mark and the units of the whole table, which it may have to ask for."""

    def __init__(self, table: BerthTable, options: BerthOptions) -> None:
        self._table, self._options = table, options
        self._decimal = self._decimal_mark()
        self._minutes = self._sailing_unit()

    def read(self, field: str, cell: str, remark: Callable[[str], None]) -> Any:
        """`None` where the cell tells nothing. Raises `CellError`."""
        if field == "id":
            return _berth_ids(cell)
        if field == "cargo":
            return _cargo_words(cell)
        if field == "size":
            return read_size(cell)
        if field == "quay":
            return _name(cell)
        if field in ("from_m", "to_m"):
            plain = without_chainage(cell)
            is_chainage = plain != narrow(cell) and plain.isdigit()  # Metres, whatever the header.
            return int(plain) if is_chainage else round(self._metres(field, cell))
        if field == "position_m":
            return self._metres(field, cell)
        return self._safer_end(field, cell, remark)

    def _safer_end(self, field: str, cell: str, remark: Callable[[str], None]) -> float | None:
        """A limit or a sailing time, which may be given as a range."""
        pieces = _BETWEEN.split(narrow(cell))
        pieces = pieces if len(pieces) > 1 and not FEET_AND_INCHES.fullmatch(cell) else [cell]
        unit = re.sub(r".*\d", "", pieces[-1])  # That of "30 to 32 ft" is for both.
        pieces = [p + unit if p[-1].isdigit() and unit else p for p in pieces]
        if field == "sail_min":
            value: float = max(map(self._sailing, pieces))
        else:  # A chart gives depths as levels below its datum.
            value = min(abs(self._metres(field, piece)) for piece in pieces)
        if len(pieces) > 1:
            remark(f"{cell[:40]!r} is taken as the safer end, {value:g}.")
        if not value and field != "sail_min":
            remark("0 is taken as unknown, so it sets no limit.")
            return None
        return value

    def _metres(self, field: str, cell: str) -> float:
        if (imperial := feet_and_inches(cell)) is not None:
            return round(imperial, 3)
        value, own = read_measure(cell, self._decimal, _METRES)
        unit = own or unit_in(self._table.header(field), _METRES)
        if field == "max_draft_m" and not unit and abs(value) > DEEPEST_M:
            cure = "Correct it, or add its unit to the header: (m) or (ft)."
            raise CellError(cell, f"is very deep for metres. {cure}")
        return round(value * (unit or 1), 3)

    def _sailing(self, cell: str) -> int:
        if (minutes := hours_and_minutes(cell)) is not None:
            return minutes
        value, own = read_measure(cell, self._decimal, {"m": 1, **MINUTES})
        return round(value * (own or self._minutes))

    def _decimal_mark(self) -> str:
        if self._options.decimal:
            return "." if self._options.decimal == "point" else ","
        cells = [(field, cell) for field in _FIGURES for cell in self._table.cells(field)]
        marks = decimal_marks(cell for _, cell in cells)
        doubtful = next((pair for pair in cells if ambiguous_mark(pair[1])), None)
        if doubtful and len(marks) != 1:
            column, cell = self._table.header(doubtful[0]), doubtful[1]
            question = f"Column “{column}” has {cell}. Which is the decimal mark?"
            raise Question(question, "decimal", {"point": "A point", "comma": "A comma"})
        return marks.pop() if len(marks) == 1 else "."

    def _sailing_unit(self) -> float:
        if "sail_min" not in self._table.columns:
            return 1
        header = self._table.header("sail_min")
        if unit := unit_in(header, MINUTES) or MINUTES.get(self._options.sail_unit or ""):
            return unit
        bare = [c for c in self._table.cells("sail_min") if re.fullmatch(r"\d{1,4}([.,]\d+)?", c)]
        if bare and 0 < max(float(cell.replace(",", ".")) for cell in bare) <= _LIKELY_HOURS:
            question = f"Column “{header}” has no unit. Is {bare[0]} minutes or hours?"
            raise Question(question, "sail_unit", {"min": "Minutes", "h": "Hours"})
        return 1
