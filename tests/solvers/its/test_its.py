import random
import threading
from collections import Counter
from dataclasses import fields
from itertools import accumulate, pairwise

import pytest

from tests.support.ports import benchmark, berth, periods, port, ship, tiny_port
from tidal_core import ItsParams, NoPlanError, check, example, solve
from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.its.decoder import decode, new_decoder
from tidal_core.solvers.its.moves import Move
from tidal_core.solvers.its.params import Improvements
from tidal_core.solvers.its.solution import new_solution
from tidal_core.solvers.its.stepper import TabuSearch
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.timing.timetable import Timetable

SHORT = ItsParams(max_iterations=40)
TIDE = {"kind": "windows", "first_start": 0, "first_end": 200, "cycle_min": 720}


def search_of(scenario, params=None, seed=0, **switches):
    return TabuSearch(Problem(scenario), params, seed, Improvements(**switches))


def steps(search):
    iterations = []
    while not search.finished:
        iterations.append(search.step())
    return iterations


def candidates(search):
    return [candidate for iteration in steps(search) for candidate in iteration.candidates]


def only(probability):
    shares = {field.name: 0 for field in fields(ItsParams) if "probability" in field.name}
    return ItsParams(max_iterations=1, **shares | {probability: 1})


def test_finds_the_optimum_of_the_papers_case(paper):
    plan = solve(paper, "its")
    assert plan.total == pytest.approx(14_074.30)
    assert (plan.status, plan.lower_bound) == ("feasible", None)


@pytest.mark.parametrize(
    ("name", "optimum"), [("paper-12", 77_616.25), ("paper-16", 78_359.6), ("paper-22", 86_501.475)]
)
def test_comes_close_to_known_optima(name, optimum):
    gaps = [solve(benchmark(name), "its", seed=seed).total / optimum - 1 for seed in range(5)]
    assert sum(gaps) / len(gaps) <= 0.015
    assert max(gaps) <= 0.05


@pytest.mark.parametrize(("count", "cost"), [(0, 0), (1, 80), (2, 160)])
def test_plans_the_smallest_fleets(count, cost):
    assert solve(port(*(ship(str(number)) for number in range(count))), "its").total == cost


def test_a_seed_repeats_and_another_differs(paper):
    first, again, other = (steps(search_of(paper, SHORT, seed)) for seed in (1, 1, 2))
    assert first == again != other


def test_pausing_in_mid_iteration_does_not_change_the_path():
    whole, sliced = (search_of(benchmark("safe-16"), SHORT) for _ in range(2))
    steps(whole)
    while not sliced.finished:
        sliced.run_slice(effort=5000)
    assert (sliced.layers, sliced.best) == (whole.layers, whole.best)


def test_stops_after_n_iterations(paper):
    assert len(steps(search_of(paper, ItsParams(max_iterations=7)))) == 7


def test_stops_after_k_iterations_without_a_new_best(paper):
    iterations = steps(search_of(paper, ItsParams(max_stalled_iterations=9)))
    assert [iteration.new_best for iteration in iterations[-10:]] == [True] + [False] * 9


def test_stop_keeps_the_best_plan_so_far(paper):
    stop, endless = threading.Event(), ItsParams(10**6, 10**6)
    plan = solve(
        paper, "its", params=endless, time_limit=3600, stop=stop, progress=lambda _: stop.set()
    )
    assert not check(paper, plan)


def test_progress_is_the_convergence_history(paper):
    news = []
    plan = solve(paper, "its", params=SHORT, progress=news.append)
    history = [progress for progress in news if progress.iteration is not None]
    assert [progress.iteration for progress in history] == list(range(41))
    best_so_far = list(accumulate((progress.current_cost for progress in history), min))
    assert [progress.cost for progress in history] == pytest.approx(best_so_far)
    assert history[-1].cost == pytest.approx(plan.total)


def test_starts_at_the_preferred_berth_or_the_nearest_free_one():
    berths = [berth(str(number), position_m=metres) for number, metres in enumerate([0, 300, 400])]
    fleet = [ship(str(eta), eta=eta, preferred_berth="1") for eta in (3, 2, 1, 0)]
    layers = search_of(port(*fleet, berths=berths)).layers
    assert layers.inbound == [3, 2, 1, 0]
    assert layers.berths == [1, 2, 0, 1]


@pytest.mark.parametrize("urgent", [{"demurrage_cost": 9}, {"tidal": True}])
def test_the_adjusted_start_puts_the_more_urgent_ship_first(urgent):
    fleet = ship("A", demurrage_cost=5), ship("B", eta=10, etd=100, **urgent)
    scenario = port(*fleet, berths=[berth("1")], tide=TIDE)
    assert search_of(scenario).layers == ([1, 0], [0, 0], [1, 0])
    assert search_of(scenario, adjusted_start=False).layers.inbound == [0, 1]


def test_repair_1_moves_a_ship_off_a_berth_it_does_not_fit():
    berths = [berth("1", size="small"), berth("2")]
    scenario = port(ship("A"), ship("B", size="large"), berths=berths)
    swaps = candidates(search_of(scenario, only("full_swap_probability")))
    assert {(swap.berth_repaired, swap.cost) for swap in swaps} == {(True, 80 + 180)}


