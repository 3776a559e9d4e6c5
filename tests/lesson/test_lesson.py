import pytest

from tests.support.ports import plan_of
from tests.support.quays import boxes, quay
from tidal_core import ItsParams, Planned, solve
from tidal_core.lesson.challenge import challenge, first_attempt, timed
from tidal_core.lesson.harbour import running_cost, scene
from tidal_core.lesson.stepping import Walkthrough
from tidal_core.solvers.its.params import Improvements


def test_the_running_cost_climbs_from_nothing_to_the_ships_cost(paper):
    for stay in Planned(paper, solve(paper, "fcfs")).visits:
        costs = [cost for _, cost in running_cost(stay)]
        assert costs == sorted(costs)
        assert (costs[0], costs[-1]) == (0, stay.cost.total)


def test_cranes_are_paid_for_as_they_work():
    planned = Planned(quay(boxes("A")), plan_of(("A", "1", 0, 70, 0, (1, 2))))
    assert running_cost(planned.visits[0]) == [(0, 0), (20, 20), (50, 55), (70, 75)]


def test_a_ship_is_drawn_at_its_mark_and_to_scale():
    drawn = scene({"plan": Planned(quay(boxes("A")), plan_of(("A", "1", 0, 70, 125, (1, 2))))})
    (begin, join), (joined, end) = (berth["span"] for berth in drawn["berths"][:2])
    marks = [400 * (row - begin) / (end - begin) for row in drawn["plans"][0]["ships"][0]["span"]]
    assert join == joined
    assert marks == pytest.approx([125, 225])


def test_the_walkthrough_is_the_real_search(paper):
    params = ItsParams(max_iterations=12)
    walk, heard = Walkthrough(paper, params, 3, Improvements()), []
    walk.advance(99)
    solve(paper, "its", params=params, seed=3, progress=heard.append)
    reported = [news.current_cost for news in heard if news.iteration is not None]
    assert [point.current_cost for point in walk.curve] == reported
    assert walk.candidates()["Fate"].tolist().count("taken") == 1


def test_the_student_can_reach_the_optimum_but_does_not_start_there():
    best = challenge()
    ideal = [(call.ship, call.berth) for call in sorted(best.plan.calls, key=lambda c: c.enter)]
    assert best.plan.status == "optimal"
    assert timed(ideal).plan.total == best.plan.total < timed(first_attempt()).plan.total
