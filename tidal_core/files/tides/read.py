"""One reader for every tide office's table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from tidal_core.files.cells.questions import Note, Question
from tidal_core.files.cells.words import METRES
from tidal_core.files.containers.grid import Grid
from tidal_core.files.containers.read import read_grids
from tidal_core.files.tides.columns.opening import TOO_FEW, TideFile, open_tide
from tidal_core.files.tides.curve.clocks import timing_of
from tidal_core.files.tides.curve.doubts import (
    doubt_levels,
    doubt_spacing,
    doubt_waters,
    refuse_a_surge,
)
from tidal_core.files.tides.curve.metres import Heights, heights_of
from tidal_core.files.tides.curve.series import find_gaps, interpolation_for
from tidal_core.files.tides.datums import settle_datum
from tidal_core.files.tides.options import UNIT_NAMES, Setting, TideOptions
from tidal_core.files.tides.vocabulary import says
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.cautions import DENSE_SERIES, tide_table_cautions
from tidal_core.model.wording.labels import CHOICES
from tidal_core.model.wording.words import count, listing

_MOST_NOTES = 3


@dataclass(frozen=True)
class TideImport:
    scenario: Scenario
    summary: list[str]  # What was read.
    settings: list[Setting]  # The unit, the time zone and the datum.
    warnings: list[str]  # The most harmful first.

    @property
    def facts(self) -> list[str]:
        return [*self.summary, *map(str, self.settings)]


def read_tide(
    content: bytes | str | Sequence[Grid], port: Scenario, options: TideOptions | None = None
) -> TideImport:
    """The port with this table as its tide. Raises `Question` where the file is ambiguous."""
    options = options or TideOptions()
    grids = read_grids(content) if isinstance(content, bytes | str) else content
    return tide_from(open_tide(grids, port.clock, options), port, options)


def tide_from(file: TideFile, port: Scenario, options: TideOptions) -> TideImport:
    refuse_a_surge([file.height_name, *file.lines])
    unit, unit_setting = _unit(file, options)
    timing = timing_of(file, port.clock, options.timezone)
    heights = heights_of(file, timing.minutes, unit, options.datum_offset)
    points = sorted(heights.at.items())
    if len(points) < 2:
        raise InputError(TOO_FEW)
    doubts = doubt_waters(points, heights.waters, options)
    curve = interpolation_for(points)
    datum_setting, datum_warning = settle_datum(file.datum, file.suggested_offset, options)
    doubts += doubt_levels(points, options) + doubt_spacing(points, curve, bool(heights.waters))
    gaps = find_gaps(points, curve, list(heights.missing), heights.waters)
    kept = dict(port.tide) if isinstance(port.tide, TideTable) else {"kind": "table"}
    shape = {"points": points, "interpolation": curve, "gaps": gaps or None}
    scenario = port.edit(tide=kept | shape)
    first, last = (
        f"{port.clock.local(m):%Y-%m-%d %H:%M}, {h:g} m" for m, h in (points[0], points[-1])
    )
    columns = list(dict.fromkeys(f"“{file.table.name(s.height)}”" for s in file.layout.slots))
    summary = [
        f"{count(len(points), 'reading')}: {CHOICES['interpolation'][curve].lower()}.",
        f"First {first}; last {last}.",
        *[f"The water between them is estimated. {DENSE_SERIES}"] * (curve == "cosine"),
        file.origin,
        f"Heights from column {listing(columns, most=3)}.",
    ]
    warnings = [
        *filter(None, [datum_warning]),
        *doubts,
        *timing.warnings,
        *file.warnings,
        *tide_table_cautions(scenario),
        *_row_warnings(file, heights),
    ]
    return TideImport(scenario, summary, [unit_setting, timing.setting, datum_setting], warnings)


def _unit(file: TideFile, options: TideOptions) -> tuple[float, Setting]:
    stated, given = file.unit, options.unit_in_metres
    if stated and given and stated != given:
        raise InputError(
            f"The file names another unit than {options.tide_unit}. Leave the unit unset."
        )
    if not (unit := stated or given):
        raise Question(
            "The file does not say what unit its heights are in.", "tide_unit", UNIT_NAMES
        )
    name = next(name for key, name in UNIT_NAMES.items() if METRES[key] == unit).lower()
    return unit, Setting("Unit", name, "the file says" if stated else "you say")


def _row_warnings(file: TideFile, heights: Heights) -> list[str]:
    remarks = [
        Note(f"“{row.text[:60]}” is no reading.", row.number)
        for row in file.found.remarks
        if row.text.strip("#") and not says(row.text, "unit", "zone", "datum", "station")
    ]
    notes = [*file.found.odd, *heights.odd, *remarks]
    warnings = list(map(str, notes[:_MOST_NOTES]))
    if more := notes[_MOST_NOTES:]:
        warnings.append(f"Nothing is read from row {_rows(n.row or 0 for n in more)} either.")
    if heights.missing:
        warnings.append(f"No usable height in row {_rows(heights.missing.values())}.")
    if heights.flagged and len(heights.flagged) < len(heights.at):
        rows = _rows(heights.flagged.values())
        warnings.append(f"The height in row {rows} carries a flag. It fits the tide, and is kept.")
    return warnings


def _rows(numbers: Iterable[int]) -> str:
    return listing([str(number) for number in sorted(set(numbers))])
