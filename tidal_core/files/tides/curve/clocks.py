"""The time zone of a tide table, and its readings' minutes on the port's clock."""

import re
from dataclasses import dataclass
from datetime import datetime, tzinfo

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.zone_names import MEANINGS
from tidal_core.files.cells.zone_text import (
    ZONE_NAMES,
    lines_about_time,
    names_both_seasons,
    names_local_time,
)
from tidal_core.files.cells.zones import (
    PortTime,
    chosen_zone,
    near_the_port,
    zone_in,
    zone_in_titles,
)
from tidal_core.files.tides.columns.opening import TideFile
from tidal_core.files.tides.options import Setting
from tidal_core.files.tides.vocabulary import folded, says
from tidal_core.model.clock import Clock, zone_named
from tidal_core.model.wording.words import listing

_NAME = "Time zone"
_LOCAL = "the port's own clock"
_ZONE_CELL = re.compile(rf"{ZONE_NAMES}|(UTC|GMT)? ?[-+] ?\d\d?:\d\d|(UTC|GMT) ?[-+]\d\d?")
_ALSO_SUMMER = re.compile(r"\b(CET|EET|WET)\b")  # Often written for the clock, all year.
_SILENT = (
    "The file names no time zone. Its times are taken as the port's own clock; if they are in "
    "UTC, or in standard time all year, give the time zone."
)


@dataclass(frozen=True)
class Timing:
    minutes: list[int]
    setting: Setting
    warnings: list[str]


def names_its_zone(file: TideFile, clock: Clock) -> bool:
    try:
        return all(_own_names(file)) or _stated(file, clock)[1]
    except Question:
        return True


def timing_of(file: TideFile, clock: Clock, chosen: str | None) -> Timing:
    names, warnings = _own_names(file), []
    own = {name: _own_zone(name, clock, chosen) for name in set(names) if name}
    if own and all(names):
        zone, shown = None, sorted({str(zone or _LOCAL) for zone in own.values()})
        setting = Setting(_NAME, listing(shown), "the file says")
        if chosen and (asked := str(chosen_zone(chosen, clock) or _LOCAL)) not in shown:
            warnings.append(f"Each time carries its own zone, so {asked} is not applied.")
    elif chosen:
        _ask_if_it_has_summer_time(chosen, file)
        zone = chosen_zone(chosen, clock)
        setting = Setting(_NAME, str(zone or _LOCAL), "you say")
    else:
        zone, said = _stated(file, clock)
        setting = Setting(_NAME, str(zone or _LOCAL), "the file says" if said else "assumed")
        warnings += _summer_warnings(file, zone, clock) if said else [_SILENT]
    moments = file.moments
    if zone or own:
        pairs = zip(moments, names, strict=True)
        moments = [moment.replace(tzinfo=own.get(name, zone)) for moment, name in pairs]
    port_time = PortTime(clock)
    minutes = _minutes(moments, clock, port_time)
    return Timing(minutes, setting, [*filter(None, [port_time.warning]), *warnings])


def _ask_if_it_has_summer_time(chosen: str, file: TideFile) -> None:
    """Tide offices mean by CET or MET one offset all year; the zone of that name has two."""
    if (name := chosen.strip().upper()) not in ("CET", "MET", "EET", "WET"):
        return
    zone = zone_named(name)
    if any(zone.dst(day) for day in file.moments[:: len(file.moments) // 50 + 1]):
        hours = round(MEANINGS[name][0])
        changing = ("Europe/Lisbon", "Europe/Brussels", "Europe/Athens")[hours]
        raise Question(
            f"The time zone {name} may or may not have summer time. Which is meant?",
            "timezone",
            {f"UTC+{hours}": f"UTC+{hours} all year", changing: "An hour later in summer"},
        )


def _own_names(file: TideFile) -> list[str]:
    """The zone written with each time, or in a column of its own."""
    first = file.readings[0].row
    for column, cell in enumerate(first.cells[: len(file.layout.kinds)]):
        name = file.table.header.at(column)
        if _ZONE_CELL.fullmatch(cell) and len(cell) > 2 and (not name or says(name, "zone")):
            cells = (reading.row.at(column) for reading in file.readings)
            if all(map(_ZONE_CELL.fullmatch, set(cells))):
                return [r.when.zone or r.row.at(column) for r in file.readings]
    return [reading.when.zone for reading in file.readings]


def _own_zone(name: str, clock: Clock, chosen: str | None) -> tzinfo | None:
    try:
        return near_the_port(zone_in(name, clock), clock)
    except Question:
        if chosen:
            return chosen_zone(chosen, clock)
        raise


def _headers(file: TideFile) -> str:
    slot = file.layout.slots[0]
    columns = slot.dates.columns if slot.time is None else (*slot.dates.columns, slot.time)
    return " ".join(dict.fromkeys(map(file.table.header.at, columns)))


def _stated(file: TideFile, clock: Clock) -> tuple[tzinfo | None, bool]:
    """The zone, and whether the file names it. `None` is the port's clock."""
    headers = _headers(file)
    if zone := near_the_port(zone_in(headers, clock), clock):
        return zone, True
    if "local" in folded(headers).split() or names_local_time(headers):
        # A title that says which local time, such as standard time all year, has the last word.
        local = [line for line in file.lines if "local" in line.lower()]
        return zone_in_titles(local, clock), True
    zone = zone_in_titles(file.lines, clock)
    by_season = names_both_seasons(" ".join(lines_about_time(file.lines)))
    return zone, bool(zone) or by_season or any(map(names_local_time, file.lines))


def _summer_warnings(file: TideFile, zone: tzinfo | None, clock: Clock) -> list[str]:
    name = _ALSO_SUMMER.search(" ".join([_headers(file), *file.lines]))
    days = file.moments[:: len(file.moments) // 50 + 1]
    if zone and name and any(clock.zone.dst(day) and not zone.dst(day) for day in days):
        return [
            f"{name[0]} is taken as {zone} in summer too. If the file follows the clocks, give "
            "its time zone as the port's own (local)."
        ]
    return []


def _minutes(moments: list[datetime], clock: Clock, port_time: PortTime) -> list[int]:
    if moments[0].replace(tzinfo=None) > moments[-1].replace(tzinfo=None):
        return _minutes(moments[::-1], clock, port_time)[::-1]
    minutes: list[int] = []
    for moment in moments:
        minute = clock.minute(port_time.local(moment))
        if minutes and minute <= minutes[-1]:  # Perhaps the hour that comes twice in autumn.
            again = clock.minute(port_time.local(moment.replace(fold=1)))
            minute = again if again > minutes[-1] else minute
        minutes.append(minute)
    return minutes
