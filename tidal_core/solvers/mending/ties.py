"""Of schedules that cost the same, take the one nearest to the order of ETAs."""

import time
from collections.abc import Iterator

from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.timetable import Timetable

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
    ships = sorted((s for s in stays if not rows[s].pinned), key=lambda ship: rows[ship].eta)
    for alike in (True, False):
        for place, first in enumerate(ships):
            for second in ships[place + 1 :]:
                if rows[second].eta >= stays[first].enter:
                    break
                is_alike = rows[first].time_cost == rows[second].time_cost
                if is_alike == alike and rows[first].eta < rows[second].eta:
                    yield first, second


def _trade(timetable: Timetable, first: int, second: int, with_places: bool) -> bool:
    problem = timetable.problem
    before = {ship: timetable.unbook(ship) for ship in (first, second)}
    after: dict[int, Placement] = {}
    for ship, other in ((first, second), (second, first)):
        where = before[other if with_places else ship]
        stay = _earliest_at(timetable, ship, where, before[second].enter)
        if stay is None:
            break
        after[ship] = stay
        timetable.book(stay)
    if len(after) == len(before) and after[first].enter <= after[second].enter:
        no_dearer = problem.total([*after.values()]) <= problem.total([*before.values()]) + 1e-7
        others = timetable.stays
        if no_dearer and _disorder(problem, others, after) < _disorder(problem, others, before):
            return True
    timetable.take_back(after, before)
    return False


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
    )
