"""The table of berths."""

from collections.abc import Mapping, Sequence

from tidal_core.model.inputs.port import SIZES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.ship_text import parse_cargoes
from tidal_core.ui.sheets.references import with_berths
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet


class BerthSheet(Sheet):
    name = "berths"
    one = "a berth"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "id": Column("text", "Its name or number."),
            "size": Column(
                "choice", "It takes ships up to this size. If empty, any.", options=SIZES
            ),
            "sail_min": Column("whole", "From the anchorage."),
            "position_m": Column(
                "number",
                "Along the quay. It prices a ship away from its preferred berth.",
                default=0,
            ),
            "max_length_m": Column("number", "If empty, no limit."),
            "max_draft_m": Column("number", "If empty, no limit."),
            "cargo": Column("text", "What it takes, such as `oil, gas`. If empty, anything."),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [berth.model_dump(exclude={"closures"}) for berth in scenario.berths]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        berths = []
        renamed: dict[str, str] = {}
        for row in rows:
            old = scenario.berth_by_id.get((row.saved or row.cells).get("id", ""))
            berth: Cells = row.cells | {"closures": old.closures if old else ()}
            if isinstance(berth.get("cargo"), str):
                berth["cargo"] = parse_cargoes(berth["cargo"])
            berths.append(berth)
            if old:
                renamed.setdefault(old.id, row.cells.get("id", ""))
        scenario.edit(berths=berths, rules=(), ships=())  # A berth's own faults come first.
        return with_berths(scenario, berths, renamed)