@pytest.mark.parametrize(("repair", "dearest"), [(True, 160), (False, 240)])
def test_repair_1_moves_a_ship_made_late_to_a_free_berth(repair, dearest):
    scenario = port(ship("A", etd=80), ship("B", etd=80), channel={"mode": "two_way"})
    search = search_of(scenario, only("berth_change_probability"), berth_repair=repair)
    assert max(candidate.cost for candidate in candidates(search)) == dearest


@pytest.mark.parametrize("berths", [1, 2], ids=["moves ahead", "takes a free berth"])
@pytest.mark.parametrize("repair", [True, False])
def test_repair_2_catches_the_tide(berths, repair):
    fleet = ship("A", handling_min=300), ship("B", tidal=True)
    scenario = port(*fleet, berths=[berth(str(number)) for number in range(berths)], tide=TIDE)
    params = only("berth_change_probability")
    found = candidates(search_of(scenario, params, intensification=False, tide_repair=repair))
    assert any(candidate.tide_repaired for candidate in found) == repair
    assert all(candidate.cost < TIDE["cycle_min"] for candidate in found) == repair


def test_moves_to_the_cheapest_candidate_that_is_not_tabu(paper):
    for before, now in pairwise(steps(search_of(paper, SHORT))):
        for candidate in now.candidates:
            listed = pytest.approx(candidate.cost, rel=1e-9) in before.short_tabu + before.long_tabu
            assert candidate.tabu == listed
        allowed = [candidate for candidate in now.candidates if not candidate.tabu]
        assert now.taken.cost == allowed[0].cost
        assert now.short_tabu == [*before.short_tabu, now.taken.cost][-SHORT.short_tabu_length :]


@pytest.mark.parametrize("long_list", [True, False])
def test_a_cost_accepted_too_often_goes_on_the_long_list(paper, long_list):
    params = ItsParams(60, short_tabu_length=1, long_tabu_length=100, repeats_allowed=2)
    search = search_of(paper, params, long_tabu_list=long_list)
    last = steps(search)[-1]
    accepted = Counter(round(search.cost_after(number), 3) for number in range(last.number + 1))
    too_often = {cost for cost, times in accepted.items() if times > 2}
    assert too_often
    assert {round(cost, 3) for cost in last.long_tabu} == (too_often if long_list else set())


def test_the_candidate_mix_follows_success(paper):
    share = SHORT.intensifying_candidates
    for iteration in steps(search_of(paper, SHORT)):
        moves = Counter(candidate.move for candidate in iteration.candidates)
        assert moves[Move.REINSERTION] <= share
        assert moves.total() - moves[Move.REINSERTION] == SHORT.candidates - share
        share = max(1, share + (1 if iteration.new_best else -1))
        assert iteration.intensifying_candidates == share


def test_intensification_can_be_switched_off(paper):
    found = candidates(search_of(paper, SHORT, intensification=False))
    assert {candidate.move for candidate in found} == set(Move) - {Move.REINSERTION}


def test_fits_ships_around_a_pin():
    pinned = ship("P", pin={"berth": "1", "enter": 200, "leave": 300})
    fleet = pinned, ship("long", handling_min=250), ship("short")
    plan = solve(port(*fleet, berths=[berth("1")], channel=periods()), "its")
    assert [(call.enter, call.leave) for call in plan.calls] == [(200, 300), (400, 700), (0, 100)]


@pytest.mark.parametrize("seed", range(40))
def test_finds_a_plan_wherever_first_come_first_served_does(seed):
    scenario = tiny_port(seed, ships=5)
    try:
        solve(scenario, "fcfs")
    except NoPlanError:
        return
    assert not check(scenario, solve(scenario, "its", params=SHORT))


@pytest.mark.parametrize("name", ["paper-22", "safe-40-table", "demand-22"])
def test_retiming_only_what_changed_agrees_with_the_plain_timetable(name):
    problem, dice = Problem(benchmark(name)), random.Random(0)
    decoder = new_decoder(problem, pinned={})
    rows = [(index, problem.berth(stays[0])) for index, stays in enumerate(problem.stays_alone)]
    for _ in range(30):
        moved, _ = rows.pop(dice.randrange(len(rows)))
        elsewhere = problem.berth(dice.choice(problem.stays_alone[moved]))
        rows.insert(dice.randint(0, len(rows)), (moved, elsewhere))
        decode(decoder, new_solution(rows))
        timetable, queue_ends = Timetable(problem), {}
        for index, quay in rows:
            [option] = problem.options_at(index, problem.scenario.berths[quay].id)
            stay = timetable.earliest(option, queue_ends.get(quay, -NEVER))
            times = decoder.timings[index][["enter", "leave"]].item()
            assert times == (stay[1:3] if stay else (NEVER, NEVER))
            if stay:
                timetable.book(index, {index: stay}.get)
                queue_ends[quay] = stay.leave


def test_on_the_case_for_students_the_sliders_matter():
    case = example("tabu-case")
    optimum = solve(case, "exact").total
    assert solve(case, "its").total == pytest.approx(optimum)
    few = ItsParams(neighbours=8, candidates=4, intensifying_candidates=2)
    for params in (few, ItsParams(max_stalled_iterations=20)):
        assert solve(case, "its", params=params).total > 1.02 * optimum
