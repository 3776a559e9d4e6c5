"""Repair a published plan, and list what pilots and agents must be told."""

from dataclasses import dataclass
from typing import Any

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.check import check
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import Visit
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.words import sentence
from tidal_core.solvers.solve import solve


@dataclass(frozen=True)
class Change:
    ship: str
    text: str

    def __str__(self) -> str:
        return self.text


def replan(scenario: Scenario, published: Planned, **options: Any) -> Plan:
    """A plan that departs from the published one only where that gains. Options go to `solve`.

    If nothing has changed but that time has passed as planned, it is the published plan.
    """
    if _only_tightened(scenario, published) and not check(scenario, published.plan):
        return published.plan
    return solve(scenario, start=published.plan, **options)


def _only_tightened(scenario: Scenario, published: Planned) -> bool:
    """Whether it differs only by a later `now` and more pins, so that its old proof holds too."""
    old = published.scenario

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
    first = min((stay.enter for stay in published.visits), default=0)
    until = (first if scenario.now is None else scenario.now) + 60 * hours
    book = RuleBook(scenario)

    def held(ship: Ship) -> Ship:
        call = published.plan.call_by_ship.get(ship.id)
        berth = scenario.berth_by_id.get(call.berth) if call and call.enter < until else None
        if call is None or berth is None or ship.pinned.berth not in (None, berth.id):
            return ship
        at_berth = ship.pinned.edit(berth=berth.id)
        at_mark = at_berth.edit(at_m=call.at_m) if at_berth.at_m is None else at_berth
        tries = (ship.edit(pin=pin) for pin in (at_mark, at_berth))
        return next((pinned for pinned in tries if book.offers(pinned, berth)), ship)

    return scenario.edit(ships=[held(ship) for ship in scenario.ships])


def plan_changes(before: Planned, after: Planned) -> list[Change]:
    """One line per ship whose berth, mark, cranes or times differ, the soonest first."""
    changes = []
    for stay in sorted(after.visits, key=lambda stay: stay.enter):
        old = before.visit_by_ship.get(stay.ship.id)
        told, new = _particulars(before, old) if old else {}, _particulars(after, stay)
        parts = [
            f"{what} {now}" + (f" (was {told[what]})" if what in told else "")
            for what, now in new.items()
            if told.get(what) != now
        ]
        if parts:
            lead = f"{stay.ship.label}{'' if old else ' is new'}"
            changes.append(Change(stay.ship.id, sentence(f"{lead}: {', '.join(parts)}.")))
    gone = [stay.ship for stay in before.visits if stay.ship.id not in after.visit_by_ship]
    return changes + [Change(ship.id, sentence(f"{ship.label} no longer calls.")) for ship in gone]


def _particulars(planned: Planned, stay: Visit) -> dict[str, str]:
    at = planned.scenario.clock.label
    place = {"berth": stay.berth.id}
    if stay.at_m is not None:
        place["mark"] = f"{stay.at_m} m"
    if stay.cranes:
        first, last = stay.cranes
        place["cranes"] = f"{first} only" if first == last else f"{first} to {last}"
    return place | {"enters": at(stay.enter), "leaves": at(stay.leave)}
