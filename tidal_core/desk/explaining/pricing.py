"""What a change to one ship costs the whole plan, found by replanning around it."""

import threading
from dataclasses import dataclass

from tidal_core.desk.replanning import following
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned, ShipOutcome, ship_outcomes
from tidal_core.model.plans.stays import figures, preferred_mark
from tidal_core.model.wording.figures import extra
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
    """Where orders are firm, this plan's are. Raises `NoPlanError` if the change leaves no plan."""
    repair = following(changed, planned if changed.firm_min else None, planned)
    plan = solve(changed, time_limit=seconds, stop=stop, wait_for_compiler=True, **repair)
    after, objective, proven = Planned(changed, plan), changed.objective, plan.status == "optimal"
    text = extra(changed, planned.figures, after.figures)
    text = text if proven or text.startswith(("the same", "no more")) else f"about {text}"

    def loss(outcome: ShipOutcome) -> float:
        if objective == "waiting":  # With any slower work.
            return outcome.after.leave - outcome.before.leave
        return figures([outcome.after]).of(objective) - figures([outcome.before]).of(objective)

    if after.figures.of(objective) > planned.figures.of(objective):
        losers = [o for o in sorted(ship_outcomes(planned, after), key=loss)[::-1] if loss(o) > 0]
        text += f": {listing([_loss(changed, each) for each in losers[:2]])}" * bool(losers)
    return Price(plan, round(plan.total - planned.figures.cost.total, 6), proven, text)


def _loss(scenario: Scenario, outcome: ShipOutcome) -> str:
    before, after = outcome.before, outcome.after
    name = after.ship.label
    if scenario.objective == "waiting":
        return f"{name} leaves {duration(after.leave - before.leave)} later"
    if scenario.objective == "lateness":
        return f"{name} becomes {duration(after.late)} late"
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
