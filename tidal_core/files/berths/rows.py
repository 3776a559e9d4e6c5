"""What the rows of a berth table state, berth by berth. A doubtful limit refuses the table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from tidal_core.files.berths.cells import CellReader
from tidal_core.files.berths.options import BerthOptions
from tidal_core.files.berths.tables import BerthTable
from tidal_core.files.cells.questions import CellError, Note
from tidal_core.files.cells.vocabulary import folded, known
from tidal_core.files.cells.words import is_blank
from tidal_core.files.containers.grid import SPACES, Row
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.limits import MAX_BERTHS
from tidal_core.model.wording.words import listing, ranges

_MOST_ROWS = 20 * MAX_BERTHS
_LONGEST_LONE_ID = 12


@dataclass
class Stated:
    berths: dict[str, dict[str, Any]] = field(default_factory=dict)  # By id.
    notes: list[Note] = field(default_factory=list)


def stated_berths(tables: Sequence[BerthTable], options: BerthOptions) -> Stated:
    stated, faults = Stated(), list[str]()
    for table in tables:
        if len(table.rows) > _MOST_ROWS:
            raise InputError(
                f"The table has {len(table.rows):,} rows, and a port at most {MAX_BERTHS} berths. "
                "Cut it down to the berths that you plan."
            )
        rows = _Rows(table, CellReader(table, options), stated)
        for row in table.rows:
            try:
                rows.take(row)
            except InputError as error:
                faults.append(f"{table.grid.origin}: {error}" if len(tables) > 1 else str(error))
        if rows.shared_lengths:
            text = (
                f"is not read in rows {ranges(rows.shared_lengths)}, as the several berths of each "
                "may share that length."
            )
            stated.notes.append(Note(text, column=table.header("max_length_m")))
    if faults:
        raise InputError(*faults)
    if not stated.berths:
        raise InputError("The table has a header and no berths. Add a row for each.")
    return stated


class _Rows:
    def __init__(self, table: BerthTable, cells: CellReader, stated: Stated) -> None:
        self._table, self._cells, self._stated = table, cells, stated
        self._above: list[str] = []
        self.shared_lengths: list[int] = []

    def take(self, row: Row) -> None:
        table, name = self._table, row.at(self._table.columns["id"])
        if self._is_remark(row, name):
            self._note(row, f"“{row.text[:60]}” is taken as a heading or a remark, not a berth.")
            return
        self._refuse_shifted(row)
        values = {f: v for f in table.columns if (v := self._value(row, f)) is not None}
        if "id" not in values and (list(values) != ["cargo"] or table.grid.separator == ""):
            self._note(row, f"“{row.text[:60]}” names no berth, so it is left out.")
            return
        self._above = ids = values.pop("id", self._above)
        if len(ids) > 1 and "max_length_m" in values and table.has_stand_in("max_length_m"):
            del values["max_length_m"]
            self.shared_lengths.append(row.number)
        if len(ids) > 1 and table.grid.separator:
            self._note(row, f"“{name[:60]}” is taken as berths {listing(ids)}.")
        for berth in ids:
            self._state(row, berth, values)

    def _is_remark(self, row: Row, name: str) -> bool:
        # A merged title repeats in each of its cells.
        alone = len(set(filter(None, row.cells))) == 1 and len(self._table.columns) > 1
        like_an_id = len(name) <= _LONGEST_LONE_ID and (re.search(r"\d", name) or len(name) < 3)
        is_total = folded(name) in known("words", "no_ship")
        return is_total or (alone and bool(name) and not like_an_id)

    def _refuse_shifted(self, row: Row) -> None:
        separator, size = self._table.grid.separator, len(self._table.headers)
        if separator == SPACES and 1 < max(row.width, len(row.cells)) != size:
            cure = "does not have one cell for each header. Put tabs or commas between the cells."
        elif separator and len(row.cells) > size:
            cure = "has more cells than the header. Put quotes around a list or a decimal comma."
        else:
            return
        raise InputError(str(Note(cure, row.number)))

    def _value(self, row: Row, name: str) -> Any:
        cell, header = row.at(self._table.columns[name]), self._table.header(name)
        if is_blank(cell):
            return None
        try:
            return self._cells.read(name, cell, lambda text: self._note(row, text, header))
        except CellError as error:
            raise self._refusal(row, name, str(error)) from None

    def _state(self, row: Row, berth: str, values: dict[str, Any]) -> None:
        """A berth may come again with more cargo, but not with other limits."""
        before = self._stated.berths.get(berth, {"id": berth})
        for name in (values.keys() & before.keys()) - {"cargo"}:
            if values[name] != before[name]:
                clash = f"berth {berth[:40]} is listed above with {before[name]}."
                cure = "Give each berth its own name, or remove one row."
                raise self._refusal(row, name, f"{clash} {cure}")
        merged = before | values
        if "cargo" in values:
            merged["cargo"] = list(dict.fromkeys([*before.get("cargo", ()), *values["cargo"]]))
        try:
            Berth.from_dict({"sail_min": 0} | merged)
        except InputError as error:
            first = error.complaints[0]
            raise self._refusal(row, str(first.path[0]), first.message) from None
        self._stated.berths[berth] = merged

    def _refusal(self, row: Row, name: str, text: str) -> InputError:
        return InputError(str(Note(text, row.number, self._table.header(name))))

    def _note(self, row: Row, text: str, column: str | None = None) -> None:
        self._stated.notes.append(Note(text, row.number, column))
