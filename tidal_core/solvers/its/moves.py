"""The two kinds of neighbour (paper 3.3). Each move changes a solution in place."""

from enum import IntEnum

import numpy as np

from tidal_core.solvers.compiled.dice import Dice, below, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.its.decoder import Decoder, decode, may_hinder
from tidal_core.solvers.its.solution import Solution, shift, swap, within_reach
from tidal_core.solvers.timing.port import NOWHERE

_NEARBY = 24  # Places in the order. Ships much further apart seldom want the same berth.
_ONE_MORE_SHIP = 0.5  # The chance, each time, that a berth change takes in another ship.


class Move(IntEnum):
    REINSERTION = 0  # The intensifying move; the others diversify.
    ADJACENT_SWAP = 1
    BERTH_CHANGE = 2
    FULL_SWAP = 3


@step
def reinsert(decoder: Decoder, solution: Solution, home: int) -> bool:
    """Move the ship at `home` to the place with the least sum of `leave - etd`.

    Only places that change some ship's times count. False, and no change, if there is none.
    """
    ship = solution[home].ship
    decode(decoder, solution)
    at_home, home_leave = _sum_of_leaves(decoder), decoder.timings[ship].leave
    best_place, least = home, np.inf
    first, end = within_reach(solution, home)
    shift(solution, home, first)
    for place in range(first, end):
        if place > first:
            swap(solution, place - 1, place)
            if not may_hinder(decoder, ship, solution[place - 1].ship):
                continue
        decode(decoder, solution)
        leaves = _sum_of_leaves(decoder)
        if leaves < least and (leaves != at_home or decoder.timings[ship].leave != home_leave):
            best_place, least = place, leaves
    shift(solution, end - 1, best_place)
    return best_place != home


@inline
def _sum_of_leaves(decoder: Decoder) -> float:
    """The ETDs are the same wherever a ship is put, so they can be left out of the sum."""
    total = 0
    for ship in range(len(decoder.timings)):
        total += decoder.timings[ship].leave
    return float(total)


@step
def swap_adjacent(solution: Solution, place: int) -> int:
    """Like the next two moves, returns the last ship it moved."""
    other = place + 1 if place + 1 < len(solution) else max(0, place - 1)
    swap(solution, place, other)
    return solution[place].ship


@step
def swap_fully(solution: Solution, place: int, dice: Dice) -> int:
    """Two ships trade both place and berth, fit or not."""
    one, two = solution[place], solution[_another_place(solution, place, dice)]
    one.ship, two.ship = two.ship, one.ship
    return one.ship


@step
def change_berths(decoder: Decoder, solution: Solution, place: int, dice: Dice) -> int:
    """Give the ship at `place`, and perhaps more, another berth that fits."""
    last = place
    while True:
        _change_berth(decoder, solution, last, dice)
        if uniform(dice) >= _ONE_MORE_SHIP:
            return solution[last].ship
        last = _another_place(solution, place, dice)


@inline
def _change_berth(decoder: Decoder, solution: Solution, place: int, dice: Dice) -> None:
    row, present, seen = solution[place], solution[place].berth, 0
    for berth in range(len(decoder.queue_ends)):
        if berth != present and decoder.options[row.ship, berth] != NOWHERE:
            seen += 1
            if below(dice, seen) == 0:  # Leaves each berth that fits equally likely.
                row.berth = berth


@step
def _another_place(solution: Solution, place: int, dice: Dice) -> int:
    first, last = max(0, place - _NEARBY), min(len(solution) - 1, place + _NEARBY)
    other = first + below(dice, last - first)
    return min(last, other + 1) if other >= place else other
