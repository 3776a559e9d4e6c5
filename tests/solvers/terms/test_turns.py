import math
import random

import pytest

from tests.support.brute_force import cheapest
from tests.support.ports import berth, plan_of, port, ship, tiny_harbour, tiny_port, tiny_quay
from tidal_core import InputError, NoPlanError, Plan, Planned, check, desk, solve
from tidal_core.solvers.mending.ties import in_order_of_arrival
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.solve import SOLVERS

SOLVING = {"time_limit": 20, "wait_for_compiler": True}


def queue(*ships, **fields):
    """One berth, no way to sail. The slow ship comes first, and the quick ones would overtake."""
    usual = [
        ship("slow", handling_min=600),
        ship("quick", eta=1, handling_min=100),
        ship("quicker", eta=2, handling_min=50),
    ]
    return port(
        *ships or usual, berths=[berth("1", sail_min=0)], channel={"mode": "two_way"}, **fields
    )


def order(plan):
    return [call.ship for call in sorted(plan.calls, key=lambda call: call.enter)]


@pytest.mark.parametrize(
    ("slack", "served"),
    [
        (0, ["slow", "quick", "quicker"]),
        (52, ["quicker", "slow", "quick"]),
        (152, ["quicker", "quick", "slow"]),
        (None, ["quicker", "quick", "slow"]),
    ],
)
def test_no_ship_loses_more_than_the_slack(slack, served):
    plan = solve(queue(turn_slack_min=slack), **SOLVING)
    assert (order(plan), plan.status) == (served, "optimal")
    turn, latest = (None, None) if slack is None else ((0, 600), (slack, 600 + slack))
    assert (plan.calls[0].turn, plan.calls[0].latest) == (turn, latest)
    assert Plan.from_dict(plan.to_dict()) == plan


def test_check_works_the_turns_out_itself():
    cheapest_plan = solve(queue(), **SOLVING)
    assert {fault.rule for fault in check(queue(turn_slack_min=60), cheapest_plan)} == {"turn"}
    flattered = [call.edit(turn=call.times, latest=call.times) for call in cheapest_plan.calls]
    assert check(queue(turn_slack_min=60), Plan(calls=flattered))


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_class_goes_first_and_gets_no_slack(solver):
    scenario = queue(
        ship("box", handling_min=300, time_cost=9),
        ship("liner", eta=100, handling_min=300, cargo="Passenger"),
        rules=[{"name": "Liners", "cargo": ["passenger"], "priority": 1}],
    )
    box, liner = solve(scenario, solver, **SOLVING).calls
    assert (liner.enter, liner.latest, box.turn, box.latest) == (100, (100, 400), (400, 700), None)


def test_a_lower_class_takes_the_gaps_in_which_it_delays_nobody():
    ships = ship("short"), ship("long", handling_min=300), ship("liner", eta=100, priority=2)
    assert order(solve(queue(*ships), "fcfs")) == ["short", "liner", "long"]


def test_a_ships_own_priority_comes_before_the_rules():
    scenario = queue(
        ship("A", priority=1), ship("B", eta=5), rules=[{"name": "All", "priority": 3}]
    )
    assert order(solve(scenario, "fcfs")) == ["B", "A"]


def test_a_ship_left_with_no_window_is_booked_first():
    ships = ship("liner", priority=5), ship("tight", eta=5, enter_within=[[None, 20]])
    assert order(solve(queue(*ships), "fcfs")) == ["tight", "liner"]


def test_a_rule_that_gives_a_priority_goes_by_neither_berth_nor_way():
    with pytest.raises(InputError, match="neither berth nor way"):
        queue(rules=[{"name": "In", "way": "in", "priority": 1}])


def test_the_slack_is_spent_once():
    """Each replan would let one more quick ship overtake the one that waits."""
    ships = [ship("in", handling_min=100, pin={"berth": "1", "enter": 0}), ship("slow", eta=5)]
    ships[1]["handling_min"] = 900
    scenario = queue(*ships, now=10, turn_slack_min=120)
    planned = Planned(scenario, solve(scenario, **SOLVING))
    for number in range(4):
        later = desk.set_now(planned, 50 + 100 * number)
        newcomer = ship(f"quick {number}", eta=later.now, handling_min=100)
        later = later.edit(ships=[*later.ships, newcomer])
        planned = Planned(later, desk.replan(later, planned, **SOLVING))
        assert check(later, planned.plan) == []
    assert planned.plan.calls[1].enter == 200


def test_of_identical_ships_the_first_to_come_is_served_first():
    scenario = queue(ship("in", handling_min=500), *(ship(str(n), eta=400 + n) for n in range(4)))
    backwards = plan_of(
        ("in", "1", 0, 500), *((str(n), "1", 680 - 60 * n, 740 - 60 * n) for n in range(4))
    )
    assert check(scenario, backwards) == []
    problem = Problem(scenario)
    tidy = in_order_of_arrival(problem, list(problem.stays_in(backwards).values()))
    assert order(problem.plan(tidy)) == ["in", "0", "1", "2", "3"]


def with_a_policy(make, seed):
    dice, scenario = random.Random(f"policy {seed}"), make(seed)
    ships = [s.edit(priority=dice.choice([0, 0, 0, 1, 2])) for s in scenario.ships]
    return scenario.edit(ships=ships, turn_slack_min=dice.choice([None, 0, 3, 8]))


def limits_as_windows(scenario, in_turn):
    def held(ship, call):
        slack = 0 if ship.priority else scenario.turn_slack_min
        for inbound, minute in ((True, call.enter), (False, call.leave)) * (slack is not None):
            ship = ship.barred(inbound, minute + slack + 1, 10_000)
        return ship.edit(priority=0)

    return scenario.edit(ships=list(map(held, scenario.ships, in_turn.calls)), turn_slack_min=None)


@pytest.mark.parametrize("make", [tiny_port, tiny_harbour, tiny_quay])
@pytest.mark.parametrize("seed", range(25))
def test_turns_and_priorities_equal_brute_force(make, seed):
    scenario = with_a_policy(make, seed)
    try:
        in_turn = solve(scenario, "fcfs")
    except NoPlanError:
        return
    horizon = max(110, *(call.leave + 8 for call in in_turn.calls))
    for solver in ("auto", "exact"):
        plan = solve(scenario, solver, **SOLVING)
        horizon = max(horizon, *(call.leave for call in plan.calls))
        least = cheapest(limits_as_windows(scenario, in_turn), horizon, plan.total)
        assert least < math.inf
        assert (plan.status, plan.total) == ("optimal", pytest.approx(least))
        assert check(scenario, plan) == []
    assert check(scenario, solve(scenario, "its", **SOLVING)) == []
