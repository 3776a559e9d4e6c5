"""The table of berths."""

from collections.abc import Mapping, Sequence
from typing import Any

from tidal_core.model.inputs.port import SIZES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet


class BerthSheet(Sheet):
    name = "berths"
    one = "a berth"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "id": Column("text", "Its name or number."),
            "size": Column("choice", "It takes ships up to this size.", options=SIZES),
            "sail_min": Column("whole", "From the anchorage."),
            "position_m": Column(
                "number",
                "Along the quay. It prices a ship away from its preferred berth.",
                default=0,
            ),
            "max_length_m": Column("number", "If empty, no limit."),
            "max_draft_m": Column("number", "If empty, no limit."),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [berth.model_dump(exclude={"closures"}) for berth in scenario.berths]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        """Ships follow a berth that is renamed and forget one that is deleted."""
        berths = []
        renamed: dict[str | None, str] = {}
        for row in rows:
            old = scenario.berth_by_id.get((row.saved or row.cells).get("id", ""))
            berths.append(row.cells | {"closures": old.closures if old else ()})
            if old:
                renamed.setdefault(old.id, row.cells.get("id", ""))
        scenario.edit(berths=berths, ships=())  # A berth's own faults come first.
        return scenario.edit(berths=berths, ships=[_follow(s, renamed) for s in scenario.ships])


def _follow(ship: Ship, renamed: Mapping[str | None, str]) -> dict[str, Any]:
    by_berth = ship.handling_by_berth or {}
    pin = dict(ship.pinned) | {"berth": renamed.get(ship.pinned.berth)}
    return dict(ship) | {
        "preferred_berth": renamed.get(ship.preferred_berth),
        "pin": pin,
        "handling_by_berth": {renamed[b]: m for b, m in by_berth.items() if b in renamed} or None,
    }
