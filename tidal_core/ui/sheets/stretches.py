"""The table of the channel's stretches."""

from collections.abc import Mapping, Sequence

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import Stretch
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet


class StretchSheet(Sheet):
    name = "stretches"
    one = "a stretch"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        return {
            "name": Column("text"),
            "from_min": Column("whole", "The first begins at 0. Each ends where the next begins."),
            "meeting": Column("flag", "A passing place in a one-way channel.", default=False),
            "max_beams_m": Column("number", "Where ships may meet. If empty, any two may."),
            "depth_m": Column(
                "number", "Below chart datum. If empty, the channel's.", label="Depth (m)"
            ),
            "tide_lag_min": Column("whole", "Than in the tide table.", default=0),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [dict(stretch) for stretch in scenario.channel.stretches]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        """Rows may come in any order."""
        stretches = [self.record(index, Stretch, row.cells) for index, row in enumerate(rows)]
        begins = [stretch.from_min for stretch in stretches]
        for index, row in enumerate(rows):
            if begins[index] == (row.saved or {}).get("from_min"):
                continue  # Blaming a row that has not moved would drop it from the plan.
            if begins.count(begins[index]) > 1:
                raise InputError(self.complaint(index, "from_min", "is that of another stretch."))
            if 0 not in begins:
                cure = "leaves no stretch at the sea. Let one begin at 0."
                raise InputError(self.complaint(index, "from_min", cure))
        if begins and 0 not in begins:
            raise InputError("no stretch is left at the sea. Let one begin at 0.")
        channel = scenario.channel
        return scenario.with_channel(
            stretches=sorted(stretches, key=lambda stretch: stretch.from_min),
            # Few ports would let two ships pass on the line between two narrow stretches.
            meet_at_joins=channel.meet_at_joins if rows and channel.stretches else not rows,
        )
