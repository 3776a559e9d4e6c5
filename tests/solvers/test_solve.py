import subprocess
import sys
import threading

import pytest

from tests.support.ports import benchmark, berth, periods, port, ship
from tidal_core import InputError, NoPlanError, check, solve


def test_a_solve_cut_short_is_no_worse_than_first_come_and_claims_no_proof():
    scenario = benchmark("paper-200")
    plan = solve(scenario, "exact", time_limit=0.01)
    assert plan.status == "feasible"
    assert plan.lower_bound <= 777757.5 <= plan.total <= solve(scenario, "fcfs").total


@pytest.mark.parametrize("solver", ["exact", "auto"])
def test_stop_keeps_the_best_so_far(solver):
    scenario, stop, seen = benchmark("paper-1000"), threading.Event(), []

    def progress(news):
        seen.append(news)
        stop.set()

    plan = solve(scenario, solver, time_limit=3600, stop=stop, progress=progress)
    assert plan.status == "feasible"
    assert plan.total <= seen[0].cost
    assert check(scenario, seen[0].plan()) == []


def test_a_wait_beyond_the_first_cut_is_still_proven():
    queue = [ship(str(number), handling_min=2000, time_cost=number) for number in range(1, 6)]
    plan = solve(port(*queue, berths=[berth("1")], channel=periods()), "exact")
    assert plan.status == "optimal"
    assert [call.ship for call in sorted(plan.calls, key=lambda call: call.enter)] == [*"54321"]


def test_ships_that_cost_nothing_do_not_keep_the_proof_open():
    queue = [ship(str(number), time_cost=0) for number in range(12)]
    plan = solve(port(*queue, ship("paying"), berths=[berth("1")], channel=periods()), "exact")
    assert (plan.status, plan.total) == ("optimal", 100)


def test_the_papers_case_never_loads_numba():
    script = "import sys, tidal_core as t; t.solve(t.example()); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "highspy" in loaded
    assert not {"numba", "streamlit"} & set(loaded)


@pytest.mark.parametrize("settings", [{"solver": "best"}, {"time_limit": 0}, {"seed": -1}])
def test_bad_settings_are_refused(paper, settings):
    with pytest.raises(InputError):
        solve(paper, **settings)


TABLE = {"kind": "table", "points": [[0, 0.2], [360, 2.6], [720, 0.2]], "ukc_fraction": 0}
DEEP = {"channel": {"mode": "on_demand", "depth_m": 10}, "tide": TABLE}
NARROW_TIDE = {"kind": "windows", "first_start": 110, "first_end": 190, "cycle_min": 200}


@pytest.mark.parametrize(
    ("scenario", "reason"),
    [
        (port(ship("A", size="large"), berths=[berth("1", size="small")]), "A fits no berth"),
        (port(ship("A"), channel=periods(15)), "A fits no window to enter.*lasts 15 min"),
        (port(ship("A", tidal=True), channel=periods(), tide=NARROW_TIDE), "A fits no window"),
        (port(ship("A", draft_m=12.9), **DEEP), "needs 2.9 m of tide.*table is 2.6 m"),
        (port(ship("A", draft_m=12, handling_min=500), **DEEP), "table ends before it can leave"),
        (port(ship("A", eta=50, pin={"enter": 10})), "pinned to enter .* arrives at"),
        (port(ship("A", pin={"leave": 50}), channel=periods()), "pinned to leave .* cargo work"),
        (port(ship("A", pin={"enter": 150}), channel=periods()), "not fit in an inbound period"),
        (
            port(*(ship(name, pin={"berth": "1", "enter": 5}) for name in "AB")),
            "pins contradict.*Ship A and ship B both hold berth 1",
        ),
    ],
)
def test_no_plan_names_the_ship_and_the_reason(scenario, reason):
    with pytest.raises(NoPlanError, match=reason):
        solve(scenario)
