"""Ships whose figures are unlikely, or lack the one that the tide needs."""

from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import pairwise

from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.words import listing

_LENGTHS_PER_DRAFT = 4  # Even a tug is longer than this.
_STALE = timedelta(days=10)
_LONGEST_STAY = timedelta(days=45)


def doubt_calls(entries: Sequence[Entry]) -> None:
    for entry in entries:
        values = entry.values
        length, draft = values.get("length_m"), values.get("draft_m")
        if length and draft and length < _LENGTHS_PER_DRAFT * draft:
            entry.assume(Concern.ODD, f"is {length:g} m long and draws {draft:g} m.")
        if (stay := values.get("etd", values["eta"]) - values["eta"]) > _LONGEST_STAY:
            entry.assume(Concern.ODD, f"stays {stay.days} days.")


def doubt_stale_arrivals(entries: Sequence[Entry]) -> Iterator[Remark]:
    """One old ETA moves the start, and gives its ship the first turn."""
    coming = sorted((e for e in entries if e.state is None), key=lambda e: e.values["eta"])
    few = max(1, len(coming) // 10) if len(coming) > 2 else 0
    for at, (early, rest) in enumerate(pairwise(coming[: few + 1]), start=1):
        gap = rest.values["eta"] - early.values["eta"]
        if gap > max(_STALE, coming[-1].values["eta"] - rest.values["eta"]):
            ships = listing([entry.label for entry in coming[:at]])
            text = f"The ETA of {ships} is {gap.days} days or more before all others. Check it."
            yield Remark(text, concern=Concern.MISREAD)


def doubt_missing_drafts(scenario: Scenario, options: LineUpOptions) -> Iterator[Remark]:
    lacking = [ship for ship in scenario.ships if not ship.draft_m]
    lacking = [ship for ship in lacking if not scenario.is_fact(ship.pinned.leave)]
    under_tide = options.tide_follows or isinstance(scenario.tide, TideTable)
    concern = Concern.UNHELD if under_tide else Concern.NO_DRAFT
    for ship in lacking:
        label = ship.menu_label if ship.name and ship.id.startswith(ship.name) else ship.label
        text = f"{label} has no draft, so no tide table holds it."
        yield Remark(text, concern=concern, ship=label)
