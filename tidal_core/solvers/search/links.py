"""Carry each change to a stay on to the other stays of its call, and to the queues behind them."""

import math

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import MOST_SETTLED, QUEUES_FOLLOWED, Board, change
from tidal_core.solvers.search.queues import pull, push, retime
from tidal_core.solvers.timing.bookings import free_channel
from tidal_core.solvers.timing.links import closes_a_ring, floors, is_booked
from tidal_core.solvers.timing.port import NOWHERE, Port
from tidal_core.solvers.timing.quay import Wish, cheapest_on_quay
from tidal_core.solvers.timing.queues import first_holding


@step
def follow_links(port: Port, board: Board, most: float) -> bool:
    """False if that adds more than `most` to the cost, or cannot be done.

    Queues whose orders contradict one another would push each other back for ever.
    """
    tally, longest = board.tally[0], QUEUES_FOLLOWED * (len(port.ships) + MOST_SETTLED)
    while port.linked and tally.followed < tally.changes:
        row = port.ships[board.log[tally.followed].ship]
        tally.followed += 1
        for other in (row.before, row.after):
            if is_booked(board.bookings, other) and (
                tally.changes > longest or not _realign(port, board, other)
            ):
                return False
        if tally.rise > most:
            return False
    return True


@step
def links_hold(port: Port, board: Board) -> bool:
    """Of every stay that this step has changed."""
    bookings = board.bookings
    for index in range(board.tally[0].changes if port.linked else 0):
        ship = board.log[index].ship
        for later in (ship, port.ships[ship].after):
            if not (is_booked(bookings, later) and is_booked(bookings, port.ships[later].before)):
                continue
            stay, before = bookings.stays[later], bookings.stays[port.ships[later].before]
            lag = stay.enter - before.leave - port.options[before.option].lag
            if lag < 0 or (lag > 0 and port.ships[later].shifts_in):
                return False
            if closes_a_ring(port, bookings, port.options[stay.option], stay.enter, stay.mark):
                return False
    return True


@inline
def _realign(port: Port, board: Board, ship: int) -> bool:
    bookings, stay = board.bookings, board.bookings.stays[ship]
    ready, done = floors(port, bookings, ship)
    is_too_soon = stay.enter < ready or stay.leave < done
    if stay.length:
        lingers = (
            -NEVER < done < stay.leave and stay.enter + port.options[stay.option].minutes <= done
        )
        return not (is_too_soon or lingers) or _place_again(port, board, ship, ready, done)
    if is_too_soon:
        return retime(port, board, ship) and push(port, board, stay.place, stay.turn)
    pull(port, board, stay.place, stay.turn)
    return True


@inline
def _place_again(port: Port, board: Board, ship: int, ready: int, done: int) -> bool:
    """On a quay nobody is pushed back, so it looks for a gap."""
    stay = board.bookings.stays[ship]
    number, option = stay.option, port.options[stay.option]
    wanted = option.best_mark if option.metre_cost else stay.mark
    wish = Wish(max(ready, stay.enter), done, option.first_mark, option.last_mark, wanted, False)
    free_channel(board.bookings, ship)
    change(port, board, ship, NOWHERE, 0, 0, 0, 0)
    enter, leave, mark = cheapest_on_quay(port, board.bookings, option, wish, math.inf)
    if leave < NEVER:
        turn = first_holding(board.bookings, option.place, leave + option.held_after)
        change(port, board, ship, number, turn, enter, leave, mark)
    return leave < NEVER
