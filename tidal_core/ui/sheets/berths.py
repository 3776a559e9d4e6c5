"""The table of berths."""

from collections.abc import Mapping, Sequence
from itertools import permutations
from typing import Any

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import CLOSURE_KEYS, SIZES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.ship_text import parse_cargoes
from tidal_core.ui.sheets.references import with_berths
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet

_PLACE = ("quay", "from_m", "to_m")


class BerthSheet(Sheet):
    name = "berths"
    one = "a berth"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        on_a_quay = {
            "quay": Column(
                "choice",
                "If empty, it is a single berth, for one ship at a time.",
                options=list(scenario.quay_by_id),
                default=_only_quay(scenario),
            ),
            "from_m": Column("whole", "Where it begins along its quay."),
            "to_m": Column("whole", "Where it ends. A ship may lie across berths that join."),
        }
        waiting = "A place only to wait, such as an inner anchorage. It takes no ship unasked."
        has_use = isinstance(scenario.tide, TideTable) or any(ship.after for ship in scenario.ships)
        is_offered = has_use or any(berth.lay_by for berth in scenario.berths)
        return {
            "id": Column("text", "Its name or number."),
            **(on_a_quay if scenario.quays else {}),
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
            **({"lay_by": Column("flag", waiting, default=False)} if is_offered else {}),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [{"lay_by": False} | b.model_dump(exclude=CLOSURE_KEYS) for b in scenario.berths]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        self._refuse_marks_alone(rows)
        self._refuse_overlap(rows)
        berths = []
        renamed: dict[str, str] = {}
        for row in rows:
            old = scenario.berth_by_id.get((row.saved or row.cells).get("id", ""))
            berth: Cells = row.cells | (old.model_dump(include=CLOSURE_KEYS) if old else {})
            if isinstance(berth.get("cargo"), str):
                berth["cargo"] = parse_cargoes(berth["cargo"])
            berths.append(berth)
            if old:
                renamed.setdefault(old.id, row.cells.get("id", ""))
        scenario.edit(berths=berths, rules=(), ships=())  # A berth's own faults come first.
        return with_berths(scenario, berths, renamed)

    def _refuse_marks_alone(self, rows: Sequence[Row]) -> None:
        """With no quay they would be ignored. A berth that leaves its quay may keep them."""
        for index, row in enumerate(rows):
            (quay, *marks), (_, *old_marks) = _place(row.cells), _place(row.saved or {})
            if quay is None and None not in marks and marks != old_marks:
                text = "is missing. Choose the one that these marks are on, or clear them."
                raise InputError(self.complaint(index, "quay", text))

    def _refuse_overlap(self, rows: Sequence[Row]) -> None:
        """The row that has moved is blamed: blaming the other would drop it from the plan."""
        placed = [(i, row) for i, row in enumerate(rows) if None not in _place(row.cells)]
        for (index, row), (_, other) in permutations(reversed(placed), 2):
            (quay, begin, end), (its_quay, first, last) = _place(row.cells), _place(other.cells)
            moved = _place(row.cells) != _place(row.saved or {})
            if moved and quay == its_quay and max(begin, first) < min(end, last):
                span = f"berth {other.cells.get('id')}, which runs from {first} to {last} m"
                text = f"makes it overlap {span}. Move one of the two."
                raise InputError(
                    self.complaint(index, "from_m" if begin >= first else "to_m", text)
                )


def _only_quay(scenario: Scenario) -> str | None:
    """Where the whole port is one quay, a new berth is on it too."""
    places = {*scenario.quay_by_id, *(berth.quay for berth in scenario.berths)}
    return places.pop() if len(places) == 1 else None


def _place(cells: Cells) -> list[Any]:
    return [cells.get(key) for key in _PLACE]
