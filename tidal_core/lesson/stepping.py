"""The real tabu search, one iteration at a time, told in the scenario's own names."""

import pandas as pd

from tidal_core.charts.convergence import CurvePoint
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import count, listing
from tidal_core.solvers.its.moves import Move
from tidal_core.solvers.its.params import Improvements, ItsParams
from tidal_core.solvers.its.stepper import TabuSearch
from tidal_core.solvers.its.trace import Candidate, Iteration
from tidal_core.solvers.terms.posing import pose

_MOVES = {
    Move.REINSERTION: "reinsert {} in the order",
    Move.ADJACENT_SWAP: "swap {}, neighbours in the order",
    Move.BERTH_CHANGE: "give {} another berth",
    Move.FULL_SWAP: "swap {} in order and berth",
}


class Walkthrough:
    def __init__(
        self, scenario: Scenario, params: ItsParams, seed: int, improvements: Improvements
    ) -> None:
        self._problem = pose(scenario)
        self.search = TabuSearch(self._problem, params, seed, improvements)
        self.last: Iteration | None = None
        self.curve = [self._point()]

    def advance(self, iterations: int, until_better: bool = False) -> None:
        for _ in range(iterations):
            if self.search.finished:
                return
            self.last = self.search.step()
            self.curve.append(self._point())
            if until_better and self.last.new_best:
                return

    def _point(self) -> CurvePoint:
        search = self.search
        return CurvePoint(
            0, search.iteration, search.best_cost, search.cost_after(search.iteration), None
        )

    @property
    def current(self) -> Planned | None:
        schedule = self.search.schedule
        return Planned(self._problem.scenario, self._problem.plan(schedule)) if schedule else None

    @property
    def layers(self) -> dict[str, list[str]]:
        inbound, berths, outbound = self.search.layers
        ships = self._problem.scenario.ships
        return {
            "Inbound order": [ships[ship].id for ship in inbound],
            "Its berth": [self._problem.scenario.berths[berth].id for berth in berths],
            "Outbound order": [ships[ship].id for ship in outbound],
        }

    @property
    def moved_ships(self) -> set[str]:
        taken = self.last and self.last.taken
        return {self._problem.scenario.ships[ship].id for ship in taken.ships} if taken else set()

    @property
    def narrative(self) -> str:
        if self.last is None:
            return (
                "The start: ships by arrival, each at its preferred or nearest free berth. With "
                "the adjusted start, urgent ships move ahead."
            )
        if (taken := self.last.taken) is None:
            return "Every candidate is tabu, so the search stands still."
        repairs = f" Then {repaired}." if (repaired := _repairs(taken)) else ""
        result = "a new best" if self.last.new_best else "the cheapest that is not tabu"
        return f"Move taken: {self._move(taken)}.{repairs} It costs {taken.cost:,.0f}, {result}."

    def candidates(self) -> pd.DataFrame:
        last = self.last
        rows = [
            (
                candidate.cost,
                "taken" if last and candidate is last.taken else "tabu" * candidate.tabu,
                "intensifying" if candidate.move == Move.REINSERTION else "diversifying",
                self._move(candidate),
                listing(["1"] * candidate.berth_repaired + ["2"] * candidate.tide_repaired),
            )
            for candidate in (last.candidates if last else [])
        ]
        return pd.DataFrame(rows, columns=["Cost", "Fate", "Kind", "Move", "Repair"])

    def _move(self, candidate: Candidate) -> str:
        ships = listing(
            [self._problem.scenario.ships[ship].label for ship in dict.fromkeys(candidate.ships)]
        )
        earlier = f", after {count(candidate.earlier_moves, 'random move')}" * bool(
            candidate.earlier_moves
        )
        return _MOVES[candidate.move].format(ships or "no ship") + earlier


def _repairs(candidate: Candidate) -> str:
    made = ["repair 1 mends a berth"] * candidate.berth_repaired
    return listing(made + ["repair 2 saves a tide"] * candidate.tide_repaired)
