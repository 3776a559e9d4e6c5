"""A ship that cannot be planned is set aside with its reason, and the rest is planned."""

import threading
import time
from contextlib import suppress
from typing import Any

from tidal_core.desk.held_room import Reasons, berths_held, planned_without, without
from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.turns import has_turns
from tidal_core.model.wording.nowhere import why_nowhere
from tidal_core.model.wording.words import listing, sentence
from tidal_core.solvers.fcfs import NoPlaceError, first_come_first_served
from tidal_core.solvers.mending.crowding import book_those_that_fit
from tidal_core.solvers.mending.diagnose import clashing_pins, gives_way, why_pins_clash
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.solve import DEFAULT_TIME_LIMIT, solve
from tidal_core.solvers.terms.clearing import cleared

_LEAST_SEARCH_S = 0.05


def plan_the_rest(scenario: Scenario, **options: Any) -> Planned:
    """As `solve`, whose options it takes. Raises `NoPlanError` if stopped before it has a plan.

    Ships that only crowd one another out first get the whole time limit, as a search may yet place
    them all. Choosing among them and planning the rest then takes up to as long again.
    """
    stop = options.get("stop") or threading.Event()
    with suppress(NoPlanError):
        return Planned(scenario, solve(scenario, **options))
    _refuse_if_stopped(stop)
    hopeless, _ = _with_the_hopeless(scenario, {})
    if hopeless:
        with suppress(NoPlanError):
            return _planned(scenario, hopeless, options)
        _refuse_if_stopped(stop)
    # Those two cannot begin from a plan, and a ship with no turn may not fit between the limits.
    if options.get("solver") in ("fcfs", "its") or has_turns(scenario):
        return _planned(scenario, _with_the_last_come(scenario, hopeless), options)
    seconds = options.get("time_limit", DEFAULT_TIME_LIMIT) / 2
    reasons, plan = _with_the_crowded_out(scenario, hopeless, options.get("start"))
    reasons, plan = _taking_back(scenario, hopeless, reasons, plan, seconds, stop)
    _refuse_if_stopped(stop)
    return _planned(scenario, reasons, options | {"start": plan, "time_limit": seconds})


def _refuse_if_stopped(stop: threading.Event) -> None:
    if stop.is_set():
        raise NoPlanError("The search was stopped before it found a plan.")


def _planned(scenario: Scenario, reasons: Reasons, options: dict[str, Any]) -> Planned:
    return planned_without(scenario, solve(without(scenario, reasons), **options), reasons)


def _with_the_hopeless(scenario: Scenario, reasons: Reasons) -> tuple[Reasons, Problem]:
    """These and the ships that `solve` would refuse at once, and the problem that remains."""
    while True:
        problem = cleared(without(scenario, reasons))
        if not (more := _placeless(scenario, problem) or _contradicted(problem)):
            return reasons, problem
        reasons = reasons | more


def _placeless(scenario: Scenario, problem: Problem) -> Reasons:
    rest = problem.scenario
    ships = [ship for ship, stays in zip(rest.ships, problem.stays_alone, strict=True) if not stays]
    book = RuleBook(rest)
    return {ship.id: _shut_out(scenario, book, ship) or why_nowhere(book, ship) for ship in ships}


def _shut_out(scenario: Scenario, rest: RuleBook, ship: Ship) -> str | None:
    """Why, if the ships that are set aside lie in all the room that it could use."""
    if rest.scenario is scenario or any(rest.offers(ship, b) for b in rest.scenario.berths):
        return None
    whole = RuleBook(scenario)
    usable = [berth for berth in scenario.berths if whole.offers(ship, berth)]
    quays = {berth.quay for berth in usable if berth.quay}
    holders = [
        other.label
        for other in scenario.ships
        if other.id not in rest.scenario.ship_by_id
        if any(held in usable or held.quay in quays for held in berths_held(scenario, other))
    ]
    if not holders:
        return None
    return sentence(
        f"{ship.label} can use only berth {listing([berth.id for berth in usable])}, and there is "
        f"no room while {listing(holders)} cannot leave. Settle that first."
    )


def _contradicted(problem: Problem) -> Reasons:
    reasons: Reasons = {}
    for clash in clashing_pins(problem):
        if reasons.keys().isdisjoint(clash.ships):
            reasons[gives_way(problem.scenario, clash).id] = why_pins_clash(clash)
    return reasons


def _with_the_last_come(scenario: Scenario, reasons: Reasons) -> Reasons:
    while True:
        reasons, problem = _with_the_hopeless(scenario, reasons)
        try:
            first_come_first_served(problem)
        except NoPlaceError as stuck:
            reasons = reasons | {stuck.ship.id: _why_crowded_out(scenario, stuck.ship)}
        else:
            return reasons


def _with_the_crowded_out(
    scenario: Scenario, reasons: Reasons, start: Plan | None
) -> tuple[Reasons, Plan]:
    """These and the ships that find no gap, and a plan for all others."""
    while True:
        reasons, problem = _with_the_hopeless(scenario, reasons)
        ships = problem.scenario.ships
        stays = book_those_that_fit(problem, problem.stays_in(start) if start else {})
        stuck = [ship for index, ship in enumerate(ships) if index not in stays]
        if not stuck:
            return reasons, problem.plan([stays[index] for index in range(len(ships))], start)
        # One that is in keeps its room, which changes what is left for the others.
        stuck = [
            s for s in stuck if any(berths_held(scenario, e) for e in scenario.call_of(s.id))
        ] or stuck
        reasons = reasons | {ship.id: _why_crowded_out(scenario, ship) for ship in stuck}


def _taking_back(
    scenario: Scenario,
    hopeless: Reasons,
    reasons: Reasons,
    plan: Plan,
    seconds: float,
    stop: threading.Event,
) -> tuple[Reasons, Plan]:
    """A short search may place a ship for which booking in turn left no gap."""
    deadline = time.monotonic() + seconds
    doubtful = [ship for ship in reasons if ship not in hopeless]
    for tried, ship in enumerate(doubtful):
        call = {stay.id for stay in scenario.call_of(ship)}
        others = {other: reason for other, reason in reasons.items() if other not in call}
        left = deadline - time.monotonic()
        if others == hopeless or left < _LEAST_SEARCH_S or stop.is_set():
            break
        with suppress(NoPlanError):
            share = max(_LEAST_SEARCH_S, left / (len(doubtful) - tried))
            plan, reasons = _any_plan(without(scenario, others), plan, share), others
    return reasons, plan


def _any_plan(scenario: Scenario, start: Plan, seconds: float) -> Plan:
    found = threading.Event()
    return solve(
        scenario, time_limit=seconds, start=start, stop=found, progress=lambda _: found.set()
    )


def _why_crowded_out(scenario: Scenario, ship: Ship) -> str:
    pin = scenario.open_pin(ship)
    if pin and (pin.enter, pin.leave) != (None, None):
        return sentence(
            f"{ship.label} cannot keep its pinned time beside the ships that are in or pinned. "
            "Move or release the pin."
        )
    return sentence(
        f"{ship.label} finds no place: other ships take every berth or window that it could use. "
        "Release a pin or extend the tide table."
    )
