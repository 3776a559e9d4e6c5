import csv

import pytest

from tests.solvers.test_known_costs import PERIOD_OPTIMA
from tests.studies.running import studied
from tests.support.command import PAPER_FILE, tidal_berth
from tidal_core import solve
from tidal_core.studies import StudySettings, Traffic, generate, run_study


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


def test_the_period_study_offers_its_best_length_against_todays(paper):
    for lengths in ((130, 150), (110, 130)):  # Today's 150 min need not be among them.
        study = run_study("periods", paper, StudySettings(lengths=lengths, time_limit=60))
        assert study.best == paper.with_channel(inbound_min=130, outbound_min=130)
        assert study.finding.endswith("costs 14,074, so the best saves 10.7 %.")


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


def test_the_improvements_are_worth_something_together(paper):
    gaps = studied("improvements", paper, repeats=8).table.set_index("variant")["gap_percent"]
    assert 0 <= gaps["All improvements"] < gaps["None of them"]
