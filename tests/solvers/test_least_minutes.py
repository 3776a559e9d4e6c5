import threading

import numpy as np
import pytest

from tests.support.brute_force import cheapest
from tests.support.ports import tiny_harbour, tiny_port, tiny_quay
from tests.support.quays import boxes, quay
from tidal_core import NoPlanError, Planned, check, example, solve

A_MINUTE = 10**5  # More than any of these plans costs.


def lateness(stay, leave):
    return 0 if stay.ship.etd is None else np.maximum(0, leave - stay.ship.etd)


def waiting_and_work(stay, leave):
    return leave - stay.ship.eta - stay.berth.sail_min


@pytest.mark.parametrize(
    ("objective", "minutes"), [("lateness", lateness), ("waiting", waiting_and_work)]
)
@pytest.mark.parametrize("make", [tiny_port, tiny_harbour, tiny_quay])
@pytest.mark.parametrize("seed", range(200, 212))
def test_it_equals_brute_force_by_minutes_and_then_by_cost(objective, minutes, make, seed):
    def price(stay, leave, cost):
        return A_MINUTE * minutes(stay, leave) + cost

    scenario = make(seed).edit(objective=objective)
    try:
        plan = solve(scenario, time_limit=60)
    except NoPlanError:
        assert cheapest(scenario, 110) == np.inf
        return
    ours = sum(price(v, v.leave, v.cost.total) for v in Planned(scenario, plan).visits)
    horizon = max(110, *(call.leave for call in plan.calls))
    assert ours == pytest.approx(cheapest(scenario, horizon, ours + 1, price), abs=0.01)
    assert (plan.objective, plan.status, plan.lower_bound) == (objective, "optimal", None)


def test_on_the_papers_case_each_objective_wins_its_own_figure():
    names = ("cost", "waiting", "lateness")
    plans = {name: solve(example().edit(objective=name)) for name in names}
    figures = {name: Planned(example(), plan).figures for name, plan in plans.items()}
    for name in names:
        assert check(example(), plans[name]) == []
        assert figures[name].of(name) == min(each.of(name) for each in figures.values())
    assert (figures["lateness"].total_late, figures["cost"].total_late) == (81, 483)
    assert plans["waiting"].verdict == "proven least waiting"


def test_a_ship_does_not_work_slowly_to_wait_less():
    fog = {"mode": "two_way", "closures": [[45, 70]]}
    scenario = quay(boxes("A")).edit(objective="waiting")
    quick = solve(scenario).calls[0]
    assert quick.cranes[1] - quick.cranes[0] == 1
    assert solve(scenario.edit(channel=fog)).calls[0].leave == 70


def test_a_stopped_solve_claims_no_more_than_it_knows():
    stop = threading.Event()
    stop.set()
    plan = solve(example().edit(objective="waiting"), stop=stop)
    least = solve(example().edit(objective="waiting"))
    waited, least_waited = (Planned(example(), each).figures.total_wait for each in (plan, least))
    assert plan.status == "feasible"
    assert waited - plan.gap_min <= least_waited < waited
    assert plan.verdict.endswith("of the least waiting")


def test_progress_speaks_of_true_cost_and_minutes():
    news = []
    plan = solve(example().edit(objective="lateness"), progress=news.append)
    late = Planned(example(), plan).figures.total_late
    assert news[-1].in_its_objective == (late, late)
    assert news[-1].cost == pytest.approx(plan.total)


def test_the_papers_methods_seek_cost_and_say_so():
    plan = solve(example().edit(objective="waiting"), "fcfs")
    assert (plan.objective, plan.calls) == ("cost", solve(example(), "fcfs").calls)


def test_the_figure_that_is_shown_is_the_one_that_was_sought():
    scenario, news = quay(boxes("A"), boxes("B"), boxes("C")).edit(objective="waiting"), []
    least = Planned(scenario, solve(scenario, progress=news.append)).figures
    cheapest_plan = Planned(scenario, solve(scenario.edit(objective="cost"))).figures
    assert least.slower_work > 0
    assert news[-1].minutes == least.of("waiting") <= cheapest_plan.of("waiting")
