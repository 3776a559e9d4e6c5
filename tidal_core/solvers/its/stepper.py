"""The search as a plain Python object, to be run in slices or one iteration at a time."""

from dataclasses import replace

import numpy as np

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.its.decoder import decode, new_decoder
from tidal_core.solvers.its.iteration import advance
from tidal_core.solvers.its.params import Improvements, ItsParams
from tidal_core.solvers.its.repairs import new_repairs
from tidal_core.solvers.its.solution import Solution, new_solution
from tidal_core.solvers.its.start import adjusted_order, first_solution, is_fixed
from tidal_core.solvers.its.state import new_state
from tidal_core.solvers.its.tabu import new_tabu, remember
from tidal_core.solvers.its.trace import Iteration, Layers, last_iteration
from tidal_core.solvers.problem import Placement, Problem, Schedule


class TabuSearch:
    """Making the first one compiles the kernels. Raises `NoPlanError` if the pins find no place."""

    def __init__(
        self,
        problem: Problem,
        params: ItsParams | None = None,
        seed: int = 0,
        improvements: Improvements | None = None,
    ) -> None:
        params, improvements = params or ItsParams(), improvements or Improvements()
        if not improvements.long_tabu_list:
            params = replace(params, long_tabu_length=0)
        self.params = params
        start = first_solution(problem)
        pinned = {ship: stay for ship, stay in start.items() if is_fixed(problem, ship)}
        self._decoder = new_decoder(problem, pinned)

        order = [ship for ship in start if ship not in pinned]
        solution = new_solution((ship, problem.berth(start[ship])) for ship in order)
        if improvements.adjusted_start:
            order = adjusted_order(problem, start, order)
            adjusted = new_solution((ship, problem.berth(start[ship])) for ship in order)
            solution = adjusted if self._schedule(adjusted) else solution
        cost = decode(self._decoder, solution)

        self._repairs = new_repairs(problem, self._decoder)
        self._state = new_state(solution, cost, params, improvements, seed)
        self._tabu = new_tabu(params)
        remember(self._tabu, cost)
        self.best = self.schedule  # `None` until every ship has a stay.
        self._advance(until=0, effort=0)

    @property
    def iteration(self) -> int:
        return int(self._state.status[0]["iteration"])

    @property
    def finished(self) -> bool:
        stalled = self._state.status[0]["stalled"] >= self.params.max_stalled_iterations
        nothing_to_move = len(self._state.current) == 0
        return bool(stalled) or self.iteration >= self.params.max_iterations or nothing_to_move

    @property
    def best_cost(self) -> float:
        return float(self._state.status[0]["best_cost"])

    def cost_after(self, iteration: int) -> float | None:
        """The current solution's cost after that iteration (0 is the start), if it was a plan."""
        cost = float(self._state.history[iteration])
        return cost if cost < self._decoder.stranded_cost else None

    @property
    def schedule(self) -> Schedule | None:
        """The current solution's times; `None` if it leaves a ship with no window."""
        return self._schedule(self._state.current)

    @property
    def layers(self) -> Layers:
        """The current solution. Ships that are fixed are no part of it."""
        current = self._state.current
        decode(self._decoder, current)
        leaves = self._decoder.timings["leave"][current["ship"]]
        outbound = current["ship"][np.argsort(leaves, kind="stable")]
        return Layers(current["ship"].tolist(), current["berth"].tolist(), outbound.tolist())

    def step(self) -> Iteration:
        """Run one iteration and tell what happened in it. Once finished, tells the last again."""
        if not self.finished:
            self._advance(self.iteration + 1, effort=NEVER)
        return last_iteration(self._state, self._tabu)

    def run_slice(self, effort: int) -> None:
        """Search until the end, a new best, or about `effort` looks at a ship."""
        if not self.finished:
            self._advance(self.params.max_iterations, effort)

    def _advance(self, until: int, effort: int) -> None:
        best_cost = self.best_cost
        advance(self._state, self._decoder, self._repairs, self._tabu, until, effort)
        if self.best_cost < best_cost:
            self.best = self.schedule

    def _schedule(self, solution: Solution) -> Schedule | None:
        decode(self._decoder, solution)
        stays = [Placement(*row) for row in self._decoder.timings[list(Placement._fields)].tolist()]
        return stays if all(stay.leave < NEVER for stay in stays) else None
