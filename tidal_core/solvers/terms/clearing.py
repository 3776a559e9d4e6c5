"""Clear the berth for each ship under way. That comes before anything that is not a fact."""

from tidal_core.model.inputs.scenario import Scenario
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
    facts = [scenario.released(ship) for ship in scenario.ships if scenario.has_entered(ship)]
    deadlines = _deadlines(scenario.edit(ships=facts))
    kept = {ship.id: ship for ship in facts}
    for ship in (ship for ship in scenario.ships if scenario.released(ship) != ship):
        trial = scenario.edit(ships=list((kept | {ship.id: ship}).values()))
        is_in_the_way = not _has_plan(_by(trial, deadlines)) and _has_plan(Problem(trial))
        kept[ship.id] = scenario.released(ship) if is_in_the_way else ship
    return scenario.edit(ships=[kept.get(ship.id, ship) for ship in scenario.ships]), deadlines


def _deadlines(facts: Scenario) -> Deadlines:
    """A ship that cannot leave in time leaves as early as it can."""
    timetable, deadlines = Timetable(problem := Problem(facts)), Deadlines()
    for lying, _, due in handovers(facts):
        ship = problem.number(lying.id)
        gaps = (timetable.earliest(alone.option) for alone in problem.stays_alone[ship])
        if lying.id not in deadlines and (
            stay := min(filter(None, gaps), key=lambda gap: gap.leave, default=None)
        ):
            timetable.book(stay)
            deadlines[lying.id] = max(due, stay.leave)
    return deadlines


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
