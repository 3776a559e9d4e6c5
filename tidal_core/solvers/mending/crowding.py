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
        return not _book(problem, order, familiar).keys() >= set(order)

    # A pin keeps the channel from the ships before it too, so the one that is stuck may be
    # blameless. The last of the shortest list that fails is not.
    while overbooked(pinned):
        del pinned[bisect_left(range(len(pinned)), True, key=lambda n: overbooked(pinned[: n + 1]))]
    dropped = {s for s in ships if problem.ships[s].pinned and s not in pinned}
    free = [ship for ship in free if dropped.isdisjoint(problem.calls[ship])]
    free.sort(key=lambda ship: ship not in familiar)
    return _book(problem, [*pinned, *free], familiar)


def _book(
    problem: Problem, order: Sequence[int], familiar: Mapping[int, Placement]
) -> dict[int, Placement]:
    timetable = Timetable(problem)
    for absent in set(range(len(problem.ships))).difference(order):
        free_channel(timetable.bookings, absent)

    def choose(ship: int) -> Placement | None:
        stay = None if problem.ships[ship].pinned else timetable.as_it_is(familiar.get(ship))
        return stay or timetable.soonest(ship)

    timetable.book_all(order, choose)
    return timetable.stays
