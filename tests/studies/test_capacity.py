import pytest

from tests.studies.running import studied
from tests.support.ports import berth, periods, port, ship
from tests.support.quays import boxes, hull, quay
from tidal_core import Planned, check, desk, solve
from tidal_core.model.plans.stays import priced
from tidal_core.studies import run_study
from tidal_core.studies.capacity.options import options
from tidal_core.studies.capacity.quay_options import longer_quays
from tidal_core.studies.lab import Lab

TUG = {"pools": [{"id": "Tugs", "count": 1}], "rules": [{"name": "R", "needs": {"Tugs": 1}}]}


def savings(scenario):
    table = studied("capacity", scenario).table
    assert table["proven"].all()
    return table.set_index("option")["saving"]


def test_capacity_prices_each_option(estuary):
    scenario = estuary.edit(ships=estuary.ships[:10])
    table = studied("capacity", scenario).table.set_index("option")
    dredged = solve(scenario.with_channel(depth_m=11.5), time_limit=60).total
    assert table.loc["Dredge half a metre", "cost"] == dredged
    assert len(table) == 6
    assert (table["saving"] >= 0).all()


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
