import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from tests.support.ports import benchmark, berth, periods, port, ship, tiny_harbour
from tidal_core import InputError, NoPlanError, Planned, check, solve
from tidal_core.charts.studies import study_chart
from tidal_core.model.wording.cautions import scenario_warnings
from tidal_core.studies import (
    Delays,
    StudySettings,
    Traffic,
    delay_risk,
    generate,
    plan_with_margin,
    run_study,
)
from tidal_core.studies.lab import Lab
from tidal_core.studies.options import options

TUG = {"pools": [{"id": "Tugs", "count": 1}], "rules": [{"name": "R", "needs": {"Tugs": 1}}]}


@pytest.fixture
def jetties():
    return benchmark("jetties-10")


@pytest.mark.parametrize("mix", ["normal", "small", "large"])
def test_traffic_suits_a_port_with_rules(jetties, mix):
    traffic = Traffic(ships=32, mix=mix, seed=1)
    scenario = generate(jetties, traffic)
    assert scenario == generate(jetties, traffic)
    assert scenario_warnings(scenario) == []
    assert {ship.cargo for ship in scenario.ships} >= {"container", "tanker", "general"}
    assert sum(map(scenario.needs_tide, scenario.ships)) == 4
    assert len(solve(scenario, "fcfs").calls) == 32


def test_traffic_has_a_plan_beyond_the_end_of_the_tide_table(jetties):
    scenario = generate(jetties, Traffic(ships=20, days=90, tide_share=1))
    assert scenario.ships[-1].eta > jetties.tide.minutes[-1]
    assert len(solve(scenario, "fcfs").calls) == 20


def test_a_port_that_no_ship_can_enter_says_why():
    with pytest.raises(InputError, match="Widen the rule “Brief”"):
        generate(port(rules=[{"name": "Brief", "hours": ["06:00", "06:10"]}]), Traffic(ships=2))


def test_the_options_of_a_real_port(jetties):
    slack = jetties.rules[4].edit(berths=["C1", "C2"])
    found = dict(options(jetties.edit(rules=[slack]), None))
    deeper = found["Dredge half a metre"].channel.reaches
    assert [stretch.depth_m for stretch, _ in deeper] == [12.5, 14.5, 14]
    tugs = found["One more tug"].pools[1]
    assert (tugs.count, tugs.counts) == (4, ((1440, 1920, 3),))
    assert found["Let ships meet in Bar"].channel.stretches[0].meeting
    assert found["Add a berth like C2 (container)"].rules[0].berths == ("C1", "C2", "new 1")


def test_many_berths_give_a_handful_of_options_where_ships_wait():
    berths = [berth(str(n), size=None, cargo=[f"kind {n % 20}"]) for n in range(47)]
    fleet = [ship(str(n), cargo=f"kind {min(n, 15)}") for n in range(20)]
    scenario = port(*fleet, berths=berths, channel={"mode": "two_way"})
    added = [name for name, _ in options(scenario, solve(scenario, "fcfs")) if "berth" in name]
    assert len(added) == 4
    assert "Add a berth like 35 (kind 15)" in added


@pytest.mark.parametrize("channel", [periods(), {"mode": "two_way"}])
def test_no_passing_place_where_it_cannot_help(channel):
    names = [name for name, _ in options(port(ship("A"), ship("B"), channel=channel), None)]
    assert names == ["Work cargo 10 % faster", "Add a large berth"]


def savings(scenario):
    study = run_study("capacity", scenario, StudySettings(time_limit=60))
    assert study_chart(study).data
    return study.table.set_index("option")["saving"]


def test_a_tug_and_a_passing_place_save_the_wait_for_them():
    assert savings(port(ship("A"), ship("B"), **TUG))["One more tug"] == 20
    # B would wait for A to clear at 100, or A for B; they pass in the middle instead.
    assert savings(port(ship("A"), ship("B", eta=80)))[
        "Add a passing place, 8 to 12 min from the sea"
    ] == pytest.approx(20)


def test_a_saving_between_unproven_plans_comes_with_its_range(monkeypatch):
    def hurried(lab, scenario, start=None):
        plan = solve(scenario, "fcfs")
        return plan.edit(status="feasible", lower_bound=plan.total - 15)

    monkeypatch.setattr(Lab, "solve", hurried)
    study = run_study("capacity", port(ship("A"), ship("B"), **TUG))
    assert "between 5 and 35, and another option may be worth more" in study.finding
    assert "worth most" not in study.finding


@given(st.integers(0, 10**6))
def test_the_replay_keeps_a_real_ports_rules(seed):
    scenario = tiny_harbour(seed)
    try:
        plan = solve(scenario, "fcfs")
    except NoPlanError:
        reject()
    risk = delay_risk(Planned(scenario, plan), Delays(arrival_min=0, cargo_share=0, draws=1))
    assert risk.costs.tolist() == pytest.approx([plan.total])
    assert not any(risk.misses_tide.values())


def test_missing_slack_water_is_missing_the_tide():
    tide = {"kind": "table", "points": [[400 * turn, 4 * (turn % 2)] for turn in range(9)]}
    rule = {"name": "Slack", "way": "in", "high_water": [0, 20]}
    scenario = port(ship("A", eta=400), tide=tide, rules=[rule])
    assert delay_risk(Planned(scenario, solve(scenario, "fcfs"))).misses_tide["A"] > 0.9


def test_a_margin_keeps_a_real_ports_rules(jetties):
    assert check(jetties, plan_with_margin(jetties, 60, solver="fcfs")) == []
