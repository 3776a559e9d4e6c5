"""Put lifted ships back, each where it and the ships it pushes cost least."""

import math

from tidal_core.solvers.compiled.arrays import Records
from tidal_core.solvers.compiled.dice import Dice, below, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import UNPLACED_COST, Board, change
from tidal_core.solvers.search.links import follow_links
from tidal_core.solvers.search.quays import cheapest_mark
from tidal_core.solvers.search.queues import cheapest_turn, push
from tidal_core.solvers.timing.alone import hurry
from tidal_core.solvers.timing.bookings import free_channel
from tidal_core.solvers.timing.links import floors, is_booked, suits_its_call
from tidal_core.solvers.timing.port import NOWHERE, Port

_SEED_FIRST = 0.7
# A cheap find at once spares the other options most of their search. At a berth it always pays.
_OLD_OPTION_FIRST_ON_A_QUAY = 0.5
_EACH_SACRIFICE = 0.3  # Of a ship that stands aside: a later start, another mark, any one option.


@step
def recreate(
    port: Port, board: Board, hand: Records, held: int, dice: Dice, most: float, aside: bool
) -> bool:
    """False as soon as the step fails, or is bound to add more than `most` to the cost.

    A ship that takes its best place may leave none for the next. With `aside`, the first takes a
    worse one, and is trusted to settle afterwards.
    """
    still_to_pay = 0.0
    for index in range(held):
        still_to_pay += port.ships[hand[index].ship].least_cost
    _rank(port, hand, held, dice)
    if uniform(dice) < _SEED_FIRST:
        hand[0].rank = -math.inf
    for _ in range(held):
        first = hand[0]
        for index in range(1, held):
            if hand[index].rank < first.rank:
                first = hand[index]
        first = _first_of_its_call(port, hand, held, first)
        first.rank, least_cost = math.inf, port.ships[first.ship].least_cost
        still_to_pay -= least_cost
        if not _insert(port, board, first, dice, most - board.tally[0].rise - still_to_pay, aside):
            return False
        if aside:
            most, aside = most + board.bookings.stays[first.ship].cost - least_cost, False
        if not follow_links(port, board, most - still_to_pay):
            return False
    return True


@inline
def _first_of_its_call(port: Port, hand: Records, held: int, lifted: Records) -> Records:
    """Among those that are still in the hand."""
    index = 0
    while index < held and port.ships[lifted.ship].before != NOWHERE:
        is_before = (
            hand[index].ship == port.ships[lifted.ship].before and hand[index].rank < math.inf
        )
        lifted, index = (hand[index], 0) if is_before else (lifted, index + 1)
    return lifted


@inline
def _rank(port: Port, hand: Records, held: int, dice: Dice) -> None:
    """The order of return: mostly by chance; else by arrival, as before, or dearest first."""
    rule = max(0, below(dice, 6) - 2)
    for index in range(held):
        lifted, luck = hand[index], uniform(dice)
        ship, stay = port.ships[lifted.ship], lifted.leave - lifted.enter + 1
        if rule == 0:
            lifted.rank = luck
        elif rule == 1:
            lifted.rank = ship.eta + luck * stay
        elif rule == 2:
            lifted.rank = lifted.enter + luck * stay
        else:
            lifted.rank = -(ship.time_cost + ship.demurrage_cost) * (0.5 + luck) / stay


@inline
def _insert(
    port: Port, board: Board, lifted: Records, dice: Dice, budget: float, aside: bool
) -> bool:
    ship, bookings = port.ships[lifted.ship], board.bookings
    count = tries = ship.options_to - ship.options_from
    offset, not_before, shift = ship.options_from + below(dice, count), ship.first, 0
    if aside and uniform(dice) < _EACH_SACRIFICE:
        not_before += int(uniform(dice) * max(0, (lifted.enter + lifted.leave) / 2 - ship.first))
    if aside and uniform(dice) < _EACH_SACRIFICE:
        shift = int((2 * uniform(dice) - 1) * lifted.length)
    if aside and uniform(dice) < _EACH_SACRIFICE:
        tries = 1
    elif lifted.place != NOWHERE and (
        not lifted.length or uniform(dice) < _OLD_OPTION_FIRST_ON_A_QUAY
    ):
        offset = lifted.option
    if is_booked(bookings, ship.after):  # What its delay costs that stay is paid already.
        budget += hurry(port, lifted.ship, lifted.leave)
    not_before = max(not_before, floors(port, bookings, lifted.ship)[0])
    chosen, least, luck = NOWHERE, budget, uniform(dice)
    turn = enter = leave = mark = 0
    for each in range(offset, offset + tries):
        number = each if each < ship.options_to else each - count
        option = port.options[number]
        if option.least_cost >= least or (
            port.linked and not suits_its_call(port, bookings, option)
        ):
            continue
        if option.length:
            found = cheapest_mark(
                port, bookings, option, dice, not_before, least, lifted.mark, luck, shift
            )
        else:
            found = cheapest_turn(port, bookings, option, dice, not_before, least)
        if found[0] < least:
            chosen, (least, turn, enter, leave, mark) = number, found
    if chosen == NOWHERE:
        free_channel(bookings, lifted.ship)
        bookings.stays[lifted.ship].cost = UNPLACED_COST
        board.tally[0].rise += UNPLACED_COST
        return budget > UNPLACED_COST / 2
    change(port, board, lifted.ship, chosen, turn, enter, leave, mark)
    return port.options[chosen].length > 0 or push(port, board, port.options[chosen].place, turn)
