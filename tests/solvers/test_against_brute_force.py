import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.brute_force import cheapest
from tests.support.ports import tiny_port
from tidal_core import ItsParams, NoPlanError, check, solve

SHORT_ITS = ItsParams(max_iterations=15)


def solved(scenario, solver, **options):
    try:
        return solve(scenario, solver, **options)
    except NoPlanError:
        return None


def brute_force(scenario, plan):
    return cheapest(scenario, max(110, *(call.leave for call in plan.calls)) if plan else 110)


@pytest.mark.parametrize("seed", range(30))
def test_exact_equals_brute_force_under_the_papers_rules(seed):
    scenario = tiny_port(seed, paper_rules=True)
    plan = solved(scenario, "exact")
    assert (plan.total if plan else math.inf) == pytest.approx(brute_force(scenario, plan))
    assert plan is None or plan.status == "optimal"


@pytest.mark.parametrize("solver", ["fcfs", "its", "exact", "auto"])
@given(seed=st.integers(0, 10**6), ships=st.integers(0, 6))
def test_every_plan_keeps_every_rule(solver, seed, ships):
    scenario = tiny_port(seed, ships=ships)
    if plan := solved(scenario, solver, time_limit=0.1, params=SHORT_ITS):
        assert check(scenario, plan) == []
