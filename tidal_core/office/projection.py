"""The one function from the port and the records to the scenario of a given minute."""

from collections.abc import Callable
from datetime import datetime, time
from functools import lru_cache, partial
from typing import Any, NamedTuple

from tidal_core.desk.editing.reports import stop_work
from tidal_core.desk.editing.settling import settled
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.new_start import ship_later_by, with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.model.wording.words import sentence
from tidal_core.office import reports
from tidal_core.office.bookings import open_bookings, with_pilots_times, with_work_until_booked
from tidal_core.office.calls import PortCall, Records
from tidal_core.office.register import Register

_ON_THE_CHART_MIN = 120  # After a ship is clear of the channel.
_TO_CONFIRM_MIN = DAY  # After its leaving was listed to confirm.
_REMEMBERED_MIN = 2 * DAY  # Closures and shortages, which explain why ships have waited.
_LONGEST_AGO_MIN = (MAX_DAYS - 10) * DAY


class Projection(NamedTuple):
    scenario: Scenario
    troubles: list[str]  # What could not be put into it.
    unkept: dict[str, str]  # By call, why the plan does not have the pilots' time.


def project(port: Scenario, records: Records, register: Register, instant: int) -> Projection:
    """It never raises: what cannot be planned with is left out, and named."""
    today, troubles, unkept = port_at(port, instant), list[str](), dict[str, str]()

    def attempt(step: Callable[[Scenario], Scenario], scenario: Scenario, what: str) -> Scenario:
        try:
            return step(scenario)
        except Exception as error:  # Even our own mistake must not lock the office out.
            troubles.append(f"Not in the plan: {what} {error}")
            return scenario

    stops = []
    for report in records.port_reports():
        if isinstance(report, reports.WorkStopped):
            stops.append(report.stop(today))
        elif _counts(report, today, instant):
            today = attempt(report.on, today, report.said(today))
    calls = [call for call in records.announced() if is_on_the_chart(call, today, instant)]
    scenario = _with_ships(today, calls, register, troubles)
    if stops:
        scenario = attempt(partial(stop_work, stops=stops), scenario, "the stopped work.")
    scenario = attempt(settled, scenario, "what closures do to pins.")
    if booked := {c.id: own for c in calls if (own := open_bookings(c, instant))}:
        pinned = partial(with_pilots_times, booked, unkept)
        scenario = attempt(pinned, scenario, "the pilots' times.")
    return Projection(scenario, troubles, unkept)


def port_at(port: Scenario, instant: int) -> Scenario:
    """Counted from that day's midnight."""
    day = port.clock.local(port.clock.at_instant(instant)).date()
    today = _counted_from(port, datetime.combine(day, time()))
    return today.edit(now=today.clock.at_instant(instant))


@lru_cache(maxsize=4)
def _counted_from(port: Scenario, start: datetime) -> Scenario:
    try:
        return port if port.start == start else with_start(port, start)
    except InputError:  # A closure until further notice cannot be counted from an earlier day.
        return port


def _counts(report: reports.PortReport, port: Scenario, instant: int) -> bool:
    """It goes with its berth or pool."""
    if isinstance(report, reports.BerthClosed) and report.berth not in port.berth_by_id:
        return False
    if isinstance(report, reports.OffDuty) and all(p.id != report.pool for p in port.pools):
        return False
    return report.end is None or report.end > instant - _REMEMBERED_MIN


def is_on_the_chart(call: PortCall, port: Scenario, instant: int) -> bool:
    if call.off_plan or (left := call.leaving) is None:
        return not call.off_plan
    if left.awaits_answer and instant < call.facts["left", left.stay].instant + _TO_CONFIRM_MIN:
        return True
    rests = [port.changeover_min or 0, *(pool.rest_min for pool in port.pools)]
    sail = max((berth.sail_min for berth in port.berths), default=0)
    clear = (left.at or 0) + sail
    return instant < clear + max(_ON_THE_CHART_MIN, port.channel.headway_min, *rests)


def _with_ships(
    port: Scenario, calls: list[PortCall], register: Register, troubles: list[str]
) -> Scenario:
    ships = []
    for call in calls:
        try:
            ships.append(_ship(call, port, register))
        except InputError as error:
            troubles.append(sentence(f"{call.label} is not in the plan. {error}"))
    try:
        return port.edit(ships=ships)
    except InputError as error:
        troubles += [f"Not in the plan: {complaint}" for complaint in error.complaints]
        bad = {each.path[1] for each in error.complaints if each.path[:1] == ("ships",)}
        return port.edit(ships=[s for index, s in enumerate(ships) if bad and index not in bad])


