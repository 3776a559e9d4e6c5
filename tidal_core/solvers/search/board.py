"""The live timetable, with a log to take a step back."""

from typing import NamedTuple

import numpy as np

from tidal_core.solvers.compiled.arrays import Records, as_arrays, record, records
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.timing.alone import mark_cost, stay_cost
from tidal_core.solvers.timing.bookings import free_channel, put
from tidal_core.solvers.timing.port import NOWHERE, Port
from tidal_core.solvers.timing.rows import Bookings, StayRow, empty_bookings

MOST_LIFTED = 12
QUEUES_FOLLOWED = 12  # A step that must retime more, for the sake of linked stays, is given up.
MOST_SETTLED = 4  # Behind each ship lifted from a quay.
# The shares of marks and turns passed over, so that greed does not always choose alike.
BLINK_ON_A_QUAY, BLINK_IN_A_QUEUE = 0.15, 0.03
UNPLACED_COST = 1e15  # Any plan beats one that leaves a ship out.

CHANGE = record(ship=int, option=int, turn=int, enter=int, leave=int, mark=int, cost=float)
TALLY = record(changes=int, rise=float, followed=int)

Found = tuple[float, int, int, int, int]  # A place for a ship: cost, turn, enter, leave and mark.


class Board(NamedTuple):
    bookings: Bookings  # In each queue, the ships that have entered come first, in any order.
    log: Records  # What each stay was before each change of this step.
    tally: Records  # One row: the log's length, the cost that it adds, and how far its links hold.


def empty_board(port: Port) -> Board:
    return Board(
        bookings=as_arrays(empty_bookings(port)),
        # Each lifted ship may push one whole queue and pull three, or let a few ships settle.
        log=np.zeros(
            (4 * MOST_LIFTED + QUEUES_FOLLOWED + 6) * (len(port.ships) + MOST_SETTLED + 2), CHANGE
        ),
        tally=np.zeros(1, TALLY),
    )


def unplaced_stays(ships: int) -> Records:
    return records([StayRow(cost=UNPLACED_COST)] * ships, StayRow)


@step
def change(
    port: Port, board: Board, ship: int, option: int, turn: int, enter: int, leave: int, mark: int
) -> None:
    """As `put`, but priced and logged."""
    stay, tally = board.bookings.stays[ship], board.tally[0]
    was = board.log[tally.changes]
    was.ship, was.option, was.turn = ship, stay.option, stay.turn
    was.enter, was.leave, was.mark, was.cost = stay.enter, stay.leave, stay.mark, stay.cost
    put(port, board.bookings, ship, option, turn, enter, leave, mark)
    stay.cost = 0.0
    if option != NOWHERE:
        row = port.options[option]
        stay.cost = stay_cost(port, row, leave) + mark_cost(row, mark)
    tally.changes += 1
    tally.rise += stay.cost - was.cost


@inline
def keep(board: Board) -> None:
    board.tally[0].changes, board.tally[0].rise, board.tally[0].followed = 0, 0.0, 0


@step
def undo(port: Port, board: Board) -> None:
    for index in range(board.tally[0].changes - 1, -1, -1):
        was = board.log[index]
        put(port, board.bookings, was.ship, was.option, was.turn, was.enter, was.leave, was.mark)
        board.bookings.stays[was.ship].cost = was.cost
        if was.option == NOWHERE:
            free_channel(board.bookings, was.ship)
    keep(board)
