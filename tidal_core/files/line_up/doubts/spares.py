"""Unused columns that tell what the column in use leaves empty."""

from collections.abc import Iterator, Sequence

from tidal_core.files.cells.words import is_blank
from tidal_core.files.containers.grid import Row
from tidal_core.files.line_up.columns.evidence import bears_out
from tidal_core.files.line_up.fields import FIELDS, TITLES
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.wording.mapping import matches
from tidal_core.model.wording.words import listing

_WORDS = ("text", "place", "status", "size", "flag", "word")  # Kinds that hold no figures.


def doubt_spare_columns(reader: EntryReader, entries: Sequence[Entry]) -> Iterator[Remark]:
    table, mapping = reader.table, reader.mapping
    rows = {row.number: row for row in table.rows}
    own = [(entry, rows[entry.row]) for entry in reader.own(entries)]
    for column in reader.unused_columns:
        meanings = [match.field for match in sorted(matches(table.header_of(column)))]
        name = next((n for n in meanings if n in mapping and FIELDS[n].kind not in _WORDS), None)
        if name is None or not bears_out(table, column, name):
            continue
        if ships := [e.label for e, row in own if _only_here(reader, e, row, name, column)]:
            text = (
                f"is not used, as {TITLES[name]} is read from “{' + '.join(mapping[name])}”, which "
                f"is empty for {listing(ships, 4)}. Copy the figures over, or map this column."
            )
            yield Remark(text, column=column, concern=Concern.MISREAD)


def _only_here(reader: EntryReader, entry: Entry, row: Row, name: str, column: str) -> bool:
    if name in entry.values or not all(is_blank(c) for c in reader.cells(row, name)):
        return False
    return any(digit in row.at(reader.table.index(column)) for digit in "123456789")
