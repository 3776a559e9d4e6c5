"""The table of ships."""

from collections.abc import Mapping, Sequence
from typing import Any

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import SIZES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.ship_text import flat_ship, nested_pin, parse_handling_by_berth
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
    one = "a ship"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        berths = list(scenario.berth_by_id)
        return {
            "id": Column("text", "Tells calls apart. A ship that calls twice has two."),
            "name": Column("text"),
            "size": Column("choice", options=SIZES),
            "eta": Column("time", "When it reaches the anchorage."),
            "etd": Column("time", "When it should cast off. Later costs demurrage."),
            "handling_min": Column("whole"),
            "preferred_berth": Column("choice", options=berths),
            "tidal": Column("flag", "Sails only in a tide window.", default=False),
            "teu": Column("number"),
            "time_cost": Column("number", default=1),
            "demurrage_cost": Column("number", default=0),
            "deviation_cost": Column("number", default=0),
            "length_m": Column("number"),
            "draft_m": Column("number"),
            "draft_out_m": Column("number", "If empty, the same as in."),
            "handling_by_berth": Column(
                "text",
                "Such as `3: 300, 4: 360`. The ship may then use only these berths.",
            ),
            "pin_berth": Column("choice", options=berths),
            "pin_enter": Column("time"),
            "pin_leave": Column("time"),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [flat_ship(ship) for ship in scenario.ships]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        return scenario.edit(ships=[self._ship(index, row) for index, row in enumerate(rows)])

    def _ship(self, index: int, row: Row) -> dict[str, Any]:
        ship = nested_pin(row.cells)
        if isinstance(text := ship.get("handling_by_berth"), str):
            try:
                ship["handling_by_berth"] = parse_handling_by_berth(text)
            except InputError as error:
                raise InputError(self.complaint(index, "handling_by_berth", str(error))) from None
        return ship
