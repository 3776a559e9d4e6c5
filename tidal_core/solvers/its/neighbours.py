"""Make one neighbour of the current solution: move, repair, price."""

import numpy as np

from tidal_core.solvers.compiled.dice import below, uniform
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.its.decoder import Decoder, decode
from tidal_core.solvers.its.moves import Move, change_berths, reinsert, swap_adjacent, swap_fully
from tidal_core.solvers.its.repairs import Repairs, repair_fit, repair_lateness, repair_tides
from tidal_core.solvers.its.solution import copy_solution
from tidal_core.solvers.its.state import State
from tidal_core.solvers.timing.port import NOWHERE

# A tabu list of costs cannot push the search off a plateau of slightly different ones. So while
# it stalls, a diversifying neighbour lies 1, 2, 3, then 4 moves away, and then 1 again.
_ITERATIONS_PER_STRIDE = 25
_LONGEST_STRIDE = 4


@step
def make_neighbour(
    state: State, decoder: Decoder, repairs: Repairs, index: int, diversifying: bool
) -> None:
    """Fill row `index` of the neighbourhood. If nothing new comes of it, its cost is infinite."""
    neighbour = state.neighbours[index]
    neighbour.cost, neighbour.other_ship, neighbour.earlier_moves = np.inf, NOWHERE, 0
    neighbour.berth_repaired = neighbour.tide_repaired = False
    neighbour.candidate = neighbour.tabu = False
    if diversifying:
        copy_solution(state.current, state.solutions[index])
        stride = state.status[0].stalled // _ITERATIONS_PER_STRIDE % _LONGEST_STRIDE + 1
        neighbour.earlier_moves = stride - 1
        for _ in range(stride):
            _diversify(state, decoder, index)
    elif not (state.settings.intensification and _intensify(state, decoder, index)):
        return
    _repair_and_price(state, decoder, repairs, index)


@inline
def _intensify(state: State, decoder: Decoder, index: int) -> bool:
    neighbour, iteration = state.neighbours[index], state.status[0].iteration
    place = below(state.dice, len(state.current))
    if state.reinserted_in[place] == iteration:
        return False  # The same ship would give the same neighbour.
    state.reinserted_in[place] = iteration
    neighbour.move = Move.REINSERTION.value
    neighbour.place, neighbour.ship = place, state.current[place].ship
    copy_solution(state.current, state.solutions[index])
    return reinsert(decoder, state.solutions[index], place)


@inline
def _diversify(state: State, decoder: Decoder, index: int) -> None:
    settings, neighbour, solution = state.settings, state.neighbours[index], state.solutions[index]
    place, roll = below(state.dice, len(solution)), uniform(state.dice)
    neighbour.place, neighbour.ship = place, solution[place].ship
    if roll < settings.adjacent_swap_probability:
        neighbour.move, other = Move.ADJACENT_SWAP.value, swap_adjacent(solution, place)
    elif roll < settings.adjacent_swap_probability + settings.berth_change_probability:
        neighbour.move = Move.BERTH_CHANGE.value
        other = change_berths(decoder, solution, place, state.dice)
        if settings.intensification:
            reinsert(decoder, solution, place)  # Its old place seldom suits its new queue.
    else:
        neighbour.move, other = Move.FULL_SWAP.value, swap_fully(solution, place, state.dice)
    neighbour.other_ship = NOWHERE if other == neighbour.ship else other


@inline
def _repair_and_price(state: State, decoder: Decoder, repairs: Repairs, index: int) -> None:
    settings, neighbour, solution = state.settings, state.neighbours[index], state.solutions[index]
    refitted = settings.berth_repair and repair_fit(repairs, solution)
    cost = neighbour.cost = decode(decoder, solution)
    if settings.berth_repair:
        neighbour.cost = repair_lateness(repairs, decoder, solution, neighbour.place, cost)
        neighbour.berth_repaired = refitted or neighbour.cost < cost
    if settings.tide_repair:
        cost = neighbour.cost
        neighbour.cost = repair_tides(repairs, decoder, solution, neighbour.place, cost)
        neighbour.tide_repaired = neighbour.cost < cost
