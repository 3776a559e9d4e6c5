"""The one function from the port and the records to the scenario of a given minute."""

from collections.abc import Callable
from datetime import datetime, time
from functools import lru_cache, partial
from typing import NamedTuple

from tidal_core.desk.editing.reports import stop_work
from tidal_core.desk.editing.settling import settled
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.calls import calls_of
from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.wording.words import sentence
from tidal_core.office import reports
from tidal_core.office.bookings import open_bookings, with_pilots_times
from tidal_core.office.calls import PortCall, Records
from tidal_core.office.register import Register
from tidal_core.office.stays import stays_of

_ON_THE_CHART_MIN = 120  # After a ship is clear of the channel.
_TO_CONFIRM_MIN = DAY  # After its leaving was listed to confirm.
_REMEMBERED_MIN = 2 * DAY  # Closures and shortages, which explain why ships have waited.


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
    stays = {ship.id: records.stays[ship.id] for ship in scenario.ships}
    if booked := {ship: own for ship, of in stays.items() if (own := open_bookings(*of, instant))}:
        pinned = partial(with_pilots_times, booked, unkept)
        scenario = attempt(pinned, scenario, "the pilots' times.")
    return Projection(scenario, troubles, {stays[s][0].id: why for s, why in unkept.items()})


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
            ships += stays_of(call, port, register)
        except InputError as error:
            troubles.append(sentence(f"{call.label} is not in the plan. {error}"))
    try:
        return port.edit(ships=ships)
    except InputError as error:
        troubles += [f"Not in the plan: {complaint}" for complaint in error.complaints]
        bad = {each.path[1] for each in error.complaints if each.path[:1] == ("ships",)}
        wrong = {ship.id for index, ship in enumerate(ships) if not bad or index in bad}
        sound = (call for call in calls_of(ships) if all(ship.id not in wrong for ship in call))
        return port.edit(ships=[ship for call in sound for ship in call])
