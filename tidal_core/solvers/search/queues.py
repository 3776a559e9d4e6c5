"""Within one berth's queue: find a ship its turn, pull ships earlier and push them later."""

import math

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.compiled.dice import Dice, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import BLINK_IN_A_QUEUE, Board, Found, change
from tidal_core.solvers.timing.alone import (
    guide_cost,
    hurry,
    last_affordable,
    next_start,
    reopening,
)
from tidal_core.solvers.timing.earliest import earliest_transits
from tidal_core.solvers.timing.links import floors, is_booked
from tidal_core.solvers.timing.port import INBOUND, OUTBOUND, OptionRow, Port
from tidal_core.solvers.timing.queues import first_holding, in_queue
from tidal_core.solvers.timing.rows import Bookings


@inline
def limits(port: Port, bookings: Bookings, option: OptionRow, turn: int) -> tuple[int, int]:
    """When the ships before this turn, and its own call, let a ship enter and leave."""
    enter, leave = floors(port, bookings, option.ship) if port.linked else (-NEVER, -NEVER)
    if not port.ships[option.ship].entered:
        for earlier in range(turn - 1, -1, -1):
            ship = in_queue(bookings, option.place, earlier)
            if ship == port.ships[option.ship].before:
                continue
            ahead = bookings.stays[ship]
            enter = max(enter, ahead.leave + option.turnaround, ahead.held_until - option.held_from)
            if not port.ships[ship].entered:  # Facts may overlap, so each of those counts.
                break
    return enter, leave


@inline
def yielding_from(port: Port, bookings: Bookings, place: int, ahead: int, behind: int) -> int:
    """From when the ships hold the place that could be pushed back, from the turn `behind` on."""
    for later in range(behind, bookings.lengths[place]):
        if not port.ships[in_queue(bookings, place, later)].entered:
            minute = bookings.stays[in_queue(bookings, place, later)].held_from
            if ahead < 0:
                return minute
            return max(minute, bookings.stays[in_queue(bookings, place, ahead)].held_from + 1)
    return NEVER


@step
def pull(port: Port, board: Board, place: int, first: int) -> None:
    """Move ships earlier, from this turn on, for as long as one makes room for the next."""
    bookings = board.bookings
    for turn in range(first, bookings.lengths[place]):
        stay = bookings.stays[in_queue(bookings, place, turn)]
        option = port.options[stay.option]
        ready, done = limits(port, bookings, option, turn)
        enter, leave = earliest_transits(port, bookings, option, ready, done, stay.leave + 1, NEVER)
        sooner = leave < stay.leave
        if sooner or enter < stay.enter:
            change(port, board, option.ship, stay.option, turn, enter, leave, 0)
        if not sooner:
            break


@step
def push(port: Port, board: Board, place: int, newcomer: int) -> bool:
    """Make way behind the ship just put at this turn. False if a ship cannot yield."""
    bookings = board.bookings
    # The last transit that took no notice of those behind it.
    disturbed = bookings.stays[in_queue(bookings, place, newcomer)].leave
    for turn in range(newcomer + 1, bookings.lengths[place]):
        ship = in_queue(bookings, place, turn)
        stay = bookings.stays[ship]
        option = port.options[stay.option]
        if port.ships[ship].entered:
            continue
        # The ship behind one that shifts in may set out before it does.
        if (
            stay.enter >= disturbed + max(option.turnaround, port.reach)
            and not port.ships[ship].shifts_in
        ):
            break
        was = stay.enter, stay.leave
        if not retime(port, board, ship):
            return False
        if (stay.enter, stay.leave) != was:
            disturbed = stay.leave
    return True


@inline
def retime(port: Port, board: Board, ship: int) -> bool:
    """As early as its turn allows, whoever is behind it. False if it has no time left."""
    bookings, stay = board.bookings, board.bookings.stays[ship]
    option = port.options[stay.option]
    yielding = yielding_from(port, bookings, stay.place, stay.turn - 1, stay.turn + 1)
    ready, done = limits(port, bookings, option, stay.turn)
    enter, leave = earliest_transits(port, bookings, option, ready, done, NEVER, yielding)
    if enter < NEVER and (enter != stay.enter or leave != stay.leave):
        change(port, board, ship, stay.option, stay.turn, enter, leave, 0)
    return enter < NEVER


@inline
def push_cost(
    port: Port, bookings: Bookings, place: int, first: int, leave: int, most: float
) -> float:
    """About what the ships from this turn on lose if the berth is held until `leave`.

    Other traffic is left out, for speed. Counting stops above `most`.
    """
    cost = 0.0
    for turn in range(first, bookings.lengths[place]):
        stay = bookings.stays[in_queue(bookings, place, turn)]
        option = port.options[stay.option]
        ready = leave + option.turnaround
        if port.ships[option.ship].entered:
            continue
        if stay.enter >= ready or cost > most:
            break
        enter = NEVER
        while enter != ready:
            enter = next_start(port, option, INBOUND, ready)
            leave = next_start(port, option, OUTBOUND, max(stay.leave, enter + option.minutes))
            if leave >= NEVER:
                return math.inf
            ready = reopening(port, option, enter, leave)
        cost += guide_cost(port, option, leave) - stay.cost - hurry(port, option.ship, stay.leave)
    return cost


@inline
def cheapest_turn(
    port: Port, bookings: Bookings, option: OptionRow, dice: Dice, not_before: int, least: float
) -> Found:
    """Its cost includes that of the ships it pushes back, and is `least` if none is cheaper."""
    found = least, 0, 0, 0, 0
    first, last = _turns(port, bookings, option, not_before)
    for turn in range(first, last + 1):
        ready, done = limits(port, bookings, option, turn)
        ready = max(not_before, ready)
        if guide_cost(port, option, ready + option.minutes) >= least:
            break
        if uniform(dice) < BLINK_IN_A_QUEUE:
            continue
        yielding = yielding_from(port, bookings, option.place, turn - 1, turn)
        pushing_from = yielding - option.held_from - option.turnaround
        soonest = max(ready, port.ships[option.ship].first) + option.minutes
        if port.reach and soonest > pushing_from:  # Spare the look at the traffic.
            spare = least - guide_cost(port, option, soonest)
            if push_cost(port, bookings, option.place, turn, soonest, spare) >= spare:
                continue
        leave_by = min(NEVER, last_affordable(port, option, least) + 1)
        enter, leave = earliest_transits(port, bookings, option, ready, done, leave_by, yielding)
        if enter >= NEVER:
            break
        cost = guide_cost(port, option, leave)
        if cost < least:
            cost += push_cost(port, bookings, option.place, turn, leave, least - cost)
        if cost < least:
            least, found = cost, (cost, turn, enter, leave, 0)
        if leave <= pushing_from:
            break  # It pushes nobody here, so no later turn is cheaper.
    return found


@inline
def _turns(port: Port, bookings: Bookings, option: OptionRow, not_before: int) -> tuple[int, int]:
    """The first and last turn in the queue that the ship could take."""
    if port.ships[option.ship].entered:
        return 0, 0
    length = bookings.lengths[option.place]
    first = first_holding(bookings, option.place, not_before + option.held_from)
    before = port.ships[option.ship].before
    if is_booked(bookings, before) and bookings.stays[before].place == option.place:
        first = bookings.stays[before].turn + 1
    while first < length and port.ships[in_queue(bookings, option.place, first)].entered:
        first += 1
    return first, length
