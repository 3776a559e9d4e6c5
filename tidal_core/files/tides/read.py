"""One reader for every tide office's table."""

from collections.abc import Sequence
from dataclasses import dataclass

from tidal_core.files.cells.grid import Grid, Row, other_sheets_warning, read_grids
from tidal_core.files.cells.questions import Note
from tidal_core.files.cells.words import METRES, is_blank
from tidal_core.files.cells.zones import PortTime
from tidal_core.files.tides.layout import Layout, find_layout
from tidal_core.files.tides.options import UNIT_NAMES, TideOptions
from tidal_core.files.tides.readings import (
    date_order_of,
    heights_of,
    minutes_of,
    moments_of,
    readings_in,
)
from tidal_core.files.tides.series import find_gaps, interpolation_for
from tidal_core.files.tides.titles import (
    datum_warning,
    refuse_one_kind_of_water,
    stated_unit,
    stated_zone,
)
from tidal_core.model.cautions import tide_table_cautions
from tidal_core.model.errors import InputError
from tidal_core.model.labels import CHOICES
from tidal_core.model.scenario import Scenario
from tidal_core.model.tide import TideTable
from tidal_core.model.words import count, listing

_MOST_REMARKS = 5
_TOO_FEW = "A tide table needs at least two readings."


@dataclass(frozen=True)
class TideImport:
    scenario: Scenario
    facts: list[str]  # How it was read.
    warnings: list[str]


def read_tide(
    content: bytes | str | Sequence[Grid], port: Scenario, options: TideOptions | None = None
) -> TideImport:
    """The port with this table as its tide. Raises `Question` where the file is ambiguous."""
    options = options or TideOptions()
    grids = read_grids(content) if isinstance(content, bytes | str) else content
    layout = find_layout(grids, options.column, METRES.get(options.tide_unit or ""))
    readings, remarks = readings_in(layout)
    if len(readings) < 2:
        raise InputError(_TOO_FEW)
    refuse_one_kind_of_water(layout)
    unit = stated_unit(layout, readings, options)
    zone = stated_zone(layout, port.clock, options)
    order = date_order_of(readings, port.clock, options)
    moments, yearless = moments_of(readings, order, zone, port.clock)
    port_time = PortTime(port.clock)
    minutes = minutes_of(moments, port.clock, port_time)
    heights = heights_of(layout, readings, minutes, unit, options.datum_offset)
    points = sorted(heights.items())
    if len(points) < 2:
        raise InputError(_TOO_FEW)
    kept = dict(port.tide) if isinstance(port.tide, TideTable) else {"kind": "table"}
    empty = {m: r.row for m, r in zip(minutes, readings, strict=True) if is_blank(r.height)}
    warnings = _remark_warnings(remarks)
    if yearless:
        warnings.append(f"The dates have no year; {moments[0].year} is taken. Check that it is.")
    if empty:
        warnings.append(f"No height in row {listing([str(row) for row in empty.values()])}.")
    gaps = find_gaps(points, list(empty))
    curve = interpolation_for(points)
    shape = {"points": points, "interpolation": curve, "gaps": gaps or None}
    scenario = port.edit(tide=kept | shape)
    first, last = (
        f"{port.clock.local(m):%Y-%m-%d %H:%M}, {h:g} m" for m, h in (points[0], points[-1])
    )
    facts = [
        f"{count(len(points), 'reading')}: {CHOICES['interpolation'][curve].lower()}.",
        f"First {first}; last {last}.",
        _about_heights(layout, unit, options.datum_offset),
        f"Times in {zone}." if zone else "Times on the port's clock, unless they carry an offset.",
    ]
    doubts = [
        port_time.warning,
        datum_warning(layout, options),
        other_sheets_warning(grids, layout.grid),
    ]
    return TideImport(
        scenario, facts, [*warnings, *filter(None, doubts), *tide_table_cautions(scenario)]
    )


def _remark_warnings(remarks: list[Row]) -> list[str]:
    warnings = [
        str(Note(f"“{row.text[:60]}” is no reading.", row.number))
        for row in remarks[:_MOST_REMARKS]
    ]
    if more := [str(row.number) for row in remarks[_MOST_REMARKS:]]:
        warnings.append(f"No reading in row {listing(more)} either.")
    return warnings


def _about_heights(layout: Layout, unit: float, offset: float) -> str:
    column = layout.name(layout.readings[0][1])
    unit_name = next(name for key, name in UNIT_NAMES.items() if METRES[key] == unit).lower()
    datum = f"plus {offset:g} m" if offset else "taken as above chart datum"
    return f"Heights from column “{column}”, in {unit_name}, {datum}."
