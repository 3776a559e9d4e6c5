import math

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from tests.support.ports import port, ship, tiny_harbour, tiny_quay
from tests.support.quays import boxes, quay
from tidal_core import NoPlanError, Planned, check, desk, solve
from tidal_core.studies import Delays, delay_risk, plan_with_margin

TIDE = {"kind": "windows", "first_start": 0, "first_end": 130, "cycle_min": 720}
NO_DELAY = Delays(arrival_min=0, cargo_share=0, draws=1)


def test_with_no_delay_the_replay_is_the_plan(estuary):
    planned = Planned(estuary, solve(estuary, "fcfs"))
    risk = delay_risk(planned, Delays(arrival_min=0, cargo_share=0, draws=2))
    assert risk.costs.tolist() == pytest.approx([planned.plan.total] * 2)
    assert risk.late == {stay.ship.id: float(stay.late > 0) for stay in planned.visits}
    assert not any(risk.misses_tide.values())


def test_chances_match_the_distribution_and_a_seed_repeats():
    scenario = port(ship("A", etd=95, tidal=True), tide=TIDE)
    planned, delays = Planned(scenario, solve(scenario, "fcfs")), Delays(cargo_share=0, draws=4000)
    risk = delay_risk(planned, delays)
    # It leaves at 80, with 15 minutes to its ETD and 30 to the end of its tide.
    assert risk.late["A"] == pytest.approx(math.exp(-15.5 / 30), abs=0.02)
    assert risk.misses_tide["A"] == pytest.approx(math.exp(-30.5 / 30), abs=0.02)
    assert (delay_risk(planned, delays).costs == risk.costs).all()


def test_what_has_happened_carries_no_risk(paper):
    plan = solve(paper)
    risk = delay_risk(Planned(desk.set_now(Planned(paper, plan), 5000), plan), Delays(draws=20))
    assert risk.costs.tolist() == pytest.approx([plan.total] * 20)


def test_a_margin_has_a_price_and_removes_risk():
    fleet = ship("A", time_cost=9), ship("B", tidal=True, etd=300, demurrage_cost=50)
    tide = TIDE | {"first_end": 205}
    scenario = port(*fleet, berths=[{"id": "1", "size": "small", "sail_min": 20}], tide=tide)
    cheapest, safe = solve(scenario), plan_with_margin(scenario, 30)
    assert check(scenario, safe) == []
    assert safe.total > cheapest.total
    before, after = (delay_risk(Planned(scenario, plan)) for plan in (cheapest, safe))
    assert after.misses_tide["B"] < 0.1 < 0.5 < before.misses_tide["B"]


@given(st.integers(0, 10**6))
def test_the_replay_keeps_a_real_ports_rules(seed):
    scenario = tiny_harbour(seed)
    try:
        plan = solve(scenario, "fcfs")
    except NoPlanError:
        reject()
    risk = delay_risk(Planned(scenario, plan), NO_DELAY)
    assert risk.costs.tolist() == pytest.approx([plan.total])
    assert not any(risk.misses_tide.values())


def test_missing_slack_water_is_missing_the_tide():
    tide = {"kind": "table", "points": [[400 * turn, 4 * (turn % 2)] for turn in range(9)]}
    rule = {"name": "Slack", "way": "in", "high_water": [0, 20]}
    scenario = port(ship("A", eta=400), tide=tide, rules=[rule])
    assert delay_risk(Planned(scenario, solve(scenario, "fcfs"))).misses_tide["A"] > 0.9


def test_a_margin_keeps_a_real_ports_rules(jetties):
    assert check(jetties, plan_with_margin(jetties, 60, solver="fcfs")) == []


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
