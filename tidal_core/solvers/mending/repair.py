"""Make a schedule valid, or tidy, without searching."""

import time
from collections.abc import Callable, Mapping

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.timetable import Timetable

_MOST_TIDYING_S = 0.1  # Only a channel jammed by hundreds of ships takes longer.


def if_valid(problem: Problem, stays: Mapping[int, Placement]) -> Schedule | None:
    """The stays as they are, if they still make a plan."""
    timetable = Timetable(problem)
    for stay in stays.values():
        if not timetable.allows(stay):
            return None
        timetable.book(stay)
    return timetable.schedule()


def retime(
    problem: Problem,
    wanted: Mapping[int, Placement],
    over: Callable[[], bool] = lambda: False,
    *,
    no_sooner: bool = False,
) -> Schedule | None:
    """A valid schedule near `wanted`: its berths and order, as early as every rule allows.

    Ships that `wanted` leaves out, or whose berth no longer works, take their cheapest gap.
    `None` if a ship finds none, or time is `over`. With `no_sooner`, none is brought forward.
    """
    timetable = Timetable(problem)

    def turn(ship: int) -> tuple[bool, bool, bool, int]:
        enter = wanted[ship].enter if ship in wanted else problem.ships[ship].first
        return (
            ship not in problem.clearing,
            not problem.ships[ship].pinned,
            ship not in wanted,
            enter,
        )

    for ship in sorted(range(len(problem.ships)), key=turn):
        old = wanted.get(ship)
        since = old[1:3] if old and no_sooner else (-NEVER, -NEVER)
        stay = old and timetable.earliest(old.option, *since, mark=old.mark)
        if (stay := stay or timetable.cheapest(ship)) is None or over():
            return None
        timetable.book(stay)
    return timetable.schedule()


def without_idling(problem: Problem, schedule: Schedule) -> Schedule:
    """The schedule with each ship as early as it can go at its berth, as far as time allows."""
    deadline = time.thread_time() + _MOST_TIDYING_S
    timetable = Timetable.of(problem, schedule)
    moved = True
    while moved:
        moved = False
        for ship in sorted(timetable.stays, key=lambda ship: timetable.stays[ship].enter):
            if time.thread_time() > deadline:
                break
            old = timetable.unbook(ship)
            new = timetable.earliest(old.option, mark=old.mark) or old
            timetable.book(new)
            moved |= new != old
    return [timetable.stays[ship] for ship in range(len(schedule))]
