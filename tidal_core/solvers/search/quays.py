"""On a quay: find a ship its mark, and let ships settle into better places."""

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.compiled.arrays import Records
from tidal_core.solvers.compiled.dice import Dice, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import BLINK_ON_A_QUAY, MOST_SETTLED, Board, Found, change
from tidal_core.solvers.timing.alone import guide_cost, hurry, mark_cost
from tidal_core.solvers.timing.bookings import free_channel
from tidal_core.solvers.timing.links import floors, suits_its_call
from tidal_core.solvers.timing.port import NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.quay import Wish, cheapest_on_quay
from tidal_core.solvers.timing.queues import around, first_holding, in_queue
from tidal_core.solvers.timing.rows import Bookings

_LAST_RANK = NEVER << 12
_PACKS_TO_AN_END = 0.7
_SETTLES_BACK_STAYS = 1.5  # How much earlier a settling ship looks, in lengths of its stay.


@inline
def _favourite_mark(option: OptionRow, old_mark: int, luck: float) -> int:
    """A ship that has no preference packs toward either end, or stays where it was."""
    if option.metre_cost:
        return option.best_mark
    if luck < _PACKS_TO_AN_END:
        return option.first_mark if luck < _PACKS_TO_AN_END / 2 else option.last_mark
    return min(max(old_mark, option.first_mark), option.last_mark)


@inline
def cheapest_mark(
    port: Port,
    bookings: Bookings,
    option: OptionRow,
    dice: Dice,
    not_before: int,
    least: float,
    old_mark: int,
    luck: float,
    shift: int,
) -> Found:
    """At least `shift` metres to one side of its favourite. No cheaper than `least` if none is."""
    if uniform(dice) < BLINK_ON_A_QUAY:
        return least, 0, 0, 0, 0
    wanted, low, high = _favourite_mark(option, old_mark, luck), option.first_mark, option.last_mark
    aside = min(max(wanted + shift, low), high)
    low, high = aside if shift > 0 else low, aside if shift < 0 else high
    ready, done = floors(port, bookings, option.ship)
    wish = Wish(max(not_before, ready), done, low, high, wanted, False)
    enter, leave, mark = cheapest_on_quay(port, bookings, option, wish, least)
    if leave >= NEVER:
        return least, 0, 0, 0, 0
    turn = first_holding(bookings, option.place, leave + option.held_after)
    return guide_cost(port, option, leave) + mark_cost(option, mark), turn, enter, leave, mark


@step
def settle(port: Port, board: Board, hand: Records, held: int, own: bool, others: bool) -> None:
    """Move to a cheaper place the ships put back (`own`), and those that waited for them."""
    for index in range(held):
        lifted, done = hand[index], -_LAST_RANK
        end = lifted.held_until
        for turn in range(0 if own else 1, 1 + MOST_SETTLED * (others and lifted.length > 0)):
            ship = lifted.ship
            if turn:
                ship, done = _next_in_line(port, board, lifted.place, lifted.enter, end, done)
            if ship == NOWHERE:
                break
            until = board.bookings.stays[ship].held_until
            if _improve(port, board, ship) and turn:
                end = max(end, until)


@inline
def _next_in_line(
    port: Port, board: Board, place: int, begin: int, end: int, done: int
) -> tuple[int, int]:
    """The next ship by entry, after rank `done`, that these minutes may have held up."""
    bookings, ship, rank = board.bookings, NOWHERE, _LAST_RANK
    first, last = around(bookings, place, begin, end + port.reach)
    for turn in range(first, last):
        other = in_queue(bookings, place, turn)
        stay, row = bookings.stays[other], port.ships[other]
        its_rank = stay.enter * len(bookings.stays) + other
        hindered = row.first < end and stay.held_from <= end + port.reach
        if done < its_rank < rank and hindered and stay.cost > row.least_cost + 1e-7:
            ship, rank = other, its_rank
    return ship, rank


@inline
def _improve(port: Port, board: Board, ship: int) -> bool:
    stay, row = board.bookings.stays[ship], port.ships[ship]
    if stay.length == 0 or stay.cost <= row.least_cost + 1e-7:
        return False
    number, enter, leave, mark = stay.option, stay.enter, stay.leave, stay.mark
    least, (ready, done) = (
        stay.cost + hurry(port, ship, leave) - 1e-7,
        floors(port, board.bookings, ship),
    )
    since = max(ready, enter - int(_SETTLES_BACK_STAYS * (leave - enter)))
    before, old = least, port.options[number]
    free_channel(board.bookings, ship)
    change(port, board, ship, NOWHERE, 0, 0, 0, 0)
    for each in range(row.options_from, row.options_to):
        option = port.options[each]
        if (
            option.place == old.place
            and option.least_cost < least
            and suits_its_call(port, board.bookings, option)
        ):
            wanted = _favourite_mark(option, mark, 1.0)
            wish = Wish(since, done, option.first_mark, option.last_mark, wanted, False)
            found = cheapest_on_quay(port, board.bookings, option, wish, least)
            if found[1] < NEVER:
                number, (enter, leave, mark) = each, found
                least = guide_cost(port, option, leave) + mark_cost(option, mark)
    turn = first_holding(board.bookings, old.place, leave + old.held_after)
    change(port, board, ship, number, turn, enter, leave, mark)
    return least < before
