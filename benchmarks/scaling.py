"""Time per search step, and memory, from 100 to 1,000 ships."""

import multiprocessing
import time

from benchmarks.common import print_table, scenario, solved_with_peak, timed
from tidal_core import Scenario
from tidal_core.solvers.compiled.arrays import as_arrays
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.run import Run
from tidal_core.solvers.search.searcher import Searcher, compile_search

_FLEETS = (100, 250, 500, 1000)


def run() -> None:
    # A new process each, as memory once taken is seldom given back.
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        results = pool.map(_measure, _FLEETS, chunksize=1)
        with_quays = pool.apply(_peak_memory, [scenario("harbour-360")])
    first_step, first_memory = results[0]
    print_table(
        ["Ships", "µs per step", "Ratio", "Peak memory of `auto` (MB)", "Ratio"],
        (
            [
                ships,
                f"{step:.1f}",
                f"{step / first_step:.2f}",
                f"{mb:.0f}",
                f"{mb / first_memory:.2f}",
            ]
            for ships, (step, mb) in zip(_FLEETS, results, strict=True)
        ),
    )
    print(
        f"Peak memory on harbour-360: {with_quays:.0f} MB, ratio {with_quays / first_memory:.2f}.\n"
    )


def _measure(ships: int) -> tuple[float, float]:
    whole = scenario("paper-1000").with_channel(transit="whole", headway_min=3)
    part = whole.edit(ships=whole.ships[:ships])
    compile_search()
    problem = Problem(part)
    search_run = Run(problem, "auto", 2, time.monotonic())
    search_run.offer(first_come_first_served(problem))
    searcher = Searcher(search_run, as_arrays(problem.port), 0)

    def search() -> None:
        searcher.polish()
        while not search_run.over:
            searcher.shake()

    step = timed(search)[1] / searcher.steps * 1e6
    return step, _peak_memory(part)


def _peak_memory(port: Scenario) -> float:
    return solved_with_peak(port)[1]
