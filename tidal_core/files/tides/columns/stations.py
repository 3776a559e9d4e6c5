"""One station and one series, from a file that holds several."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from itertools import combinations, pairwise

from tidal_core.files.cells.calendar_words import without_weekday
from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import has_digit
from tidal_core.files.cells.zone_names import MEANINGS
from tidal_core.files.tides.columns.layout import Layout
from tidal_core.files.tides.columns.readings import Reading
from tidal_core.files.tides.tables.table import Table
from tidal_core.files.tides.vocabulary import says, water_in
from tidal_core.model.errors import InputError
from tidal_core.model.wording.words import listing

_MOST_SERIES = 500
_SERIES_WORDS = ("predicted", "forecast", "observed")

Key = Callable[[Reading], str]


def one_series(
    table: Table,
    layout: Layout,
    readings: list[Reading],
    moments: list[datetime],
    chosen: str | None,
) -> tuple[Sequence[int], str | None]:
    """Which readings to keep, and a line that says so."""
    keys = list(_telling_keys(table, layout, readings, moments))
    if not keys:
        return range(len(readings)), None
    groups = _grouped(readings, lambda reading: " ".join(key(reading) for key in keys))
    if len(groups) > _MOST_SERIES:
        raise InputError(f"The file holds over {_MOST_SERIES} series. Cut it down to your port's.")
    predicted = [
        name for name in groups if says(name, "predicted") and not says(name, "other_quantity")
    ]
    measured = [n for n, own in groups.items() if any(has_digit(readings[i].height) for i in own)]
    matching = [name for name in groups if chosen and chosen.casefold() == name.casefold()]
    if not chosen and len(predicted) == 1 and len(keys) == 1:
        matching = predicted
    if not chosen and len(measured) == 1:  # The others hold words, such as which water it is.
        matching = measured
    if not matching:
        question = "The file holds several stations or series. Which is this port's tide?"
        raise Question(question, "series", dict.fromkeys(groups, ""))
    others = listing([f"“{name}”" for name in groups if name != matching[0]], most=3)
    return groups[matching[0]], f"Only “{matching[0]}” is read, not {others}."


def _grouped(readings: list[Reading], key: Key) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = {}
    for index, reading in enumerate(readings):
        groups.setdefault(key(reading)[:120], []).append(index)
    return groups


def _telling_keys(
    table: Table, layout: Layout, readings: list[Reading], moments: list[datetime]
) -> Iterator[Key]:
    """Each column, or the headings, that parts the readings in a way no other has."""
    used = {c for slot in layout.slots for c in (slot.time, slot.height, *slot.dates.columns)}
    tangled = _steps_back(moments)
    candidates: list[tuple[Key, bool]] = []
    for column, kind in sorted(enumerate(layout.kinds), key=lambda pair: pair[1] != "text"):
        name = table.header.at(column)
        free = column not in (*used, layout.water_column) and not says(name, "zone", "quality")
        if free and kind in ("text", "number"):
            named = says(name, "station") and not says(name, "height", "other_quantity")
            leads = not name and column == 0 and kind == "text"
            if named or leads or (tangled and (kind == "text" or says(name, "label"))):
                candidates.append((_cell(column), named or leads))
    candidates.append((lambda reading: reading.section, False))
    parted: list[list[list[int]]] = []
    for key, is_place in candidates:
        groups = _grouped(readings, key)
        parts = list(groups.values())
        if not 1 < len(groups) <= len(readings) / 2 or parts in parted or not _are_names(groups):
            continue
        is_place = is_place and "" not in groups
        untangles = sum(_steps_back([moments[i] for i in part]) for part in parts) < tangled
        by_kind = sum(says(name, *_SERIES_WORDS) for name in groups) > 1
        if is_place or (untangles and _overlap(parts, moments) and (by_kind or not parted)):
            parted.append(parts)
            yield key


def _cell(column: int) -> Key:
    return lambda reading: reading.row.at(column)


def _are_names(groups: dict[str, list[int]]) -> bool:
    """Not weekdays or time zones, nor high and low waters listed apart."""
    if all(water_in(name) or name in MEANINGS for name in groups):
        return False
    weekdays = sum(not without_weekday(name) for name in groups if name)
    return weekdays <= len(groups) / 2 and not (len(groups) == 7 and max(map(len, groups)) <= 3)


def _steps_back(moments: list[datetime]) -> int:
    """How often the time fails to go on, in the table's own direction."""
    forward = sum(before < after for before, after in pairwise(moments))
    back = sum(before > after for before, after in pairwise(moments))
    return len(moments) - 1 - max(forward, back)


def _overlap(parts: list[list[int]], moments: list[datetime]) -> bool:
    """Months follow one another, and so do summer and winter time. Stations run side by side."""
    days = [{moments[index].date() for index in part} for part in parts[:_MOST_SERIES]]
    return any(len(a & b) > min(len(a), len(b)) / 2 for a, b in combinations(days, 2))
