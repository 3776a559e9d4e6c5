"""Take back every change to a familiar plan that gains nothing: each one costs a phone call."""

import time
from collections.abc import Iterator, Mapping

from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.timetable import Timetable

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
        yield [ship]


def _overlap(one: Placement, other: Placement, reach: int) -> bool:
    return one.enter < other.leave + reach and other.enter < one.leave + reach


def _put_back(
    timetable: Timetable, familiar: Mapping[int, Placement], group: list[int], old_times: bool
) -> bool:
    """Return the group to its old berths, at its old or its new times, if that loses nothing."""
    problem = timetable.problem
    before = {ship: timetable.unbook(ship) for ship in group}
    wanted = {ship: (familiar if old_times else before)[ship] for ship in group}
    after: dict[int, Placement] = {}
    for ship in sorted(group, key=lambda ship: wanted[ship].enter):
        (_, enter, leave, _), old = wanted[ship], familiar[ship]
        leave = min(leave, before[ship].leave) if len(group) == 1 else leave
        if (stay := timetable.earliest(old.option, enter, leave, old.mark)) is None:
            break
        after[ship] = stay
        timetable.book(stay)

    def score(stays: Mapping[int, Placement]) -> tuple[float, int]:
        changes = (
            a != b for ship in group for a, b in zip(stays[ship], familiar[ship], strict=True)
        )
        return round(sum(problem.cost(stays[ship]) for ship in group), 6), sum(changes)

    if len(after) == len(group):
        (new_cost, new_changes), (cost, changes) = score(after), score(before)
        if new_cost <= cost and new_changes < changes:
            return True
    timetable.take_back(after, before)
    return False
