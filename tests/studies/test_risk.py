import math

import pytest

from tests.support.ports import port, ship
from tidal_core import Planned, check, solve
from tidal_core.desk import set_now
from tidal_core.studies.risk import Delays, delay_risk, plan_with_margin

TIDE = {"kind": "windows", "first_start": 0, "first_end": 130, "cycle_min": 720}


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
    risk = delay_risk(Planned(set_now(Planned(paper, plan), 5000), plan), Delays(draws=20))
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
