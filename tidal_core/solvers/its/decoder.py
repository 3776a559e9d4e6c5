"""From inbound order and berths to times: each ship in turn sails as early as the rules allow.

The decoder remembers the last solution it timed, and works out only what may have changed.
"""

from typing import NamedTuple

import numpy as np

from tidal_core.model.windows import NEVER
from tidal_core.solvers.compiled.alone import stay_cost
from tidal_core.solvers.compiled.jit import inline, kernel, step
from tidal_core.solvers.compiled.port import NOWHERE, STAY, Ints, Port, Records, port_arrays, record
from tidal_core.solvers.compiled.traffic import (
    Traffic,
    book_transits,
    earliest_stay,
    empty_traffic,
    release,
)
from tidal_core.solvers.its.solution import Solution
from tidal_core.solvers.problem import Problem, Stay

# `enter` and `leave` are `NEVER` for a stranded ship: one that its berth or windows cannot take.
TIMING = record(place=int, berth=int, berth_free=int, enter=int, leave=int, cost=float)
_EFFORT_OF_TIMING = 20  # Against 1 for a ship whose times are kept.
_LONGER_THAN_ANY_WAIT = 10**7


class Decoder(NamedTuple):
    port: Port
    traffic: Traffic
    timings: Records  # [ship], for the solution decoded last.
    queue_ends: Ints  # [berth]
    pinned: Records  # The stays of ships pinned in time, by berth and then time.
    pinned_from: Ints  # [berth]: where its rows of `pinned` begin.
    pinned_cost: float
    stranded_cost: float  # Above any plan's cost, but finite: fewer stranded ships is better.
    effort: Ints  # One counter, by which a slice of the search is ended without a clock.


def new_decoder(problem: Problem, pinned: dict[int, Stay]) -> Decoder:
    port = port_arrays(problem)
    timings = np.zeros(len(problem.ships), TIMING)
    timings["berth"] = NOWHERE
    for ship, stay in pinned.items():
        timings[ship] = (NOWHERE, stay.berth, -NEVER, stay.enter, stay.leave, 0.0)
    stays = np.array(sorted(map(tuple, pinned.values())), STAY)
    rates = (port.ships["time_cost"] + port.ships["demurrage_cost"]).sum()
    return Decoder(
        port=port,
        traffic=empty_traffic(len(problem.ships)),
        timings=timings,
        queue_ends=np.zeros(len(problem.berths), np.int64),
        pinned=stays,
        pinned_from=np.searchsorted(stays["berth"], np.arange(len(problem.berths) + 1)),
        pinned_cost=float(sum(problem.cost(ship, stay) for ship, stay in pinned.items())),
        stranded_cost=float((1 + rates) * _LONGER_THAN_ANY_WAIT + port.options["least_cost"].sum()),
        effort=np.zeros(1, np.int64),
    )


@kernel
def book_pinned_transits(decoder: Decoder) -> None:
    for ship in range(len(decoder.timings)):
        if decoder.port.ships[ship].pinned:
            stay = decoder.timings[ship]
            book_transits(decoder.port, decoder.traffic, ship, stay.berth, stay.enter, stay.leave)


@kernel
def decode(decoder: Decoder, solution: Solution) -> float:
    """Fill `decoder.timings` and return the cost."""
    port, queue_ends = decoder.port, decoder.queue_ends
    # Where ships meet only at berths, one whose berth comes free as before keeps its times.
    unsettled_from = len(solution)
    if port.channel_is_shared:
        unsettled_from = _clear_channel_from_first_change(decoder, solution)
    for berth in range(len(queue_ends)):
        queue_ends[berth] = -NEVER
    total = decoder.pinned_cost
    for place in range(len(solution)):
        ship, berth = solution[place].ship, solution[place].berth
        timing = decoder.timings[ship]
        as_before = timing.berth == berth and timing.berth_free == queue_ends[berth]
        if place >= unsettled_from or not as_before:
            timing.berth, timing.berth_free = berth, queue_ends[berth]
            timing.enter, timing.leave = first_stay(decoder, ship, berth, timing.berth_free)
            timing.cost = decoder.stranded_cost
            if timing.leave < NEVER:
                timing.cost = stay_cost(port, ship, berth, timing.leave)
                if port.channel_is_shared:
                    book_transits(port, decoder.traffic, ship, berth, timing.enter, timing.leave)
        if timing.leave < NEVER:
            queue_ends[berth] = timing.leave
        timing.place = place
        total += timing.cost
    decoder.effort[0] += len(solution)
    return total


@inline
def _clear_channel_from_first_change(decoder: Decoder, solution: Solution) -> int:
    first_change = len(solution)
    for place in range(len(solution)):
        ship = solution[place].ship
        timing = decoder.timings[ship]
        if timing.place != place or timing.berth != solution[place].berth:
            first_change = min(first_change, place)
        if place >= first_change:
            release(decoder.traffic, 2 * ship)
            release(decoder.traffic, 2 * ship + 1)
    return first_change


@step
def first_stay(decoder: Decoder, ship: int, berth: int, not_before: int) -> tuple[int, int]:
    """The first (enter, leave) from `not_before` that keeps clear of traffic and pinned ships."""
    port = decoder.port
    if port.options[ship, berth].minutes == 0:
        return NEVER, NEVER
    decoder.effort[0] += _EFFORT_OF_TIMING
    index, end = decoder.pinned_from[berth], decoder.pinned_from[berth + 1]
    while True:
        enter, leave = earliest_stay(port, decoder.traffic, ship, berth, not_before, NEVER)
        while index < end and decoder.pinned[index].leave <= enter:
            index += 1
        if index == end or leave <= decoder.pinned[index].enter:
            return enter, leave
        not_before = decoder.pinned[index].leave


@inline
def may_hinder(decoder: Decoder, ship: int, other: int) -> bool:
    """False only if it cannot matter, as now timed, which of the two comes first in the order."""
    port, one, two = decoder.port, decoder.timings[ship], decoder.timings[other]
    if one.berth == two.berth:
        return True
    reach = port.headway + port.longest_sail
    apart = one.leave + reach < port.ships[other].eta or two.leave + reach < port.ships[ship].eta
    return port.channel_is_shared and not apart
