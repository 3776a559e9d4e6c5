"""What each other berth would cost, found by replanning around it."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tidal_core.desk.story import chosen_visit
from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Call
from tidal_core.model.plans.planned import Planned, ShipOutcome, ship_outcomes
from tidal_core.model.plans.visits import Visit, visit
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.fit import shortfalls
from tidal_core.model.wording.words import count, duration, listing, money
from tidal_core.solvers.solve import solve

_MOST_MISFITS_TOLD = 4
# By the weight of a shortfall.
_MISFITS = {4: "For other cargo", 3: "Too small", 2: "Too short", 1: "Too shallow"}


@dataclass(frozen=True)
class Alternative:
    berth: str
    extra_cost: float | None  # `None` where the ship cannot go.
    proven: bool
    text: str


def why_not(
    planned: Planned,
    ship_id: str,
    *,
    berths: Sequence[str] | None = None,
    seconds: float = 1.0,
    stop: threading.Event | None = None,
) -> Iterator[Alternative]:
    """One answer for each of `berths`, within `seconds` each. None for a ship that has entered.

    By default, for every other berth: the likeliest first, and those that cannot take it last.
    """
    stay, scenario = chosen_visit(planned, ship_id), planned.scenario
    if scenario.is_fact(stay.ship.pinned.enter):
        return
    if berths is None:
        berths = [*likeliest_berths(planned, ship_id), *_misfits(planned, stay)]
    for berth in berths:
        if not (stop and stop.is_set()):
            yield _at_berth(planned, stay.ship, scenario.berth(berth), seconds, stop)


def likeliest_berths(planned: Planned, ship_id: str) -> list[str]:
    """The other berths that can take it, by what it would pay if no other ship made way."""
    stay = chosen_visit(planned, ship_id)
    ship, barred = stay.ship, {stay.berth.id, *_misfits(planned, stay)}
    taken = {berth.id: list(berth.closures) for berth in planned.scenario.berths}
    for other in planned.visits:
        taken[other.berth.id].append((other.enter, other.leave))

    def guess(berth: Berth) -> tuple[float, int]:
        enter, minutes = ship.eta, berth.sail_min + ship.handling_at(berth)
        for begin, end in sorted(taken[berth.id]):
            if begin < enter + minutes:
                enter = max(enter, end)
        call = Call(ship=ship.id, berth=berth.id, enter=enter, leave=enter + minutes)
        return visit(planned.scenario, call).cost.total, enter

    fitting = [berth for berth in planned.scenario.berths if berth.id not in barred]
    return [berth.id for berth in sorted(fitting, key=guess)]


def misfit_lines(planned: Planned, ship_id: str) -> list[str]:
    """The other berths that cannot take it: a few one by one, many by their reason."""
    stay = chosen_visit(planned, ship_id)
    misfits = _misfits(planned, stay)
    if len(misfits) <= _MOST_MISFITS_TOLD:
        return [_refusal(berth, reason) for berth, reason in misfits.items()]
    groups = defaultdict(list)
    for berth in misfits:
        shortfall = next(shortfalls(stay.ship, planned.scenario.berth(berth)), None)
        groups[_MISFITS[shortfall.weight] if shortfall else "Not open to it"].append(berth)
    reasons = " ".join(f"{reason}: {listing(berths, 4)}." for reason, berths in groups.items())
    return [f"{count(len(misfits), 'berth')} cannot take it. {reasons}"]


def _misfits(planned: Planned, stay: Visit) -> dict[str, str]:
    book = RuleBook(planned.scenario)
    others = (berth for berth in planned.scenario.berths if berth.id != stay.berth.id)
    return {berth.id: reason for berth in others if (reason := book.misfit(stay.ship, berth))}


def _refusal(berth_id: str, reason: str) -> str:
    return f"Berth {berth_id} cannot take it: {reason}."


def _at_berth(
    planned: Planned, ship: Ship, berth: Berth, seconds: float, stop: threading.Event | None
) -> Alternative:
    if reason := RuleBook(planned.scenario).misfit(ship, berth):
        return Alternative(berth.id, None, True, _refusal(berth.id, reason))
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
