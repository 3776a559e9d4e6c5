"""The first solution (paper 3.2)."""

from functools import partial

from tidal_core.model.errors import NoPlanError
from tidal_core.model.plans.stays import metres_off
from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.fcfs import arrival_rank as fcfs_turn
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.timing.timetable import Timetable

Start = dict[
    int, Placement
]  # Every ship's stay, in inbound order. A stranded one's times are `NEVER`.


def is_fixed(problem: Problem, ship: int) -> bool:
    """The paper's encoding has no place for a pinned time, or for a call of several stays."""
    return problem.ships[ship].pinned or len(problem.calls[ship]) > 1


def first_solution(problem: Problem) -> Start:
    """By ETA, or first come, first served where that leaves a ship with no window."""
    start = _by_eta(problem)
    stranded = [ship for ship, stay in start.items() if stay.leave >= NEVER]
    if not stranded:
        return start
    try:
        schedule = first_come_first_served(problem)
    except NoPlanError:
        if any(is_fixed(problem, ship) for ship in stranded):
            raise  # The search never moves it, so it could not mend this.
        return start
    return {ship: schedule[ship] for ship in sorted(start, key=lambda s: fcfs_turn(problem, s))}


def _by_eta(problem: Problem) -> Start:
    """Steps 1 and 2. Ships pinned in time are booked first, and the others fit around them."""
    timetable = Timetable(problem)

    def turn(ship: int) -> tuple[int, int, int]:
        inward, outward = problem.primitives.legs[ship]
        enter, leave = (leg.last if leg.pinned else NEVER for leg in (inward, outward))
        return -NEVER if ship in problem.clearing else enter, leave, problem.ships[ship].eta

    ships = sorted(range(len(problem.ships)), key=turn)
    timetable.book_all(ships, partial(_nearest_free_berth, timetable))
    return {
        ship: timetable.stays.get(ship)
        or Placement(problem.stays_alone[ship][0].option, NEVER, NEVER)
        for ship in ships
    }


def _nearest_free_berth(timetable: Timetable, ship: int) -> Placement | None:
    """The free berth nearest the preferred one; if none is free, the first that can be entered."""
    problem, scenario = timetable.problem, timetable.problem.scenario

    def distance(stay: Placement) -> float:
        return metres_off(scenario, scenario.ships[ship], scenario.berths[problem.berth(stay)])

    waits = []
    for alone in sorted(problem.stays_alone[ship], key=distance):
        free = -NEVER if problem.ships[ship].pinned else timetable.queue_end(alone.option)
        if stay := timetable.earliest(alone.option, free):
            # Not free either if a pinned ship pushes the whole stay back.
            if free <= alone.enter and stay.enter < alone.leave:
                return stay
            waits.append(stay)
    return min(waits, key=lambda stay: stay.enter, default=None)


def adjusted_order(problem: Problem, start: Start, order: list[int]) -> list[int]:
    """Step 4: where two stays overlap and one runs late, the more urgent ship goes first."""
    ships = problem.scenario.ships

    def urgency(ship: int) -> tuple[bool, float]:
        return problem.scenario.needs_tide(ships[ship]), ships[ship].demurrage_cost

    def is_late(ship: int) -> bool:
        etd = ships[ship].etd
        return etd is not None and start[ship].leave > etd

    def overtakes(ship: int, ahead: int) -> bool:
        done = ships[ahead].eta + problem.options[start[ahead].option].minutes
        clash = ships[ship].eta < done and (is_late(ship) or is_late(ahead))
        return clash and urgency(ship) > urgency(ahead)

    adjusted: list[int] = []
    for ship in order:
        place = len(adjusted)
        while place and overtakes(ship, adjusted[place - 1]):
            place -= 1
        adjusted.insert(place, ship)
    return adjusted
