"""One iteration of the search in plain values, for showing it at work. Ships are indices."""

from dataclasses import dataclass
from typing import NamedTuple

from tidal_core.solvers.its.moves import Move
from tidal_core.solvers.its.state import State
from tidal_core.solvers.its.tabu import Tabu, listed
from tidal_core.solvers.timing.port import NOWHERE


class Layers(NamedTuple):
    inbound: list[int]
    berths: list[int]  # Of the ships in `inbound`, place by place.
    outbound: list[int]


@dataclass(frozen=True)
class Candidate:
    move: Move
    ships: tuple[int, ...]  # Those moved; of a change of several berths, the first and last.
    earlier_moves: int  # Random moves made before `move`, when the search has long been stalled.
    berth_repaired: bool
    tide_repaired: bool
    cost: float  # Vast if it leaves a ship with no berth or window.
    tabu: bool


@dataclass(frozen=True)
class Iteration:
    number: int
    candidates: list[Candidate]  # Cheapest first.
    taken: Candidate | None  # `None` if every candidate was tabu, and the search stood still.
    new_best: bool
    short_tabu: list[float]  # Both lists as they are after the move, oldest first.
    long_tabu: list[float]
    intensifying_candidates: int  # DL, for the next iteration.


def last_iteration(state: State, tabu: Tabu) -> Iteration:
    status = state.status[0]
    candidates = {
        index: Candidate(
            move=Move(row["move"]),
            ships=tuple(int(ship) for ship in (row["ship"], row["other_ship"]) if ship != NOWHERE),
            earlier_moves=int(row["earlier_moves"]),
            berth_repaired=bool(row["berth_repaired"]),
            tide_repaired=bool(row["tide_repaired"]),
            cost=float(row["cost"]),
            tabu=bool(row["tabu"]),
        )
        for index, row in enumerate(state.neighbours)
        if row["candidate"]
    }
    return Iteration(
        number=int(status["iteration"]),
        candidates=sorted(candidates.values(), key=lambda candidate: candidate.cost),
        taken=candidates.get(int(status["chosen"])),
        new_best=bool(status["iteration"] and not status["stalled"]),
        short_tabu=listed(tabu.short),
        long_tabu=listed(tabu.long),
        intensifying_candidates=int(status["intensifying_candidates"]),
    )
