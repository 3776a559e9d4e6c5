"""On a quay: find a ship a place, and let it settle into a better one."""

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.compiled.dice import Dice
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import Board, change
from tidal_core.solvers.timing.alone import mark_cost, stay_cost
from tidal_core.solvers.timing.bookings import free_channel
from tidal_core.solvers.timing.port import NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.quay import Wish, cheapest_on_quay
from tidal_core.solvers.timing.queues import around, first_holding, in_queue


@inline
def favourite_mark(option: OptionRow, old_mark: int, luck: float) -> int:
    """A ship that has no preference packs toward either end, or stays where it was."""
    if option.metre_cost:
        return option.best_mark
    return option.first_mark if luck < 0.35 else option.last_mark if luck < 0.7 else old_mark


@inline
def book_on_quay(port: Port, board: Board, option: int, enter: int, leave: int, mark: int) -> None:
    row = port.options[option]
    turn = first_holding(board.bookings, row.place, leave + row.held_after)
    change(port, board, row.ship, option, turn, enter, leave, mark)


@step
def settle(port: Port, board: Board, ship: int) -> bool:
    """Move a ship that lies on a quay to its cheapest place on any. True if that gains."""
    call, row = board.bookings.calls[ship], port.ships[ship]
    if call.length == 0 or call.cost <= row.least_cost + 1e-7:
        return False
    chosen, least = (call.option, call.enter, call.leave, call.mark), call.cost - 1e-7
    gained = False
    free_channel(board.bookings, ship)
    change(port, board, ship, NOWHERE, 0, 0, 0, 0)
    for number in range(row.options_from, row.options_to):
        option = port.options[number]
        if option.length and option.least_cost < least:
            wanted = favourite_mark(option, chosen[3], 1.0)
            wish = Wish(-NEVER, -NEVER, option.first_mark, option.last_mark, wanted, False)
            enter, leave, mark = cheapest_on_quay(port, board.bookings, option, wish, least)
            if leave < NEVER:
                chosen, gained = (number, enter, leave, mark), True
                least = stay_cost(port, option, leave) + mark_cost(option, mark)
    book_on_quay(port, board, *chosen)
    return gained


@step
def settle_after(port: Port, board: Board, dice: Dice, place: int, begin: int, end: int) -> None:
    """Settle the ships that would have come between these minutes, and those that this lets in."""
    bookings, done = board.bookings, -NEVER
    for _ in range(int(board.knobs[5])):
        first, last = around(bookings, place, begin, end + 1)
        ship, soonest = NOWHERE, NEVER
        for turn in range(first, bookings.lengths[place]):
            other = in_queue(bookings, place, turn)
            call, row = bookings.calls[other], port.ships[other]
            order = call.enter * len(bookings.calls) + other
            if (
                done < order < soonest
                and row.first < end
                and call.held_until > begin
                and call.cost > row.least_cost + 1e-7
                and call.held_from <= end + port.reach + board.knobs[6]
            ):
                ship, soonest = other, order
            if turn > last + 8:
                break
        if ship == NOWHERE:
            return
        done, until = soonest, bookings.calls[ship].held_until
        if settle(port, board, ship):
            end = max(end, until)
