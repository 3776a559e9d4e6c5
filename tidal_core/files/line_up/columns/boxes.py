"""The columns that count a call's containers, as moves or as TEU."""

from collections.abc import Sequence

from tidal_core.files.cells.vocabulary import mentions
from tidal_core.files.cells.words import words
from tidal_core.files.line_up.columns import evidence
from tidal_core.files.line_up.columns.figures import figure_or_zero
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.mapping import may_name

_MOST_MOVES = 20_000  # More than any call has, so such a figure is tonnes.


def sources(table: Table, named: list[str], free: list[str], ways: list[str]) -> list[list[str]]:
    """Each is added up. Moves come first, as they are what cranes work."""
    others = [
        [column]
        for column in free
        if may_name(table.header_of(column), "teu") and evidence.bears_out(table, column, "teu")
    ]
    both_ways = ways if len(ways) > 1 and not _is_bulk(table, ways) else []
    return sorted(filter(None, [named, *others, both_ways]), key=lambda one: not are_moves(one))


def are_moves(columns: Sequence[str]) -> bool:
    return all(mentions(column, "moves") and "teu" not in words(column) for column in columns)


def _is_bulk(table: Table, ways: list[str]) -> bool:
    """Whether discharge and load look like tonnes."""
    cells = [cell for column in ways for cell in evidence.sample(table, column)]
    large = any(figure_or_zero(cell, mark) > _MOST_MOVES for cell in cells for mark in ".,")
    return large or any(mentions(column, "cargo") for column in table.columns)
