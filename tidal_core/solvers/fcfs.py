"""First come, first served: a competent dispatcher who never looks ahead (paper 4.3)."""

from tidal_core.model.errors import NoPlanError
from tidal_core.model.windows import NEVER
from tidal_core.solvers.problem import Problem, Schedule, Stay
from tidal_core.solvers.timetable import Timetable


def first_come_first_served(problem: Problem) -> Schedule:
    """Ships pinned to a time are booked first; the others queue around them."""
    timetable = Timetable(problem)
    queue_ends = [-NEVER] * len(problem.berths)
    for ship in sorted(range(len(problem.ships)), key=lambda ship: arrival_rank(problem, ship)):
        stay = _best_queue(timetable, ship, queue_ends)
        if stay is None:
            raise NoPlanError(
                f"First come, first served finds no place for {problem.ships[ship].label}: "
                "the ships before it take every berth or window it could use."
            )
        timetable.book(ship, stay)
        if not problem.is_pinned_in_time(ship):
            queue_ends[stay.berth] = stay.leave
    return [timetable.stays[ship] for ship in range(len(problem.ships))]


def arrival_rank(problem: Problem, ship: int) -> tuple[bool, bool, int, bool, int]:
    data = problem.ships[ship]
    return (
        not problem.inward[ship].pinned,
        not problem.outward[ship].pinned and not problem.inward[ship].pinned,
        min(stay.enter for stay in problem.stays_alone[ship]),
        not problem.scenario.needs_tide(data),
        data.eta,
    )


def _best_queue(timetable: Timetable, ship: int, queue_ends: list[int]) -> Stay | None:
    problem = timetable.problem

    def rank(berth: int, leave: int) -> tuple[float, int, int]:
        return round(problem.penalty(ship, berth, leave), 6), leave, berth

    def at_best(alone: Stay) -> tuple[float, int, int]:
        queued = queue_ends[alone.berth] + problem.options[ship][alone.berth].minutes
        return rank(alone.berth, max(alone.leave, queued))

    best = None
    for hope in sorted(map(at_best, problem.stays_alone[ship])):
        if best and hope > rank(best.berth, best.leave):
            break
        berth = hope[2]
        stay = timetable.earliest(ship, berth, queue_ends[berth])
        if stay and (best is None or rank(berth, stay.leave) < rank(best.berth, best.leave)):
            best = stay
    return best
