"""The tide table's readings."""

from collections.abc import Mapping, Sequence

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import MAX_HEIGHT_M, TideTable
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet


class ReadingSheet(Sheet):
    name = "readings"
    one = "a reading"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "time": Column("time", label="Time"),
            "height": Column("number", label="Height above chart datum (m)"),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        points = scenario.tide.points if isinstance(scenario.tide, TideTable) else ()
        return [{"time": minute, "height": height} for minute, height in points]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        heights: dict[int, float] = {}
        for index, row in enumerate(rows):
            self.require(index, row, "time", "height")
            if row.cells["time"] in heights:
                raise InputError(self.complaint(index, "time", "is that of another reading."))
            if abs(row.cells["height"]) > MAX_HEIGHT_M:
                raise InputError(self.complaint(index, "height", "is no tide. Give it in metres."))
            heights[row.cells["time"]] = row.cells["height"]
        points = sorted(heights.items())
        if isinstance(scenario.tide, TideTable):
            if len(points) < 2:
                raise InputError(
                    "a tide table needs two readings. To do without one, choose another tide "
                    "under “Channel and tide”."
                )
            return scenario.edit(tide=dict(scenario.tide) | {"points": points})
        if len(points) == 1:
            raise InputError(self.complaint(0, "", "is the only reading. Add a second."))
        return scenario.edit(tide={"kind": "table", "points": points}) if points else scenario
