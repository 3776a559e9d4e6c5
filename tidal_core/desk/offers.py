"""What is never done unasked: a gain among firm orders, and the way back to the published plan."""

from dataclasses import dataclass, replace
from typing import Any

from tidal_core.desk.editing.moves import release_pins
from tidal_core.desk.held_room import planned_without
from tidal_core.desk.publishing.changes import Change, plan_changes
from tidal_core.desk.publishing.firm_changes import calls_to_make
from tidal_core.desk.replanning import carried_over, following
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import priced
from tidal_core.model.wording.words import listing
from tidal_core.solvers.solve import solve
from tidal_core.solvers.terms.checking import check


@dataclass(frozen=True)
class Offer:
    planned: Planned
    gain: float  # In the scenario's objective: money, or minutes.
    changes: list[Change]  # From the published plan, for the ships whose firm orders it changes.


def better_plan(planned: Planned, published: Planned, **options: Any) -> Offer | None:
    """A plan that changes firm orders, each for about an hour of a ship's time or more.

    It keeps the notice and every ship's limit. Options go to `solve`.
    """
    scenario = planned.scenario
    promises = following(scenario, published, planned)["promises"]._replace(reopened=True)
    plan = solve(scenario, start=planned.plan, promises=promises, **options)
    better = replace(planned, plan=plan)
    gain = planned.figures.of(scenario.objective) - better.figures.of(scenario.objective)
    firm = {slot.ship for slot in calls_to_make(planned, better)}
    changes = [change for change in plan_changes(published, better) if change.ship in firm]
    return Offer(better, round(gain, 6), changes) if gain > 1e-6 and changes else None


def as_published(scenario: Scenario, published: Planned) -> Planned:
    """The published plan again, without the pins that have moved ships off it since.

    Raises `InputError` where news stands in the way.
    """
    told = carried_over(published, scenario).call_by_ship
    aside = {a.ship.id: a.reason for a in published.aside if a.ship.id in scenario.ship_by_id}
    if new := [ship.label for ship in scenario.ships if ship.id not in told | aside]:
        raise InputError(f"The published plan has no place for {listing(new)}, so it cannot stand.")
    slots = tuple(told[ship.id] for ship in scenario.ships if ship.id in told)
    plan = Plan(solver=published.plan.solver, calls=slots)
    again = planned_without(release_pins(scenario, moved_by_pins(scenario, published)), plan, aside)
    if faults := check(again.scenario, plan):
        raise InputError(
            f"The published plan no longer holds. {faults[0]} If that news is wrong, withdraw or "
            "undo it."
        )
    return replace(again, plan=priced(again.scenario, plan))


def moved_by_pins(scenario: Scenario, published: Planned) -> list[str]:
    """The ships that are pinned otherwise than they were published."""
    told = carried_over(published, scenario).call_by_ship
    return [
        ship.id
        for ship in scenario.ships
        if (slot := told.get(ship.id))
        if any(at not in (None, getattr(slot, key)) for key, at in scenario.open_pin(ship) or ())
    ]
