import threading
import time

import pytest

from tests.support.brute_force import cheapest
from tests.support.ports import berth, plan_of, port, ship, tiny_harbour, tiny_port, tiny_quay
from tests.support.quays import boxes, quay
from tidal_core import NoPlanError, Planned, check, solve
from tidal_core.desk.held_room import berths_held, without
from tidal_core.desk.setting_aside import plan_the_rest

CHANNEL = {"mode": "on_demand", "depth_m": 10}
ONE_TIDE = {"kind": "table", "interpolation": "linear", "ukc_fraction": 0}
ONE_TIDE |= {"points": [[0, 3], [150, 3], [160, 0]]}
IN_AT_1 = {"berth": "1", "enter": 0}


def reasons(aside):
    return {each.ship.id: each.reason for each in aside}


def on_one_tide(*ships, **fields):
    return port(*ships, channel=CHANNEL, tide=ONE_TIDE, **fields)


def test_with_nothing_aside_it_is_solve():
    scenario = port(ship("A"), ship("B"))
    planned = plan_the_rest(scenario, solver="fcfs")
    assert planned == Planned(scenario, planned.plan)
    assert planned.plan.calls == solve(scenario, "fcfs").calls
    assert without(scenario, []) is scenario
    assert plan_the_rest(port()).plan.calls == ()


@pytest.mark.parametrize("solver", ["auto", "fcfs"])
def test_a_ship_that_fits_nowhere_is_set_aside_and_solve_still_raises(solver):
    scenario = port(ship("A"), ship("B", size="large"), berths=[berth("1", size="small")])
    start = plan_of(("gone", "1", 0, 80), ("B", "1", 80, 160))
    planned = plan_the_rest(scenario, solver=solver, start=start)
    assert (planned.whole, planned.scenario) == (scenario, without(scenario, ["B"]))
    assert planned.plan.total == 80
    with pytest.raises(NoPlanError) as refusal:
        solve(scenario)
    assert reasons(planned.aside) == {"B": str(refusal.value)}


def test_every_ship_may_be_aside():
    planned = plan_the_rest(on_one_tide(ship("A", draft_m=15), ship("B", draft_m=15)))
    assert (planned.plan.calls, list(reasons(planned.aside))) == ((), ["A", "B"])


@pytest.mark.parametrize("solver", ["auto", "fcfs"])
def test_a_ship_that_cannot_leave_keeps_its_berth(solver):
    scenario = on_one_tide(
        ship("Deep", draft_m=12, handling_min=500, pin=IN_AT_1),
        ship("Beside", handling_min=300, pin=IN_AT_1),
        ship("Bound", pin={"berth": "1"}),
        ship("Free", preferred_berth="1", deviation_cost=99),
        berths=[berth("1"), berth("2", position_m=500)],
        now=30,
    )
    planned = plan_the_rest(scenario, solver=solver)
    assert list(reasons(planned.aside)) == ["Deep", "Bound"]
    assert "while ship Deep cannot leave" in reasons(planned.aside)["Bound"]
    assert [(c.berth, c.leave) for c in planned.plan.calls] == [("1", 320), ("2", 110)]
    assert check(planned.scenario, plan_of(("Beside", "1", 0, 320), ("Free", "1", 9000, 9080)))


def test_nobody_is_sent_out_against_a_ship_aside_that_is_under_way():
    going = ship("Out", eta=-200, pin={"berth": "2", "enter": -200})
    scenario = port(ship("A", pin=IN_AT_1), going, now=5)
    assert solve(without(scenario, ["A"])).calls[0].leave == 20


def test_on_a_quay_it_keeps_all_that_it_might_touch():
    def held(**pin):
        scenario = quay(boxes("A", pin=IN_AT_1 | pin), now=15)
        return [each.id for each in berths_held(scenario, scenario.ship("A"))]

    assert held(at_m=0) == ["1"]
    assert held() == ["1", "2"]


@pytest.mark.parametrize(("first", "now"), [(10, None), (10, 20)])
def test_of_contradicting_pins_the_later_gives_way(first, now):
    pins = ({"berth": "1", "enter": minute} for minute in (40, first))
    scenario = port(*(ship(id, pin=pin) for id, pin in zip("BA", pins, strict=True)), now=now)
    planned = plan_the_rest(scenario)
    assert list(reasons(planned.aside)) == ["B"]
    assert [call.enter for call in planned.plan.calls] == [first]


def test_pins_that_clash_at_any_berth_cost_only_the_later_ship():
    ships = ship("B", pin={"enter": 12}), ship("A", pin={"enter": 10}), ship("C")
    planned = plan_the_rest(port(*ships, channel=CHANNEL | {"headway_min": 10}), time_limit=1)
    assert "pinned time" in reasons(planned.aside)["B"]
    assert len(planned.aside) == 1


@pytest.mark.parametrize("solver", ["auto", "exact", "fcfs"])
def test_the_last_tide_takes_as_many_as_it_can(solver):
    scenario = on_one_tide(*(ship(id, draft_m=12) for id in "ABCDE"), ship("Shallow"))
    began = time.monotonic()
    planned = plan_the_rest(scenario, solver=solver, time_limit=2)
    assert list(reasons(planned.aside)) == ["C", "D", "E"]
    assert all("finds no place" in each.reason for each in planned.aside)
    assert time.monotonic() - began < 8


def test_the_ships_of_the_earlier_plan_keep_their_place():
    scenario = on_one_tide(*(ship(id, draft_m=12) for id in "ABC"))
    planned = plan_the_rest(scenario, start=solve(without(scenario, ["A"])), time_limit=1)
    assert list(reasons(planned.aside)) == ["A"]


def test_once_stopped_it_sets_nothing_aside():
    stop = threading.Event()
    stop.set()
    with pytest.raises(NoPlanError, match="stopped"):
        plan_the_rest(on_one_tide(*(ship(id, draft_m=12) for id in "ABC")), stop=stop)


@pytest.mark.parametrize("make", [tiny_port, tiny_harbour, tiny_quay])
@pytest.mark.parametrize("seed", range(40))
def test_there_is_always_a_plan_and_a_ship_is_aside_only_for_need(make, seed):
    scenario = make(seed)
    planned = plan_the_rest(scenario, time_limit=3, wait_for_compiler=True)
    assert check(planned.scenario, planned.plan) == []
    assert planned.scenario == without(scenario, reasons(planned.aside))
    assert not planned.aside or cheapest(scenario, 110) == float("inf")
    held = {b.id for each in planned.aside for b in berths_held(scenario, each.ship)}
    for stay in planned.visits:
        assert scenario.is_fact(stay.enter) or held.isdisjoint(b.id for b in stay.touched)
