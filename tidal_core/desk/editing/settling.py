"""Events overrule wishes: after a report, pins and closures give way to what cannot be helped."""

from itertools import chain

from tidal_core.desk.setting_aside import plan_the_rest
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.primitives.windows import Span
from tidal_core.solvers.mending.diagnose import clashing_pins, gives_way
from tidal_core.solvers.problem import Problem


def settled(scenario: Scenario) -> Scenario:
    """A pinned time that can no longer be kept is released."""
    return _with_keepable_pins(_sparing_ships_alongside(scenario))


def _with_keepable_pins(scenario: Scenario) -> Scenario:
    """Where pinned ships together need more of a pool than is on duty, the later gives way."""
    while any(scenario.released(ship) != ship for ship in scenario.ships if ship.pin):
        problem = Problem(scenario.with_calls(lambda ship: ship.pin))
        rows = zip(problem.scenario.ships, problem.stays_alone, strict=True)
        short = (clash for clash in clashing_pins(problem) if clash.rule.startswith("pool "))
        yielding = chain(
            (each for ship, stays in rows if not stays for each in scenario.call_of(ship.id)[::-1]),
            (gives_way(scenario, clash) for clash in short),
        )
        ship = next((ship for ship in yielding if scenario.released(ship) != ship), None)
        if ship is None:
            break
        scenario = scenario.with_ship(ship.id, pin=scenario.released(ship).pin)
    return scenario


def _sparing_ships_alongside(scenario: Scenario) -> Scenario:
    """No ship may lie at a closed berth, and one that has entered cannot go elsewhere.

    So from `now` until such a ship can leave, the berth is closed only to arrivals.
    """
    ends = [end for berth in scenario.berths for _, end in berth.closures]
    if scenario.now is None or max(ends, default=scenario.now) <= scenario.now:
        return scenario
    if not any(map(scenario.has_entered, scenario.ships)):
        return scenario
    open_berths = [berth.edit(closures=()) for berth in scenario.berths]
    alone = _with_keepable_pins(scenario.with_calls(scenario.has_entered).edit(berths=open_berths))
    stays = [s for s in plan_the_rest(alone, solver="fcfs").visits if scenario.has_entered(s.ship)]
    berths = []
    for berth in scenario.berths:
        closures, spared = list(berth.closures), list(berth.closed_to_arrivals)
        for stay in stays:
            if any(touched.id == berth.id for touched in stay.touched):
                alongside = since, until = max(stay.berthed, scenario.now), stay.leave
                spared += [(max(begin, since), min(end, until)) for begin, end in closures]
                closures = [part for span in closures for part in _around(span, alongside)]
        spared = [(begin, end) for begin, end in spared if begin < end]
        berths.append(berth.edit(closures=closures, closed_to_arrivals=spared))
    return scenario.edit(berths=berths)


def _around(closure: Span, alongside: Span) -> list[Span]:
    (begin, end), (since, until) = closure, alongside
    if max(begin, since) >= min(end, until):
        return [closure]
    return [(a, b) for a, b in ((begin, since), (until, end)) if a < b]
