"""Which of a tide table's columns of numbers holds the height of tide."""

import re
from collections.abc import Mapping
from itertools import pairwise

from tidal_core.files.cells.questions import Question
from tidal_core.files.cells.words import METRES, words
from tidal_core.files.tides.datums import datum_in
from tidal_core.files.tides.tables.kinds import Samples
from tidal_core.files.tides.tables.table import Table
from tidal_core.files.tides.units import unit_named
from tidal_core.files.tides.vocabulary import says
from tidal_core.model.errors import InputError


def may_be_height(name: str) -> bool:
    if says(name, "other_quantity") or {"id", "code"} & set(words(name)):
        return False
    return says(name, "height", "value") or bool(unit_named(name)) or not says(name, "label")


def height_column(
    table: Table, columns: list[int], samples: Samples, chosen: str | None, unit: float | None
) -> int:
    """`columns` are those of numbers. `chosen` and `unit` are the user's."""
    names = _names(table, columns)
    for column, name in names.items():
        if chosen and words(name) == words(chosen):
            return column
    ranks = {c: _rank(names[c], samples[c], unit) for c in columns if may_be_height(names[c])}
    if not ranks:
        raise InputError("No column holds heights. Add one, headed such as “Height (m)”.")
    least = min(ranks.values())
    best = [column for column, rank in ranks.items() if rank == least]
    if chosen or any(samples[column] != samples[best[0]] for column in best):
        answers = {name: f"{name} (such as {samples[c][0][:12]})" for c, name in names.items()}
        raise Question("Which column holds the height of tide?", "column", answers)
    return best[0]


def _names(table: Table, columns: list[int]) -> Mapping[int, str]:
    names = [table.name(column) for column in columns]
    return {
        column: f"{name} {column + 1}" if names.count(name) > 1 else name
        for column, name in zip(columns, names, strict=True)
    }


def _rank(name: str, cells: list[str], wanted_unit: float | None) -> tuple[int, ...]:
    """The least is the best: a plan rests on the prediction, and feet are the coarser figure."""
    unit, datum = unit_named(name), datum_in(name)
    named = says(name, "predicted", "forecast", "observed", "height", "value") or bool(unit)
    return (
        _is_bookkeeping(cells),
        not says(name, "predicted"),
        not says(name, "forecast"),
        not (named or unit_named(cells[0])),
        says(name, "observed"),
        1 if datum is None else 0 if datum.kind == "chart" else 2,
        wanted_unit is not None and unit != wanted_unit,
        unit == METRES["ft"],
    )


def _is_bookkeeping(cells: list[str]) -> bool:
    """A constant, a code, or a count of rows or days."""
    if len(set(cells)) == 1 or all(len(cell) == 1 for cell in cells):
        return True
    counts = [re.fullmatch(r"(\d{1,9})\)?|(\d{5,9}\.\d+)", cell) for cell in cells]
    values = [float(count[1] or count[2]) for count in counts if count]
    return len(values) == len(cells) and all(a <= b for a, b in pairwise(values))
