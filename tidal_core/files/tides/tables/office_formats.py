"""Two offices' formats that are no tables until they are taken apart."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from tidal_core.files.containers.grid import Grid, Row
from tidal_core.model.errors import InputError
from tidal_core.model.limits import MAX_TIDE_POINTS

# 24 heights of three places each, the year, month and day, the station, the day's turns.
_JMA_DAY = re.compile(r"((?:[ \d-]{2}\d){24})([ \d]\d)([ \d]\d)([ \d]\d)([A-Z\d]{2})[ \d-]*")
_JMA_WIDTH, _JMA_MISSING = 72, "999"
_DIA_TITLES = {"EHD": "Unit", "HDH": "Reference level", "LOC": "Station"}
# High and low waters come in channels: the first holds their kind, the second their height.
_DIA_CHANNEL = {"MXE;2;": "EHD;", "MXH;2;": "HDH;"}
_DIA_WATERS = {"1": "HW", "2": "LW", "3": "LW", "5": "LW"}  # 4 is the rise between two lows.
_DIA_STEP = re.compile(r"^TYD;(\d{8};\d{4});\d{8};\d{4};(\d{1,4});min", re.MULTILINE)
_DIA_MISSING = "99"


def office_grids(grid: Grid) -> list[Grid]:
    """Empty unless the file is in one of these formats."""
    if any(map(_JMA_DAY.fullmatch, grid.text[:1000].splitlines())):
        return [Grid("the Japan Meteorological Agency's year", list(_jma_rows(grid.text)))]
    if "[W3H]" in grid.text and "[WRD]" in grid.text:
        return [Grid("a DIA file", list(_dia_rows(grid.text)))]
    return []


def _jma_rows(text: str) -> Iterator[Row]:
    yield Row(0, ["Unit: cm"])  # The format fixes both.
    yield Row(0, ["Time zone: JST"])
    yield Row(0, ["Station", "Date", *(f"{hour:02}:00" for hour in range(24))])
    for number, line in enumerate(text.splitlines(), start=1):
        if not line.strip(" \x1a"):
            continue
        if not (day := _JMA_DAY.fullmatch(line)):
            raise InputError(f"Row {number} is not 24 heights of three places and a date. Mend it.")
        year = int(day[2]) + (1900 if int(day[2]) >= 70 else 2000)
        heights = (day[1][at : at + 3].strip() for at in range(0, _JMA_WIDTH, 3))
        cells = ["-" if height == _JMA_MISSING else height for height in heights]
        yield Row(number, [day[5], f"{year}-{int(day[3]):02}-{int(day[4]):02}", *cells])


def _dia_rows(text: str) -> Iterator[Row]:
    """Rijkswaterstaat's blocks: what is measured, then records that each end in a colon."""
    yield Row(0, ["Time zone: UTC+1"])  # The format keeps it all year.
    moments: Iterator[str] | None = None
    in_values, total = False, 0
    for number, line in enumerate(text.splitlines(), start=1):
        fields = (_DIA_CHANNEL.get(line[:6], line[:6]) + line[6:]).strip().split(";")
        if line.startswith("["):
            in_values = line.startswith("[WRD]")
            moments = None if line.startswith("[W3H]") else moments
            if in_values:
                yield Row(number, ["Date", "Time", "Height", "Type"])
        elif in_values:
            for record in filter(None, line.strip().split(":")):
                if (total := total + 1) > MAX_TIDE_POINTS:
                    raise InputError(
                        f"The table has over {MAX_TIDE_POINTS:,} readings. Cut it down."
                    )
                yield Row(number, _dia_cells(record.split(";"), moments))
        elif step := _DIA_STEP.match(line):
            moments = _every(step[1], int(step[2]), number)
        elif fields[0] in _DIA_TITLES:
            yield Row(number, [f"{_DIA_TITLES[fields[0]]}: {' '.join(fields[1:3])[:100]}"])


def _every(start: str, minutes: int, row: int) -> Iterator[str]:
    try:
        moment = datetime.strptime(start, "%Y%m%d;%H%M")
        while True:
            yield f"{moment:%Y%m%d;%H%M}"
            moment += timedelta(minutes=minutes)
    except (ValueError, OverflowError):
        raise InputError(f"Row {row}: {start} is not a date and a time. Correct it.") from None


def _dia_cells(fields: list[str], moments: Iterator[str] | None) -> list[str]:
    if moments and len(fields) == 1:
        fields = [*next(moments).split(";"), *fields]
    height, _, quality = fields[-1].partition("/")
    water = _DIA_WATERS.get(fields[2].partition("/")[0], "") if len(fields) == 4 else ""
    return [*fields[:2], "-" if quality == _DIA_MISSING else height, water]
