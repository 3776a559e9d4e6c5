"""Repair a published plan."""

from typing import Any

from tidal_core.desk.editing.reports import set_now
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Plan, Slot, Times
from tidal_core.model.plans.planned import Planned
from tidal_core.model.rules.book import RuleBook
from tidal_core.solvers.solve import solve
from tidal_core.solvers.terms.checking import check
from tidal_core.solvers.terms.posing import Promises, gains_passed_over

_REPAIR_S = 0.75  # With the work before and after it, one second.


def replan(scenario: Scenario, published: Planned, **options: Any) -> Plan:
    """A plan that keeps the published one's firm orders, and departs from the rest only for a gain.

    If nothing has changed but that time has passed as planned, it is the published plan. Options go
    to `solve`.
    """
    if only_tightened(scenario, published.scenario) and not check(scenario, published.plan):
        return published.plan
    quickly: dict[str, Any] = {"time_limit": _REPAIR_S} if scenario.firm_min else {}
    return solve(scenario, **quickly | following(scenario, published) | options)


def following(
    scenario: Scenario,
    published: Planned | None,
    draft: Planned | None = None,
    *,
    from_the_draft: bool = False,
) -> dict[str, Any]:
    """The options that make `solve` a repair. `draft` is the last plan, if it is another."""
    earlier = [plan for plan in (draft, published) if plan]
    orders = carried_over(published, scenario) if published else None
    start = {
        slot.ship: slot
        for plan in (earlier[::-1] if from_the_draft else earlier)
        for slot in carried_over(plan, scenario).calls
    }
    promises = Promises(
        orders,
        _passed_over(scenario, published) if published and scenario.firm_min else {},
        _turns_at_arrival(scenario, earlier[0]) if earlier else {},
    )
    return {"start": Plan(calls=tuple(start.values())) if start else None, "promises": promises}


def _passed_over(scenario: Scenario, published: Planned) -> dict[str, float]:
    """As if there had been no news, and the published plan had been followed until now."""
    old, now = published.scenario, scenario.now
    try:
        if now is not None:
            old = set_now(published, old.clock.at_instant(scenario.clock.instant(now)))
        old = old.edit(firm_min=scenario.firm_min, notice_min=scenario.notice_min)
    except InputError:  # It is too long ago to count from today.
        return {}
    return gains_passed_over(old, published.plan)


def _turns_at_arrival(scenario: Scenario, last: Planned) -> dict[str, Times]:
    """Of the ships that have arrived as the last plan expected. Any other's is its present turn."""
    shift = scenario.clock.at_instant(last.scenario.clock.instant(0))
    return {
        slot.ship: turn
        for slot in carried_over(last, scenario).calls
        if (turn := slot.turn_at_arrival or slot.turn) and slot.ship in scenario.ship_by_id
        if scenario.now is not None
        if last.scenario.ship(slot.ship).eta + shift == scenario.ship(slot.ship).eta <= scenario.now
    }


def carried_over(published: Planned, scenario: Scenario) -> Plan:
    """The published slots, counted from this scenario's start.

    A scenario file may give the id of a call that is over to a later one. That call is dropped.
    """
    shift = scenario.clock.at_instant(published.scenario.clock.instant(0))

    def has_left_its_id(slot: Slot) -> bool:
        old, new = published.scenario.ship_by_id.get(slot.ship), scenario.ship_by_id.get(slot.ship)
        if not (old and new and scenario.is_fact(left := slot.leave + shift)):
            return False
        is_back = published.scenario.has_left(old) and new.pinned.leave != left < new.eta
        return old.name != new.name or is_back

    slots = [slot for slot in published.plan.calls if not has_left_its_id(slot)]
    if not shift and len(slots) == len(published.plan.calls):
        return published.plan
    return Plan(calls=tuple(slot.later_by(shift) for slot in slots))


def only_tightened(scenario: Scenario, old: Scenario) -> bool:
    """Whether it differs only by a later `now` and more pins, so that its old proof holds too."""

    def bare(either: Scenario) -> Scenario:
        return either.edit(name="", now=None, ships=[s.edit(pin=None) for s in either.ships])

    if bare(old) != bare(scenario):
        return False
    time_ran_on = old.now is None or (scenario.now is not None and scenario.now >= old.now)
    # Once it has entered, a ship is not judged for fit: with no place pinned it could lie anywhere.
    if any(
        scenario.is_fact(new.pinned.enter)
        and not (_is_placed(scenario, new) or old.is_fact(s.pinned.enter))
        for s, new in zip(old.ships, scenario.ships, strict=True)
    ):
        return False
    return time_ran_on and all(
        value in (None, getattr(new.pinned, key))
        for ship, new in zip(old.ships, scenario.ships, strict=True)
        for key, value in ship.pinned
    )


def _is_placed(scenario: Scenario, ship: Ship) -> bool:
    pin = ship.pinned
    if pin.berth is None:
        return False
    berth = scenario.berth(pin.berth)
    lacks_cranes = ship.crane_options and scenario.cranes_at(berth) and not pin.cranes
    return not (lacks_cranes or (berth.quay and pin.at_m is None))


def hold_berths(scenario: Scenario, published: Planned, hours: float) -> Scenario:
    """Pin to its published berth and mark each ship that was to enter within the next `hours`."""
    plan = carried_over(published, scenario)
    first = min((slot.enter for slot in plan.calls), default=0)
    until = (first if scenario.now is None else scenario.now) + 60 * hours
    book = RuleBook(scenario)

    def held(ship: Ship) -> Ship:
        slot = plan.call_by_ship.get(ship.id)
        berth = scenario.berth_by_id.get(slot.berth) if slot and slot.enter < until else None
        if slot is None or berth is None or ship.pinned.berth not in (None, berth.id):
            return ship
        at_berth = ship.pinned.edit(berth=berth.id)
        at_mark = at_berth.edit(at_m=slot.at_m) if at_berth.at_m is None else at_berth
        tries = (ship.edit(pin=pin) for pin in (at_mark, at_berth))
        return next((pinned for pinned in tries if book.offers(pinned, berth)), ship)

    return scenario.edit(ships=[held(ship) for ship in scenario.ships])
