"""Which ships to do without where the whole fleet has no plan."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence

from tidal_core.solvers.fcfs import arrival_rank
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.timing.bookings import free_channel
from tidal_core.solvers.timing.timetable import Timetable


def book_those_that_fit(
    problem: Problem, familiar: Mapping[int, Placement]
) -> dict[int, Placement]:
    """Without a search. Facts come first, then pins, then the ships of an earlier plan."""
    ships = sorted(range(len(problem.ships)), key=lambda ship: arrival_rank(problem, ship))
    pinned = [ship for ship in ships if problem.ships[ship].pinned]
    free = [ship for ship in ships if not problem.ships[ship].pinned]

    def overbooked(order: Sequence[int]) -> bool:
        return len(_book(problem, order, familiar)) < len(order)

    # A pin keeps the channel from the ships before it too, so the one that is stuck may be
    # blameless. The last of the shortest list that fails is not.
    while overbooked(pinned):
        del pinned[bisect_left(range(len(pinned)), True, key=lambda n: overbooked(pinned[: n + 1]))]
    free.sort(key=lambda ship: ship not in familiar)
    return _book(problem, [*pinned, *free], familiar)


def _book(
    problem: Problem, order: Sequence[int], familiar: Mapping[int, Placement]
) -> dict[int, Placement]:
    timetable = Timetable(problem)
    for absent in set(range(len(problem.ships))).difference(order):
        free_channel(timetable.bookings, absent)
    for ship in order:
        stay = familiar.get(ship)
        if stay is None or problem.ships[ship].pinned or not timetable.allows(stay):
            gaps = (timetable.earliest(alone.option) for alone in problem.stays_alone[ship])
            stay = min(filter(None, gaps), key=lambda gap: gap.leave, default=None)
        if stay:
            timetable.book(stay)
    return timetable.stays
