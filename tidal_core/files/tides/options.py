"""How to read a tide table, where the file does not say."""

from dataclasses import dataclass
from typing import Literal

from tidal_core.files.cells.dates import DateOrder

TideUnit = Literal["m", "cm", "ft"]
UNIT_NAMES = {"m": "Metres", "cm": "Centimetres", "ft": "Feet", "mm": "Millimetres"}


@dataclass(frozen=True)
class TideOptions:
    tide_unit: TideUnit | None = None  # Needed only where the file names none.
    datum_offset: float = 0.0  # Metres to add, to make the heights count from chart datum.
    timezone: str | None = None  # Overrules the file; "local" is the port's.
    date_order: DateOrder | None = None
    column: str | None = None  # Of the heights.
