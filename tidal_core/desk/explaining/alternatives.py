"""What each other berth or number of cranes would cost, found by replanning around it."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tidal_core.desk.editing.snapping import shortest_work
from tidal_core.desk.explaining.pricing import price_of
from tidal_core.desk.explaining.story import chosen_stay
from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Slot
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay, stay_of, ways_to_work
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.fit import shortfalls
from tidal_core.model.wording.words import count, duration, listing

_MOST_MISFITS_TOLD = 4
# By the weight of a shortfall.
_MISFITS = {4: "For other cargo", 3: "Too small", 2: "Too short", 1: "Too shallow"}


@dataclass(frozen=True)
class Alternative:
    berth: str
    extra_cost: float | None  # `None` where the ship cannot go.
    proven: bool
    text: str


@dataclass(frozen=True)
class CraneOffer:
    number: int
    cranes: tuple[int, int] | None  # Those that it got; `None` where there is no plan.
    extra_cost: float | None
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
    stay, scenario = chosen_stay(planned, ship_id), planned.scenario
    if scenario.is_fact(stay.ship.pinned.enter):
        return
    if berths is None:
        berths = [*likeliest_berths(planned, ship_id), *_misfits(planned, stay)]
    for berth in berths:
        if not (stop and stop.is_set()):
            yield _at_berth(planned, stay.ship, scenario.berth(berth), seconds, stop)


def likeliest_berths(planned: Planned, ship_id: str) -> list[str]:
    """The other berths that can take it, by what it would pay if no other ship made way."""
    stay = chosen_stay(planned, ship_id)
    ship, barred = stay.ship, {stay.berth.id, *_misfits(planned, stay)}
    taken = {berth.id: list(berth.closures) for berth in planned.scenario.berths}
    for other in planned.visits:
        for touched in other.touched if other is not stay else ():
            taken[touched.id].append((other.enter, other.leave))

    def guess(berth: Berth) -> tuple[float, int]:
        enter, minutes = stay.ready, planned.scenario.minutes_in(ship, berth)
        minutes += shortest_work(planned.scenario, ship, berth)
        for begin, end in sorted(taken[berth.id]):
            if begin < enter + minutes:
                enter = max(enter, end)
        slot = Slot(ship=ship.id, berth=berth.id, enter=enter, leave=enter + minutes)
        return stay_of(planned.scenario, slot).cost.total, enter

    fitting = [berth for berth in planned.scenario.berths if berth.id not in barred]
    return [berth.id for berth in sorted(fitting, key=guess)]


def misfit_lines(planned: Planned, ship_id: str) -> list[str]:
    """The other berths that cannot take it: a few one by one, many by their reason."""
    stay = chosen_stay(planned, ship_id)
    misfits = _misfits(planned, stay)
    if len(misfits) <= _MOST_MISFITS_TOLD:
        return [_refusal(berth, reason) for berth, reason in misfits.items()]
    groups = defaultdict(list)
    for berth in misfits:
        shortfall = next(shortfalls(stay.ship, planned.scenario.berth(berth)), None)
        groups[_MISFITS[shortfall.weight] if shortfall else "Not open to it"].append(berth)
    reasons = " ".join(f"{reason}: {listing(berths, 4)}." for reason, berths in groups.items())
    return [f"{count(len(misfits), 'berth')} cannot take it. {reasons}"]


def _misfits(planned: Planned, stay: Stay) -> dict[str, str]:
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
        price = price_of(planned, scenario, seconds, stop)
    except NoPlanError as error:
        return Alternative(berth.id, None, False, f"Berth {berth.id} leaves no plan. {error}")
    text = f"Berth {berth.id} would cost {price.text}."
    return Alternative(berth.id, price.extra_cost, price.proven, text)


def other_crane_numbers(planned: Planned, ship_id: str) -> list[int]:
    """Those that it could have at its berth. None for a ship that has entered."""
    stay, scenario = chosen_stay(planned, ship_id), planned.scenario
    if scenario.is_fact(stay.ship.pinned.enter):
        return []
    ways = ways_to_work(scenario, stay.ship, stay.berth)
    return sorted(way.cranes for way in ways if way.cranes and way != stay.work)


def crane_offers(
    planned: Planned, ship_id: str, *, seconds: float = 1.0, stop: threading.Event | None = None
) -> Iterator[CraneOffer]:
    """One answer for each other number of cranes at its berth, within `seconds` each."""
    stay = chosen_stay(planned, ship_id)
    options = {option.cranes: option for option in stay.ship.crane_options}
    pin = stay.ship.pinned.edit(berth=stay.berth.id, cranes=None)
    for number in other_crane_numbers(planned, ship_id):
        if stop and stop.is_set():
            return
        scenario = planned.scenario.with_ship(ship_id, pin=pin, crane_options=[options[number]])
        lead = f"With {count(number, 'crane')} ({duration(options[number].minutes)} of work)"
        try:
            price = price_of(planned, scenario, seconds, stop)
        except NoPlanError as error:
            yield CraneOffer(number, None, None, f"{lead} there is no plan. {error}")
        else:
            cranes, text = price.plan.call_by_ship[ship_id].cranes, f"the plan costs {price.text}"
            yield CraneOffer(number, cranes, price.extra_cost, f"{lead} {text}.")
