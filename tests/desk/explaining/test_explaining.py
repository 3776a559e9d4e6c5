from contextlib import suppress

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.support.ports import berth, periods, plan_of, port, ship, tiny_quay
from tidal_core import NoPlanError, Planned, solve
from tidal_core.desk import Waiting, explain, why_not
from tidal_core.desk.explaining.alternatives import likeliest_berths, misfit_lines


def planned(scenario, solver="auto", **options):
    return Planned(scenario, solve(scenario, solver, **options))


@given(st.integers(0, 10**6), st.sampled_from(["fcfs", "auto"]))
def test_the_causes_add_up_to_the_wait_exactly(seed, solver):
    result = None
    with suppress(NoPlanError):
        result = planned(tiny_quay(seed, ships=5), solver, time_limit=0.05)
    assume(result)
    waiting = Waiting(result)
    for stay in result.visits:
        waits = waiting.of(stay.ship.id)
        assert [minute for wait in waits for minute in range(wait.begin, wait.end)] == [
            *range(stay.ship.eta, stay.enter),
            *range(stay.done, stay.leave),
        ]
        assert "slack" not in {wait.cause for wait in waits}
        assert explain(result, stay.ship.id).why.endswith(".")
    assert sum(map(sum, waiting.by_cause().values())) == result.figures.total_wait


def test_a_wait_in_a_sentence():
    scenario = port(ship("8"), ship("9", eta=30), berths=[berth("4")], channel=periods())
    story = explain(planned(scenario, "fcfs"), "9")
    assert story.why == (
        "Waits 2 h 50 min at anchor: berth 4 is held by ship 8 until 01:40, then the channel is "
        "outbound until 03:20. Waits 20 min alongside: the channel is inbound until 05:00."
    )
    assert (story.latest_arrival, story.tide_margin_in) == (200, None)


def test_each_cause_names_its_ship():
    tide = {"kind": "windows", "first_start": 30, "first_end": 400, "cycle_min": 720}
    channel = {"mode": "on_demand", "headway_min": 10, "closures": [[0, 15]]}
    fleet = ship("A", tidal=True), ship("B", eta=30, pin={"leave": 150}), ship("C", eta=105)
    scenario = port(*fleet, berths=[berth(name) for name in "123"], channel=channel, tide=tide)
    result = Planned(
        scenario, plan_of(("A", "1", 30, 110), ("B", "2", 40, 150), ("C", "3", 130, 210))
    )
    causes = {
        name: [(wait.cause, wait.other, wait.minutes) for wait in Waiting(result).of(name)]
        for name in "ABC"
    }
    assert causes == {
        "A": [("closure", None, 15), ("tide", None, 15)],
        "B": [("gap", "A", 10), ("pin", None, 30)],
        "C": [("oncoming", "A", 25)],
    }
    story = explain(result, "A")
    assert (story.tide_margin_in, story.tide_margin_out) == (350, 270)


def test_why_not_prices_each_other_berth_by_replanning(paper):
    best = planned(paper)
    answers = {answer.berth: answer for answer in why_not(best, "12", seconds=60)}
    assert set(answers) == set("123456") - {best.plan.call_by_ship["12"].berth}
    assert answers["1"].text == "Berth 1 cannot take it: it is medium and the berth is small."
    forced = solve(paper.with_ship("12", pin={"berth": "5"})).total
    assert answers["5"].extra_cost == pytest.approx(forced - best.plan.total)
    assert answers["5"].proven
    assert "more: ship 12 lies 530 m from its preferred berth" in answers["5"].text


def test_many_misfits_are_grouped_and_the_likeliest_berth_comes_first():
    berths = [berth("home"), berth("busy"), berth("free"), berth("shoal", max_draft_m=5)]
    berths += [berth(f"T{number}", cargo=["oil"]) for number in range(6)]
    scenario = port(ship("A", cargo="coal", draft_m=8), ship("B"), berths=berths)
    result = Planned(scenario, plan_of(("A", "home", 0, 80), ("B", "busy", 0, 80)))
    assert likeliest_berths(result, "A") == ["free", "busy"]
    assert misfit_lines(result, "A") == [
        "7 berths cannot take it. Too shallow: shoal. For other cargo: T0, T1, T2, T3 and 2 more."
    ]
    assert [answer.berth for answer in why_not(result, "A", berths=["free"])] == ["free"]


@pytest.mark.parametrize(("lasts", "is_told"), [(600, True), (9000, False)])
def test_water_that_lasts_for_days_is_no_margin_to_tell(lasts, is_told):
    tide = {"kind": "windows", "first_start": 0, "first_end": lasts, "cycle_min": lasts + 100}
    scenario = port(ship("A", tidal=True), tide=tide)
    story = explain(Planned(scenario, plan_of(("A", "1", 0, 80))), "A")
    assert ("end of its tide" in story.facts) == is_told
