"""One solve for each step of the live plan, and none for the mere passing of time."""

from dataclasses import replace
from typing import Any

from tidal_core.desk.held_room import planned_without
from tidal_core.desk.replanning import carried_over
from tidal_core.desk.setting_aside import plan_the_rest
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.check import check
from tidal_core.model.plans.plan import Call, Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import priced

SOLVE_S = 1.3  # With the work before and after it, a report has its plan within two seconds.


def plan_live(scenario: Scenario, *earlier: Planned | None, **options: Any) -> Planned:
    """It departs from the `earlier` plans only where that gains. Options go to `solve`."""
    start = _starting_plan(scenario, *earlier)
    return plan_the_rest(scenario, **{"time_limit": SOLVE_S, "start": start} | options)


def _starting_plan(scenario: Scenario, *earlier: Planned | None) -> Plan | None:
    """Each ship's call in the last of these plans that has it, on this scenario's clock."""
    calls = {call.ship: call for old in earlier if old for call in _calls_on(scenario, old)}
    return Plan(calls=tuple(calls.values())) if calls else None


def carried(planned: Planned, later: Scenario) -> Planned | None:
    """The same plan, if it still holds now that time has passed.

    Time only adds facts and takes away ships whose cost is settled, so its gap holds too.
    """
    aside = {each.ship.id: each.reason for each in planned.aside}
    if not aside.keys() <= later.ship_by_id.keys():
        return None
    calls = _calls_on(later, planned)
    rest = planned_without(later, Plan(calls=tuple(calls)), aside)
    if check(rest.scenario, rest.plan):
        return None
    old, cost = planned.plan, priced(rest.scenario, rest.plan).cost
    assert cost
    bound = None if old.lower_bound is None else round(cost.total - old.total + old.lower_bound, 6)
    plan = old.edit(calls=calls, cost=cost, lower_bound=bound)
    return replace(rest, plan=plan)


def _calls_on(scenario: Scenario, planned: Planned) -> list[Call]:
    calls = carried_over(planned, scenario).calls
    return [call for call in calls if call.ship in scenario.ship_by_id]
