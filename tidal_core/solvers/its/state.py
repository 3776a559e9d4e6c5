"""Everything a search knows, in arrays that kernels change and Python can read."""

from typing import NamedTuple

import numpy as np

from tidal_core.solvers.compiled.arrays import Floats, Ints, Records, record
from tidal_core.solvers.compiled.dice import Dice, new_dice
from tidal_core.solvers.its.params import Improvements, ItsParams
from tidal_core.solvers.its.solution import PLACE, Solution
from tidal_core.solvers.timing.port import NOWHERE

NEIGHBOUR = record(
    move=int, place=int, ship=int, other_ship=int, earlier_moves=int,
    berth_repaired=bool, tide_repaired=bool, cost=float, candidate=bool, tabu=bool,
)  # fmt: skip
STATUS = record(
    iteration=int,  # How many are complete.
    stalled=int,  # Iterations since the last new best.
    intensifying_candidates=int,  # DL
    made=int,  # Neighbours made so far in the iteration under way.
    chosen=int,  # The neighbour last moved to; `NOWHERE` if every candidate was tabu.
    best_cost=float,
)


class Settings(NamedTuple):
    max_iterations: int
    max_stalled_iterations: int
    candidates: int
    adjacent_swap_probability: float
    berth_change_probability: float
    intensification: bool
    berth_repair: bool
    tide_repair: bool


class State(NamedTuple):
    settings: Settings
    status: Records  # One row.
    current: Solution
    solutions: Records  # [neighbour]: a solution each.
    neighbours: Records  # [neighbour]: how it was made and how it fared.
    reinserted_in: Ints  # [place]: the last iteration that reinserted the ship there.
    history: Floats  # [iteration]: the current solution's cost after it.
    dice: Dice


def new_state(
    start: Solution, cost: float, params: ItsParams, improvements: Improvements, seed: int
) -> State:
    settings = Settings(
        params.max_iterations,
        params.max_stalled_iterations,
        params.candidates,
        float(params.adjacent_swap_probability),
        float(params.berth_change_probability),
        improvements.intensification,
        improvements.berth_repair,
        improvements.tide_repair,
    )
    share = params.intensifying_candidates if improvements.intensification else 0
    return State(
        settings=settings,
        status=np.array([(0, 0, share, 0, NOWHERE, cost)], STATUS),
        current=start,
        solutions=np.zeros((params.neighbours, len(start)), PLACE),
        neighbours=np.zeros(params.neighbours, NEIGHBOUR),
        reinserted_in=np.full(len(start), -1, np.int64),
        history=np.full(params.max_iterations + 1, cost),
        dice=new_dice(seed),
    )
