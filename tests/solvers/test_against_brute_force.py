import math
import time
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.brute_force import cheapest
from tests.support.ports import tiny_calls, tiny_harbour, tiny_port, tiny_quay
from tidal_core import ItsParams, NoPlanError, check, solve
from tidal_core.model.rules.under_way import handovers
from tidal_core.solvers.bound.ascent import FIRST_STRIDE, LAST_STRIDE, Ascent
from tidal_core.solvers.bound.branching import branch
from tidal_core.solvers.compiled.arrays import as_arrays
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.run import Run
from tidal_core.solvers.search.searcher import Searcher

SHORT_ITS = ItsParams(max_iterations=15)
PORTS = [tiny_port, tiny_harbour, tiny_quay]
WITH_A_SHIP_UNDER_WAY = [88, 97, 190, 256, 363]


def solved(scenario, solver, **options):
    try:
        return solve(scenario, solver, **options)
    except NoPlanError:
        return None


def bound_and_search(scenario, seed):
    problem = Problem(scenario)
    run, port = Run(problem, "auto", 60, time.monotonic()), as_arrays(problem.port)
    run.offer(first_come_first_served(problem))
    ascent = Ascent(run, port, run.best)  # From a dear plan, which cannot hide a false bound.
    root = ascent.climb(FIRST_STRIDE, LAST_STRIDE, steps=300, seconds=60)
    list(islice(branch(ascent, root), 10))
    Searcher(run, port, seed).shake()
    return run


def brute_force(scenario, plan):
    if plan is None:
        return cheapest(scenario, 110)
    return cheapest(scenario, max(110, *(call.leave for call in plan.calls)), plan.total)


@pytest.mark.parametrize("seed", range(30))
def test_exact_equals_brute_force_under_the_papers_rules(seed):
    scenario = tiny_port(seed, paper_rules=True)
    plan = solved(scenario, "exact")
    assert (plan.total if plan else math.inf) == pytest.approx(brute_force(scenario, plan))
    assert plan is None or plan.status == "optimal"


@pytest.mark.parametrize("make", PORTS)
@pytest.mark.parametrize("seed", [*range(60), *WITH_A_SHIP_UNDER_WAY])
def test_both_provers_equal_brute_force_under_every_rule(make, seed):
    scenario = make(seed)
    plans = [solved(scenario, solver, time_limit=60) for solver in ("exact", "auto")]
    optimum = brute_force(scenario, plans[0])
    for plan in plans:
        assert (plan.total if plan else math.inf) == pytest.approx(optimum)
        assert plan is None or plan.status == "optimal"


@pytest.mark.parametrize(
    ("make", "seed"), [(m, s) for m in PORTS for s in range(100, 160) if solved(m(s), "fcfs")]
)
def test_the_bound_alone_and_the_search_alone_enclose_the_optimum(make, seed):
    scenario = make(seed)
    first_come = solve(scenario, "fcfs")
    run = bound_and_search(scenario, seed)
    optimum = brute_force(scenario, run.plan())
    assert run.bound - 1e-6 <= optimum <= run.cost + 1e-6 <= first_come.total + 2e-6


# The other seeds take brute force long.
@pytest.mark.parametrize(
    ("ships", "seed"),
    [*((3, s) for s in range(23, 60)), *((4, s) for s in (1, 5, 7, 8, 9, 10, 11, 13, 14, 15, 16))],
)
def test_provers_bound_and_search_keep_the_link_between_stays(ships, seed):
    scenario = tiny_calls(seed, ships)
    plans = [solved(scenario, solver, time_limit=60) for solver in ("exact", "auto")]
    if plans[0] is None:
        assert (plans[1], cheapest(scenario, 40)) == (None, math.inf)
        return
    optimum = cheapest(scenario, max(45, *(slot.leave for slot in plans[0].calls)), plans[0].total)
    assert [(plan.total, plan.status) for plan in plans] == [
        (pytest.approx(optimum), "optimal")
    ] * 2
    if solved(scenario, "fcfs") and not handovers(scenario):
        run = bound_and_search(scenario, seed)
        assert run.bound - 1e-6 <= optimum <= run.cost + 1e-6


@pytest.mark.parametrize("solver", ["fcfs", "its", "exact", "auto"])
@pytest.mark.parametrize("make", [*PORTS, tiny_calls])
@given(seed=st.integers(0, 10**6), ships=st.integers(0, 6))
def test_every_plan_keeps_every_rule(solver, make, seed, ships):
    scenario = make(seed, ships=ships)
    if plan := solved(scenario, solver, time_limit=0.1, params=SHORT_ITS):
        assert check(scenario, plan) == []
