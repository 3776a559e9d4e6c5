import random

import pytest

from tests.support.ports import berth, port, ship
from tidal_core import InputError, Planned, check, desk, solve

SAILED = {"berth": "1", "enter": 0, "leave": 80}
TIDE = {"kind": "table", "interpolation": "linear", "ukc_fraction": 0}
TIDE |= {"points": [[0, 0], [400, 4], [800, 0]]}


def tidal(*ships, **fields):
    return port(*ships, channel={"mode": "on_demand", "depth_m": 10}, tide=TIDE, **fields)


def test_no_delay_brings_a_ship_back_from_sea():
    scenario = port(ship("A", pin=SAILED), now=200)
    for report in (desk.delay_ship, desk.slow_cargo):
        with pytest.raises(InputError, match="Ship A sailed at Mon 2 Mar 01:20"):
            report(scenario, "A", 100)


def test_work_that_lasts_until_now_says_that_it_has_not_left():
    scenario = desk.slow_cargo(port(ship("A", pin=SAILED), now=200), "A", 130)
    assert solve(scenario).calls[0].leave == 210


def test_a_call_is_cancelled_only_before_it_enters():
    scenario = port(ship("A", pin={"berth": "1", "enter": 0}), ship("B"), now=10)
    assert desk.cancel_call(scenario, "B").ships == scenario.ships[:1]
    with pytest.raises(InputError, match="cannot be cancelled"):
        desk.cancel_call(scenario, "A")


@pytest.mark.parametrize("seed", range(20))
def test_units_off_duty_add_up_minute_by_minute(seed):
    dice = random.Random(seed)
    scenario = port(pools=[{"id": "Tugs", "count": 3, "counts": [[10, 20, 5], [15, 30, 2]]}])
    expected = [scenario.pools[0].on_duty(minute) for minute in range(50)]
    for _ in range(4):
        (begin, end), units = sorted(dice.sample(range(45), 2)), dice.randint(1, 2)
        scenario = desk.take_off_duty(scenario, "Tugs", begin, end, units)
        expected[begin:end] = [max(0, number - units) for number in expected[begin:end]]
    assert [scenario.pools[0].on_duty(minute) for minute in range(50)] == expected


@pytest.mark.parametrize(("units", "enters"), [(1, [10, None]), (2, [None, None])])
def test_pins_that_lack_their_tugs_are_released(units, enters):
    pins = {"berth": "1", "enter": 10}, {"berth": "2", "enter": 15}
    ships = [ship(id, needs={"Tugs": 1}, pin=pin) for id, pin in zip("AB", pins, strict=True)]
    scenario = port(*ships, pools=[{"id": "Tugs", "count": 2}])
    scenario = desk.take_off_duty(scenario, "Tugs", 0, 60, units)
    assert [each.pin.enter for each in scenario.ships] == enters
    assert solve(scenario)


@pytest.mark.parametrize("report", [("Pilots", 0, 9), ("Tugs", 9, 9), ("Tugs", 0, 9, 0)])
def test_a_senseless_time_off_is_refused(report):
    with pytest.raises(InputError):
        desk.take_off_duty(port(pools=[{"id": "Tugs", "count": 2}]), *report)


def test_a_low_tide_replaces_the_last_report_and_releases_pins():
    scenario = tidal(ship("A", draft_m=12, pin={"enter": 210}))
    lowered = desk.lower_tide(desk.lower_tide(scenario, 0.25), 0.5)
    assert (lowered.tide.surge_m, solve(lowered).calls[0].enter) == (-0.5, 250)
    assert desk.lower_tide(lowered, 0).tide == scenario.tide
    with pytest.raises(InputError, match="no tide table"):
        desk.lower_tide(port(), 0.5)


def test_a_closure_spares_a_ship_alongside_while_another_has_no_plan():
    stuck = ship("Deep", draft_m=20, pin={"berth": "2", "enter": 0})
    scenario = tidal(ship("A", pin={"berth": "1", "enter": 0}), stuck, now=30)
    assert desk.close_berth(scenario, "1", 30, 200).berths[0].closures == ((80, 200),)


def test_a_ship_held_by_low_water_is_spared_the_closure_after_it():
    waiting = ship("A", draft_m=12, pin={"berth": "1", "enter": 0, "leave": 210})
    scenario = tidal(waiting, berths=[berth("1", closures=[[220, 600]])], now=30)
    assert solve(desk.lower_tide(scenario, 0.5)).calls[0].leave == 250


def test_actual_times_may_break_rules(paper):
    scenario = desk.set_now(Planned(paper, solve(paper)), 500)
    scenario = desk.close_berth(scenario, "4", 190, 260)
    scenario = desk.record_actual(scenario, "8", "4", 200)  # Early, outbound period, berth held.
    plan = solve(scenario)
    assert check(scenario, plan) == []
    assert plan.call_by_ship["8"].enter == 200
    with pytest.raises(InputError, match="before “now”"):
        desk.record_actual(scenario, "8", "4", 200, 700)


def test_reports_undo_the_facts_they_contradict(paper):
    published = Planned(paper, solve(paper))
    scenario = desk.set_now(published, 460)
    assert solve(desk.delay_ship(scenario, "5", 200)).call_by_ship["5"].enter >= 500
    assert solve(desk.slow_cargo(scenario, "1", 200)).call_by_ship["1"].leave >= 535
    assert desk.set_now(Planned(scenario, published.plan), None) == paper


def test_a_closed_berth_lets_the_ship_alongside_finish():
    scenario = port(ship("A", pin={"berth": "1", "enter": 0}), now=30)
    assert desk.close_berth(scenario, "1", 30, 200).berths[0].closures == ((80, 200),)


def test_fog_releases_the_pinned_time_it_makes_impossible():
    scenario = port(ship("A", pin={"berth": "2", "enter": 30}), ship("B", pin={"enter": 300}))
    pins = [ship.pin.to_dict() for ship in desk.close_channel(scenario, 0, 100).ships]
    assert pins == [{"berth": "2"}, {"enter": 300}]


def test_a_past_closure_stays_as_it_was_reported():
    scenario = port(ship("A", pin={"berth": "1", "enter": 0}), now=50)
    assert desk.close_berth(scenario, "1", 10, 40).berths[0].closures == ((10, 40),)
    assert desk.close_berth(scenario, "1", 10, 200).berths[0].closures == ((10, 50), (80, 200))


def test_a_ship_may_really_lie_where_it_does_not_fit():
    scenario = port(ship("A", cargo="oil"), berths=[berth("1", cargo=["coal"]), berth("2")], now=9)
    assert solve(desk.record_actual(scenario, "A", "1", 0), "fcfs").calls[0].berth == "1"
