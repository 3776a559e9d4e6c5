import threading

import pytest

from tests.studies.running import PATIENT
from tidal_core import InputError
from tidal_core.studies import run_study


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


def test_a_study_works_in_cost_and_leaves_the_objective_alone(paper):
    study = run_study("periods", paper.edit(objective="waiting"))
    assert study.table["cost"].min() == pytest.approx(12_574.3)
    assert study.best.objective == "waiting"
