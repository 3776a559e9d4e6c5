"""The columns that each field is read from: those recognised, overruled by the user."""

import re
from collections.abc import Mapping, Sequence

from tidal_core.files.cells.dates import without_weekday
from tidal_core.files.cells.words import is_blank, words
from tidal_core.files.line_up.fields import FIELDS
from tidal_core.files.line_up.header import Table
from tidal_core.files.line_up.mapping import (
    DATE_WORDS,
    TIME_WORDS,
    ColumnMap,
    date_and_time,
    made_of,
    recognise,
)
from tidal_core.model.errors import InputError

_CLOCK_TIME = re.compile(r"(?i)\d\d?[:.h]?\d\d(:\d\d)? ?[a-z.]{0,4}|\d\d?( ?[ap]m)?")


def with_choices(table: Table, choices: Mapping[str, Sequence[str]]) -> ColumnMap:
    """What is recognised, overruled by the user. A date column brings its time column along."""
    chosen = {}
    for field, names in choices.items():
        if field not in FIELDS:
            raise InputError(f"There is no field {field!r}. Choose from {', '.join(FIELDS)}.")
        chosen[field] = [table.columns[table.index(name)] for name in names]
    used = {name for names in chosen.values() for name in names}
    free = [column for column in table.columns if column not in used]
    free = [column for column in free if not _holds_weekdays(table, column)]
    for field, names in chosen.items():
        if FIELDS[field].kind == "time" and len(names) == 1:
            chosen[field] = date_and_time(names[0], free)
    mapping = recognise(free) | chosen
    for field, names in mapping.items():
        if FIELDS[field].kind == "time" and len(names) == 1:
            mapping[field] = _with_other_half(table, field, names[0], free)
    return {field: mapping[field] for field in FIELDS if mapping.get(field)}


def _with_other_half(table: Table, field: str, name: str, free: list[str]) -> list[str]:
    """A date takes the "Time" column next to it; an ETA of 05:30 takes the row's "Date"."""
    if _holds_clock_times(table, name):
        dates = [column for column in made_of(DATE_WORDS, free) if column != name]
        return [*dates[:1], name] if field == "eta" else [name]
    number = table.index(name) + 2
    after = table.columns[number - 1] if number <= len(table.columns) else ""
    untitled = after == f"Column {number}" or made_of({*TIME_WORDS, str(number)}, [after])
    return [name, after] if untitled and _holds_clock_times(table, after) else [name]


def _holds_clock_times(table: Table, name: str) -> bool:
    """Whether most of a column is times of day with no date."""
    cells = [cell for cell in table.values(name) if not is_blank(cell)]
    return 2 * sum(bool(_CLOCK_TIME.fullmatch(cell)) for cell in cells) > len(cells)


def _holds_weekdays(table: Table, name: str) -> bool:
    if not DATE_WORDS & set(words(name)):
        return False
    cells = list(filter(None, table.values(name)))
    return bool(cells) and not any(map(without_weekday, cells))
