"""What breaks no rule but should be said beside a scenario or its plan."""

from itertools import pairwise

from tidal_core.model.check import head_on_meetings
from tidal_core.model.plan import Plan
from tidal_core.model.scenario import Scenario
from tidal_core.model.tide import TRUSTED_RISE_MIN, TideTable
from tidal_core.model.visits import visits
from tidal_core.model.words import count, listing

NOT_FOR_NAVIGATION = "Drafts give static clearance for planning. This is no aid to navigation."


def scenario_cautions(scenario: Scenario) -> list[str]:
    cautions = []
    tide = scenario.tide
    if isinstance(tide, TideTable):
        if unheld := [ship.label for ship in scenario.ships if ship.tidal and not ship.draft_m]:
            cautions.append(
                f"Marked as needing the tide but with no draft: {listing(unheld)}. "
                "A tide table holds only ships that have a draft."
            )
        if untrusted := _untrusted_intervals(tide):
            cautions.append(
                f"The tide table has {count(untrusted, 'interval')} outside 5 to 7 hours between "
                "high and low water. The curve drawn there is less reliable."
            )
    if any(ship.draft_m or ship.draft_out_m for ship in scenario.ships):
        cautions.append(NOT_FOR_NAVIGATION)
    return cautions


def head_on_caution(scenario: Scenario, plan: Plan) -> str | None:
    """The meetings that the paper's rule lets happen at a change of period."""
    if not scenario.channel.allows_head_on:
        return None
    meetings = head_on_meetings(scenario, visits(scenario, plan))
    if not meetings:
        return None
    pairs = [
        f"{going.ship.label} (out) with {coming.ship.label} (in)" for coming, going in meetings
    ]
    return (
        f"The paper's rule lets ships meet head-on at a change of period. This plan has "
        f"{count(len(pairs), 'meeting')}: {listing(pairs, most=12)}."
    )


def _untrusted_intervals(table: TideTable) -> int:
    if table.interpolation != "cosine":
        return 0
    shortest, longest = TRUSTED_RISE_MIN
    gaps = set(table.gaps or ())
    return sum(
        not shortest <= end - begin <= longest and (begin, end) not in gaps
        for begin, end in pairwise(table.minutes)
    )
