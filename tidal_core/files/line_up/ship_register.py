"""A table of ships' particulars, with a row for each IMO number."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

from tidal_core.files.cells.zones import PortTime
from tidal_core.files.containers.grid import Grid
from tidal_core.files.line_up.columns.choices import choose_columns
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.read import ColumnUse, column_uses
from tidal_core.files.line_up.rows.entry import Entry, LeftOutError
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.files.line_up.tables.sections import find_tables
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.vessel import Vessel
from tidal_core.model.wording.words import listing

_NO_CLOCK = Clock(datetime(2000, 1, 1))  # It has no times.


class ShipRegister(NamedTuple):
    vessels: list[Vessel]
    left_out: list[Remark]
    doubts: list[Remark]
    columns: list[ColumnUse]
    ignored_columns: list[str]


def read_register(grids: Sequence[Grid], options: LineUpOptions) -> ShipRegister:
    """Raises `Question` where the file is ambiguous, and `InputError` where it holds no ship."""
    if unknown := [name for name in options.columns if name not in Vessel.model_fields]:
        fields = ", ".join(Vessel.model_fields)
        raise InputError(f"The register has no field {unknown[0]!r}. Choose from {fields}.")
    named = [name for names in options.columns.values() for name in names]
    tables, readers = find_tables(grids, Berths(()), named), []
    for name in (name for name in named if not any(table.has(name) for table in tables)):
        tables[0].index(name)  # Raises, with a list.
    for table in tables:
        columns = choose_columns(table, options.columns)
        columns.mapping = {k: v for k, v in columns.mapping.items() if k in Vessel.model_fields}
        if "imo" in columns.mapping:
            port_time = PortTime(_NO_CLOCK)
            readers.append(EntryReader(table, columns, "ymd", _NO_CLOCK, port_time, options))
    if not readers:
        raise InputError(
            f"No column was recognised as the IMO number. Map one of "
            f"{listing(tables[0].columns, 45)} to the field imo."
        )
    vessels: dict[str, Vessel] = {}
    left_out, doubts = [], []
    for reader in readers:
        for row in reader.table.rows:
            entry = reader.named(row, reader.table.label if readers[1:] else "")
            try:
                reader.read_arrival(entry, row)
                reader.complete(entry, row)
                vessel = _vessel(entry, vessels)
                vessels[vessel.imo] = vessel
                doubts += entry.assumed
            except LeftOutError as error:
                left_out.append(error.remark)
    if not vessels:
        raise InputError("The file holds no ship that can be read.", *map(str, left_out))
    ignored = list(dict.fromkeys(name for reader in readers for name in reader.unused_columns))
    return ShipRegister(list(vessels.values()), left_out, doubts, column_uses(readers), ignored)


def _vessel(entry: Entry, earlier: dict[str, Vessel]) -> Vessel:
    def left_out(text: str, column: str | None = None) -> LeftOutError:
        return LeftOutError(entry.remark(Concern.UNREAD, text, column))

    values: dict[str, Any] = entry.values
    if "imo" not in values:
        column = entry.columns["imo"][0]
        why = (note.text for note in entry.assumed if note.column == column)
        raise left_out(next(why, "has no IMO number. Fill it in."), column)
    try:
        vessel = Vessel.from_dict(values)
    except InputError as error:
        raise left_out(str(error.complaints[0])) from None
    if earlier.get(vessel.imo, vessel) != vessel:
        raise left_out(f"IMO {vessel.imo} is listed above with other particulars. Keep one row.")
    return vessel
