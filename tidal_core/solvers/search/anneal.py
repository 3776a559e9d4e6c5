"""The search's inner loop."""

import math

from tidal_core.solvers.compiled.arrays import Ints, Records
from tidal_core.solvers.compiled.dice import Dice, uniform
from tidal_core.solvers.compiled.jit import kernel
from tidal_core.solvers.search.board import UNPLACED_COST, Board, change, keep, undo
from tidal_core.solvers.search.habits import Habits
from tidal_core.solvers.search.links import follow_links, links_hold
from tidal_core.solvers.search.quays import settle
from tidal_core.solvers.search.queues import pull
from tidal_core.solvers.search.recreate import recreate
from tidal_core.solvers.search.ruin import close_gaps, ruin
from tidal_core.solvers.timing.bookings import free_channel
from tidal_core.solvers.timing.port import NOWHERE, Port


@kernel
def anneal(
    port: Port,
    board: Board,
    best: Records,
    hand: Records,
    habits: Habits,
    dice: Dice,
    focus: Ints,
    steps: int,
    heat: float,
    cooling: float,
) -> None:
    """Take steps, cooling with each, and copy the board into `best` whenever it is cheaper."""
    behind = 0.0
    for ship in range(len(best)):
        behind += board.bookings.stays[ship].cost - best[ship].cost
    for _ in range(steps):
        allowed = -heat * math.log(1 - uniform(dice)) + 1e-7
        held = ruin(port, board, hand, habits, dice, focus)
        heat *= cooling
        aside = uniform(dice) < habits.stand_aside
        if not recreate(port, board, hand, held, dice, allowed, aside):
            undo(port, board)
            continue
        for index in range(held if aside else 0):
            stay = board.bookings.stays[hand[index].ship]
            if stay.place != NOWHERE and not stay.length:
                pull(port, board, stay.place, stay.turn)
        close_gaps(port, board, hand, held)
        settle(port, board, hand, held, aside, uniform(dice) < habits.settle_others)
        is_sound = follow_links(port, board, math.inf) and links_hold(port, board)
        if board.tally[0].rise > allowed or not is_sound:
            undo(port, board)
            continue
        behind += board.tally[0].rise
        keep(board)
        if behind < -1e-7:
            behind = 0.0
            for ship in range(len(best)):
                best[ship] = board.bookings.stays[ship]


@kernel
def lay_out(port: Port, board: Board, stays: Records, order: Ints) -> None:
    """Make the board hold these stays; `order` lists the ships by time of leaving."""
    bookings = board.bookings
    for index in range(len(order) - 1, -1, -1):
        change(port, board, order[index], NOWHERE, 0, 0, 0, 0)
        free_channel(bookings, order[index])
        bookings.stays[order[index]].cost = UNPLACED_COST
    for place in range(port.places):
        bookings.longest[place] = 0
    for ship in order:
        stay = stays[ship]
        if stay.option != NOWHERE:
            turn = bookings.lengths[port.options[stay.option].place]
            change(port, board, ship, stay.option, turn, stay.enter, stay.leave, stay.mark)
    keep(board)
