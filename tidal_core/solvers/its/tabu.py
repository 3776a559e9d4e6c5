"""The short and long tabu lists (paper 3.5). What they forbid is a cost, not a move."""

from typing import NamedTuple

import numpy as np

from tidal_core.solvers.compiled.arrays import Floats, Ints
from tidal_core.solvers.compiled.jit import inline, kernel, step
from tidal_core.solvers.its.params import ItsParams


class TabuList(NamedTuple):
    """Every cost ever added, of which the last `length` are tabu."""

    costs: Floats
    added: Ints  # One counter.
    length: int


class Tabu(NamedTuple):
    short: TabuList
    long: TabuList
    repeats_allowed: int


def new_tabu(params: ItsParams) -> Tabu:
    def new_list(length: int) -> TabuList:
        return TabuList(np.zeros(params.max_iterations + 1), np.zeros(1, np.int64), length)

    short, long = new_list(params.short_tabu_length), new_list(params.long_tabu_length)
    return Tabu(short, long, params.repeats_allowed)


def listed(tabu_list: TabuList) -> list[float]:
    """The costs now tabu, oldest first."""
    end = tabu_list.added[0]
    return tabu_list.costs[max(0, end - tabu_list.length) : end].tolist()


@inline
def same_cost(cost: float, other: float) -> bool:
    """Within `run.tolerance`: sums taken in another order differ in their last digits."""
    return abs(cost - other) <= 1e-6 + 1e-9 * abs(cost)


@step
def is_tabu(tabu: Tabu, cost: float) -> bool:
    on_short = _count(tabu.short, cost, tabu.short.length) > 0
    return on_short or _count(tabu.long, cost, tabu.long.length) > 0


@kernel
def remember(tabu: Tabu, cost: float) -> None:
    """Note that the search has moved to a solution of this cost."""
    _add(tabu.short, cost)
    if _count(tabu.short, cost, tabu.short.added[0]) > tabu.repeats_allowed:
        _add(tabu.long, cost)


@inline
def _add(tabu_list: TabuList, cost: float) -> None:
    tabu_list.costs[tabu_list.added[0]] = cost
    tabu_list.added[0] += 1


@step
def _count(tabu_list: TabuList, cost: float, latest: int) -> int:
    end, count = tabu_list.added[0], 0
    for index in range(max(0, end - latest), end):
        count += same_cost(cost, tabu_list.costs[index])
    return count
