"""The table of quays."""

from collections.abc import Mapping, Sequence

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.quay import Quay
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.ui.sheets.references import with_quays
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet


class QuaySheet(Sheet):
    name = "quays"
    one = "a quay"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "id": Column("text", "Its name.", label="Quay"),
            "spacing_m": Column("number", "The least room between two ships.", default=0),
            "cranes": Column("whole", "Numbered along the marks. If empty, none are planned."),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [dict(quay) for quay in scenario.quays]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        cells = [row.cells for row in rows]  # Their own faults come first.
        quays = scenario.edit(quays=cells, berths=(), rules=(), ships=()).quays
        renamed: dict[str, str] = {}
        for index, (row, quay) in enumerate(zip(rows, quays, strict=True)):
            old = scenario.quay_by_id.get((row.saved or row.cells).get("id", ""))
            if old and old.id not in renamed:
                renamed[old.id] = quay.id
                if shortfall := _shortfall(scenario, old, quay):
                    raise InputError(self.complaint(index, "cranes", shortfall))
        return with_quays(scenario, quays, renamed)


def _shortfall(scenario: Scenario, old: Quay, new: Quay) -> str | None:
    along = {berth.id for berth in scenario.berths_along(old.id)}
    for ship in scenario.ships:
        pin = ship.pinned
        if (
            pin.berth in along
            and pin.cranes
            and (new.cranes or 0) < pin.cranes[1] <= (old.cranes or 0)
        ):
            held = f"{ship.label} is pinned to {name_cranes(pin.cranes)}"
            return f"are too few: {held}. Clear that on the Ships page first."
    return None
