"""Within one berth's queue: find a ship its turn, pull ships earlier and push them later."""

import math

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.compiled.dice import Dice, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import BLINK_IN_A_QUEUE, Board, Found, change
from tidal_core.solvers.timing.alone import last_affordable, next_start, reopening, stay_cost
from tidal_core.solvers.timing.earliest import earliest_transits
from tidal_core.solvers.timing.port import INBOUND, OUTBOUND, OptionRow, Port
from tidal_core.solvers.timing.queues import first_holding, in_queue
from tidal_core.solvers.timing.rows import Bookings


@inline
def free_from(port: Port, bookings: Bookings, option: OptionRow, turn: int) -> int:
    """When the ships before this turn let a ship enter. Facts may overlap, so each counts."""
    minute = -NEVER
    if not port.ships[option.ship].entered:
        for earlier in range(turn - 1, -1, -1):
            ship = in_queue(bookings, option.place, earlier)
            minute = max(minute, bookings.stays[ship].leave + option.turnaround)
            if not port.ships[ship].entered:
                break
    return minute


@inline
def yielding_from(port: Port, bookings: Bookings, place: int, turn: int) -> int:
    """When the first ship enters, from this turn on, that could be pushed back."""
    for later in range(turn, bookings.lengths[place]):
        if not port.ships[in_queue(bookings, place, later)].entered:
            return bookings.stays[in_queue(bookings, place, later)].enter
    return NEVER


@step
def pull(port: Port, board: Board, place: int, first: int) -> None:
    """Move ships earlier, from this turn on, for as long as one makes room for the next."""
    bookings = board.bookings
    for turn in range(first, bookings.lengths[place]):
        stay = bookings.stays[in_queue(bookings, place, turn)]
        option = port.options[stay.option]
        ready = free_from(port, bookings, option, turn)
        enter, leave = earliest_transits(
            port, bookings, option, ready, -NEVER, stay.leave + 1, NEVER
        )
        sooner = leave < stay.leave
        if sooner or enter < stay.enter:
            change(port, board, option.ship, stay.option, turn, enter, leave, 0)
        if not sooner:
            break


@step
def push(port: Port, board: Board, place: int, newcomer: int) -> bool:
    """Make way behind the ship just put at this turn. False if a ship cannot yield."""
    bookings = board.bookings
    ahead = bookings.stays[in_queue(bookings, place, newcomer)]
    disturbed = ahead.leave  # The last transit that took no notice of those behind it.
    for turn in range(newcomer + 1, bookings.lengths[place]):
        ship = in_queue(bookings, place, turn)
        stay = bookings.stays[ship]
        option = port.options[stay.option]
        if port.ships[ship].entered:
            continue
        if stay.enter >= disturbed + max(option.turnaround, port.reach):
            break
        yielding = max(yielding_from(port, bookings, place, turn + 1), ahead.enter + 1)
        ready = free_from(port, bookings, option, turn)
        enter, leave = earliest_transits(port, bookings, option, ready, -NEVER, NEVER, yielding)
        if enter >= NEVER:
            return False
        if enter != stay.enter or leave != stay.leave:
            change(port, board, ship, stay.option, turn, enter, leave, 0)
            disturbed = leave
        ahead = stay
    return True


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
        cost += stay_cost(port, option, leave) - stay.cost
    return cost


@inline
def cheapest_turn(
    port: Port, bookings: Bookings, option: OptionRow, dice: Dice, not_before: int, least: float
) -> Found:
    """Its cost includes that of the ships it pushes back, and is `least` if none is cheaper."""
    found = least, 0, 0, 0, 0
    first, last = _turns(port, bookings, option, not_before)
    for turn in range(first, last + 1):
        ready = max(not_before, free_from(port, bookings, option, turn))
        if stay_cost(port, option, ready + option.minutes) >= least:
            break
        if uniform(dice) < BLINK_IN_A_QUEUE:
            continue
        yielding = yielding_from(port, bookings, option.place, turn)
        soonest = max(ready, port.ships[option.ship].first) + option.minutes
        if port.reach and soonest + option.turnaround > yielding:  # Spare the look at the traffic.
            spare = least - stay_cost(port, option, soonest)
            if push_cost(port, bookings, option.place, turn, soonest, spare) >= spare:
                continue
        leave_by = min(NEVER, last_affordable(port, option, least) + 1)
        enter, leave = earliest_transits(port, bookings, option, ready, -NEVER, leave_by, yielding)
        if enter >= NEVER:
            break
        cost = stay_cost(port, option, leave)
        if cost < least:
            cost += push_cost(port, bookings, option.place, turn, leave, least - cost)
        if cost < least:
            least, found = cost, (cost, turn, enter, leave, 0)
        if leave + option.turnaround <= yielding:
            break  # It pushes nobody here, so no later turn is cheaper.
    return found


@inline
def _turns(port: Port, bookings: Bookings, option: OptionRow, not_before: int) -> tuple[int, int]:
    """The first and last turn in the queue that the ship could take."""
    if port.ships[option.ship].entered:
        return 0, 0
    length = bookings.lengths[option.place]
    first = first_holding(bookings, option.place, not_before + option.held_from)
    while first < length and port.ships[in_queue(bookings, option.place, first)].entered:
        first += 1
    return first, length
