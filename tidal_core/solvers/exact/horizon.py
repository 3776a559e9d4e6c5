"""How late each ship could leave in a cheapest plan. The tighter, the smaller the model."""

import math

from tidal_core.model.windows import NEVER
from tidal_core.solvers.problem import Problem


def latest_leaves(problem: Problem, best_cost: float) -> list[dict[int, int]]:
    """By ship and berth; a berth that no plan as cheap as `best_cost` could use is left out."""
    spare = best_cost - math.fsum(problem.least_costs) + 1e-6
    end = _end_of_any_queue(problem)
    return [
        {
            stay.berth: min(end, _last_affordable(problem, ship, stay.berth, budget))
            for stay in problem.stays_alone[ship]
            if problem.cost(ship, stay) <= budget
        }
        for ship, budget in enumerate(least + spare for least in problem.least_costs)
    ]


def _last_affordable(problem: Problem, ship: int, berth: int, budget: float) -> int:
    data, spare = problem.ships[ship], budget - problem.options[ship][berth].deviation
    last = float(problem.outward[ship].last)
    if data.time_cost:
        last = min(last, data.eta + spare / data.time_cost)
    if data.demurrage_cost and data.etd is not None:
        owed = spare + data.time_cost * data.eta + data.demurrage_cost * data.etd
        last = min(last, owed / (data.time_cost + data.demurrage_cost))
    return math.floor(last + 1e-6)


def _end_of_any_queue(problem: Problem) -> int:
    """Some cheapest plan never idles: there each transit takes the first window after another."""
    legs = [*problem.inward, *problem.outward]
    closure_ends = [end for closures in problem.closures for _, end in closures]
    minute = max([leg.first for leg in legs] + closure_ends)
    longest_stay = max(option.minutes for ship in problem.options for option in ship.values())
    pause = longest_stay + problem.headway + 2 * max(problem.sail)
    kinds = {(leg.windows, length) for leg in legs for length in set(problem.minutes_needed)}
    for _ in legs:
        starts = (windows.next_start(minute + pause, length) for windows, length in kinds)
        minute = max((start for start in starts if start < NEVER), default=minute + pause)
    return minute
