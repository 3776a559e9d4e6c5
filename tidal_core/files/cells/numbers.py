"""Numbers with decimal commas, thousands marks and units, settled a column at a time."""

import re
from collections.abc import Iterable

from tidal_core.files.cells.questions import CellError
from tidal_core.files.cells.words import Units, multiple_in, narrow, unit_in
from tidal_core.files.containers.grid import Exact

_PARTS = re.compile(
    r"([-+]?) ?(?:[$¥€£]|[A-Z]{3} ?)? ?(\d[\d.,' ]*\d|\d|[.,]\d+)([eE][-+]?\d+)? ?(\D*)"
)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # A thousand and more, or a little over one?
_GROUPED = {
    ".": re.compile(r"(\d*|\d{1,3}([,' ]\d{3})+)(\.\d*)?"),
    ",": re.compile(r"(\d*|\d{1,3}([.' ]\d{3})+)(,\d*)?"),
}
_LONGEST = 60
_PLAIN = re.compile(r"-?\d{1,12}(\.\d+)?")


def _parts(cell: str) -> re.Match[str] | None:
    """Sign, digits, exponent and the words after them."""
    return _PARTS.fullmatch(narrow(cell)) if len(cell) <= _LONGEST else None


def looks_numeric(cell: str) -> bool:
    parts = _parts(cell)
    return parts is not None and any(form.fullmatch(parts[2]) for form in _GROUPED.values())


def ambiguous_mark(cell: str) -> str | None:
    """The mark in a cell such as 1,200, which could be either kind."""
    parts = None if type(cell) is Exact else _parts(cell)
    return parts[2][-4] if parts and _EITHER.fullmatch(parts[2]) else None


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells show beyond doubt."""
    return {mark for cell in cells if type(cell) is not Exact and (mark := _evident_mark(cell))}


def _evident_mark(cell: str) -> str | None:
    parts = _parts(cell)
    fitting = [mark for mark, form in _GROUPED.items() if parts and form.fullmatch(parts[2])]
    return fitting[0] if len(fitting) == 1 else None


def read_number(cell: str, decimal: str = ".") -> tuple[float, str]:
    """The number, and whatever words follow it. `decimal` settles a cell such as 1,200."""
    if _PLAIN.fullmatch(cell) and (decimal == "." or type(cell) is Exact):
        return float(cell), ""
    parts = _parts(cell)
    mark = "." if type(cell) is Exact else _evident_mark(cell) or decimal
    if not parts or not _GROUPED[mark].fullmatch(parts[2]):
        raise CellError(cell, "is not a number. Correct it or leave it empty.")
    digits = re.sub(rf"[^\d{mark}]", "", parts[2]).replace(",", ".")
    if abs(value := float(parts[1] + digits + (parts[3] or ""))) > 1e12:
        raise CellError(cell, "is far too large. Correct it.")
    return value, parts[4].strip()


def read_measure(cell: str, decimal: str, units: Units) -> tuple[float, float | None]:
    """The number, and the size of the unit written beside it, if any."""
    value, rest = read_number(cell, decimal)
    if not rest:
        return value, None
    unit = units.get(rest) or unit_in(rest, units)
    if unit is None or multiple_in(rest) > 1:
        raise CellError(cell, f"ends in {rest[:20]!r}, which is not a unit for it. Remove that.")
    return value, unit
