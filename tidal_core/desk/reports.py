"""What the phone calls report, each in one step: time passing, delays, closures, actual times."""

from collections.abc import Sequence
from contextlib import suppress

from tidal_core.model.errors import InputError, NoPlanError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import NO_PIN, Pin, Ship
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import Visit, visits, ways_to_work
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import crane_choices, name_cranes
from tidal_core.model.rules.quays import open_marks
from tidal_core.model.wording.words import count, listing
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.solve import solve

Span = tuple[int, int]


def set_now(planned: Planned, now: int | None) -> Scenario:
    """What the plan has done by `now` becomes fact. Setting it back, or to `None`, undoes that."""
    scenario, later = planned.scenario, planned.scenario.edit(now=now, ships=())

    def pin(ship: Ship) -> Pin | None:
        call, kept = planned.plan.call_by_ship.get(ship.id), scenario.open_pin(ship) or NO_PIN
        if call is None:
            return ship.pin
        if later.is_fact(call.enter):
            leave = call.leave if later.is_fact(call.leave) else kept.leave
            return Pin(
                berth=call.berth, enter=call.enter, leave=leave, at_m=call.at_m, cranes=call.cranes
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
        raise InputError("An actual time must lie before “now”. Move “now” on first.")
    if enter is None and leave is None:
        return _settled(scenario.with_ship(ship_id, pin=None))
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
    return _settled(recorded)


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
    ship = scenario.ship(ship_id)
    eta, pin = ship.eta + minutes, ship.pin
    if pin and pin.enter is not None and scenario.is_fact(pin.enter) and pin.enter < eta:
        pin = None
    return _settled(scenario.with_ship(ship_id, eta=eta, pin=pin))


def slow_cargo(scenario: Scenario, ship_id: str, minutes: int) -> Scenario:
    """Its cargo work takes this much longer, so it has not left, whatever was planned."""
    ship = scenario.ship(ship_id).with_work(lambda work: work + minutes)
    changed = dict(ship) | {"pin": ship.pinned.edit(leave=None)}
    return _settled(scenario.with_ship(ship_id, **changed))


def close_channel(scenario: Scenario, begin: int, end: int) -> Scenario:
    """For fog, say."""
    closures = [*scenario.channel.closures, (begin, end)]
    return _settled(scenario.with_channel(closures=closures))


def close_berth(scenario: Scenario, berth_id: str, begin: int, end: int) -> Scenario:
    """A ship that is already there finishes first."""
    closures = [*scenario.berth(berth_id).closures, (begin, end)]
    berths = [dict(b) | {"closures": closures} if b.id == berth_id else b for b in scenario.berths]
    return _settled(scenario.edit(berths=berths))


def _settled(scenario: Scenario) -> Scenario:
    """Events overrule wishes: a pinned time that can no longer be kept is released."""
    spared = _sparing_ships_alongside(scenario)
    problem = Problem(spared)

    def keepable(index: int, ship: Ship) -> Ship:
        if not problem.ships[index].pinned or problem.stays_alone[index]:
            return ship
        times = {
            key: None for key in ("enter", "leave") if not spared.is_fact(getattr(ship.pinned, key))
        }
        return ship.edit(pin=ship.pinned.edit(**times))

    return spared.edit(ships=[keepable(index, ship) for index, ship in enumerate(spared.ships)])


def _sparing_ships_alongside(scenario: Scenario) -> Scenario:
    """No ship may lie at a closed berth, and one that has entered cannot go elsewhere.

    So each closure gives way to such a ship, from `now` until it can leave.
    """
    if scenario.now is None or not any(berth.closures for berth in scenario.berths):
        return scenario
    entered = [ship for ship in scenario.ships if scenario.is_fact(ship.pinned.enter)]
    alone = scenario.edit(ships=entered, berths=[b.edit(closures=()) for b in scenario.berths])
    stays: list[Visit] = []
    with suppress(NoPlanError):  # The next solve says why.
        stays = visits(alone, solve(alone, "fcfs"))
    berths = []
    for berth in scenario.berths:
        closures: Sequence[Span] = berth.closures
        for stay in stays:
            if any(touched.id == berth.id for touched in stay.touched):
                alongside = max(stay.berthed, scenario.now), stay.leave
                closures = [part for span in closures for part in _around(span, alongside)]
        berths.append(berth.edit(closures=closures))
    return scenario.edit(berths=berths)


def _around(closure: Span, alongside: Span) -> list[Span]:
    (begin, end), (since, until) = closure, alongside
    if max(begin, since) >= min(end, until):
        return [closure]
    return [(a, b) for a, b in ((begin, since), (until, end)) if a < b]
