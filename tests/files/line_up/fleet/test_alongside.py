import pytest

from tests.support.line_ups import ALDER, BIRCH, CEDAR, HEADER, at, planned, quay_port, read, said
from tidal_core.files.line_up.notes import Concern


def test_a_ship_alongside_is_a_fact_and_one_at_anchor_waits_for_it():
    line_up = read(HEADER + ALDER.format("Berthed") + CEDAR)
    scenario = line_up.scenario
    assert (scenario.ships[0].pin.berth, scenario.ships[1].pin) == ("Q1", None)
    assert "Tue 14 Jul 04:01" in line_up.findings[0].text
    plan = planned(scenario)
    assert at(scenario, plan["ALDER"].enter) == "14 04:00"
    assert plan["CEDAR"].enter >= scenario.now


@pytest.mark.parametrize("method", ["fcfs", "its", "exact"])
def test_two_alongside_at_one_berth_are_reported_and_still_solve(method):
    line_up = read(HEADER + ALDER.format("Berthed") + BIRCH.format("Q1", "Working") + CEDAR)
    assert "ALDER and BIRCH" in said(line_up, Concern.CONFLICT)
    assert len(planned(line_up.scenario, method)) == 3


@pytest.mark.parametrize("berth", ["", "Z9"])
def test_a_ship_alongside_at_no_known_berth_is_not_sailed_in_again(berth):
    line_up = read(HEADER + BIRCH.format(berth, "Alongside") + CEDAR)
    assert [ship.name for ship in line_up.scenario.ships] == ["CEDAR"]
    assert line_up.findings[0].concern == Concern.UNPLACED


def test_a_ship_alongside_fits_its_berth_whatever_size_was_guessed():
    port = quay_port(berths=[{"id": "Q1", "size": "small", "sail_min": 30}])
    text = "Vessels at berth\nVessel,LOA,Berth,ATB\nALDER,190,Q1,2026-07-14 04:00"
    assert planned(read(text, port).scenario)["ALDER"].berth == "Q1"


@pytest.mark.parametrize(("closure", "ships"), [([200, 350], 2), ([500, 600], 1)])
def test_a_ship_alongside_is_a_fact_unless_a_closure_lies_ahead(closure, ships):
    berths = [{"id": "Q1", "sail_min": 30, "max_draft_m": 5, "closures": [closure]}]
    port = quay_port(berths=[*berths, {"id": "Q2", "sail_min": 30}])
    text = "Vessel,ETA,Draft,Berth,Status\nAuk,02:00,9,Q1,Alongside\nTern,06:00,9,Q2,Alongside\n"
    line_up = read(text, port)
    assert (len(line_up.scenario.ships), line_up.unfit) == (ships, [])
