"""The live timetable: who lies where, in which order, and a log to take a step back."""

from typing import NamedTuple

import numpy as np

from tidal_core.solvers.compiled.alone import stay_cost
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.compiled.port import NOWHERE, Ints, Port, Records, record
from tidal_core.solvers.compiled.traffic import Traffic, book_transits, empty_traffic, release

MOST_LIFTED = 12
UNPLACED_COST = 1e15  # Any plan beats one that leaves a ship out.

CALL = record(berth=int, enter=int, leave=int, place=int, cost=float)
CHANGE = record(ship=int, berth=int, enter=int, leave=int, place=int, cost=float)
TALLY = record(changes=int, rise=float)


class Board(NamedTuple):
    calls: Records  # [ship]
    queues: Ints  # [berth, place]: ships in the order they hold it. Facts come first.
    lengths: Ints  # [berth]
    traffic: Traffic
    log: Records  # What each call was before each change of this step.
    tally: Records  # One row: the log's length, and what this step has added to the cost.


def empty_board(ships: int, berths: int) -> Board:
    return Board(
        calls=unplaced_calls(ships),
        queues=np.zeros((berths, ships), np.int64),
        lengths=np.zeros(berths, np.int64),
        traffic=empty_traffic(ships),
        # Each lifted ship may pull one whole queue, push another, and pull the first again.
        log=np.zeros((3 * MOST_LIFTED + 2) * (ships + 1), CHANGE),
        tally=np.zeros(1, TALLY),
    )


def unplaced_calls(ships: int) -> Records:
    return np.array([(NOWHERE, 0, 0, 0, UNPLACED_COST)] * ships, CALL)


@step
def _put(
    port: Port, board: Board, ship: int, berth: int, place: int, enter: int, leave: int
) -> None:
    call = board.calls[ship]
    if call.berth != berth or call.place != place:
        if call.berth != NOWHERE:
            board.lengths[call.berth] -= 1
            for later in range(call.place, board.lengths[call.berth]):
                board.queues[call.berth, later] = board.queues[call.berth, later + 1]
                board.calls[board.queues[call.berth, later]].place = later
        if berth != NOWHERE:
            for later in range(board.lengths[berth], place, -1):
                board.queues[berth, later] = board.queues[berth, later - 1]
                board.calls[board.queues[berth, later]].place = later
            board.queues[berth, place] = ship
            board.lengths[berth] += 1
    call.berth, call.place, call.enter, call.leave = berth, place, enter, leave
    if berth != NOWHERE:
        book_transits(port, board.traffic, ship, berth, enter, leave)


@step
def change(
    port: Port, board: Board, ship: int, berth: int, place: int, enter: int, leave: int
) -> None:
    """Book, retime or lift (to `NOWHERE`) a ship. A lifted one keeps its transits until freed."""
    call, tally = board.calls[ship], board.tally[0]
    was = board.log[tally.changes]
    was.ship, was.berth, was.place = ship, call.berth, call.place
    was.enter, was.leave, was.cost = call.enter, call.leave, call.cost
    _put(port, board, ship, berth, place, enter, leave)
    call.cost = 0.0 if berth == NOWHERE else stay_cost(port, ship, berth, leave)
    tally.changes += 1
    tally.rise += call.cost - was.cost


@inline
def free_channel(board: Board, ship: int) -> None:
    for way in range(2):
        release(board.traffic, 2 * ship + way)


@inline
def keep(board: Board) -> None:
    board.tally[0].changes, board.tally[0].rise = 0, 0.0


@step
def undo(port: Port, board: Board) -> None:
    for index in range(board.tally[0].changes - 1, -1, -1):
        was = board.log[index]
        _put(port, board, was.ship, was.berth, was.place, was.enter, was.leave)
        board.calls[was.ship].cost = was.cost
        if was.berth == NOWHERE:
            free_channel(board, was.ship)
    keep(board)


@inline
def first_leaving_after(board: Board, berth: int, minute: int) -> int:
    """The place of the first ship that still holds the berth after this minute."""
    low, high = 0, board.lengths[berth]
    while low < high:
        middle = (low + high) >> 1
        if board.calls[board.queues[berth, middle]].leave <= minute:
            low = middle + 1
        else:
            high = middle
    return low
