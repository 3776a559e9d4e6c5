"""From inbound order and berths to times: each ship in turn sails as early as the rules allow.

The decoder remembers the last solution it timed, and works out only what may have changed.
"""

import math
from typing import NamedTuple

import numpy as np

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.compiled.arrays import Ints, Records, as_arrays, record
from tidal_core.solvers.compiled.jit import inline, kernel
from tidal_core.solvers.its.solution import Solution
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.timing.alone import mark_cost, next_entry, stay_cost
from tidal_core.solvers.timing.bookings import book_transit, free_channel, put
from tidal_core.solvers.timing.earliest import earliest_stay
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, Port
from tidal_core.solvers.timing.quay import Wish, cheapest_on_quay
from tidal_core.solvers.timing.queues import first_holding
from tidal_core.solvers.timing.rows import Bookings
from tidal_core.solvers.timing.timetable import Timetable

# `enter` and `leave` are `NEVER` for a stranded ship: one that its berth or windows cannot take.
TIMING = record(
    place=int, berth=int, option=int, berth_free=int, enter=int, leave=int, mark=int, cost=float
)
_EFFORT_OF_TIMING = 20  # Against 1 for a ship whose times are kept.
_LONGER_THAN_ANY_WAIT = 10**7


class Decoder(NamedTuple):
    port: Port
    bookings: Bookings  # The ships pinned in time or on quays, and the transits of all others.
    options: Ints  # [ship, berth]: the first of them.
    entangled: bool  # Whether ships hinder one another anywhere but in a berth's queue.
    timings: Records  # [ship], for the solution decoded last.
    queue_ends: Ints  # [berth]
    pinned_cost: float
    stranded_cost: float  # Above any plan's cost, but finite: fewer stranded ships is better.
    effort: Ints  # One counter, by which a slice of the search is ended without a clock.


def new_decoder(problem: Problem, pinned: dict[int, Placement]) -> Decoder:
    timings, timetable = (
        np.zeros(len(problem.ships), TIMING),
        Timetable.of(problem, list(pinned.values())),
    )
    timings["berth"] = NOWHERE
    for ship, stay in pinned.items():
        timings[ship] = (NOWHERE, problem.berth(stay), stay.option, -NEVER, *stay[1:], 0.0)
    options = np.full((len(problem.ships), len(problem.scenario.berths)), NOWHERE)
    for number, option in reversed(list(enumerate(problem.options))):
        options[option.ship, option.berth] = number
    rates = sum(ship.time_cost + ship.demurrage_cost for ship in problem.ships)
    dearest = sum(option.least_cost for option in problem.options)
    return Decoder(
        port=as_arrays(problem.port),
        bookings=as_arrays(timetable.bookings),
        options=options,
        entangled=problem.port.reach > 0 or any(option.length for option in problem.options),
        timings=timings,
        queue_ends=np.zeros(options.shape[1], np.int64),
        pinned_cost=float(sum(map(problem.cost, pinned.values()))),
        stranded_cost=float((1 + rates) * _LONGER_THAN_ANY_WAIT + dearest),
        effort=np.zeros(1, np.int64),
    )


@kernel
def decode(decoder: Decoder, solution: Solution) -> float:
    """Fill `decoder.timings` and return the cost."""
    queue_ends = decoder.queue_ends
    # Where ships meet only at berths, one whose berth comes free as before keeps its times.
    unsettled_from = len(solution)
    if decoder.entangled:
        unsettled_from = _lift_from_first_change(decoder, solution)
    for berth in range(len(queue_ends)):
        queue_ends[berth] = -NEVER
    total = decoder.pinned_cost
    for place in range(len(solution)):
        ship, berth = solution[place].ship, solution[place].berth
        timing = decoder.timings[ship]
        as_before = timing.berth == berth and timing.berth_free == queue_ends[berth]
        if place >= unsettled_from or not as_before:
            timing.berth, timing.berth_free = berth, queue_ends[berth]
            timing.option, timing.enter, timing.leave, timing.mark = first_stay(
                decoder, ship, berth, timing.berth_free
            )
            timing.cost = decoder.stranded_cost
            if timing.leave < NEVER:
                _book(decoder, ship)
        if timing.leave < NEVER:
            queue_ends[berth] = free_after(decoder, ship)
        timing.place = place
        total += timing.cost
    decoder.effort[0] += len(solution)
    return total


@inline
def _lift_from_first_change(decoder: Decoder, solution: Solution) -> int:
    first_change = len(solution)
    for place in range(len(solution)):
        ship = solution[place].ship
        timing = decoder.timings[ship]
        if timing.place != place or timing.berth != solution[place].berth:
            first_change = min(first_change, place)
        if place >= first_change:
            if decoder.bookings.stays[ship].length:
                put(decoder.port, decoder.bookings, ship, NOWHERE, 0, 0, 0, 0)
            free_channel(decoder.bookings, ship)
    return first_change


@inline
def _book(decoder: Decoder, ship: int) -> None:
    port, bookings, timing = decoder.port, decoder.bookings, decoder.timings[ship]
    option = port.options[timing.option]
    timing.cost = stay_cost(port, option, timing.leave) + mark_cost(option, timing.mark)
    if option.length:
        turn = first_holding(bookings, option.place, timing.leave + option.held_after)
        put(port, bookings, ship, timing.option, turn, timing.enter, timing.leave, timing.mark)
        return
    for way in range(2):
        start = timing.enter if way == INBOUND else timing.leave
        book_transit(port, bookings, option, way, timing.enter, start)


@inline
def first_stay(
    decoder: Decoder, ship: int, berth: int, not_before: int
) -> tuple[int, int, int, int]:
    """The first (option, enter, leave, mark) that keeps clear of the ships booked.

    On a quay it is the cheapest, over all marks and numbers of cranes at this berth.
    """
    port, first = decoder.port, decoder.options[ship, berth]
    chosen, least = (NOWHERE, NEVER, NEVER, 0), math.inf
    if first == NOWHERE:
        return chosen
    decoder.effort[0] += _EFFORT_OF_TIMING
    if port.options[first].length == 0:
        enter, leave = earliest_stay(
            port, decoder.bookings, port.options[first], not_before, -NEVER
        )
        return first, enter, leave, 0
    for number in range(first, port.ships[ship].options_to):
        option = port.options[number]
        if option.berth != berth:
            break
        decoder.effort[0] += 4 * _EFFORT_OF_TIMING
        wish = Wish(-NEVER, -NEVER, option.first_mark, option.last_mark, option.best_mark, False)
        enter, leave, mark = cheapest_on_quay(port, decoder.bookings, option, wish, least)
        if leave < NEVER:
            chosen = number, enter, leave, mark
            least = stay_cost(port, option, leave) + mark_cost(option, mark)
    return chosen


@inline
def free_after(decoder: Decoder, ship: int) -> int:
    timing = decoder.timings[ship]
    if timing.leave >= NEVER:
        return NEVER
    return next_entry(decoder.port.options[timing.option], timing.leave)


@inline
def may_hinder(decoder: Decoder, ship: int, other: int) -> bool:
    """False only if it cannot matter, as now timed, which of the two comes first in the order."""
    port, one, two = decoder.port, decoder.timings[ship], decoder.timings[other]
    if one.berth == two.berth:
        return True
    reach = port.reach + port.options[max(0, one.option)].held_after
    apart = one.leave + reach < port.ships[other].eta or two.leave + reach < port.ships[ship].eta
    return decoder.entangled and not apart
