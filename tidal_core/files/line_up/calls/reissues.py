"""Rows that a later row of the same file may correct."""

from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from itertools import pairwise

from tidal_core.files.cells.dates import read_date
from tidal_core.files.cells.questions import CellError, Question
from tidal_core.files.cells.vocabulary import folded, known, mentions
from tidal_core.files.line_up.columns.evidence import holds_dates
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.wording.run_together import apart
from tidal_core.files.line_up.wording.spans import parts_of

_LONGEST_DELAY = timedelta(days=7)  # A liner may be back under the same number.
_ANSWERS = {"latest": "Yes: take the latest row", "each": "No: read each row"}


def superseded(
    reader: EntryReader, entries: Sequence[Entry], options: LineUpOptions
) -> Iterator[Entry]:
    """Only the user knows a correction from a second berth or a second call, so it asks."""
    spare = [(column, apart(column)) for column in reader.unused_columns]
    stamps = [c for c, said in spare if mentions(said, "printed") and holds_dates(reader.table, c)]
    if not stamps or options.reissued == "each" or options.port_list:  # Its rows are movements too.
        return
    voyages = [column for column, said in spare if mentions(said, "voyage")]
    rows, index = {row.number: row for row in reader.table.rows}, reader.table.index
    issues: dict[tuple[str, str], list[tuple[datetime, Entry]]] = {}
    for entry in reader.own(entries):
        row, name = rows[entry.row], folded(entry.values.get("name", ""))
        if "eta" in entry.values and name and name not in known("words", "unnamed"):
            issued = [_moment(row.at(index(c)), reader, entry.values["eta"]) for c in stamps]
            voyage = "".join(row.at(index(column)) for column in voyages)
            if latest := max(filter(None, issued), default=None):
                issues.setdefault((name, voyage), []).append((latest, entry))
    for (_, voyage), own in issues.items():
        for (before, old), (after, new) in pairwise(sorted(own, key=lambda each: each[0])):
            if before < after and _may_be_one_call(old, new, bool(voyage)):
                if not options.reissued:
                    text = (
                        f"{old.label} is in rows {old.row} and {new.row}, which differ in "
                        f"“{stamps[-1]}”. Does the newer row replace the older?"
                    )
                    raise Question(text, "reissued", _ANSWERS)
                yield old


def _may_be_one_call(old: Entry, new: Entry, is_one_voyage: bool) -> bool:
    first, second = sorted((old.values, new.values), key=lambda values: values["eta"])
    if is_one_voyage:
        return bool(second["eta"] - first["eta"] < _LONGEST_DELAY)
    return bool(second["eta"] == first["eta"] or second["eta"] < first.get("etd", first["eta"]))


def _moment(cell: str, reader: EntryReader, near: datetime) -> datetime | None:
    if not ((parts := parts_of(cell)) and parts.day):
        return None
    try:
        day, _ = read_date(parts.day, reader.order, near.date())
    except CellError:
        return None
    return datetime.combine(day, time()) + timedelta(minutes=parts.minutes or 0)
