"""Clear the berth for each ship under way. That comes before anything that is not a fact."""

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.under_way import handovers
from tidal_core.solvers.fcfs import book_in_turn
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.timing.timetable import Timetable

Deadlines = dict[str, int]  # By ship, the last minute at which it may leave.


def cleared(scenario: Scenario) -> Problem:
    """Its `scenario` is without the pins that had to be released."""
    return _by(*clearing(scenario))


def clearing(scenario: Scenario) -> tuple[Scenario, Deadlines]:
    """The scenario without the pinned times that stand in the way, and who must leave by when."""
    if not handovers(scenario):
        return scenario, {}
    loose = scenario.edit(ships=list(map(scenario.released, scenario.ships)))
    facts = loose.with_calls(loose.has_entered)
    deadlines, kept = _deadlines(facts), facts.ship_by_id
    for call in scenario.calls:
        own, released = ({s.id: each.ship(s.id) for s in call} for each in (scenario, loose))
        if own != released:
            trial = scenario.edit(ships=list((kept | own).values()))
            is_in_the_way = not _has_plan(_by(trial, deadlines)) and _has_plan(Problem(trial))
            kept = kept | (released if is_in_the_way else own)
    return scenario.edit(ships=[kept.get(ship.id, ship) for ship in scenario.ships]), deadlines


def _deadlines(facts: Scenario) -> Deadlines:
    """A ship that cannot leave in time leaves as early as it can."""
    timetable = Timetable(problem := Problem(facts))
    dues: dict[int, int] = {}
    for lying, _, due in handovers(facts):
        dues.setdefault(problem.number(lying.id), due)
    others = [ship for ship, row in enumerate(problem.ships) if row.entered and ship not in dues]
    shifts = [s for s, row in enumerate(problem.ships) if row.shifts_in and not row.entered]
    shifts.sort(key=lambda ship: dues.get(problem.ships[ship].before, NEVER))
    timetable.book_all([*dues, *others, *shifts], timetable.soonest)
    return {
        facts.ships[ship].id: max(due, timetable.stays[ship].leave)
        for ship, due in dues.items()
        if ship in timetable.stays
    }


def _by(scenario: Scenario, deadlines: Deadlines) -> Problem:
    problem = Problem(scenario)
    legs = {}
    for ship_id, last in deadlines.items():
        inward, outward = problem.primitives.legs[ship := problem.number(ship_id)]
        legs[ship] = inward, outward.until(last)
    problem = problem.narrowed(legs)
    problem.clearing = list(legs)
    return problem


def _has_plan(problem: Problem) -> bool:
    return all(problem.stays_alone) and not book_in_turn(problem).stuck
