"""The search loop (paper 3.1): make neighbours, pick candidates, move to the best one allowed."""

import numpy as np

from tidal_core.solvers.compiled.jit import inline, kernel, step
from tidal_core.solvers.its.decoder import Decoder, decode
from tidal_core.solvers.its.neighbours import make_neighbour
from tidal_core.solvers.its.repairs import Repairs
from tidal_core.solvers.its.solution import Solution, copy_solution, swap
from tidal_core.solvers.its.state import State
from tidal_core.solvers.its.tabu import Tabu, is_tabu, remember, same_cost
from tidal_core.solvers.timing.port import NOWHERE


@kernel
def advance(
    state: State, decoder: Decoder, repairs: Repairs, tabu: Tabu, until: int, effort: int
) -> None:
    """Search until iteration `until`, a new best or the end of `effort`, even in mid-iteration.

    Where it pauses has no effect on the path the search takes.
    """
    status, settings = state.status[0], state.settings
    decoder.effort[0] = 0
    while status.iteration < until and status.stalled < settings.max_stalled_iterations:
        # The H - DL diversifying candidates are to be random ones, so no more need be made.
        diversifying = settings.candidates - status.intensifying_candidates
        while status.made < len(state.neighbours):
            if decoder.effort[0] >= effort:
                return
            decoder.effort[0] += 1
            make_neighbour(state, decoder, repairs, status.made, status.made < diversifying)
            status.made += 1
        _pick_candidates(state, diversifying)
        status.chosen = _choose(state, tabu)
        cost = state.history[status.iteration]
        if status.chosen != NOWHERE:
            cost = state.neighbours[status.chosen].cost
            remember(tabu, cost)
            _move_to(state, decoder, state.solutions[status.chosen], cost)
        _end_iteration(state, cost)
        if status.stalled == 0:
            return


@step
def _pick_candidates(state: State, diversifying: int) -> None:
    """Every diversifying neighbour, and the DL cheapest intensifying ones."""
    neighbours = state.neighbours
    for index in range(diversifying):
        neighbours[index].candidate = True
    for _ in range(state.status[0].intensifying_candidates):
        cheapest, least = NOWHERE, np.inf
        for index in range(diversifying, len(neighbours)):
            if not neighbours[index].candidate and neighbours[index].cost < least:
                cheapest, least = index, neighbours[index].cost
        if cheapest == NOWHERE:
            return
        neighbours[cheapest].candidate = True


@step
def _choose(state: State, tabu: Tabu) -> int:
    """The cheapest candidate that is not tabu. A new best never is."""
    chosen, least = NOWHERE, np.inf
    for index in range(len(state.neighbours)):
        neighbour = state.neighbours[index]
        if neighbour.candidate:
            neighbour.tabu = is_tabu(tabu, neighbour.cost) and not _is_best(state, neighbour.cost)
            if not neighbour.tabu and neighbour.cost < least:
                chosen, least = index, neighbour.cost
    return chosen


@step
def _move_to(state: State, decoder: Decoder, solution: Solution, cost: float) -> None:
    """Make `solution` current and decoded, its order the one in which the ships really enter."""
    current, timings = state.current, decoder.timings
    copy_solution(solution, current)
    decode(decoder, current)
    for unsorted in range(1, len(current)):
        for place in range(unsorted, 0, -1):
            if timings[current[place - 1].ship].enter <= timings[current[place].ship].enter:
                break
            swap(current, place - 1, place)
    # In a shared channel the order also says who gives way, so sorting can change the times.
    if not same_cost(decode(decoder, current), cost):
        copy_solution(solution, current)
        decode(decoder, current)


@step
def _end_iteration(state: State, cost: float) -> None:
    status, improved = state.status[0], _is_best(state, cost)
    status.iteration, status.made = status.iteration + 1, 0
    state.history[status.iteration] = cost
    status.stalled = 0 if improved else status.stalled + 1
    if improved:
        status.best_cost = cost
    if state.settings.intensification:
        share = status.intensifying_candidates + (1 if improved else -1)
        status.intensifying_candidates = min(max(share, 1), state.settings.candidates - 1)


@inline
def _is_best(state: State, cost: float) -> bool:
    best = state.status[0].best_cost
    return cost < best and not same_cost(cost, best)
