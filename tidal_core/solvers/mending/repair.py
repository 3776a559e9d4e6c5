"""Make a schedule valid, or tidy, without searching."""

import time
from collections.abc import Callable, Mapping

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.port import NOWHERE
from tidal_core.solvers.timing.timetable import Stays, Timetable

_MOST_TIDYING_S = 0.1  # Only a channel jammed by hundreds of ships takes longer.


def if_valid(problem: Problem, stays: Mapping[int, Placement]) -> Schedule | None:
    """The stays as they are, if they still make a plan."""
    timetable = Timetable(problem)
    timetable.book_all(list(stays), lambda ship: timetable.as_it_is(stays.get(ship)))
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

    def choose(ship: int) -> Placement | None:
        if over():
            return None
        old, since = wanted.get(ship), (-NEVER, -NEVER)
        if old and no_sooner:
            since = old.enter, old.leave
        elif old and problem.ships[ship].before != NOWHERE:  # It is booked before its turn.
            since = old.enter, -NEVER
        stay = old and timetable.earliest(old.option, *since, mark=old.mark)
        return stay or timetable.cheapest(ship)

    timetable.book_all(sorted(range(len(problem.ships)), key=turn), choose)
    return timetable.schedule()


def without_idling(problem: Problem, schedule: Schedule) -> Schedule:
    """The schedule with each ship as early as it can go at its berth, as far as time allows."""
    deadline = time.thread_time() + _MOST_TIDYING_S
    timetable = Timetable.of(problem, schedule)
    firsts = {call[0] for call in problem.calls}

    def choose(ship: int) -> Placement | None:
        return timetable.earliest(schedule[ship].option, mark=schedule[ship].mark)

    def is_sooner(before: Stays, after: Stays) -> bool:
        pairs = [(after[ship][1:3], before[ship][1:3]) for ship in before]
        return all(new[1] <= old[1] for new, old in pairs) and any(new < old for new, old in pairs)

    moved = True
    while moved:
        moved = False
        for ship in sorted(firsts, key=lambda ship: timetable.stays[ship].enter):
            if time.thread_time() > deadline:
                break
            moved |= timetable.rebook([ship], choose, is_sooner)
    return [timetable.stays[ship] for ship in range(len(schedule))]
