"""What the phone calls report, each in one step: time passing, delays, closures, actual times."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby, pairwise
from operator import add
from typing import NamedTuple

from tidal_core.desk.editing.settling import settled
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import NO_PIN, Pin, Ship
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import ways_to_work
from tidal_core.model.primitives.windows import NEVER, Span, Windows
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import crane_choices, name_cranes
from tidal_core.model.rules.quays import open_marks
from tidal_core.model.wording.words import count, listing, sentence


def set_now(planned: Planned, now: int | None) -> Scenario:
    """What the plan has done by `now` becomes fact. Setting it back, or to `None`, undoes that."""
    scenario, later = planned.scenario, planned.scenario.edit(now=now, ships=())

    def pin(ship: Ship) -> Pin | None:
        slot, kept = planned.plan.call_by_ship.get(ship.id), scenario.open_pin(ship) or NO_PIN
        if slot is None:
            return ship.pin
        if later.is_fact(slot.enter):
            leave = slot.leave if later.is_fact(slot.leave) else kept.leave
            return Pin(
                berth=slot.berth, enter=slot.enter, leave=leave, at_m=slot.at_m, cranes=slot.cranes
            )
        return kept

    return later.edit(ships=[ship.edit(pin=pin(ship)) for ship in scenario.ships])


def record_actual(
    scenario: Scenario,
    ship_id: str,
    berth_id: str,
    enter: int | None,
    leave: int | None = None,
    at_m: int | None = None,
    cranes: tuple[int, int] | None = None,
) -> Scenario:
    """Correct a fact to what really happened, rules or no rules. A time of `None` means not yet.

    Unless others are given, a ship that stays at its berth keeps its mark and its cranes.
    """
    if any(time is not None and not scenario.is_fact(time) for time in (enter, leave)):
        now = "" if scenario.now is None else f", which is {scenario.clock.label(scenario.now)}"
        raise InputError(f"An actual time must lie before “now”{now}. Give an earlier time.")
    if enter is None and leave is None:
        return settled(not_moved(scenario, ship_id, inbound=True))
    later = scenario.stay_after(scenario.ship(ship_id))
    if later and later.shifts_in and leave is not None and later.pinned.berth is None:
        raise InputError(
            sentence(
                f"{later.label} was to shift from there. Record that on its next stay, with the "
                "berth; or remove that stay first."
            )
        )
    old = scenario.ship(ship_id).pinned
    if old.berth == berth_id:
        at_m, cranes = old.at_m if at_m is None else at_m, cranes or old.cranes
    pin = {"berth": berth_id, "enter": enter, "leave": leave, "at_m": at_m, "cranes": cranes}
    recorded = scenario.with_ship(ship_id, pin=pin)
    ship, berth = recorded.ship(ship_id), recorded.berth(berth_id)
    if reason := (
        RuleBook(recorded).misfit(ship, berth)
        or _wrong_mark(recorded, ship, berth)
        or _wrong_cranes(recorded, ship, berth)
    ):
        raise InputError(f"Berth {berth_id} cannot have taken it: {reason}. Correct that first.")
    return settled(recorded)


def _wrong_mark(scenario: Scenario, ship: Ship, berth: Berth) -> str | None:
    at_m = ship.pinned.at_m
    if at_m is None or (berth.quay and open_marks(scenario, ship, berth)):
        return None
    if berth.quay is None:
        return "it is on no quay, so it has no metre marks"
    marks = open_marks(scenario, ship.edit(pin=ship.pinned.edit(at_m=None)), berth)
    return f"its mark there lies from {marks[0].first} to {marks[-1].last} m, not at {at_m} m"


def _wrong_cranes(scenario: Scenario, ship: Ship, berth: Berth) -> str | None:
    cranes, there = ship.pinned.cranes, scenario.cranes_at(berth)
    if cranes is None or crane_choices(scenario, ship, berth):
        return None
    numbers = [str(way.cranes) for way in ways_to_work(scenario, ship, berth) if way.cranes]
    if not numbers:
        return "no cranes are planned for it there"
    if cranes[1] > there:
        return f"it had {name_cranes(cranes)}, and quay {berth.quay} has {count(there, 'crane')}"
    return f"it had {name_cranes(cranes)}, and its options are for {listing(numbers)} cranes"


def delay_ship(scenario: Scenario, ship_id: str, minutes: int) -> Scenario:
    """It arrives this much later. If it was to have entered by then, it has not."""
    first, *_, last = 2 * (call := scenario.call_of(ship_id))
    if scenario.has_left(last):
        raise _has_sailed(scenario, last)
    if scenario.has_entered(first) and (first.pinned.enter or 0) < first.eta + minutes:
        scenario = not_moved(scenario, first.id, inbound=True)
    later = {stay.id: scenario.ship(stay.id).edit(eta=stay.eta + minutes) for stay in call}
    return settled(scenario.edit(ships=list((scenario.ship_by_id | later).values())))


def slow_cargo(scenario: Scenario, ship_id: str, minutes: int) -> Scenario:
    """Its cargo work takes this much longer. If that is until now, it has not left after all."""
    ship = scenario.ship(ship_id).with_work(lambda work: work + minutes)
    if scenario.is_fact(ship.pinned.leave) and scenario.is_fact(latest_done(scenario, ship)):
        raise _has_sailed(scenario, ship)
    return settled(not_moved(scenario.with_ship(ship_id, **dict(ship)), ship_id, inbound=False))


def not_moved(scenario: Scenario, ship_id: str, *, inbound: bool) -> Scenario:
    """Without the pin of this movement, and without any facts that would have followed it."""
    ship, call = scenario.ship(ship_id), scenario.call_of(ship_id)
    undone = {s.id: s.edit(pin=None) for s in call[call.index(ship) :] if scenario.has_entered(s)}
    undone[ship_id] = ship.edit(pin=None if inbound else ship.pinned.edit(leave=None))
    return scenario.edit(ships=list((scenario.ship_by_id | undone).values()))


def latest_done(scenario: Scenario, ship: Ship) -> int:
    pin = ship.pinned
    gang = pin.cranes and pin.cranes[1] - pin.cranes[0] + 1
    minutes = [
        scenario.minutes_in(ship, berth) + way.minutes
        for berth in ([scenario.berth(pin.berth)] if pin.berth else scenario.berths)
        for way in ways_to_work(scenario, ship, berth)
        if gang in (None, way.cranes)
    ]
    return (pin.enter or 0) + max(minutes, default=0)


def _has_sailed(scenario: Scenario, ship: Ship) -> InputError:
    left = scenario.clock.label(ship.pinned.leave or 0)
    went = "left that berth" if scenario.stay_after(ship) else "sailed"
    return InputError(
        sentence(f"{ship.label} {went} at {left}. If it did not, correct its actual times first.")
    )


def cancel_call(scenario: Scenario, ship_id: str) -> Scenario:
    """The ship is not coming. For a later stay of a call: it does not go on to that one."""
    ship = scenario.ship(ship_id)
    if scenario.is_fact(ship.pinned.enter):
        text = (
            f"{ship.label} entered at {scenario.clock.label(ship.pinned.enter or 0)}, so its call "
            "cannot be cancelled. If it did not, correct its actual times first."
        )
        raise InputError(sentence(text))
    call = scenario.call_of(ship_id)
    if ship.shifts_in:
        scenario = scenario.with_ship(ship_id, pin=None)
    gone = {stay.id for stay in call[call.index(ship) :]}
    return settled(scenario.edit(ships=[other for other in scenario.ships if other.id not in gone]))


def close_channel(scenario: Scenario, begin: int, end: int) -> Scenario:
    """For fog, say."""
    closures = [*scenario.channel.closures, (begin, end)]
    return settled(scenario.with_channel(closures=closures))


def close_berth(scenario: Scenario, berth_id: str, begin: int, end: int) -> Scenario:
    """A ship that is already there finishes first."""
    closures = [*scenario.berth(berth_id).closures, (begin, end)]
    berths = [dict(b) | {"closures": closures} if b.id == berth_id else b for b in scenario.berths]
    return settled(scenario.edit(berths=berths))


def take_off_duty(
    scenario: Scenario, pool_id: str, begin: int, end: int, units: int = 1
) -> Scenario:
    """So many fewer tugs or pilots than would otherwise be on duty in that time."""
    pool = next((pool for pool in scenario.pools if pool.id == pool_id), None)
    if pool is None:
        raise InputError(f"There is no pool {pool_id} in this port.")
    if end <= begin:
        raise InputError("The time off duty must end after it begins.")
    if units < 1:
        raise InputError(f"Take at least {pool.number(1)} off duty.")
    changes = {edge for row in pool.counts for edge in row[:2] if begin < edge < end}
    counts = list(pool.counts)  # Where rows overlap the least counts, so the old ones can stay.
    shifts = pairwise(sorted({begin, end, *changes}))
    for on_duty, alike in groupby(shifts, key=lambda shift: pool.on_duty(shift[0])):
        spans = list(alike)
        counts += [(spans[0][0], spans[-1][1], max(0, on_duty - units))] * (on_duty > 0)
    pools = [dict(each) | {"counts": counts} if each is pool else each for each in scenario.pools]
    return settled(scenario.edit(pools=pools))


class Stop(NamedTuple):
    """No cargo is worked at these berths, nor any of these cargoes."""

    begin: int
    end: int
    berths: Sequence[str] = ()
    cargoes: Sequence[str] = ()


def stop_work(scenario: Scenario, stops: Sequence[Stop]) -> Scenario:
    """For rain, say. Ships at work take so much longer, and no other is berthed into a stop."""
    sails = [berth.sail_min for berth in scenario.berths] or [0]
    ahead = [stop for stop in stops if not scenario.is_fact(stop.end - 1)]

    def stopped(ship: Ship) -> Ship:
        pin = ship.pinned
        if ship.handling_by_berth and not any(ship.handling_by_berth.values()):
            return ship  # It only waits there.
        if scenario.has_entered(ship):
            own = [s for s in stops if pin.berth in s.berths or ship.carries(s.cargoes)]
            way_in = scenario.shift_min if ship.shifts_in else scenario.sail_min(pin.berth)
            berthed = (pin.enter or 0) + way_in
            spans = Windows.within(stop[:2] for stop in own).between(berthed, NEVER)
            return ship.with_work(partial(_around_stops, berthed, spans)) if spans else ship
        for begin, end, *_ in (stop for stop in ahead if ship.carries(stop.cargoes)):
            ship = ship.barred(True, begin - max(sails), end - min(sails))
            if ship.eta + max(sails) < begin and not scenario.is_fact(begin - max(sails) - 1):
                ship = ship.with_work(partial(add, end - begin))  # It may be at work by then.
        return ship

    def closed(berth: Berth) -> Berth:
        spans = [stop[:2] for stop in ahead if berth.id in stop.berths]
        return berth.edit(closed_to_arrivals=[*berth.closed_to_arrivals, *spans])

    return scenario.edit(
        ships=[ship if scenario.has_left(ship) else stopped(ship) for ship in scenario.ships],
        berths=list(map(closed, scenario.berths)),
    )


def _around_stops(berthed: int, stops: Sequence[Span], work: int) -> int:
    for begin, end in stops:
        work += end - begin if begin < berthed + work else 0
    return min(work, MAX_DAYS * DAY)


def lower_tide(scenario: Scenario, metres: float) -> Scenario:
    """The water runs this much below the table, in place of any earlier report. 0 ends it."""
    if not isinstance(scenario.tide, TideTable):
        raise InputError("The port has no tide table for the water to run below. Import one first.")
    if metres < 0:
        raise InputError("Give how far the water runs below the table as 0 m or more.")
    return settled(scenario.edit(tide=dict(scenario.tide) | {"surge_m": 0.0 - metres}))
