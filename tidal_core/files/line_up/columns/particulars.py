"""Columns that a header alone does not settle: which cargo, its tonnes, a beam beside a length."""

from collections.abc import Sequence, Set

from tidal_core.files.cells.numbers import looks_numeric
from tidal_core.files.cells.vocabulary import folded, known, mentions, pattern
from tidal_core.files.line_up.columns import evidence
from tidal_core.files.line_up.tables.header import Table
from tidal_core.files.line_up.wording.mapping import may_name


def best_known_cargo(table: Table, columns: Sequence[str], cargoes: Set[str]) -> list[str]:
    """Of a ship's type and its cargo, the one in the words of the port's berths; else the first."""
    named = [column for column in columns if may_name(table.header_of(column), "cargo")]
    return sorted(
        named, key=lambda c: -sum(cell.casefold() in cargoes for cell in evidence.sample(table, c))
    )[:1]


def cargo_sources(table: Table) -> list[list[str]]:
    """Each column that could give the cargo, and the goods discharged and loaded as one."""
    found = [
        column
        for column in table.columns
        if may_name(table.header_of(column), "cargo") or mentions(column, "cargo")
        if (cells := evidence.sample(table, column)) and not evidence.mostly(looks_numeric, cells)
    ]
    ways = [column for column in found if mentions(column, "discharge_or_load")]
    return [[column] for column in found] + [ways] * (len(ways) > 1)


def tonnes_columns(table: Table, free: Sequence[str]) -> list[str]:
    """Those discharged and those loaded, to be added up; or else the one of them all."""
    found = [
        column
        for column in free
        if _names_tonnes(table.header_of(column))
        and evidence.mostly(looks_numeric, evidence.sample(table, column))
    ]
    whole = [column for column in found if not mentions(column, "discharge_or_load")]
    return whole[:1] or found[:2]


def _names_tonnes(header: str) -> bool:
    """A bare "Tonnage" is the ship's own, and so is its deadweight."""
    if mentions(header, "not_cargo_tonnes") or mentions(header, "elsewhere"):
        return False
    of_cargo = mentions(header, "cargo") or mentions(header, "discharge_or_load")
    return mentions(header, "quantity") or (of_cargo and mentions(header, "weight"))


def holds_beam_too(header: str) -> bool:
    """Such as "LOA x Beam"."""
    return pattern(known("headers", "beam_m")).search(folded(header)) is not None