def _ship(call: PortCall, port: Scenario, register: Register) -> Ship:
    keys = {key: value for key, value in call.guessed.items() if key not in call.stated}
    keys |= register.look_up(call.stated.get("imo"), call.stated.get("name"))
    if call.stated.get("draft_m") is None and "draft_m" in keys:
        keys["usual_draft_m"] = keys["draft_m"]
    if any(call.stated.get(key) for key in ("handling_by_berth", "crane_options")):
        keys.pop("handling_min", None)
    keys |= {key: value for key, value in call.stated.items() if value is not None}
    keys = ship_later_by(keys | {"id": call.id, "eta": call.eta}, -port.clock.instant(0))
    pin = _pin(call, port, keys.get("pin") or {})
    entered = pin.get("enter") if call.entry else None
    long_ago = max(0, -_LONGEST_AGO_MIN - (entered or 0))  # More than a scenario can count.
    if entered is not None:
        pin["enter"], keys["eta"] = entered + long_ago, min(keys["eta"], entered)
    for key in ("eta", "etd") if "etd" in keys else ("eta",):
        keys[key] = max(keys[key], -_LONGEST_AGO_MIN)
    ship = Ship.from_dict(_within_the_port(keys | {"pin": pin}, port))
    worked = sum(_alongside(call, stay, port) for stay in range(call.stay))
    if worked or long_ago or call.extra_work:

        def left_to_do(work: int) -> int:
            work += call.extra_work
            return max(1, (work - worked if work > worked else work) - long_ago)

        ship = ship.with_work(left_to_do)
    return _along_its_berth(
        with_work_until_booked(_as_reported(ship, call, port), call, port), call, port
    )


def _pin(call: PortCall, port: Scenario, wish: dict[str, Any]) -> dict[str, Any]:
    """Facts, and of the dispatcher's wishes those that are still to come."""
    now, at = port.now or 0, port.clock.at_instant
    wish = {k: v for k, v in wish.items() if k not in ("enter", "leave") or (v or 0) >= now}
    if (entry := call.entry) is None:
        return wish
    enter, leave = at(entry.at or 0), wish.get("leave")
    if entry.event == "shifted":
        enter -= port.sail_min(entry.berth)
    if left := call.leaving:
        leave = min(at(left.at or 0), now - 1)
    enter = min(enter, now - 1 if left is None else (leave or 0) - 1)  # The clock may go back.
    place = {"berth": entry.berth, "at_m": entry.at_m, "cranes": entry.cranes}
    return place | {"enter": enter, "leave": leave}


def _within_the_port(keys: dict[str, Any], port: Scenario) -> dict[str, Any]:
    """Without the berths and pools that the port has lost while the call was off the plan."""
    berths, pools = port.berth_by_id, {pool.id for pool in port.pools}
    for key, known in (("handling_by_berth", berths), ("needs", pools)):
        if keys.get(key):
            keys[key] = {name: value for name, value in keys[key].items() if name in known} or None
    if keys.get("preferred_berth") not in berths:
        keys["preferred_berth"] = None
    if keys["pin"].get("berth") not in (None, *berths):
        keys["pin"] |= {"berth": None, "at_m": None, "cranes": None}
    return keys


def _alongside(call: PortCall, stay: int, port: Scenario) -> int:
    began, ended = call.began(stay), call.ended(stay)
    if not (began and ended):
        return 0
    way_in = port.sail_min(began.berth) if began.event == "entered" else 0
    return max(0, (ended.at or 0) - (began.at or 0) - way_in)


def _as_reported(ship: Ship, call: PortCall, port: Scenario) -> Ship:
    for inbound, row in call.ready_from.items():
        if isinstance(row.record, reports.NotReady) and not (
            call.entry if inbound else call.leaving
        ):
            ship = row.record.holding(ship, port)
    booking = call.bookings.get((call.stay, True))
    bound_for = [*call.terminal, booking.berth] if call.terminal and booking else call.terminal
    berths = [berth.id for berth in port.berths if berth.id in bound_for]
    is_placed = call.entry or ship.pinned.berth
    if (
        0 < len(berths) < len(port.berths)
        and ship.handling_min
        and not (ship.handling_by_berth or is_placed)
    ):
        ship = ship.edit(handling_by_berth=dict.fromkeys(berths, ship.handling_min))
    return ship


def _along_its_berth(ship: Ship, call: PortCall, port: Scenario) -> Ship:
    """A list seldom gives a mark, so the plan prefers the ordered one, or the berth's middle."""
    way, entry = (call.stay, True), call.entry
    told = call.bookings.get(way) or (entry if entry and entry.at_m is None else None)
    berth = port.berth_by_id.get((entry.berth if entry else told.berth) or "") if told else None
    if not (berth and berth.quay) or ship.preferred_at_m is not None:
        return ship
    order = None if way in call.bookings else call.orders.get(way)
    mark = order.at_m if order and order.berth == berth.id else None
    if mark is None:
        mark = max(0, (sum(berth.marks) - ship.metres) // 2)
    return ship.edit(preferred_berth=berth.id, preferred_at_m=mark)
