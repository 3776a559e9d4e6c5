import threading

import pytest

from tests.support.ports import ROOT, benchmark
from tidal_core import check, load_plan, priced, solve, visits
from tidal_core.model.rules.one_way import OneWay

PERIOD_OPTIMA = {90: 13248.825, 110: 30890.45, 130: 12574.3, 150: 14074.3, 170: 19794.525}
PERIOD_OPTIMA[190] = 25176.525


def test_the_papers_table_2(paper):
    plan = load_plan(ROOT / "data" / "paper-table2.plan.json")
    assert check(paper, plan) == []
    cost = priced(paper, plan).cost
    assert (cost.total, cost.demurrage) == (19845.3, 7702)
    meetings = OneWay(paper).meetings(visits(paper, plan))
    assert {(going.ship.id, coming.ship.id) for coming, going, _ in meetings} == {
        ("3", "6"),
        ("3", "7"),
        ("3", "8"),
        ("3", "9"),
        ("13", "16"),
    }


def test_first_come_first_served_lets_ship_9_displace_ship_12(paper):
    plan = solve(paper, "fcfs")
    assert (plan.total, plan.status, plan.lower_bound) == (19586.3, "feasible", None)
    assert plan.call_by_ship["9"].berth == "3"
    assert plan.call_by_ship["12"].berth != "3"


@pytest.mark.parametrize("solver", ["exact", "auto"])
@pytest.mark.parametrize(("length", "optimum"), PERIOD_OPTIMA.items())
def test_optimum_by_period_length(paper, solver, length, optimum):
    plan = solve(paper.with_channel(inbound_min=length, outbound_min=length), solver)
    assert (plan.total, plan.status, plan.lower_bound) == (optimum, "optimal", optimum)


@pytest.mark.parametrize(
    ("name", "first_come", "optimum"),
    [
        ("paper-12", 78137.975, 77616.25),
        ("paper-16", 134916.6, 78359.6),
        ("paper-22", 117186.325, 86501.475),
        ("paper-90", 408100.5, 216284.15),
    ],
)
def test_reference_scenarios(name, first_come, optimum):
    scenario = benchmark(name)
    assert solve(scenario, "fcfs").total == first_come
    plan = solve(scenario, "exact", time_limit=120)
    assert (plan.total, plan.status) == (optimum, "optimal")


@pytest.mark.parametrize("solver", ["exact", "auto"])
@pytest.mark.parametrize(("mode", "optimum"), [("periods", 35408.975), ("on_demand", 7102.2)])
def test_optimum_under_safe_rules(paper, solver, mode, optimum):
    safe = paper.with_channel(mode=mode, transit="whole", headway_min=10)
    plan = solve(safe, solver, time_limit=120)
    assert (plan.total, plan.status) == (optimum, "optimal")


def test_auto_bounds_a_tide_table_week_from_both_sides():
    scenario, stop = benchmark("safe-40-table"), threading.Event()

    def progress(news):
        if news.lower_bound and news.lower_bound > 0.97 * news.cost:
            stop.set()

    plan = solve(scenario, time_limit=120, stop=stop, progress=progress)
    assert 0.97 * plan.total < plan.lower_bound <= 148913.05
