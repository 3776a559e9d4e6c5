"""Of schedules that cost the same, take the one nearest to the order of ETAs."""

import time
from collections.abc import Iterator

from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.port import NOWHERE
from tidal_core.solvers.timing.timetable import Stays, Timetable

_MOST_SECONDS = 0.08


def in_order_of_arrival(problem: Problem, schedule: Schedule) -> Schedule:
    """Two ships trade turns wherever the later was served first for no gain."""
    timetable, deadline = Timetable.of(problem, schedule), time.thread_time() + _MOST_SECONDS
    traded = True
    while traded:
        traded = False
        for first, second in _overtaken(timetable):
            if time.thread_time() > deadline:
                return [timetable.stays[ship] for ship in range(len(schedule))]
            if timetable.stays[second].enter < timetable.stays[first].enter:
                traded |= any(_trade(timetable, first, second, way) for way in (True, False))
    return [timetable.stays[ship] for ship in range(len(schedule))]


def _overtaken(timetable: Timetable) -> Iterator[tuple[int, int]]:
    """Each ship with those that came later and enter sooner. Alike rates tie most often."""
    rows, stays = timetable.problem.ships, timetable.stays
    ships = [s for s in stays if not rows[s].pinned and rows[s].before == NOWHERE]
    ships.sort(key=lambda ship: rows[ship].eta)
    for alike in (True, False):
        for place, first in enumerate(ships):
            for second in ships[place + 1 :]:
                if rows[second].eta >= stays[first].enter:
                    break
                is_alike = rows[first].time_cost == rows[second].time_cost
                if is_alike == alike and rows[first].eta < rows[second].eta:
                    yield first, second


def _trade(timetable: Timetable, first: int, second: int, with_places: bool) -> bool:
    problem, present = timetable.problem, dict(timetable.stays)
    calls = zip(problem.calls[first], problem.calls[second], strict=False)
    swapped = {a: b for pair in calls for a, b in (pair, pair[::-1])} if with_places else {}

    def choose(ship: int) -> Placement | None:
        return _earliest_at(
            timetable, ship, present[swapped.get(ship, ship)], present[second].enter
        )

    def is_fairer(before: Stays, after: Stays) -> bool:
        no_dearer = problem.total([*after.values()]) <= problem.total([*before.values()]) + 1e-7
        if after[first].enter > after[second].enter or not no_dearer:
            return False
        return _disorder(problem, present, after) < _disorder(problem, present, before)

    return timetable.rebook([first, second], choose, is_fairer)


def _earliest_at(
    timetable: Timetable, ship: int, where: Placement, not_before: int
) -> Placement | None:
    problem = timetable.problem
    taken = problem.options[where.option]
    for alone in problem.stays_alone[ship]:
        row = problem.options[alone.option]
        is_there = (row.place, row.cranes) == (taken.place, taken.cranes)
        fits = is_there and row.first_mark <= where.mark <= row.last_mark
        if fits and (stay := timetable.earliest(alone.option, not_before, mark=where.mark)):
            return stay
    return None


def _disorder(problem: Problem, stays: dict[int, Placement], some: dict[int, Placement]) -> int:
    """How often one of `some` enters out of order with any ship."""
    rows, everyone = problem.ships, stays | some
    return sum(
        (rows[ship].eta - rows[other].eta) * (stay.enter - theirs.enter) < 0
        for ship, stay in some.items()
        for other, theirs in everyone.items()
        if other not in some or other < ship
        if rows[ship].before == rows[other].before == NOWHERE
    )
