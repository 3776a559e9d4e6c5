"""Within one berth's queue: pull ships earlier, push them later, and price a push."""

import math

from tidal_core.model.windows import NEVER
from tidal_core.solvers.compiled.alone import next_start, reopening, stay_cost
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.compiled.port import INBOUND, OUTBOUND, Port
from tidal_core.solvers.compiled.traffic import earliest_stay
from tidal_core.solvers.search.board import Board, change


@inline
def has_entered(port: Port, ship: int) -> bool:
    return port.legs[ship, INBOUND].fact


@inline
def turnaround(port: Port, berth: int) -> int:
    """From one ship casting off to the next setting out: one way, the first must be clear."""
    return port.berths[berth].sail if port.one_way else 0


@inline
def free_from(port: Port, board: Board, ship: int, berth: int, place: int) -> int:
    """When the ships before this place let `ship` set out. Facts may overlap, so each counts."""
    minute = -NEVER
    if not has_entered(port, ship):
        for earlier in range(place - 1, -1, -1):
            minute = max(minute, board.calls[board.queues[berth, earlier]].leave)
            if not has_entered(port, board.queues[berth, earlier]):
                break
    return minute


@inline
def yielding_from(port: Port, board: Board, berth: int, place: int) -> int:
    """When the first ship enters, from this place on, that could be pushed back."""
    for later in range(place, board.lengths[berth]):
        if not has_entered(port, board.queues[berth, later]):
            return board.calls[board.queues[berth, later]].enter
    return NEVER


@step
def pull(port: Port, board: Board, berth: int, first: int) -> None:
    """Move ships earlier, from this place on, for as long as one makes room for the next."""
    for place in range(first, board.lengths[berth]):
        ship = board.queues[berth, place]
        call = board.calls[ship]
        ready = free_from(port, board, ship, berth, place)
        enter, leave = earliest_stay(port, board.traffic, ship, berth, ready, NEVER)
        sooner = leave < call.leave
        if sooner or (leave == call.leave and enter < call.enter):
            change(port, board, ship, berth, place, enter, leave)
        if not sooner:
            break


@step
def push(port: Port, board: Board, berth: int, newcomer: int) -> bool:
    """Make way behind the ship just put at this place. False if a ship cannot yield."""
    ahead = board.calls[board.queues[berth, newcomer]]
    for place in range(newcomer + 1, board.lengths[berth]):
        ship = board.queues[berth, place]
        call = board.calls[ship]
        if has_entered(port, ship):
            continue
        if (
            call.enter >= max(ahead.leave + turnaround(port, berth), ahead.enter + port.headway)
            and call.leave >= ahead.leave + port.headway
        ):
            break
        yielding = max(yielding_from(port, board, berth, place + 1), ahead.enter + 1)
        ready = free_from(port, board, ship, berth, place)
        enter, leave = earliest_stay(port, board.traffic, ship, berth, ready, yielding)
        if enter >= NEVER:
            return False
        change(port, board, ship, berth, place, enter, leave)
        ahead = call
    return True


@inline
def push_cost(port: Port, board: Board, berth: int, first: int, leave: int, most: float) -> float:
    """About what the ships from this place on lose if the berth is held until `leave`.

    Other traffic is left out, for speed. Counting stops above `most`.
    """
    cost = 0.0
    for place in range(first, board.lengths[berth]):
        ship = board.queues[berth, place]
        call, ready = board.calls[ship], leave + turnaround(port, berth)
        if has_entered(port, ship):
            continue
        if call.enter >= ready or cost > most:
            break
        enter = NEVER
        while enter != ready:
            enter = next_start(port, ship, berth, INBOUND, ready)
            done = max(call.leave, enter + port.options[ship, berth].minutes)
            leave = next_start(port, ship, berth, OUTBOUND, done)
            if leave >= NEVER:
                return math.inf
            ready = reopening(port, berth, enter, leave)
        cost += stay_cost(port, ship, berth, leave) - call.cost
    return cost
