"""What a change to one ship costs the whole plan, found by replanning around it."""

import threading
from dataclasses import dataclass

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned, ShipOutcome, ship_outcomes
from tidal_core.model.plans.visits import preferred_mark
from tidal_core.model.wording.words import duration, listing, money
from tidal_core.solvers.solve import solve


@dataclass(frozen=True)
class Price:
    plan: Plan
    extra_cost: float
    proven: bool
    text: str  # Such as "about ¥300 more: ship 4 leaves 2 h later".


def price_of(
    planned: Planned, changed: Scenario, seconds: float, stop: threading.Event | None
) -> Price:
    """Raises `NoPlanError` if the change leaves no plan."""
    plan = solve(changed, time_limit=seconds, start=planned.plan, stop=stop, wait_for_compiler=True)
    extra, proven = round(plan.total - planned.figures.cost.total, 6), plan.status == "optimal"
    amount = f"{'' if proven else 'about '}{money(abs(extra), changed.currency)}"
    text = f"{amount} {'more' if extra > 0 else 'less'}" if extra else "the same"
    losers = [o for o in reversed(ship_outcomes(planned, Planned(changed, plan))) if o.gain < 0]
    reasons = f": {listing([_loss(changed, o) for o in losers[:2]])}" if extra > 0 else ""
    return Price(plan, extra, proven, text + reasons)


def _loss(scenario: Scenario, outcome: ShipOutcome) -> str:
    before, after = outcome.before, outcome.after
    name = after.ship.label
    time, demurrage, deviation, cranes = (
        getattr(after.cost, part) - getattr(before.cost, part)
        for part in ("time", "demurrage", "deviation", "cranes")
    )
    if cranes > max(time, demurrage, deviation):
        return f"{name} pays {money(cranes, scenario.currency)} more for cranes"
    if deviation > max(time, demurrage):
        place = "berth" if preferred_mark(scenario, after.ship, after.berth) is None else "mark"
        return f"{name} lies {after.metres_off:,.0f} m from its preferred {place}"
    if after.late > before.late:
        return f"{name} becomes {duration(after.late)} late"
    return f"{name} leaves {duration(after.leave - before.leave)} later"
