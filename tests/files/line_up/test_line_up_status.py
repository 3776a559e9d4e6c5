"""Calls that have come or gone."""

from datetime import datetime

import pytest

from tests.support.line_ups import at, quay_port, read
from tidal_core import InputError, check, solve
from tidal_core.files.cells.questions import Question
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.wording.status import state_of_cell

HEADER = "Vessel,ETA,ETD,Berth,Status\n"
ALDER = "ALDER,2026-07-14 04:00,2026-07-15 05:00,Q1,{}\n"
BIRCH = "BIRCH,2026-07-14 09:00,2026-07-15 09:00,{},{}\n"
CEDAR = "CEDAR,2026-07-14 02:00,2026-07-16 02:00,Q1,At anchor\n"


def said(line_up, concern):
    return " ".join(finding.text for finding in line_up.findings if finding.concern == concern)


def planned(scenario, method="fcfs"):
    plan = solve(scenario, method)
    assert check(scenario, plan) == []
    return {call.ship: call for call in plan.calls}


@pytest.mark.parametrize(
    ("state", "cells"),
    [
        ("cancelled", ["Cancelled by agent", "OMIT", "Anulada", "storniert", "취소", "抜港"]),
        ("departed", ["SAILED", "Zarpado", "Desatracado", "vertrokken", "출항 완료", "離岸済"]),
        ("alongside", ["Working", "At berth 3", "Atracado", "im Hafen", "접안", "着岸中"]),
        ("expected", ["Not arrived", "Arrived at anchorage", "Não atracado", "To be berthed"]),
        ("expected", ["Inbound", "Fondeado", "접안 예정", "未入港", "Awaiting berth"]),
        ("moving", ["Shift", "Expected departures", "出港予定"]),
        (None, ["Arrivals and departures", "Closed", "입출항 현황"]),
    ],
)
def test_status_words(state, cells):
    assert [state_of_cell(cell) for cell in cells] == [state] * len(cells)


def test_a_ship_alongside_is_a_fact_and_one_at_anchor_waits_for_it():
    line_up = read(HEADER + ALDER.format("Berthed") + CEDAR)
    scenario = line_up.scenario
    assert (scenario.ships[0].pin.berth, scenario.ships[1].pin) == ("Q1", None)
    assert "Tue 14 Jul 04:01" in line_up.findings[0].text
    plan = planned(scenario)
    assert at(scenario, plan["ALDER"].enter) == "14 04:00"
    assert plan["CEDAR"].enter >= scenario.now


def test_the_user_may_say_what_time_it_is():
    line_up = read(HEADER + ALDER.format("Berthed"), now=datetime(2026, 7, 14, 12))
    assert (line_up.scenario.now, said(line_up, Concern.NOW)) == (720, "")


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


def test_actual_times_beside_estimates_tell_the_status():
    text = "Ship,Berth,ETA,ATB,ATD\nA,Q1,01:00,02:00,05:00\nB,Q1,03:00,06:00,\nC,Q1,04:00,,"
    scenario = read(text).scenario
    assert [(s.name, s.pinned.enter) for s in scenario.ships] == [("B", 330), ("C", None)]


def test_a_file_of_departed_calls_is_replayed_only_when_asked():
    with pytest.raises(Question, match="departed"):
        read(HEADER + ALDER.format("Sailed"))
    assert read(HEADER + ALDER.format("Sailed"), departed="plan").scenario.ships[0].pin is None


@pytest.mark.parametrize("status", ["Departed", "Cancelled"])
def test_a_merge_removes_a_call_that_is_gone(status):
    port = read(HEADER + ALDER.format("Planned") + CEDAR).scenario
    line_up = read(HEADER + ALDER.format(status), port, merge=True)
    assert [ship.name for ship in line_up.scenario.ships] == ["CEDAR"]
    assert f"ALDER is {status.lower()}: removed" in line_up.changes


@pytest.mark.parametrize(
    ("status", "leave"), [("Departed", "15 05:00"), ("Cancelled", None), ("Working", None)]
)
def test_a_merge_keeps_recorded_facts(status, leave):
    port = read(HEADER + ALDER.format("Planned") + CEDAR).scenario.edit(now=600)
    port = port.with_ship("ALDER", pin={"berth": "Q2", "enter": 300})
    line_up = read(HEADER + ALDER.format(status), port, merge=True)
    pin = line_up.scenario.ship("ALDER").pin
    assert (pin.berth, pin.enter, at(port, pin.leave)) == ("Q2", 300, leave)
    assert "ALDER" in said(line_up, Concern.LEFT if leave else Concern.CONFLICT)
    planned(line_up.scenario)


def test_a_planned_time_does_not_become_a_fact_when_now_passes_it():
    port = read(HEADER + ALDER.format("Planned") + CEDAR).scenario
    port = port.with_ship("CEDAR", pin={"berth": "Q3", "enter": 150})
    scenario = read(HEADER + ALDER.format("Berthed"), port, merge=True).scenario
    assert scenario.is_fact(scenario.ship("ALDER").pin.enter)
    assert scenario.ship("CEDAR").pin.to_dict() == {"berth": "Q3"}


def test_a_ship_in_port_with_no_arrival_still_holds_its_berth():
    line_up = read(HEADER + "ALDER,In port,2026-07-15 05:00,Q1,\nVacant,,,Q2,\n" + CEDAR)
    assert line_up.scenario.is_fact(line_up.scenario.ship("ALDER").pin.enter)
    assert "does not say when it came" in said(line_up, Concern.ODD)
    assert line_up.left_out == []


def test_a_present_time_left_over_from_the_old_ships_is_a_warning():
    today = read(HEADER + ALDER.format("Alongside")).scenario
    assert "holds back 1 ship" in said(read(HEADER + CEDAR, today), Concern.NOW)


def test_a_tide_table_is_not_taken_for_ships():
    with pytest.raises(InputError, match="If it is a tide table"):
        read("DateTime,Height\n2026-07-14 02:10,4.6\n2026-07-14 08:22,0.7\n")
