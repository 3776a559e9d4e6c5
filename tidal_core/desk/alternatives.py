"""What each other berth would cost, found by replanning around it."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass

from tidal_core.desk.story import chosen_visit
from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.planned import Planned, ShipOutcome, ship_outcomes
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.words import duration, listing, money
from tidal_core.solvers.solve import solve


@dataclass(frozen=True)
class Alternative:
    berth: str
    extra_cost: float | None  # `None` where the ship cannot go.
    proven: bool
    text: str


def why_not(
    planned: Planned, ship_id: str, *, seconds: float = 1.0, stop: threading.Event | None = None
) -> Iterator[Alternative]:
    """One answer per other berth, each within `seconds`. None for a ship that has entered."""
    stay = chosen_visit(planned, ship_id)
    if planned.scenario.is_fact(stay.ship.pinned.enter):
        return
    for berth in planned.scenario.berths:
        if berth.id != stay.berth.id and not (stop and stop.is_set()):
            yield _at_berth(planned, stay.ship, berth, seconds, stop)


def _at_berth(
    planned: Planned, ship: Ship, berth: Berth, seconds: float, stop: threading.Event | None
) -> Alternative:
    if reason := RuleBook(planned.scenario).misfit(ship, berth):
        return Alternative(berth.id, None, True, f"Berth {berth.id} cannot take it: {reason}.")
    scenario = planned.scenario.with_ship(ship.id, pin={"berth": berth.id})
    try:
        plan = solve(
            scenario, time_limit=seconds, start=planned.plan, stop=stop, wait_for_compiler=True
        )
    except NoPlanError as error:
        return Alternative(berth.id, None, False, f"Berth {berth.id} leaves no plan. {error}")
    extra, proven = round(plan.total - planned.figures.cost.total, 6), plan.status == "optimal"
    amount = f"{'' if proven else 'about '}{money(abs(extra), scenario.currency)}"
    price = f"{amount} {'more' if extra > 0 else 'less'}" if extra else "the same"
    losers = [o for o in reversed(ship_outcomes(planned, Planned(scenario, plan))) if o.gain < 0]
    reasons = f": {listing([_loss(o) for o in losers[:2]])}" if extra > 0 else ""
    return Alternative(berth.id, extra, proven, f"Berth {berth.id} would cost {price}{reasons}.")


def _loss(outcome: ShipOutcome) -> str:
    before, after = outcome.before, outcome.after
    name = after.ship.label
    time, demurrage, deviation = (
        getattr(after.cost, part) - getattr(before.cost, part)
        for part in ("time", "demurrage", "deviation")
    )
    if deviation > max(time, demurrage):
        return f"{name} lies {after.metres_off:,.0f} m from its preferred berth"
    if after.late > before.late:
        return f"{name} becomes {duration(after.late)} late"
    return f"{name} leaves {duration(after.leave - before.leave)} later"
