"""What is never done unasked: a gain among firm orders, and the way back to the published plan."""

from dataclasses import dataclass, replace
from typing import Any

from tidal_core.desk.publishing.changes import Change, plan_changes
from tidal_core.desk.publishing.firm_changes import calls_to_make
from tidal_core.desk.replanning import carried_over, following
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import priced
from tidal_core.solvers.solve import solve
from tidal_core.solvers.terms.checking import check


@dataclass(frozen=True)
class Offer:
    planned: Planned
    gain: float  # In the scenario's objective: money, or minutes.
    changes: list[Change]  # To firm orders, beyond those of the plan that it would replace.


def better_plan(planned: Planned, published: Planned, **options: Any) -> Offer | None:
    """A plan that changes firm orders, each for an hour of a ship's time or more.

    It keeps the notice and every ship's limit. Options go to `solve`.
    """
    scenario = planned.scenario
    promises = following(scenario, published, planned)["promises"]._replace(reopened=True)
    plan = solve(scenario, start=planned.plan, promises=promises, **options)
    better = replace(planned, plan=plan)
    gain = planned.figures.of(scenario.objective) - better.figures.of(scenario.objective)
    firm = {call.ship for call in calls_to_make(planned, better)}
    changes = [change for change in plan_changes(planned, better) if change.ship in firm]
    return Offer(better, round(gain, 6), changes) if gain > 1e-6 and changes else None


def as_published(scenario: Scenario, published: Planned) -> Planned:
    """The published plan again, without the pins that have moved ships off it since.

    Raises `InputError` where news stands in the way.
    """
    told = carried_over(published, scenario).call_by_ship

    def as_told(ship: Ship) -> Ship:
        wish, call = scenario.open_pin(ship), told.get(ship.id)
        moved = [
            key for key, value in wish or () if call and value not in (None, getattr(call, key))
        ]
        return ship.edit(pin=ship.pinned.edit(**dict.fromkeys(moved))) if moved else ship

    if new := [ship.label for ship in scenario.ships if ship.id not in told]:
        raise InputError(f"The published plan has no place for {new[0]}, so it cannot be restored.")
    released = scenario.edit(ships=[as_told(ship) for ship in scenario.ships])
    plan = Plan(solver=published.plan.solver, calls=tuple(told[s.id] for s in scenario.ships))
    if faults := check(released, plan):
        raise InputError(
            f"The published plan no longer holds. {faults[0]} If that news is wrong, withdraw or "
            "undo it."
        )
    return Planned(released, priced(released, plan))
