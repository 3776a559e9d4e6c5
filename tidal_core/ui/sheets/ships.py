"""The table of ships."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from tidal_core.model.errors import InputError
from tidal_core.model.scenario import SIZES, Pin, Scenario
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet

_ALWAYS = ["id", "name"]
COLUMN_GROUPS = {
    "Call": [*_ALWAYS, "size", "eta", "etd", "handling_min", "preferred_berth", "tidal", "teu"],
    "Costs": [*_ALWAYS, "time_cost", "demurrage_cost", "deviation_cost"],
    "Draft and length": [*_ALWAYS, "length_m", "draft_m", "draft_out_m", "handling_by_berth"],
    "Pins": [*_ALWAYS, "pin_berth", "pin_enter", "pin_leave"],
}


class ShipSheet(Sheet):
    name = "ships"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        berths = list(scenario.berth_by_id)
        return {
            "id": Column("Id", "text", "Tells calls apart. A ship that calls twice has two."),
            "name": Column("Name", "text"),
            "size": Column("Size", "choice", options=SIZES),
            "eta": Column("ETA", "time", "When it reaches the anchorage."),
            "etd": Column("ETD", "time", "When it should cast off. Later costs demurrage."),
            "handling_min": Column("Cargo work (min)", "whole"),
            "preferred_berth": Column("Preferred berth", "choice", options=berths),
            "tidal": Column("Needs tide", "flag", "Sails only in a tide window.", default=False),
            "teu": Column("TEU", "number"),
            "time_cost": Column("Time in port (per min)", "number", default=1),
            "demurrage_cost": Column("Demurrage (per min late)", "number", default=0),
            "deviation_cost": Column("Away from preferred berth (per m)", "number", default=0),
            "length_m": Column("Length (m)", "number"),
            "draft_m": Column("Draft in (m)", "number"),
            "draft_out_m": Column("Draft out (m)", "number", "If empty, the same as in."),
            "handling_by_berth": Column(
                "Cargo work by berth (min)",
                "text",
                "Such as `3: 300, 4: 360`. The ship may then use only these berths.",
            ),
            "pin_berth": Column("Pinned berth", "choice", options=berths),
            "pin_enter": Column("Pinned to enter", "time"),
            "pin_leave": Column("Pinned to leave", "time"),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [
            {key: value for key, value in ship if key != "pin"}
            | {f"pin_{key}": value for key, value in ship.pinned}
            for ship in scenario.ships
        ]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        return scenario.edit(ships=[self._ship(index, row) for index, row in enumerate(rows)])

    def _ship(self, index: int, row: Row) -> dict[str, Any]:
        ship = dict(row.cells)
        pin = {key: ship.pop(f"pin_{key}", None) for key in Pin.model_fields}
        if any(value is not None for value in pin.values()):
            ship["pin"] = pin
        if row.saved is None:
            ship.setdefault("time_cost", 1)  # A ship that costs nothing would be planned last.
        if isinstance(text := ship.get("handling_by_berth"), str):
            pairs = [re.fullmatch(r"\s*(.+?)\s*[:=]\s*(\d+)\s*", part) for part in text.split(",")]
            if not all(pairs):
                message = "must look like 3: 300, 4: 360."
                raise InputError(self.complaint(index, "handling_by_berth", message))
            ship["handling_by_berth"] = {pair[1]: int(pair[2]) for pair in pairs if pair}
        return ship
