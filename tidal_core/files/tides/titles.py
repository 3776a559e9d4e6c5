"""What a tide table says of itself: its unit, time zone and datum."""

import re
from datetime import tzinfo

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import METRES, is_blank, unit_in, words
from tidal_core.files.cells.zones import chosen_zone, zone_in
from tidal_core.files.tides.layout import Layout
from tidal_core.files.tides.options import UNIT_NAMES, TideOptions
from tidal_core.files.tides.readings import Reading
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError


def stated_unit(layout: Layout, readings: list[Reading], options: TideOptions) -> float:
    in_titles = {
        METRES[w]
        for w in words(layout.titles)
        if (w in METRES and len(w) > 2) or w in ("米", "厘米")
    }
    if labelled := re.search(
        r"(?im)(\bunits?|单位)\W+(m|cm|ft|米|厘米)\W*$|\((m|cm|ft)\)", layout.titles
    ):
        in_titles = {METRES[(labelled[2] or labelled[3]).lower()]}
    unit_columns = [
        c for c, name in enumerate(layout.header.cells) if words(name) in (["unit"], ["units"])
    ]
    stated = (
        unit_in(layout.header.at(layout.readings[0][1]), METRES)
        or next((unit_in(r.height, METRES) for r in readings if not is_blank(r.height)), None)
        or next((unit_in(layout.rows[0].at(column), METRES) for column in unit_columns), None)
        or (in_titles.pop() if len(in_titles) == 1 else None)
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


def stated_zone(layout: Layout, clock: Clock, options: TideOptions) -> tzinfo | None:
    if options.timezone:
        return chosen_zone(options.timezone, clock)
    headers = " ".join(layout.header.at(c) for c in (*layout.date_columns, layout.readings[0][0]))
    about_time = [
        line
        for line in layout.titles.splitlines()
        if re.search(r"(?i)time|zone|tz\b|时|heure", line)
    ]
    return zone_in(headers, clock) or zone_in(" ".join(about_time), clock)


def datum_warning(layout: Layout, options: TideOptions) -> str | None:
    datum = re.search(
        r"\b(MSL|MTL|NAVD\w*|AHD|ODN|NAP|MHH?W|STND)\b|平均海",
        f"{layout.titles} {layout.header.cells}",
    )
    if datum and not options.datum_offset:
        return f"The heights count from {datum[0]}, which is not a chart datum. Give the offset."
    return None
