"""The readings' heights in metres, without those that only stand for a missing one."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from tidal_core.files.cells.numbers import ambiguous_mark, decimal_marks, read_number
from tidal_core.files.cells.questions import CellError, Note
from tidal_core.files.cells.words import METRES
from tidal_core.files.tides.columns.opening import TideFile
from tidal_core.files.tides.columns.readings import Reading, refuse_many
from tidal_core.files.tides.tables.kinds import is_empty
from tidal_core.files.tides.units import UNITS, unit_named
from tidal_core.files.tides.vocabulary import says, water_in
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.tide import MAX_HEIGHT_M

_NINES = re.compile(r"-9{2,}([.,]\d*)?|9{2,}([.,]9*0*)?|-?9[.,]99+0*|-?3276[78]|-?8888+([.,]\d*)?")
_FLAG = re.compile(r"[A-Z*?#]{1,2}")
_NULL_FLAG = "N"
_BAD_CODES = ("3", "4", "9", "7")  # Doubtful, bad and missing to oceanographers; BSH's outlier.
_SAME_M = 0.03  # Readings within one minute.
_SAMPLED_READINGS = 200
_DENSE_MIN, _SPIKE_M = 60, 0.3


@dataclass
class Heights:
    at: dict[int, float] = field(default_factory=dict)  # By minute.
    waters: dict[int, str] = field(default_factory=dict)
    missing: dict[int, int] = field(default_factory=dict)  # The row, by minute.
    flagged: dict[int, int] = field(default_factory=dict)
    odd: list[Note] = field(default_factory=list)


def heights_of(file: TideFile, minutes: list[int], unit: float, offset: float) -> Heights:
    heights, decimal = Heights(), _decimal(file, unit)
    units = {
        s.height: unit_named(file.table.header.at(s.height)) or unit for s in file.layout.slots
    }
    quality, nines, rows = _quality_column(file), set(), {}
    for minute, reading in zip(minutes, file.readings, strict=True):
        cell, number = reading.height, reading.row.number
        try:
            rejected = quality is not None and _is_bad(reading.row.at(quality))
            metres, flag = _metres(cell, decimal, units[reading.column], rejected)
        except CellError as error:
            heights.odd.append(_note(file, reading, error))
            metres, flag = None, ""
        if metres is None:
            heights.missing[minute] = number
            continue
        height = round(metres + offset, 4)
        if abs(heights.at.setdefault(minute, height) - height) > _SAME_M:
            cure = "Remove one or, if the clocks change here, name the file's time zone."
            second = CellError(cell, f"is a second height for the same time. {cure}")
            raise InputError(str(_note(file, reading, second)))
        rows[minute] = number
        if reading.water:
            heights.waters[minute] = reading.water
        if flag:
            heights.flagged[minute] = number
        if "99" in cell.replace(".", "") and _NINES.match(cell):
            nines.add(minute)
    refuse_many(heights.odd, len(heights.at))
    for minute in _outliers(heights.at, nines) | _spikes(heights.at, nines | set(heights.flagged)):
        del heights.at[minute]
        heights.flagged.pop(minute, None)
        heights.missing[minute] = rows[minute]
    return heights


def _note(file: TideFile, reading: Reading, error: CellError) -> Note:
    return Note(str(error), reading.row.number, file.table.name(reading.column))


def _decimal(file: TideFile, unit: float) -> str:
    """1,200 is a little over one in metres or feet, but over a thousand in millimetres."""
    cells = [reading.height for reading in file.readings[:_SAMPLED_READINGS]]
    if len(evident := decimal_marks(cells)) == 1:
        return evident.pop()
    mark = next(filter(None, map(ambiguous_mark, cells)), None)
    if unit != METRES["mm"]:
        return mark or "."
    # No tide has hundreds of thousands of millimetres, so the point of 460.000 is a decimal one.
    in_thousands = mark == "." and not any(re.search(r"\d{3}\.", cell) for cell in cells)
    return "," if in_thousands else "."


def _metres(cell: str, decimal: str, unit: float, rejected: bool) -> tuple[float | None, str]:
    """The height if there is one, and the letter that it is flagged with."""
    if rejected or is_empty(cell) or (cell[0].isalpha() and says(cell, "bad")):
        return None, ""
    value, rest = read_number(cell, decimal)
    flag = ""
    if rest == _NULL_FLAG:
        return None, ""
    if rest and _FLAG.fullmatch(rest) and rest not in ("FT", "CM") and not water_in(rest):
        flag = rest
    elif rest and (own := UNITS.get(rest) or unit_named(rest)):
        unit = own
    elif rest and not water_in(rest):
        raise CellError(cell, f"ends in {rest[:20]!r}, which is not a unit for it. Remove that.")
    if abs(value * unit) > MAX_HEIGHT_M:
        if _NINES.fullmatch(cell.removesuffix(rest).strip()):
            return None, ""
        raise CellError(cell, f"would be a tide of {value * unit:g} m. Check it, and the unit.")
    return value * unit, flag


def _is_bad(code: str) -> bool:
    return code in _BAD_CODES or says(code, "bad")


def _quality_column(file: TideFile) -> int | None:
    """One that marks a few readings as bad. Where it marks most, its codes mean something else."""
    after = range(file.layout.slots[0].height + 1, len(file.table.header.cells))
    for column in (*after, *range(after.start - 1)):
        if says(file.table.header.at(column), "quality"):
            bad = sum(_is_bad(reading.row.at(column)) for reading in file.readings)
            return column if bad < len(file.readings) / 2 else None
    codes = [reading.row.at(after.start) for reading in file.readings]
    is_coded = set(codes) <= {"", *"0123456789"} and not file.table.header.at(after.start)
    good = sum(code in ("", "0", "1") for code in codes)
    return (
        after.start if is_coded and len(file.layout.slots) == 1 and 2 * good > len(codes) else None
    )


def _outliers(heights: dict[int, float], nines: set[int]) -> set[int]:
    """99 cm may be a tide. It stands for none where the other heights come nowhere near it."""
    others = [height for minute, height in heights.items() if minute not in nines]
    if not nines or len(others) < 2:
        return set()
    low, high = min(others), max(others)
    margin = _SPIKE_M + (high - low) / 4
    return {minute for minute in nines if not low - margin <= heights[minute] <= high + margin}


def _spikes(heights: dict[int, float], suspect: set[int]) -> set[int]:
    """In a dense series, readings that leap away from both neighbours."""
    spikes = set()
    steps = pairwise(sorted(heights.items()))
    for ((t0, before), (minute, height)), (_, (t1, after)) in pairwise(steps):
        if (height - before) * (height - after) > 0 and t1 - t0 <= 2 * _DENSE_MIN:
            leap = min(abs(height - before), abs(height - after))
            # Water turns slowly: within an hour, even the greatest tides fall only a metre.
            allowed = _SPIKE_M + (0 if minute in suspect else 0.2 + (t1 - t0) / 120)
            if leap > allowed:
                spikes.add(minute)
    if len(spikes) > max(2, len(heights) / 10):
        raise InputError(
            "The heights leap up and down from one reading to the next, as no tide does. Check "
            "the column and the unit, and that the file holds one station."
        )
    return spikes
