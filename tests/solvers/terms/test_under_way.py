import pytest

from tests.support.ports import berth, plan_of, port, ship
from tidal_core import check, solve
from tidal_core.model.wording.cautions import plan_warnings
from tidal_core.solvers.solve import SOLVERS


def handover(lying=None, third=None, **fields):
    """B is at berth 1 by minute 360, where A is done at 320. Dear C wants the one tug then."""
    return port(
        ship("A", handling_min=260, time_cost=0.1, pin={"berth": "1", "enter": 0}) | (lying or {}),
        ship("B", eta=300, handling_min=300, pin={"berth": "1", "enter": 300}),
        ship("C", eta=320, handling_min=300, time_cost=50, preferred_berth="2") | (third or {}),
        berths=[berth("1", sail_min=60), berth("2", sail_min=60)],
        channel={"mode": "two_way"},
        pools=[{"id": "Tugs", "count": 2}],
        rules=[{"name": "Tugs", "needs": {"Tugs": 1}}],
        **{"now": 310, "changeover_min": 10} | fields,
    )


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_berth_is_cleared_whatever_that_costs_a_third_ship(solver):
    plan = solve(handover(), solver, time_limit=5, wait_for_compiler=True)
    assert (plan.calls[0].leave, plan.calls[2].enter) == (320, 360)
    assert plan_warnings(handover(), plan) == []


def test_a_plan_that_keeps_the_berth_occupied_is_at_fault():
    plan = plan_of(("A", "1", 0, 360), ("B", "1", 300, 660), ("C", "2", 320, 680))
    (fault,) = check(handover(), plan)
    assert "must leave by Mon 2 Mar 05:50: ship B is under way" in fault.message


@pytest.mark.parametrize(
    "pinned",
    [
        {"lying": {"pin": {"berth": "1", "enter": 0, "leave": 500}}},
        {"third": {"pin": {"berth": "2", "enter": 320}}},
    ],
)
def test_a_pin_in_the_way_is_released_with_a_warning(pinned):
    scenario = handover(**pinned)
    plan = solve(scenario, "fcfs")
    assert (plan.calls[0].leave, check(scenario, plan)) == (320, [])
    (warning,) = plan_warnings(scenario, plan)
    assert "That pin is released" in warning


def test_a_pin_that_is_not_in_the_way_holds():
    scenario = handover(lying={"pin": {"berth": "1", "enter": 0, "leave": 345}})
    assert solve(scenario, "fcfs").calls[0].leave == 345


def test_a_ship_that_cannot_leave_in_time_leaves_first_and_the_other_is_held():
    scenario = handover(lying={"handling_min": 340}, third={"eta": 390})
    plan = solve(scenario, time_limit=5, wait_for_compiler=True)
    assert plan.calls[0].leave == 400
    assert plan_warnings(scenario, plan)[0].startswith("Hold ship B until Mon 2 Mar 06:50.")


def test_a_ship_in_the_channel_against_a_rule_is_warned_of():
    sailing = ship("A", pin={"berth": "1", "enter": 5})
    scenario = port(sailing, channel={"mode": "on_demand", "closures": [[12, 90]]}, now=10)
    (warning,) = plan_warnings(scenario, solve(scenario, "fcfs"))
    assert warning.startswith("Under way against a rule: Ship A cannot enter")
    later = scenario.edit(now=25)
    assert plan_warnings(later, solve(later, "fcfs")) == []
