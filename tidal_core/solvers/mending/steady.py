"""Take back every change to a familiar plan that gains nothing: each one costs a phone call."""

import time
from collections.abc import Iterator, Mapping

from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.timetable import Stays, Timetable

_MOST_SECONDS = 0.3
_MOST_CHANGED = 200  # Beyond this it is another plan altogether, and one group takes too long.


def steadied(problem: Problem, schedule: Schedule, familiar: Mapping[int, Placement]) -> Schedule:
    """A schedule that costs no more, and is nearer to the familiar stays."""
    if not familiar:
        return schedule
    timetable, deadline = Timetable.of(problem, schedule), time.thread_time() + _MOST_SECONDS
    nearer = True
    while nearer:
        nearer = False
        for group in _groups(timetable, familiar):
            if time.thread_time() > deadline:
                nearer = False
                break
            nearer |= any(_put_back(timetable, familiar, group, way) for way in (True, False))
    return [timetable.stays[ship] for ship in range(len(schedule))]


def _groups(timetable: Timetable, familiar: Mapping[int, Placement]) -> Iterator[list[int]]:
    """Changed ships that might go back together: all, each with those in its way, each alone."""
    stays = timetable.stays
    changed = [ship for ship, old in familiar.items() if stays[ship] != old]
    options, shared = timetable.problem.options, timetable.problem.port.reach
    reach = shared + 2 * max(each.sail_min for each in timetable.problem.scenario.berths)

    def place(stay: Placement) -> int:
        return options[stay.option].place

    def traded_berths(ship: int, other: int) -> bool:
        moved = place(familiar[other]) != place(stays[other]) == place(familiar[ship])
        return moved and _overlap(stays[ship], stays[other], reach)

    def holds_old_place(ship: int, other: int) -> bool:
        return place(stays[other]) == place(familiar[ship]) and _overlap(
            familiar[ship], stays[other], reach
        )

    def holds_old_time(ship: int, other: int) -> bool:
        near = any(abs(a - b) < reach for a in familiar[ship][1:3] for b in stays[other][1:3])
        return holds_old_place(ship, other) or (near and shared > 0)

    yield changed
    for ship in changed if len(changed) <= _MOST_CHANGED else ():
        for blocks in (traded_berths, holds_old_place, holds_old_time):
            group = [ship]
            for member in group:
                group += [
                    other for other in changed if blocks(member, other) and other not in group
                ]
            yield group
        yield [stay for stay in timetable.problem.calls[ship] if stay in familiar]


def _overlap(one: Placement, other: Placement, reach: int) -> bool:
    return one.enter < other.leave + reach and other.enter < one.leave + reach


def _put_back(
    timetable: Timetable, familiar: Mapping[int, Placement], group: list[int], old_times: bool
) -> bool:
    """Return the group to its old berths, at its old or its new times, if that loses nothing."""
    problem, present = timetable.problem, dict(timetable.stays)
    wanted = present | {ship: familiar[ship] for ship in group if old_times}

    def choose(ship: int) -> Placement | None:
        (_, enter, leave, _), old = wanted[ship], (familiar if ship in group else present)[ship]
        leave = min(leave, present[ship].leave) if len(group) == 1 else leave
        return timetable.earliest(old.option, enter, leave, old.mark)

    def score(stays: Stays) -> tuple[float, int]:
        known = stays.keys() & familiar.keys()
        changes = (a != b for s in known for a, b in zip(stays[s], familiar[s], strict=True))
        return round(problem.total(list(stays.values())), 6), sum(changes)

    def is_nearer(before: Stays, after: Stays) -> bool:
        (new_cost, new_changes), (cost, changes) = score(after), score(before)
        return new_cost <= cost and new_changes < changes

    return timetable.rebook(sorted(group, key=lambda ship: wanted[ship].enter), choose, is_nearer)
