"""Put lifted ships back, each where it and the ships it pushes cost least."""

import math

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.compiled.arrays import (
    Records,
)
from tidal_core.solvers.compiled.dice import Dice, below, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.search.board import (
    UNPLACED_COST,
    Board,
    change,
)
from tidal_core.solvers.search.quays import favourite_mark, settle
from tidal_core.solvers.search.queues import (
    free_from,
    pull,
    push,
    push_cost,
    yielding_from,
)
from tidal_core.solvers.timing.alone import last_affordable, mark_cost, stay_cost
from tidal_core.solvers.timing.bookings import free_channel
from tidal_core.solvers.timing.earliest import earliest_transits
from tidal_core.solvers.timing.port import NOWHERE, OptionRow, Port
from tidal_core.solvers.timing.quay import Wish, cheapest_on_quay
from tidal_core.solvers.timing.queues import first_holding, in_queue
from tidal_core.solvers.timing.rows import Bookings

_BLINK = 0.15  # The share of places passed over, so that greed does not always choose alike.
_SEED_FIRST = 0.3


@step
def recreate(port: Port, board: Board, hand: Records, held: int, dice: Dice, most: float) -> bool:
    """False as soon as the step fails, or is bound to add more than `most` to the cost."""
    still_to_pay = 0.0
    for index in range(held):
        still_to_pay += port.ships[hand[index].ship].least_cost
    _rank(port, hand, held, dice)
    if uniform(dice) < _SEED_FIRST:
        hand[0].rank = -math.inf
    stands_aside, credit = uniform(dice) < board.knobs[0], 0.0
    for number in range(held):
        first = hand[0]
        for index in range(1, held):
            if hand[index].rank < first.rank:
                first = hand[index]
        first.rank = math.inf
        still_to_pay -= port.ships[first.ship].least_cost
        aside = (
            stands_aside and number < held - 1 and (number == 0 or uniform(dice) < board.knobs[9])
        )
        budget = most + credit - board.tally[0].rise - still_to_pay
        if not _insert(port, board, first, dice, budget, aside):
            return False
        if aside:
            credit += board.knobs[10] * (
                board.bookings.calls[first.ship].cost - port.ships[first.ship].least_cost
            )
    for index in range(held if stands_aside else 0):
        call = board.bookings.calls[hand[index].ship]
        if call.length:
            settle(port, board, hand[index].ship)
        elif call.place != NOWHERE:
            pull(port, board, call.place, call.turn)
    return True


@inline
def _rank(port: Port, hand: Records, held: int, dice: Dice) -> None:
    """The order of return: by chance, by arrival, as before, or the dearest to delay first."""
    rule = below(dice, 4)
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
    ship = lifted.ship
    option, turn, enter, leave, mark = _cheapest_place(port, board, lifted, dice, budget, aside)
    if option == NOWHERE:
        free_channel(board.bookings, ship)
        board.bookings.calls[ship].cost = UNPLACED_COST
        board.tally[0].rise += UNPLACED_COST
        return budget > UNPLACED_COST / 2
    change(port, board, ship, option, turn, enter, leave, mark)
    return port.options[option].length > 0 or push(port, board, port.options[option].place, turn)


@inline
def _turns(port: Port, bookings: Bookings, option: OptionRow) -> tuple[int, int]:
    """The first and last turn in the queue that the ship could take."""
    ship, length = port.ships[option.ship], bookings.lengths[option.place]
    if ship.entered:
        return 0, 0
    first = first_holding(bookings, option.place, ship.first + option.held_from)
    while first < length and port.ships[in_queue(bookings, option.place, first)].entered:
        first += 1
    return first, length


@inline
def _cheapest_place(
    port: Port, board: Board, lifted: Records, dice: Dice, budget: float, aside: bool
) -> tuple[int, int, int, int, int]:
    """(option, turn, enter, leave, mark), or `NOWHERE` if every place costs more than `budget`."""
    least, chosen, row, bookings = (
        budget,
        (NOWHERE, 0, 0, 0, 0),
        port.ships[lifted.ship],
        board.bookings,
    )
    not_before, luck = row.first, uniform(dice)
    if aside and uniform(dice) < board.knobs[1]:
        not_before += int(
            uniform(dice) * (lifted.enter - row.first + (lifted.leave - lifted.enter) / 2)
        )
    shift = (
        int((2 * uniform(dice) - 1) * lifted.length * board.knobs[11])
        if aside and uniform(dice) < board.knobs[2]
        else 0
    )
    one_option = aside and uniform(dice) < board.knobs[3]
    count = row.options_to - row.options_from
    offset = row.options_from + below(dice, count)
    for each in range(offset, offset + (1 if one_option else count)):
        number = each if each < row.options_to else each - count
        option = port.options[number]
        if option.least_cost >= least:
            continue
        if option.length:
            if uniform(dice) < board.knobs[12]:
                continue
            wanted = favourite_mark(option, lifted.mark, luck)
            low, high = option.first_mark, option.last_mark
            if shift > 0:
                low = min(high, wanted + shift)
            elif shift < 0:
                high = max(low, wanted + shift)
            wish = Wish(
                not_before,
                -NEVER,
                max(low, option.first_mark),
                min(high, option.last_mark),
                wanted,
                False,
            )
            enter, leave, mark = cheapest_on_quay(port, bookings, option, wish, least)
            if leave < NEVER:
                least = stay_cost(port, option, leave) + mark_cost(option, mark)
                turn = first_holding(bookings, option.place, leave + option.held_after)
                chosen = number, turn, enter, leave, mark
            continue
        first, last = _turns(port, bookings, option)
        for turn in range(first, last + 1):
            ready = max(not_before, free_from(port, bookings, option, turn))
            if stay_cost(port, option, ready + option.minutes) >= least:
                break
            if uniform(dice) < _BLINK:
                continue
            yielding = yielding_from(port, bookings, option.place, turn)
            leave_by = min(NEVER, last_affordable(port, option, least) + 1)
            enter, leave = earliest_transits(
                port, bookings, option, ready, -NEVER, leave_by, yielding
            )
            if enter >= NEVER:
                break
            cost = stay_cost(port, option, leave)
            if cost < least:
                cost += push_cost(port, bookings, option.place, turn, leave, least - cost)
            if cost < least:
                least, chosen = cost, (number, turn, enter, leave, 0)
            if leave + option.turnaround <= yielding:
                break  # It pushes nobody here, so no later turn is cheaper.
    return chosen
