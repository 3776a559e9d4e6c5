"""A live plan outlasts its tide table."""

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import DAY

_WARNING_DAYS = 14
_PAST_KEPT_MIN = 2 * DAY


def tide_warnings(scenario: Scenario) -> list[str]:
    if not isinstance(table := scenario.tide, TideTable) or scenario.now is None:
        return []
    end, warnings = table.minutes[-1], []
    if end - scenario.now <= _WARNING_DAYS * DAY:
        warnings.append(
            f"The tide table {'ends' if end > scenario.now else 'ended'} "
            f"{scenario.clock.label(end)}. Import the next one: beyond it, ships that need the "
            "tide cannot move."
        )
    if surge := table.surge_m:
        warnings.append(
            f"The water is taken to run {abs(surge):g} m {'above' if surge > 0 else 'below'} the "
            "tide table, on every day of the plan. Report 0 m once that is over."
        )
    return warnings


def continued(before: Scenario, after: Scenario) -> Scenario:
    """Next year's table is imported while this year's is still needed, so it joins on."""
    old, new = before.tide, after.tide
    if not (isinstance(old, TideTable) and isinstance(new, TideTable)) or old == new:
        return after
    now, first = before.now or 0, new.minutes[0]
    kept = [point for point in old.points if now - _PAST_KEPT_MIN <= point[0] < first]
    if first <= now or not kept or kept[-1][0] <= now:
        return after
    if old.interpolation != new.interpolation:
        raise InputError(
            f"This tide table begins only {after.clock.label(first)}, and cannot join the present "
            "one, as one has high and low waters and the other a dense series. Import one of the "
            "same kind, or one that covers today."
        )
    gaps = [*(gap for gap in old.gaps or () if now < gap[1] <= first), *(new.gaps or ())]
    if not _follows_on(kept, new):
        gaps.append((kept[-1][0], first))
    return after.edit(tide=new.edit(points=[*kept, *new.points], gaps=sorted(gaps) or None))


def _follows_on(kept: list[tuple[int, float]], new: TideTable) -> bool:
    """At the table's own pace, and for high and low waters by turns. Else a reading is missing."""
    (last, height), (first, next_height), (second, then) = kept[-1], *new.points[:2]
    by_turns = (next_height - height) * (then - next_height) < 0
    return first - last <= 1.5 * (second - first) and (by_turns or new.interpolation == "linear")
