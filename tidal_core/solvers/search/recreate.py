"""Put lifted ships back, each where it and the ships it pushes cost least."""

import math

from tidal_core.model.windows import NEVER
from tidal_core.solvers.compiled.alone import stay_cost
from tidal_core.solvers.compiled.dice import Dice, below, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.compiled.port import INBOUND, NOWHERE, Port, Records
from tidal_core.solvers.compiled.traffic import earliest_stay
from tidal_core.solvers.search.board import (
    UNPLACED_COST,
    Board,
    change,
    first_leaving_after,
    free_channel,
)
from tidal_core.solvers.search.queues import (
    free_from,
    has_entered,
    push,
    push_cost,
    turnaround,
    yielding_from,
)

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
    for _ in range(held):
        first = hand[0]
        for index in range(1, held):
            if hand[index].rank < first.rank:
                first = hand[index]
        first.rank = math.inf
        still_to_pay -= port.ships[first.ship].least_cost
        budget = most - board.tally[0].rise - still_to_pay
        if not _insert(port, board, first.ship, dice, budget):
            return False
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
def _insert(port: Port, board: Board, ship: int, dice: Dice, budget: float) -> bool:
    berth, place, enter, leave = _cheapest_place(port, board, ship, dice, budget)
    if berth == NOWHERE:
        free_channel(board, ship)
        board.calls[ship].cost = UNPLACED_COST
        board.tally[0].rise += UNPLACED_COST
        return budget > UNPLACED_COST / 2
    change(port, board, ship, berth, place, enter, leave)
    return push(port, board, berth, place)


@inline
def _places(port: Port, board: Board, ship: int, berth: int) -> tuple[int, int]:
    """The first and last place in the queue that the ship could take."""
    if has_entered(port, ship):
        return 0, 0
    first = first_leaving_after(board, berth, port.legs[ship, INBOUND].first)
    while first < board.lengths[berth] and has_entered(port, board.queues[berth, first]):
        first += 1
    return first, board.lengths[berth]


@inline
def _cheapest_place(
    port: Port, board: Board, ship: int, dice: Dice, budget: float
) -> tuple[int, int, int, int]:
    """(berth, place, enter, leave), or `NOWHERE` if every place costs more than `budget`."""
    least, chosen = budget, (NOWHERE, 0, 0, 0)
    berths, offset = len(board.lengths), below(dice, len(board.lengths))
    for turn in range(offset, offset + berths):
        berth = turn if turn < berths else turn - berths
        option = port.options[ship, berth]
        if option.minutes == 0 or option.least_cost >= least:
            continue
        first, last = _places(port, board, ship, berth)
        for place in range(first, last + 1):
            ready = free_from(port, board, ship, berth, place)
            soonest = max(ready + turnaround(port, berth), port.legs[ship, INBOUND].first)
            hope = stay_cost(port, ship, berth, soonest + option.minutes)
            if hope >= least:
                break
            if uniform(dice) < _BLINK:
                continue
            yielding = yielding_from(port, board, berth, place)
            enter, leave = earliest_stay(port, board.traffic, ship, berth, ready, yielding)
            if enter >= NEVER:
                break
            cost = stay_cost(port, ship, berth, leave)
            if cost < least:
                cost += push_cost(port, board, berth, place, leave, least - cost)
            if cost < least:
                least, chosen = cost, (berth, place, enter, leave)
            if leave + turnaround(port, berth) <= yielding:
                break  # It pushes nobody here, so no later place is cheaper.
    return chosen
