"""The pilots' times in the plan: each is pinned, or else the first minute that the rules allow."""

from collections.abc import Iterator

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Pin, Ship
from tidal_core.model.rules.book import RuleBook
from tidal_core.office.calls import PortCall
from tidal_core.office.records import Booking
from tidal_core.solvers.fcfs import NoPlaceError, first_come_first_served
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.timing.timetable import Timetable

Booked = dict[str, dict[bool, Booking]]  # By stay, and by whether it is the way in.
_HOLDS_MIN = 360  # After its time, while nothing says that the ship has moved.


def open_bookings(call: PortCall, stay: int, instant: int) -> dict[bool, Booking]:
    return {
        inbound: booking
        for inbound, done in ((True, call.began(stay)), (False, call.ended(stay)))
        if not done and (booking := call.bookings.get((stay, inbound)))
        if (booking.at or 0) > instant - _HOLDS_MIN
    }


def with_pilots_times(booked: Booked, unkept: dict[str, str], scenario: Scenario) -> Scenario:
    """`unkept` gets, by stay, why the plan differs from the pilots."""
    waiting = {ship.id: ship for ship in _not_before(scenario, booked, unkept)}
    held = _with_only(scenario, waiting)
    pins = _first_minutes(held, booked, unkept)
    pinned = {ship_id: scenario.ship(ship_id).edit(pin=pin) for ship_id, pin in pins}
    while scenario.quays:  # There, a solver that books them in another order may find no room.
        try:
            first_come_first_served(Problem(_with_only(scenario, pinned)))
            break
        except NoPlaceError as stuck:
            if (
                pinned.get(stuck.ship.id) in (None, held.ship(stuck.ship.id))
                or stuck.ship.id not in booked
            ):
                break
            pinned[stuck.ship.id] = held.ship(stuck.ship.id)
            unkept[stuck.ship.id] = "the quay has no room for it at that time"
    return scenario.edit(ships=[pinned.get(ship.id, ship) for ship in scenario.ships])


def _with_only(scenario: Scenario, ships: dict[str, Ship]) -> Scenario:
    """These, with the rest of their calls."""
    edited = scenario.edit(ships=list((scenario.ship_by_id | ships).values()))
    return edited.with_calls(lambda ship: ship.id in ships)


def _not_before(scenario: Scenario, booked: Booked, unkept: dict[str, str]) -> Iterator[Ship]:
    """The ships that are in or pinned, and the booked ones, held until the pilots' times."""
    book = RuleBook(scenario)
    for ship in scenario.ships:
        coming = booked.get(ship.id, {}).get(True)
        if coming and (berth := scenario.berth_by_id.get(coming.berth or "")):
            if reason := book.misfit(ship, berth):
                unkept[ship.id] = f"berth {berth.id} cannot take it, as {reason}"
                del booked[ship.id]
                continue
            ship = ship.edit(pin={"berth": berth.id, "leave": ship.pinned.leave})
        for inbound, booking in booked.get(ship.id, {}).items():
            ship = ship.barred(inbound, None, scenario.clock.at_instant(booking.at or 0))
        if ship.id in booked or (ship.pinned.enter, ship.pinned.leave) != (None, None):
            yield ship


def _first_minutes(
    held: Scenario, booked: Booked, unkept: dict[str, str]
) -> Iterator[tuple[str, Pin]]:
    """Ships that are in go first, and then the others in the pilots' order."""
    timetable, clock = Timetable(problem := Problem(held)), held.clock

    def turn(index: int) -> tuple[bool, bool, int]:
        times = [each.at or 0 for each in booked.get(held.ships[index].id, {}).values()]
        return not problem.ships[index].pinned, not times, min(times, default=0)

    order = sorted(range(len(held.ships)), key=turn)
    timetable.book_all(order, timetable.soonest)
    for index in order:
        ship = held.ships[index]
        if (stay := timetable.stays.get(index)) is None:
            if ship.id in booked:
                unkept[ship.id] = "the port's rules leave it no time at that berth"
            continue
        pin = ship.pinned
        for inbound, booking in booked.get(ship.id, {}).items():
            way, minute = ("enter", stay.enter) if inbound else ("leave", stay.leave)
            pin = pin.edit(**{way: minute})
            if minute > max(clock.at_instant(booking.at or 0), held.now or 0):
                cause = "its ETA" if minute == ship.eta else "the port's rules"
                unkept.setdefault(ship.id, f"by {cause} it can move {clock.label(minute)} at best")
        yield ship.id, pin
