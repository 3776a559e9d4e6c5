"""The improved tabu search as a solver: its clock, its progress and its stop."""

from functools import cache

from tidal_core.model.errors import NoPlanError
from tidal_core.solvers.compiled.arrays import EMPTY_PORT
from tidal_core.solvers.compiled.cache import cache_folder, seal
from tidal_core.solvers.its.params import ItsParams
from tidal_core.solvers.its.stepper import TabuSearch
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.run import Run

_SLICE_EFFORT = 4_000_000  # About 20 ms.


@cache
def compile_its() -> None:
    TabuSearch(Problem(EMPTY_PORT))
    seal(cache_folder())


def solve_its(run: Run, params: ItsParams, seed: int) -> None:
    with run.clock_held():
        compile_its()
    if run.stopped:
        return
    try:
        search = TabuSearch(run.problem, params, seed)
    except NoPlanError:
        run.offer(run.problem.in_turn)
        return  # The caller explains a run that ends with no plan.
    run.offer(run.problem.in_turn)  # Few of the paper's solutions keep every ship's limit.
    run.offer(search.best)
    run.report(0, search.cost_after(0))
    while not (search.finished or run.over):
        reported, best = search.iteration, search.best
        search.run_slice(_SLICE_EFFORT)
        for iteration in range(reported + 1, search.iteration + 1):
            # A new best ends its slice, so the iterations before it still report the old one.
            if iteration == search.iteration and search.best is not best:
                run.offer(search.best)
            run.report(iteration, search.cost_after(iteration))
