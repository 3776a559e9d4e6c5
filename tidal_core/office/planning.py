"""One solve for each step of the live plan, and none for the mere passing of time."""

from dataclasses import replace
from typing import Any

from tidal_core.desk.held_room import planned_without, without
from tidal_core.desk.publishing.ahead import from_now
from tidal_core.desk.publishing.changes import plan_changes
from tidal_core.desk.publishing.firm_changes import at_short_notice
from tidal_core.desk.replanning import carried_over, following, only_tightened
from tidal_core.desk.setting_aside import plan_the_rest
from tidal_core.model.errors import InputError, NoPlanError
from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan, Slot
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import priced
from tidal_core.solvers.mending.repair import retime
from tidal_core.solvers.terms.checking import check
from tidal_core.solvers.terms.posing import pose

SOLVE_S = 1.3  # With the work before and after it, a report has its plan within two seconds.


def plan_live(
    scenario: Scenario,
    published: Planned | None = None,
    draft: Planned | None = None,
    *,
    from_the_draft: bool = False,
    **options: Any,
) -> Planned:
    """As `desk.replan`, but a ship that cannot be planned is set aside."""
    repair = following(scenario, published, draft, from_the_draft=from_the_draft)
    return plan_the_rest(scenario, **{"time_limit": SOLVE_S} | repair | options)


def still_good(later: Scenario, draft: Planned | None, published: Planned | None) -> Planned | None:
    """One of the two, if it needs no solve. A draft that lies unpublished runs out of notice."""
    kept = draft and carried(draft, later)
    if kept and (kept is draft or not (published and at_short_notice(published, kept))):
        return kept
    return None if kept or not published else carried(published, later)


def carried(planned: Planned, later: Scenario) -> Planned | None:
    """The same plan, if nothing has changed but that time has passed as planned.

    Time only adds facts and takes away ships whose cost is settled, so its gap holds too.
    """
    if planned.source == later:
        return planned
    if not _only_time_has_passed(planned, later):
        return None
    aside = {each.ship.id: each.reason for each in planned.aside}
    rest = planned_without(later, Plan(calls=tuple(_slots_on(later, planned))), aside)
    if check(rest.scenario, rest.plan):
        return None
    old, cost = planned.plan, priced(rest.scenario, rest.plan).cost
    assert cost
    bound = None if old.lower_bound is None else round(cost.total - old.total + old.lower_bound, 6)
    return replace(rest, plan=old.edit(calls=rest.plan.calls, cost=cost, lower_bound=bound))


def _only_time_has_passed(planned: Planned, later: Scenario) -> bool:
    old = planned.source
    now = old.clock.at_instant(later.clock.instant(later.now or 0))
    sailed = {slot.ship for slot in planned.plan.calls if slot.leave < now}
    staying = [ship for ship in old.ships if ship.id in later.ship_by_id or ship.id not in sailed]
    if [ship.id for ship in staying] != list(later.ship_by_id):
        return False
    try:
        old = old.edit(ships=staying)
        return only_tightened(
            later, old if old.start == later.start else with_start(old, later.start)
        )
    except InputError:  # It is too long ago to count from today.
        return False


def slipped(planned: Planned, later: Scenario, published: Planned | None) -> Planned | None:
    """The plan with the movements whose minute has just passed a little later, if that is all."""
    aside = {each.ship.id: each.reason for each in planned.aside}
    try:
        promises = following(later, published, planned)["promises"]
        problem = pose(without(later, aside), promises._replace(reopened=True))
    except NoPlanError:
        return None
    old = Plan(calls=tuple(_slots_on(later, planned)))
    if (schedule := retime(problem, problem.stays_in(old), no_sooner=True)) is None:
        return None
    rest = planned_without(later, problem.plan(schedule, old), aside)
    changes = plan_changes(planned, from_now(rest, later.now or 0))
    return rest if all(change.minor for change in changes) else None


def _slots_on(scenario: Scenario, planned: Planned) -> list[Slot]:
    slots = carried_over(planned, scenario).calls
    return [slot for slot in slots if slot.ship in scenario.ship_by_id]
