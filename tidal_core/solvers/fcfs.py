"""First come, first served: a competent dispatcher who never looks ahead (paper 4.3)."""

from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Problem, Schedule, Stay
from tidal_core.solvers.timing.alone import mark_cost
from tidal_core.solvers.timing.timetable import Timetable


class NoPlaceError(NoPlanError):
    def __init__(self, ship: Ship) -> None:
        super().__init__(ship)
        self.ship = ship

    def __str__(self) -> str:
        return (
            f"First come, first served finds no place for {self.ship.label}: "
            "the ships before it take every berth or window it could use."
        )


def first_come_first_served(problem: Problem) -> Schedule:
    """Ships pinned to a time are booked first; the others queue around them."""
    timetable = Timetable(problem)
    queue_ends = [-NEVER] * len(problem.scenario.berths)
    for ship in sorted(range(len(problem.ships)), key=lambda ship: arrival_rank(problem, ship)):
        stay = _best_queue(timetable, ship, queue_ends)
        if stay is None:
            raise NoPlaceError(problem.scenario.ships[ship])
        timetable.book(stay)
        if not problem.ships[ship].pinned:
            queue_ends[problem.berth(stay)] = problem.free_after(stay)
    return [timetable.stays[ship] for ship in range(len(problem.ships))]


def arrival_rank(problem: Problem, ship: int) -> tuple[bool, bool, int, bool, int]:
    data, (inward, outward) = problem.scenario.ships[ship], problem.primitives.legs[ship]
    return (
        not inward.pinned,
        not outward.pinned and not inward.pinned,
        min(stay.enter for stay in problem.stays_alone[ship]),
        not problem.scenario.needs_tide(data),
        data.eta,
    )


def _best_queue(timetable: Timetable, ship: int, queue_ends: list[int]) -> Stay | None:
    problem = timetable.problem
    data = problem.ships[ship]

    def rank(stay: Stay) -> tuple[float, int, int]:
        option, late = (
            problem.options[stay.option],
            data.demurrage_cost * max(0, stay.leave - data.etd),
        )
        return (
            round(option.fixed_cost + mark_cost(option, stay.mark) + late, 6),
            stay.leave,
            stay.option,
        )

    def at_best(alone: Stay) -> tuple[float, int, int]:
        option = problem.options[alone.option]
        return rank(
            alone._replace(leave=max(alone.leave, queue_ends[option.berth] + option.minutes))
        )

    best = None
    for hope in sorted(map(at_best, problem.stays_alone[ship])):
        if best and hope > rank(best):
            break
        option = hope[2]
        stay = timetable.earliest(option, queue_ends[problem.options[option].berth], queueing=True)
        if stay and (best is None or rank(stay) < rank(best)):
            best = stay
    return best
