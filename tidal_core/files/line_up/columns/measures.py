"""Readers for columns of figures. Each settles its unit and decimal mark once."""

import re
from statistics import median

from tidal_core.files.cells.compounds import (
    feet_and_inches,
    hours_and_minutes,
    without_chainage,
)
from tidal_core.files.cells.numbers import (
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
)
from tidal_core.files.line_up.columns.decimal_mark import settle_decimal_mark
from tidal_core.files.line_up.columns.figures import (
    DEEPEST_M,
    figure_or_zero,
)
from tidal_core.files.line_up.columns.readers import Reader
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.run_together import apart

_UNIT_NAMES = {
    1: "metres",
    0.1: "decimetres",
    0.01: "centimetres",
    0.001: "millimetres",
    0.3048: "feet",
}
_TIME_NAMES = {1: "minute", 60: "hour", 1440: "day"}
_LIKELY_HOURS = 48  # Cargo work of no more than this is hardly in minutes.
_LONGEST_M = 500  # No ship is longer.


def measure_reader(table: Table, field: str, name: str, options: LineUpOptions) -> Reader:
    kind = FIELDS[field].kind
    decimal, remark = settle_decimal_mark(table, name, kind, options)
    if kind == "duration":
        found = _duration_reader(name, table.values(name), decimal, options)
    elif kind == "rate":
        found = _rate_reader(name, decimal, METRES if field == "deviation_cost" else MINUTES)
    elif kind == "marks":
        found = _marks_reader(name, decimal)
    elif kind == "count":
        found = Reader(lambda cell: read_measure(cell, decimal, COUNTS)[0], "a number")
    else:
        stated = METRES.get(options.unit.get(name, "")) or unit_in(apart(name), METRES)
        found = _length_reader(stated, decimal, DEEPEST_M if kind == "draft" else _LONGEST_M)
    if kind in ("count", "rate") and (multiple := multiple_in(name)) > 1:
        read = found.read
        found = Reader(lambda cell: read(cell) * multiple, f"{found.how}, times {multiple:,}")
    return found._replace(how=found.how + remark)


def _length_reader(stated: float | None, decimal: str, most_without_unit: float) -> Reader:
    unit = stated or 1

    def read(cell: str) -> float:
        if (imperial := feet_and_inches(cell)) is not None:
            return round(imperial, 6)
        value, own = read_measure(cell, decimal, METRES)
        if not (own or stated) and value > most_without_unit:
            too = "deep" if most_without_unit == DEEPEST_M else "long"
            raise CellError(cell, f"is too {too} for metres. Check its decimal mark and its unit.")
        return value if (own or unit) == 1 else round(value * (own or unit), 6)

    return Reader(read, _UNIT_NAMES[unit])


def _marks_reader(name: str, decimal: str) -> Reader:
    """One mark, or those of both ends."""
    unit = unit_in(apart(name), METRES) or 1

    def read(cell: str) -> list[int]:
        pieces = re.split(r"(?<=[\dm]) ?(?:[-–~/]|to) ?(?=\d)", without_chainage(cell), maxsplit=1)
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
    if (
        unit is None
        and bare
        and median(figure_or_zero(cell, decimal) for cell in bare) <= _LIKELY_HOURS
    ):
        question = f"Column “{name}” has no unit. Is {bare[0]} minutes or hours?"
        raise Question(question, "handling_unit", {"min": "Minutes", "h": "Hours"})

    def read(cell: str) -> int:
        if (minutes := hours_and_minutes(cell)) is not None:
            return minutes
        value, own = read_measure(cell, decimal, {"m": 1, **MINUTES})
        return round(value * (own or unit or 1))

    return Reader(read, f"{_TIME_NAMES[int(unit or 1)]}s")


def _clock_duration(cell: str) -> int:
    """Under a header that says hh:mm, 0830 and 8.30 are both eight and a half hours."""
    if both := re.fullmatch(r"(\d{1,4})[:.]?([0-5]\d)", narrow(cell)):
        return 60 * int(both[1]) + int(both[2])
    if (minutes := hours_and_minutes(cell)) is None:
        raise CellError(cell, "is not hours and minutes. Write it like 8:30.")
    return minutes


def _rate_reader(name: str, decimal: str, units: Units) -> Reader:
    unit = unit_in(name, units) or 1

    def read(cell: str) -> float:
        value, rest = read_number(cell, decimal)  # The rest may be a currency: "28 ¥/min".
        if rest in ("%", "-") or multiple_in(rest) > 1:
            raise CellError(cell, "is not a plain amount. Write it out in full.")
        return value / (unit_in(rest, units) or unit)

    return Reader(read, f"per {_TIME_NAMES[int(unit)] if units is MINUTES else 'metre'}")
