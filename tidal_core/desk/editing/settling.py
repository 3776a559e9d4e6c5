"""Events overrule wishes: after a report, pins and closures give way to what cannot be helped."""

from collections.abc import Sequence

from tidal_core.desk.setting_aside import plan_the_rest
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.primitives.windows import Span
from tidal_core.solvers.mending.diagnose import clashing_pins, gives_way
from tidal_core.solvers.problem import Problem


def settled(scenario: Scenario) -> Scenario:
    """A pinned time that can no longer be kept is released."""
    return _with_keepable_pins(_sparing_ships_alongside(scenario))


def with_pins_staffed(scenario: Scenario, pool_id: str) -> Scenario:
    """Where pinned ships together need more of the pool than is on duty, the later is released."""
    while True:
        clashes = (c for c in clashing_pins(Problem(scenario)) if c.rule == f"pool {pool_id}")
        yielding = (gives_way(scenario, clash) for clash in clashes)
        ship = next((ship for ship in yielding if _released(scenario, ship) != ship), None)
        if ship is None:
            return scenario
        scenario = scenario.with_ship(ship.id, pin=_released(scenario, ship).pin)


def _with_keepable_pins(scenario: Scenario) -> Scenario:
    problem = Problem(scenario)
    rows = zip(scenario.ships, problem.ships, problem.stays_alone, strict=True)
    ships = [_released(scenario, s) if row.pinned and not stays else s for s, row, stays in rows]
    return scenario.edit(ships=ships)


def _released(scenario: Scenario, ship: Ship) -> Ship:
    pin = ship.pinned
    times = {key: None for key in ("enter", "leave") if not scenario.is_fact(getattr(pin, key))}
    return ship.edit(pin=pin.edit(**times))


def _sparing_ships_alongside(scenario: Scenario) -> Scenario:
    """No ship may lie at a closed berth, and one that has entered cannot go elsewhere.

    So each closure gives way to such a ship, from `now` until it can leave.
    """
    if scenario.now is None or not any(berth.closures for berth in scenario.berths):
        return scenario
    entered = [ship for ship in scenario.ships if scenario.is_fact(ship.pinned.enter)]
    alone = scenario.edit(ships=entered, berths=[b.edit(closures=()) for b in scenario.berths])
    stays = plan_the_rest(_with_keepable_pins(alone), solver="fcfs").visits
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
