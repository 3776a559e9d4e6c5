import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from tests.support.plain_quay import boxes, hull, quay
from tests.support.ports import tiny_quay
from tidal_core import NoPlanError, Planned, check, desk, example, solve
from tidal_core.model.plans.visits import priced
from tidal_core.model.wording.cautions import plan_warnings, scenario_warnings
from tidal_core.studies import (
    Delays,
    StudySettings,
    Traffic,
    delay_risk,
    generate,
    plan_with_margin,
    run_study,
)
from tidal_core.studies.options import options
from tidal_core.studies.quay_options import longer_quays

NO_DELAY = Delays(arrival_min=0, cargo_share=0, draws=1)


@pytest.fixture
def whole():
    return example("whole-port")


def test_the_example_has_no_warning_and_shows_its_waits(whole):
    plan = solve(whole, "fcfs")
    assert scenario_warnings(whole) == plan_warnings(whole, plan) == []
    causes = " ".join(desk.Waiting(Planned(whole, plan)).by_cause()).lower()
    assert all(cause in causes for cause in ("tug", "tide", "cranes"))


@given(st.integers(0, 10**6), st.none() | st.integers(12, 30))
def test_a_replay_with_no_delay_is_the_plan(seed, now):
    scenario = tiny_quay(seed, 4)
    try:
        plan = solve(scenario, "fcfs")
    except NoPlanError:
        reject()
    scenario = desk.set_now(Planned(scenario, plan), now) if now else scenario
    risk = delay_risk(Planned(scenario, plan), NO_DELAY)
    assert risk.costs.tolist() == pytest.approx([plan.total])


def test_a_delay_passes_to_the_ship_that_waits_for_the_crane():
    first, second = (
        boxes("A", time_cost=0, pin={"at_m": 0}),
        boxes("B", eta=1, etd=140, pin={"at_m": 300}),
    )
    scenario = quay(first, second, cranes=1)
    planned = Planned(scenario, solve(scenario, "fcfs"))
    assert planned.plan.calls[1].enter == 60
    assert (
        delay_risk(planned, Delays(arrival_min=60, cargo_share=0)).late["B"] > 0.8
    )  # Alone: 0.37.


def test_a_margin_keeps_the_rules_and_cuts_the_harm_of_delay(whole):
    plans = solve(whole, "fcfs"), plan_with_margin(whole, 120, solver="fcfs")
    assert check(whole, plans[1]) == []
    harm = [delay_risk(Planned(whole, plan), Delays(draws=30)).mean - plan.total for plan in plans]
    assert harm[1] < harm[0]


def savings(scenario):
    table = run_study("capacity", scenario, StudySettings(time_limit=60)).table
    assert table["proven"].all()
    return table.set_index("option")["saving"]


def test_one_more_crane_saves_the_wait_for_it():
    only = [{"cranes": 1, "minutes": 60}]
    ships = (boxes(id, crane_options=only) for id in "AB")
    assert savings(quay(*ships, cranes=1))["One more crane on quay Q"] == 60


@pytest.mark.parametrize(
    ("shallow", "end"),
    [("first", "beyond its 400 m mark (berth 2)"), ("second", "before its 0 m mark (berth 1)")],
)
def test_a_quay_is_lengthened_at_the_end_that_serves(shallow, end):
    ships = (hull(id, length_m=120, draft_m=9) for id in "AB")
    assert (
        savings(quay(*ships, **{shallow: {"max_draft_m": 8}}))[f"50 m more of quay Q, {end}"] == 80
    )


def test_todays_plan_holds_at_its_price_in_every_longer_quay(whole):
    scenario = desk.set_now(Planned(whole, today := solve(whole, "fcfs")), 900)
    for _, longer, start in (end for ends in longer_quays(scenario, today) for end in ends):
        assert check(longer, start) == []
        assert priced(longer, start).total == today.total


def test_another_berth_goes_on_from_the_end_of_its_quay(whole):
    added = {name: port.berths[-1] for name, port in options(whole, solve(whole, "fcfs"))}
    assert added["Add a berth like N2 (container) at the end of quay North"].marks == (820, 1120)


@pytest.mark.parametrize("mix", ["small", "large"])
def test_traffic_suits_the_quays(whole, mix):
    scenario = generate(whole, Traffic(ships=24, mix=mix))
    assert scenario_warnings(scenario) == []
    assert all(bool(s.crane_options) == (s.cargo == "container") for s in scenario.ships)
    assert any(call.cranes for call in solve(scenario, "fcfs").calls)


def test_traffic_fits_a_short_quay_with_few_cranes():
    scenario = generate(quay(second={"to_m": 230}, cranes=2), Traffic(mix="large"))
    assert max(ship.length_m for ship in scenario.ships) <= 230
    assert {option.cranes for s in scenario.ships for option in s.crane_options} == {1, 2}
