"""What a tide table says of itself: its unit, time zone and datum."""

import re
from datetime import tzinfo

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import METRES, is_blank, unit_in, words
from tidal_core.files.cells.zones import chosen_zone, zone_in, zone_in_titles
from tidal_core.files.tides.kinds import SEARCHED_COLUMNS
from tidal_core.files.tides.layout import Layout
from tidal_core.files.tides.options import UNIT_NAMES, TideOptions
from tidal_core.files.tides.readings import Reading
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError

_LABELLED_UNIT = re.compile(r"(?i)(?:\bunits?|单位)\W{1,9}(m|cm|ft|米|厘米)(?!\w)|\((m|cm|ft)\)")
_FIGURE = re.compile(r"\d ?[^\W\d]+")  # "2.4 metres below sea level" is no unit of the table's.
_OTHER_DATUM = re.compile(r"\b(MSL|MTL|NAVD\w*|AHD|ODN|NAP|MHH?W|STND)\b|平均海")
_ONE_KIND = re.compile(r"(?i)h|l|hw|lw|(high|low)( water| tide)?|高潮|低潮")


def stated_unit(layout: Layout, readings: list[Reading], options: TideOptions) -> float:
    unit_columns = [
        c for c, name in enumerate(layout.header.cells) if words(name) in (["unit"], ["units"])
    ]
    stated = (
        unit_in(layout.header.at(layout.readings[0][1]), METRES)
        or next((unit_in(r.height, METRES) for r in readings if not is_blank(r.height)), None)
        or next((unit_in(layout.rows[0].at(column), METRES) for column in unit_columns), None)
        or _unit_in_titles([*layout.titles, *(c for c in layout.header.cells if "单位" in c)])
    )
    given = METRES.get(options.tide_unit or "")
    if stated and given and stated != given:
        raise InputError(
            f"The file names another unit than {options.tide_unit}. Leave the unit unset."
        )
    if unit := stated or given:
        return unit
    answers = {key: UNIT_NAMES[key] for key in ("m", "cm", "ft")}
    raise Question("The file does not say what unit its heights are in.", "tide_unit", answers)


def _unit_in_titles(titles: list[str]) -> float | None:
    if labelled := _LABELLED_UNIT.search(" ".join(titles)):
        return unit_in(labelled[1] or labelled[2], METRES)
    found = [word for line in titles for word in words(_FIGURE.sub(" ", line))]
    spelled_out = [word for word in found if len(word) > 2 or not word.isascii()]
    units = {METRES[word] for word in spelled_out if word in METRES}
    return units.pop() if len(units) == 1 else None


def refuse_one_kind_of_water(layout: Layout) -> None:
    """A curve through high waters alone would float every ship all day."""
    if len(layout.readings) > 1:
        return
    for column, cell in _constants(layout):
        if _ONE_KIND.fullmatch(cell):
            raise InputError(
                f"Column “{layout.name(column)}” is {cell} in every row. "
                "The table needs both the high and the low waters."
            )


def stated_zone(layout: Layout, clock: Clock, options: TideOptions) -> tzinfo | None:
    if options.timezone:
        return chosen_zone(options.timezone, clock)
    headers = " ".join(layout.header.at(c) for c in (*layout.date_columns, layout.readings[0][0]))
    if "local" in words(headers) and "standard" not in words(headers):
        return None
    stated = zone_in(headers, clock) or zone_in(_zone_in_rows(layout), clock)
    return stated or zone_in_titles(layout.titles, clock)


def _zone_in_rows(layout: Layout) -> str:
    """A column that says UTC all the way down. One that turns from PST to PDT is local time."""
    return next((cell for _, cell in _constants(layout) if cell in ("UTC", "GMT")), "")


def _constants(layout: Layout) -> list[tuple[int, str]]:
    """The columns that hold the same in every row, with what they hold."""
    rows = [row for row in layout.rows if len(row.cells) > 1]  # Not a footnote.
    first = enumerate(layout.rows[0].cells[:SEARCHED_COLUMNS])
    return [(column, cell) for column, cell in first if all(r.at(column) == cell for r in rows)]


def datum_warning(layout: Layout, options: TideOptions) -> str | None:
    datum = _OTHER_DATUM.search(" ".join([*layout.titles, *layout.header.cells]))
    if datum and not options.datum_offset:
        return f"The heights count from {datum[0]}, which is not a chart datum. Give the offset."
    return None
