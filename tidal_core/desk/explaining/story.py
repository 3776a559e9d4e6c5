"""One ship's call, told in sentences."""

from dataclasses import dataclass

from tidal_core.desk.explaining.queue import OrderOfService
from tidal_core.model.errors import InputError
from tidal_core.model.limits import DAY
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay, total_cost
from tidal_core.model.plans.waiting import Wait, Waiting
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.model.rules.rule import Route, transits
from tidal_core.model.wording.figures import cost_in_parts
from tidal_core.model.wording.words import duration, roughly

_MOST_CLAUSES = 6


@dataclass(frozen=True)
class Story:
    waits: list[Wait]
    latest_arrival: int  # It may arrive as late as this without changing the plan.
    tide_margin_in: int | None  # Minutes by which the transit could slip and still have water.
    tide_margin_out: int | None
    why: str
    facts: str
    turn: str = ""  # For a ship that waits at anchor.


def explain(planned: Planned, ship_id: str) -> Story:
    """Why the ship waits, what it costs, and how much room it has."""
    stay = chosen_stay(planned, ship_id)
    waiting, book = Waiting(planned), RuleBook(planned.scenario)
    waits = waiting.of(ship_id)
    margins: list[int | None] = [None, None]
    for _, route, start in transits([stay]):
        margins[not route.inbound] = _tide_margin(book, route, start)
    sentences = [
        _waiting(planned, stay, [w for w in waits if w.at_anchor == way]) for way in (True, False)
    ]
    if stay.before and stay.ship.shifts_in:
        to_shift = [wait for wait in waiting.of(stay.before.ship.id) if not wait.at_anchor]
        sentences[0] = _waiting(planned, stay.before, to_shift)
    why = " ".join(filter(None, sentences)) or "Does not wait at all."
    is_waiting = stay.anchor_wait and not planned.scenario.is_fact(stay.enter)
    turn = OrderOfService(planned).told(stay) if is_waiting else ""
    return Story(
        waits, stay.enter, margins[0], margins[1], why, _facts(planned, stay, margins), turn
    )


def chosen_stay(planned: Planned, ship_id: str) -> Stay:
    if ship_id not in planned.visit_by_ship:
        raise InputError(f"There is no ship {ship_id} in this plan.")
    return planned.visit_by_ship[ship_id]


def _waiting(planned: Planned, stay: Stay, waits: list[Wait]) -> str:
    if not waits:
        return ""
    told = sorted(waits, key=lambda wait: -wait.minutes)[:_MOST_CLAUSES]
    clauses = ", then ".join(_clause(planned, wait) for wait in waits if wait in told)
    where = "at anchor" if waits[0].at_anchor else "alongside"
    more = "" if len(told) == len(waits) else ", with shorter waits between"
    if stay.shifts_out and not waits[0].at_anchor:
        where, more = "to shift", f"{more}, so it stays at berth {stay.berth.id}"
    verb = "Waited" if planned.scenario.is_fact(waits[-1].end) else "Waits"
    return f"{verb} {roughly(sum(wait.minutes for wait in waits))} {where}: {clauses}{more}."


def _clause(planned: Planned, wait: Wait) -> str:
    return f"{wait.why} until {planned.scenario.clock.label(wait.end, beside=wait.begin)}"


def _tide_margin(book: RuleBook, route: Route, start: int) -> int | None:
    last = book.last_on_this_tide(route, start)
    return last - start if start <= last < NEVER else None  # A fact may have had no water.


def _facts(planned: Planned, stay: Stay, margins: list[int | None]) -> str:
    scenario, at = planned.scenario, planned.scenario.clock.label
    late = f", {duration(stay.late)} late" if stay.late else ""
    came, goes = "in again" if stay.before else "in", "out to anchor" if stay.later else "out"
    if stay.before and stay.ship.shifts_in:
        came = f"shifts from berth {stay.before.berth.id}"
    if stay.later and stay.shifts_out:
        goes = f"shifts to berth {planned.visit_by_ship[stay.later.id].berth.id}"
    times = f"{came} {at(stay.enter)}, {goes} {at(stay.leave, beside=stay.enter)}"
    call = (planned.visit_by_ship[each.id] for each in scenario.call_of(stay.ship.id))
    costs = "The whole call costs" if stay.before or stay.later else "Costs"
    marks = "" if stay.at_m is None else f", {stay.at_m} to {stay.at_m + stay.ship.metres} m"
    cranes = f", {name_cranes(stay.cranes)}" if stay.cranes else ""
    facts = [
        f"Berth {stay.berth.id}{marks}{cranes}, {times}{late}.",
        f"{costs} {cost_in_parts(total_cost(call), scenario.currency)}.",
    ]
    if not (stay.before or scenario.is_fact(stay.enter)):
        latest = at(stay.enter, beside=stay.ship.eta)
        facts.append(
            f"It could arrive as late as {latest} without changing the plan."
            if stay.anchor_wait
            else f"Arriving after {latest} would change the plan."
        )
    ways = zip(margins, ("coming in", "going out"), strict=True)
    # Water that lasts for over a day is no tide to catch.
    if spare := [
        f"{duration(left)} {way}" for left, way in ways if left is not None and left <= DAY
    ]:
        facts.append(f"Margin to the end of its tide: {', '.join(spare)}.")
    return " ".join(facts)
