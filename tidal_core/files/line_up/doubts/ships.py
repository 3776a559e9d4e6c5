"""Ships whose figures are unlikely, or lack the one that the tide needs."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable

_LENGTHS_PER_DRAFT = 4  # Even a tug is longer than this.
_LONGEST_STAY = timedelta(days=45)


def doubt_calls(entries: Sequence[Entry]) -> None:
    for entry in entries:
        values = entry.values
        length, draft = values.get("length_m"), values.get("draft_m")
        if length and draft and length < _LENGTHS_PER_DRAFT * draft:
            entry.assume(Concern.ODD, f"is {length:g} m long and draws {draft:g} m.")
        if (stay := values.get("etd", values["eta"]) - values["eta"]) > _LONGEST_STAY:
            entry.assume(Concern.ODD, f"stays {stay.days} days.")


def doubt_missing_drafts(scenario: Scenario, options: LineUpOptions) -> Iterator[Remark]:
    lacking = [ship for ship in scenario.ships if not ship.draft_m]
    lacking = [ship for ship in lacking if not scenario.is_fact(ship.pinned.leave)]
    under_tide = options.tide_follows or isinstance(scenario.tide, TideTable)
    concern = Concern.UNHELD if under_tide else Concern.NO_DRAFT
    for ship in lacking:
        label = ship.menu_label if ship.name and ship.id.startswith(ship.name) else ship.label
        text = f"{label} has no draft, so no tide table holds it."
        yield Remark(text, concern=concern, ship=label)
