"""How late each ship could leave in a cheapest plan. The tighter, the smaller the model."""

from itertools import pairwise

from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.timing.alone import last_affordable
from tidal_core.solvers.timing.port import OUTBOUND


def latest_leaves(problem: Problem, best_cost: float) -> list[dict[int, int]]:
    """By ship and option; one that no plan as cheap as `best_cost` could use is left out."""
    port, spare = problem.port, best_cost - problem.least_cost + 1e-6
    end = _end_of_any_queue(problem)
    latest: list[dict[int, int]] = [{} for _ in problem.ships]
    for index, option in enumerate(problem.options):
        if option.least_cost <= (budget := problem.ships[option.ship].least_cost + spare):
            pinned = port.legs[2 * option.ship + OUTBOUND].last
            latest[option.ship][index] = min(end, pinned, last_affordable(port, option, budget))
    for call in dict.fromkeys(problem.calls):
        for before, after in reversed(list(pairwise(call))):
            enter = max(last - problem.options[n].minutes for n, last in latest[after].items())
            latest[before] = {
                alone.option: last
                for alone in problem.stays_alone[before]
                if (own := latest[before].get(alone.option)) is not None
                if (last := min(own, enter - problem.options[alone.option].lag)) >= alone.leave
            }
    return latest


def _end_of_any_queue(problem: Problem) -> int:
    """Some cheapest plan never idles: there each transit takes the first window after another."""
    port, options = problem.port, problem.options
    reopenings = [port.closes[at] for o in options for at in range(o.closures_from, o.closures_to)]
    minute = max([*(leg.first for leg in port.legs), *reopenings, *port.duty_begins])
    pause = max(o.minutes + o.held_after + o.lag * port.linked for o in options) + port.reach
    kinds = {passage.windows for passage in problem.passages}
    for _ in port.legs:
        starts = (windows.run_from(minute + pause)[0] for windows in kinds)
        minute = max((start for start in starts if start < NEVER), default=minute + pause)
    return minute
