"""One ship's call, told in sentences."""

from dataclasses import dataclass

from tidal_core.desk.explaining.queue import OrderOfService
from tidal_core.model.errors import InputError
from tidal_core.model.limits import DAY
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.plans.waiting import Wait, Waiting
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.model.rules.rule import Route, transits
from tidal_core.model.wording.figures import cost_in_parts
from tidal_core.model.wording.words import duration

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
    waits = Waiting(planned).of(ship_id)
    book = RuleBook(planned.scenario)
    margins = [_tide_margin(book, route, start) for _, route, start in transits([stay])]
    sentences = [
        _waiting(planned, [w for w in waits if w.at_anchor == way]) for way in (True, False)
    ]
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


def _waiting(planned: Planned, waits: list[Wait]) -> str:
    if not waits:
        return ""
    told = sorted(waits, key=lambda wait: -wait.minutes)[:_MOST_CLAUSES]
    clauses = ", then ".join(_clause(planned, wait) for wait in waits if wait in told)
    where = "at anchor" if waits[0].at_anchor else "alongside"
    more = "" if len(told) == len(waits) else ", with shorter waits between"
    return f"Waits {duration(sum(wait.minutes for wait in waits))} {where}: {clauses}{more}."


def _clause(planned: Planned, wait: Wait) -> str:
    return f"{wait.why} until {planned.scenario.clock.label(wait.end, beside=wait.begin)}"


def _tide_margin(book: RuleBook, route: Route, start: int) -> int | None:
    last = book.last_on_this_tide(route, start)
    return last - start if start <= last < NEVER else None  # A fact may have had no water.


def _facts(planned: Planned, stay: Stay, margins: list[int | None]) -> str:
    scenario, at = planned.scenario, planned.scenario.clock.label
    late = f", {duration(stay.late)} late" if stay.late else ""
    times = f"in {at(stay.enter)}, out {at(stay.leave, beside=stay.enter)}"
    marks = "" if stay.at_m is None else f", {stay.at_m} to {stay.at_m + stay.ship.metres} m"
    cranes = f", {name_cranes(stay.cranes)}" if stay.cranes else ""
    facts = [
        f"Berth {stay.berth.id}{marks}{cranes}, {times}{late}.",
        f"Costs {cost_in_parts(stay.cost, scenario.currency)}.",
    ]
    if not scenario.is_fact(stay.enter):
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
