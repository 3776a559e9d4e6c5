"""How to read a tide table, where the file does not say."""

from dataclasses import dataclass
from typing import Literal

from tidal_core.files.cells.dates import DateOrder
from tidal_core.files.cells.words import METRES

TideUnit = Literal["m", "cm", "ft", "mm"]
UNIT_NAMES = {"m": "Metres", "cm": "Centimetres", "ft": "Feet", "mm": "Millimetres"}


@dataclass(frozen=True)
class TideOptions:
    tide_unit: TideUnit | None = None  # Needed only where the file names none.
    datum_offset: float = 0.0  # Metres to add, to make the heights count from chart datum.
    timezone: str | None = None  # Overrules the file; "local" is the port's.
    date_order: DateOrder | None = None
    column: str | None = None  # Of the heights.
    series: str | None = None  # The station or series, in a file of several.
    datum: Literal["chart"] | None = None  # The heights count from chart datum as they stand.
    year: int | None = None  # Of the first date, where the dates have none.
    month: str | None = None  # Of the first date, from "1" to "12", where the dates have none.
    first_hour: Literal["0", "1"] | None = None  # Of 24 columns without a header.
    waters: Literal["both", "high"] | None = None  # What unlabelled readings 12 hours apart are.
    high_lows: Literal["real"] | None = None  # Low waters do stand far above chart datum.

    @property
    def unit_in_metres(self) -> float | None:
        return METRES.get(self.tide_unit or "")


@dataclass(frozen=True)
class Setting:
    """The unit, the zone or the datum: what decides whether a ship floats."""

    name: str
    value: str
    source: Literal["the file says", "you say", "assumed"]

    def __str__(self) -> str:
        return f"{self.name}: {self.value} ({self.source})."
