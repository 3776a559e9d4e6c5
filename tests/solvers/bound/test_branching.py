import time
from itertools import islice

import pytest

from tests.support.quays import boxes, quay
from tidal_core import example, solve
from tidal_core.solvers.bound.ascent import FIRST_STRIDE, LAST_STRIDE, Ascent
from tidal_core.solvers.bound.branching import branch
from tidal_core.solvers.compiled.arrays import as_arrays
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.run import Run
from tidal_core.studies import Traffic, generate


def bounds(scenario, splits):
    """Before and after so many splits, with no better plan known than first come, first served."""
    problem = Problem(scenario)
    run = Run(problem, "auto", 600, time.monotonic())
    run.offer(first_come_first_served(problem))
    ascent = Ascent(run, as_arrays(problem.port), run.best)
    root = ascent.climb(FIRST_STRIDE, LAST_STRIDE, steps=200, seconds=600)
    list(islice(branch(ascent, root), splits))
    return root.bound, run.bound


def test_cases_close_a_good_part_of_a_wide_gap():
    best_known = 23_616.33
    before, after = bounds(example("demand-22"), 60)
    assert before + (best_known - before) / 3 < after <= best_known


@pytest.mark.parametrize("name", ["demand-22", "whole-port"])
@pytest.mark.parametrize("seed", range(6))
def test_no_case_rises_above_the_integer_programs_optimum(name, seed):
    scenario = generate(example(name), Traffic(ships=5, days=0.2, tide_share=0.3, seed=seed))
    plan = solve(scenario, "exact", time_limit=120)
    assert plan.status == "optimal"
    assert bounds(scenario, 25)[1] <= plan.total + 1e-6


def test_the_bound_knows_that_three_cranes_work_one_gang_of_two_at_a_time():
    gang = [{"cranes": 2, "minutes": 300}]
    scenario = quay(*(boxes(name, crane_options=gang) for name in "ABC"), cranes=3)
    optimum = solve(scenario, "exact").total
    assert 0.97 * optimum < bounds(scenario, 0)[0] <= optimum
