"""The cheapest time and mark on a quay that disturb nobody who is booked."""

from typing import NamedTuple

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.timing.alone import (
    guide_cost,
    last_affordable,
    mark_cost,
    stay_alone,
)
from tidal_core.solvers.timing.cranes import follow_chains
from tidal_core.solvers.timing.earliest import earliest_transits
from tidal_core.solvers.timing.links import are_linked, heads_a_queue
from tidal_core.solvers.timing.port import NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.portable import portable, portable_inline
from tidal_core.solvers.timing.queues import around, in_queue
from tidal_core.solvers.timing.rows import Bookings


class Wish(NamedTuple):
    not_before: int
    leave_from: int
    first_mark: int
    last_mark: int
    mark: int  # Of the free marks it takes the nearest to this.
    queueing: bool  # It goes behind the ships booked in its metres, if they head a queue.


@portable
def cheapest_on_quay(
    port: Port, bookings: Bookings, option: OptionRow, wish: Wish, budget: float
) -> tuple[int, int, int]:
    """(enter, leave, mark), the earliest among equals. `NEVER` if all cost `budget` or more."""
    if option.cranes:
        follow_chains(bookings)
    chosen, not_before = (NEVER, NEVER, NOWHERE), wish.not_before
    at_best = mark_cost(option, min(max(option.best_mark, wish.first_mark), wish.last_mark))
    in_traffic = False
    while not_before < NEVER:
        leave_by = min(NEVER, last_affordable(port, option, budget - at_best) + 1)
        if in_traffic:
            enter, leave = earliest_transits(
                port, bookings, option, not_before, wish.leave_from, leave_by, NEVER
            )
        else:  # Traffic is dear to reckon with, and can only make a crowded time worse.
            enter, leave = stay_alone(port, option, not_before)
        if leave >= leave_by or guide_cost(port, option, leave) + at_best >= budget:
            break
        count, later = _gather(port, bookings, option, wish, enter, leave)
        mark = _free_mark(bookings, option, wish, count)
        cost = guide_cost(port, option, leave) + mark_cost(option, mark)
        if mark == NOWHERE or cost >= budget:
            not_before, in_traffic = later, False
        elif not in_traffic and (port.reach or leave < wish.leave_from):
            in_traffic = True
        else:
            chosen, budget, in_traffic = (enter, leave, mark), cost, False
            not_before = NEVER if mark_cost(option, mark) <= at_best else later
    return chosen


@portable_inline
def _gather(
    port: Port, bookings: Bookings, option: OptionRow, wish: Wish, enter: int, leave: int
) -> tuple[int, int]:
    """Put the ships in the way into `bookings.beside`, by mark.

    Returns how many, and the first `enter` by which one of them is out of the way.
    """
    held_from, held_until = enter + option.held_from, leave + option.held_after
    work_from, work_until = enter + option.work_from, enter + option.work_until
    first, end = around(bookings, option.place, held_from, max(held_until, work_until))
    count, later, entered = 0, NEVER, port.ships[option.ship].entered
    for turn in range(first, bookings.lengths[option.place] if wish.queueing else end):
        ship = in_queue(bookings, option.place, turn)
        other = bookings.stays[ship]
        ahead = other.held_from < held_until or (wish.queueing and heads_a_queue(port, ship))
        near = (
            other.mark < wish.last_mark + option.length
            and wish.first_mark < other.mark + other.length
        )
        holds = ahead and near and held_from < other.held_until
        holds = holds and not are_linked(port, option.ship, ship)
        works = (
            option.cranes * other.cranes > 0
            and other.work_from < work_until
            and work_from < other.work_until
        )
        if (entered and other.entered) or not (holds or works):
            continue
        if holds:
            later = min(later, other.held_until - option.held_from)
        if works:
            later = min(later, other.work_until - option.work_from)
        at, count = count, count + 1
        while at and bookings.beside[at - 1].order > other.mark * len(bookings.stays) + ship:
            before, row = bookings.beside[at - 1], bookings.beside[at]
            row.order, row.ship, row.works = before.order, before.ship, before.works
            row.below, row.above = before.below, before.above
            at -= 1
        row = bookings.beside[at]
        row.order, row.ship, row.works = other.mark * len(bookings.stays) + ship, ship, works
        row.below = other.mark - (option.length if holds else int(ship < option.ship))
        row.above = other.mark + (other.length if holds else int(ship > option.ship))
    return count, later


@portable_inline
def _free_mark(bookings: Bookings, option: OptionRow, wish: Wish, count: int) -> int:
    """Try each gap between those ships: it must have the metres and the cranes."""
    best, low, low_crane = NOWHERE, wish.first_mark, option.lowest_crane
    for gap in range(count + 1):
        high, high_crane = wish.last_mark, option.highest_crane
        for index in range(gap, count):
            row = bookings.beside[index]
            high = min(high, row.below)
            if row.works:
                high_crane = min(high_crane, bookings.stays[row.ship].high_crane - option.cranes)
        if low <= high and low_crane <= high_crane:
            mark = min(max(wish.mark, low), high)
            if best == NOWHERE or abs(mark - wish.mark) < abs(best - wish.mark):
                best = mark
        if gap < count:
            row = bookings.beside[gap]
            low, other = max(low, row.above), bookings.stays[row.ship]
            if row.works:
                low_crane = max(low_crane, other.low_crane + other.cranes)
    return best
