"""One ship's call, told in sentences."""

from dataclasses import dataclass

from tidal_core.model.errors import InputError
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import Visit
from tidal_core.model.plans.waiting import Wait, Waiting
from tidal_core.model.windows import NEVER, PortWindows, period_spans, water_windows
from tidal_core.model.wording.words import duration, money

_MOST_CLAUSES = 6


@dataclass(frozen=True)
class Story:
    waits: list[Wait]
    latest_arrival: int  # It may arrive as late as this without changing the plan.
    tide_margin_in: int | None  # Minutes by which the transit could slip and still have water.
    tide_margin_out: int | None
    why: str
    facts: str


def explain(planned: Planned, ship_id: str) -> Story:
    """Why the ship waits, what it costs, and how much room it has."""
    stay = chosen_visit(planned, ship_id)
    waits = Waiting(planned).of(ship_id)
    water = water_windows(planned.scenario)
    margins = [_tide_margin(planned, water, stay, inbound) for inbound in (True, False)]
    sentences = [
        _waiting(planned, [w for w in waits if w.at_anchor == way]) for way in (True, False)
    ]
    why = " ".join(filter(None, sentences)) or "Does not wait at all."
    return Story(waits, stay.enter, margins[0], margins[1], why, _facts(planned, stay, margins))


def chosen_visit(planned: Planned, ship_id: str) -> Visit:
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
    scenario, stay = planned.scenario, planned.visit_by_ship[wait.ship]
    other = planned.visit_by_ship.get(wait.other or "")
    name = other.ship.label if other else ""
    own, opposite = ("inbound", "outbound")[:: 1 if wait.at_anchor else -1]
    period = f"the channel is {opposite}"
    if len(period_spans(scenario.channel, wait.at_anchor, wait.begin, wait.begin + 1)):
        period = f"too little of the {own} period is left, so it stays"
    reason = {
        "berth": f"berth {stay.berth.id} is "
        + (f"kept for {name}" if other and other.enter > wait.begin else f"held by {name}"),
        "berth closure": f"a closure of berth {stay.berth.id} keeps it out",
        "closure": "a closure of the channel keeps it",
        "tide": "the tide is too low",
        "period": period,
        "oncoming": f"{name} is {opposite} in the channel",
        "gap": f"it keeps its gap behind {name}",
        "pin": "its pin holds it",
        "now": "it had not moved",
        "slack": "the plan keeps time in hand",
    }[wait.cause]
    return f"{reason} until {scenario.clock.label(wait.end, beside=wait.begin)}"


def _tide_margin(planned: Planned, water: PortWindows, stay: Visit, inbound: bool) -> int | None:
    windows = water.of(stay.ship, inbound)
    start = stay.enter if inbound else stay.leave
    length = planned.scenario.channel.minutes_needed(stay.berth.sail_min)
    if windows.next_start(start, length) != start:
        return None  # A fact that had no water.
    last = windows.last_start(start, length)
    return None if last >= NEVER else last - start


def _facts(planned: Planned, stay: Visit, margins: list[int | None]) -> str:
    scenario, cost = planned.scenario, stay.cost
    at, currency = scenario.clock.label, scenario.currency
    parts = {"time in port": cost.time, "demurrage": cost.demurrage, "berth": cost.deviation}
    split = ", ".join(
        f"{name} {money(amount, currency)}" for name, amount in parts.items() if amount
    )
    late = f", {duration(stay.late)} late" if stay.late else ""
    times = f"in {at(stay.enter)}, out {at(stay.leave, beside=stay.enter)}"
    facts = [
        f"Berth {stay.berth.id}, {times}{late}.",
        f"Costs {money(cost.total, currency)}" + (f" ({split})." if split else "."),
    ]
    if not scenario.is_fact(stay.enter):
        latest = at(stay.enter, beside=stay.ship.eta)
        facts.append(
            f"It could arrive as late as {latest} without changing the plan."
            if stay.anchor_wait
            else f"Arriving after {latest} would change the plan."
        )
    ways = zip(margins, ("coming in", "going out"), strict=True)
    if spare := [f"{duration(margin)} {way}" for margin, way in ways if margin is not None]:
        facts.append(f"Margin to the end of its tide: {', '.join(spare)}.")
    return " ".join(facts)
