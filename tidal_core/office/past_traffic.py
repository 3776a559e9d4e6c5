"""The calls of a span as a scenario to plan again: real arrivals and stays, with nothing fixed."""

from datetime import datetime, time
from typing import NamedTuple

from tidal_core.desk.setting_aside import plan_the_rest
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS, MAX_SHIPS
from tidal_core.model.wording.words import listing
from tidal_core.office.calls import PortCall, berthed_at
from tidal_core.office.history import History, Span
from tidal_core.office.stays import stays_of


class PastTraffic(NamedTuple):
    scenario: Scenario
    left_out: list[tuple[str, str]]  # A ship, and why.


def past_traffic(history: History, port: Scenario, span: Span, name: str) -> PastTraffic:
    """Of the calls that entered within the span and have left. Raises if there are none."""
    calls, left_out = [], []
    for call in history.calls:
        came, left = call.began(0), call.leaving
        if came is None or (came.at or 0) >= span.end or (left and (left.at or 0) < span.begin):
            continue
        if (came.at or 0) < span.begin:
            left_out.append((call.title, "It entered before the first day."))
        elif left is None:
            left_out.append((call.title, "It has not left, so its time alongside is not known."))
        else:
            calls.append(call)
    if not calls:
        raise InputError("No call entered in these days and has left. Choose another span.")
    calls.sort(key=_arrived)
    port = _from_the_day_of(port, _arrived(calls[0]))
    # Seen from the last minute that a scenario can name, every movement is a fact.
    afterwards, ships = port.edit(now=4 * MAX_DAYS * DAY), list[Ship]()
    for call in calls:
        try:
            if port.clock.at_instant(_arrived(call)) > MAX_DAYS * DAY or len(ships) >= MAX_SHIPS:
                raise InputError(f"A scenario holds {MAX_DAYS} days and {MAX_SHIPS:,} ships.")
            stays = stays_of(call, afterwards, history.register)
            ships += [_set_free(ship, call, stay, port) for stay, ship in enumerate(stays)]
        except InputError as error:
            left_out.append((call.title, str(error)))
    planned = plan_the_rest(port.edit(name=name, ships=ships), solver="fcfs")
    left_out += [(each.ship.title, each.reason) for each in planned.aside if not each.ship.after]
    if not planned.scenario.ships:
        reasons = listing(list(dict.fromkeys(why for _, why in reversed(left_out))), 1)
        raise InputError(f"None of these calls can be planned in the port as it is now. {reasons}")
    return PastTraffic(planned.scenario, left_out)


def _arrived(call: PortCall) -> int:
    came = call.began(0)
    return min(call.eta, came.at or 0) if came else call.eta


def _from_the_day_of(port: Scenario, instant: int) -> Scenario:
    day = port.clock.local(port.clock.at_instant(instant)).date()
    return with_start(port.edit(ships=(), now=None), datetime.combine(day, time()))


def _set_free(ship: Ship, call: PortCall, stay: int, port: Scenario) -> Ship:
    """Its time alongside becomes its cargo work, as the logbook does not say when that ended."""
    began, ended = call.began(stay), call.ended(stay)
    berth = port.berth_by_id.get(began.berth or "") if began else None
    if not (began and ended and berth):
        raise InputError("It lay at a berth that the port no longer has.")
    minutes = max(1, (ended.at or 0) - berthed_at(began, port))
    # With crane options, the time rests on a number of cranes that is to be chosen again.
    if not ship.crane_options and (planned := ship.handling_at(berth)):
        ship = ship.with_work(lambda work: max(1, round(work * minutes / planned)))
    if call.terminal and ship.handling_min and not (ship.handling_by_berth or ship.crane_options):
        berths = [b.id for b in port.berths if b.id in (*call.terminal, berth.id) and not b.lay_by]
        ship = ship.edit(handling_by_berth=dict.fromkeys(berths, ship.handling_min))
    wishes = (call.stated if stay == call.main_stay else {}) | call.own(stay)
    preferred = wishes.get("preferred_berth")
    return ship.edit(
        pin=None,
        enter_within=(),
        leave_within=(),
        preferred_berth=preferred if preferred in port.berth_by_id else None,
        preferred_at_m=wishes.get("preferred_at_m"),
    )
