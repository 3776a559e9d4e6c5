"""The paper's encoding: one row per ship in inbound order (top layer), with its berth (middle).

The outbound order (bottom layer) follows from timing these two; see `decoder`.
"""

from collections.abc import Iterable

import numpy as np

from tidal_core.solvers.compiled.arrays import Records, record
from tidal_core.solvers.compiled.jit import inline, step

PLACE = record(ship=int, berth=int)
Solution = Records
_REACH = 50  # Places. Bounds the work on one neighbour, however long the order.


def new_solution(ships_and_berths: Iterable[tuple[int, int]]) -> Solution:
    return np.array(list(ships_and_berths), PLACE)


@inline
def within_reach(solution: Solution, place: int) -> tuple[int, int]:
    """The half-open range of places that a reinsertion or repair at `place` looks at."""
    return max(0, place - _REACH), min(len(solution), place + _REACH + 1)


@step
def copy_solution(source: Solution, target: Solution) -> None:
    for place in range(len(source)):
        target[place] = source[place]


@inline
def swap(solution: Solution, place: int, other: int) -> None:
    """Two ships trade places in the order; each keeps its berth."""
    one, two = solution[place], solution[other]
    one.ship, two.ship = two.ship, one.ship
    one.berth, two.berth = two.berth, one.berth


@step
def shift(solution: Solution, place: int, target: int) -> None:
    """Move one ship, with its berth, to another place in the order."""
    direction = 1 if target > place else -1
    while place != target:
        swap(solution, place, place + direction)
        place += direction
