import csv
import threading
from collections import Counter

import pytest

from tests.solvers.test_known_costs import PERIOD_OPTIMA
from tests.support.command import PAPER_FILE, tidal_berth
from tidal_core import InputError, load, solve
from tidal_core.charts.studies import study_chart
from tidal_core.studies import StudySettings, Traffic, generate, run_study

PATIENT = StudySettings(time_limit=60)


def studied(name, scenario, **settings):
    study = run_study(name, scenario, PATIENT.edit(**settings))
    assert study_chart(study).data
    return study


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


def test_the_period_study_gives_the_six_optima(tmp_path):
    lengths = ",".join(map(str, PERIOD_OPTIMA))
    out = tmp_path / "periods.csv"
    done = tidal_berth(
        "study", "periods", PAPER_FILE, "--lengths", lengths, "--time-limit", 60, "--out", out
    )
    assert "Periods of 130 min cost least, 12,574" in done.stdout
    rows = list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))
    assert {int(row["period_min"]): float(row["cost"]) for row in rows} == PERIOD_OPTIMA
    assert {row["proven"] for row in rows} == {"True"}
    assert (
        "lengths, entry 2"
        in tidal_berth("study", "periods", PAPER_FILE, "--lengths", "90,x").stderr
    )


def test_generate_on_the_command_line(tmp_path, paper):
    tidal_berth(
        "generate", "--ships", 20, "--days", 2, "--mix", "small", "--out", tmp_path / "s.json"
    )
    assert load(tmp_path / "s.json") == generate(paper, Traffic(ships=20, days=2, mix="small"))


def test_a_length_with_no_plan_is_an_empty_row(paper):
    table = studied("periods", paper.with_channel(transit="whole"), lengths=(30, 150)).table
    assert table["cost"].isna().tolist() == [True, False]


def test_solvers_and_mix_are_what_solving_each_fleet_gives(paper):
    costs = [solve(generate(paper, Traffic(ships=10, days=1, seed=seed))).total for seed in (0, 1)]
    solvers = studied("solvers", paper, ships=(10,), repeats=2).table
    assert solvers["exact_cost"].tolist() == costs
    assert (solvers["gap_percent"] >= 0).all()
    normal = studied("mix", paper, ships=(10,), repeats=2).table.set_index("mix").loc["normal"]
    assert [normal["lowest"], normal["cost"], normal["highest"]] == pytest.approx(
        [min(costs), sum(costs) / 2, max(costs)], abs=0.001
    )


def test_the_best_timetable_costs_what_it_says_and_beats_every_equal_period(paper):
    study = studied("timetable", paper)
    cost = study.table.groupby("timetable")["cost"].min()
    assert solve(study.best).total == cost["Found"] < min(PERIOD_OPTIMA.values())
    assert cost["Today's channel"] == 14074.3


def test_capacity_prices_each_option(estuary):
    scenario = estuary.edit(ships=estuary.ships[:10])
    table = studied("capacity", scenario).table.set_index("option")
    dredged = solve(scenario.with_channel(depth_m=11.5), time_limit=60).total
    assert table.loc["Dredge half a metre", "cost"] == dredged
    assert len(table) == 6
    assert (table["saving"] >= 0).all()


def test_the_improvements_are_worth_something_together(paper):
    gaps = studied("improvements", paper, repeats=8).table.set_index("variant")["gap_percent"]
    assert 0 <= gaps["All improvements"] < gaps["None of them"]


def test_stop_keeps_the_finished_cases(paper):
    stop = threading.Event()
    study = run_study(
        "mix",
        paper,
        PATIENT.edit(repeats=30),
        stop=stop,
        progress=lambda done, _: done > 4 and stop.set(),
    )
    assert not study.complete
    assert 5 <= study.table["runs"].sum() < 720


def test_a_study_needs_ships(paper):
    with pytest.raises(InputError, match="needs ships"):
        run_study("capacity", paper.edit(ships=()))


def test_the_period_study_offers_its_best_length_against_todays(paper):
    for lengths in ((130, 150), (110, 130)):  # Today's 150 min need not be among them.
        study = run_study("periods", paper, StudySettings(lengths=lengths, time_limit=60))
        assert study.best == paper.with_channel(inbound_min=130, outbound_min=130)
        assert study.finding.endswith("costs 14,074, so the best saves 10.7 %.")
