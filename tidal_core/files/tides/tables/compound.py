"""Rows of several readings that keep to no columns, such as "02:10 (4.6 m)" in a cell."""

import re
from collections.abc import Iterator

from tidal_core.files.cells.words import narrow
from tidal_core.files.containers.grid import Row
from tidal_core.files.tides.tables.kinds import SEARCHED_COLUMNS, cell_kind
from tidal_core.files.tides.tables.tokens import CLOCK, tokens_in
from tidal_core.files.tides.vocabulary import says, water_in

_TIME_AND_MORE = re.compile(
    rf"(?<![\d:]){CLOCK}(?:[ /(=\n]+\D{{0,12}}?)-?\d+(?![\d:]|[-/.]\d+[-/.])"
)
_PUNCTUATION = re.compile(
    r"[()=]|(?<=\d:\d\d)/|/(?=-?\d+(?: |$))(?<=\D/)|,(?= )|(?<=\d:\d\d) -(?= )"
)


def is_compound(cell: str) -> bool:
    return (
        len(cell) < 200
        and cell_kind(cell) == "text"
        and bool(_TIME_AND_MORE.match(cell, _first_figure(cell)))
    )


def _first_figure(cell: str) -> int:
    """It may stand after a word such as "High"."""
    return next((at for at, letter in enumerate(cell[:14]) if letter.isdigit()), 0)


def one_to_a_row(rows: list[Row]) -> Iterator[Row]:
    """Each time with the height that follows it. What is no reading becomes a title."""
    header = [Row(0, ["Date", "Time", "Height"])]
    for row in rows:
        cells = [
            token
            for cell in row.cells[:SEARCHED_COLUMNS]
            for token in (_apart(cell) if cell_kind(cell) in ("text", "stamp") else [cell])
            if token
        ]
        kinds = list(map(cell_kind, cells))
        pairs = list(_pairs(cells, kinds))
        if not pairs:
            yield Row(row.number, [row.text])
            continue
        yield from header
        header = []
        for time, height in pairs:
            yield Row(row.number, [_date(cells, kinds, time), cells[time], cells[height]])


def _apart(cell: str) -> list[str]:
    return tokens_in(_PUNCTUATION.sub(" ", narrow(cell)))


def _pairs(cells: list[str], kinds: list[str]) -> Iterator[tuple[int, int]]:
    """Times may be listed first, and then as many heights."""
    waiting: list[int] = []
    for at, kind in enumerate(kinds):
        if kind == "time" and not (at and says(cells[at - 1], "sky")):
            waiting.append(at)
        elif kind == "number" and waiting:
            listed = kinds[at : at + len(waiting)] == ["number"] * len(waiting)
            waiting = waiting if listed else waiting[-1:]
            yield waiting.pop(0), at
        elif kind == "date" or (kind == "text" and not water_in(cells[at])):
            waiting = []


def _date(cells: list[str], kinds: list[str], time: int) -> str:
    if dates := [cells[at] for at in range(time) if kinds[at] == "date"]:
        return dates[-1]
    figures = re.findall(r"\d+", " ".join(cells[: kinds.index("time")]))
    return "/".join(figures[-3:])
