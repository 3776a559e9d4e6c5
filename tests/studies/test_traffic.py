from collections import Counter

import pytest

from tests.support.command import tidal_berth
from tests.support.ports import port
from tests.support.quays import quay
from tidal_core import InputError, load, solve
from tidal_core.model.wording.cautions import scenario_warnings
from tidal_core.studies import (
    Traffic,
    generate,
)


def test_traffic_has_the_papers_proportions_and_repeats_by_seed(paper):
    scenario = generate(paper, Traffic(ships=160, seed=4))
    assert Counter(ship.size for ship in scenario.ships) == {"small": 60, "medium": 60, "large": 40}
    assert Counter(ship.size for ship in scenario.ships if ship.tidal) == {"large": 20}
    assert 9 * 1440 < scenario.ships[-1].eta < 10 * 1440
    assert scenario == generate(paper, Traffic(ships=160, seed=4))
    assert scenario.ships != generate(paper, Traffic(ships=160, seed=5)).ships


def test_traffic_suits_any_port(estuary):
    scenario = generate(estuary, Traffic(ships=12, mix="large", tide_share=0.25))
    assert sum(map(scenario.needs_tide, scenario.ships)) == 3
    assert len(solve(scenario, "fcfs").calls) == 12
    feeders = generate(estuary.edit(ships=(), berths=estuary.berths[:2]), Traffic())
    assert {ship.size for ship in feeders.ships} == {"small"}


def test_generate_on_the_command_line(tmp_path, paper):
    tidal_berth(
        "generate", "--ships", 20, "--days", 2, "--mix", "small", "--out", tmp_path / "s.json"
    )
    assert load(tmp_path / "s.json") == generate(paper, Traffic(ships=20, days=2, mix="small"))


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
