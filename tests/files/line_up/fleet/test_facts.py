"""What has happened stays, whatever a line-up says."""

from datetime import datetime

import pytest

from tests.support.line_ups import at, read
from tidal_core import solve
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.read import read_line_up

HEADER = "Vessel,ETA,ETD,Berth,Status\n"
ALDER = "ALDER,2026-07-14 01:00,2026-07-14 08:00,Q1,{}\n"
BIRCH = "BIRCH,2026-07-14 05:00,2026-07-15 09:00,Q2,{}\n"
CEDAR = "CEDAR,2026-07-15 02:00,2026-07-16 02:00,Q3,Expected\n"
NEXT_CALL = "ALDER,2026-07-16 01:00,2026-07-16 08:00,Q1,Expected\n"


@pytest.fixture
def port():
    """At 10:00 ALDER has sailed, BIRCH is alongside and CEDAR is due."""
    port = read(HEADER + (ALDER + BIRCH).format("Expected", "Expected") + CEDAR).scenario
    port = port.edit(now=600).with_ship("ALDER", pin={"berth": "Q1", "enter": 60, "leave": 480})
    return port.with_ship("BIRCH", pin={"berth": "Q2", "enter": 300})


def test_removing_the_absent_keeps_those_that_have_entered(port):
    text = HEADER + CEDAR.replace("CEDAR", "DAMSON")
    line_up = read_line_up(text, port, merge=True, keep_absent=False)
    assert line_up.scenario.ships[:2] == port.ships[:2]
    assert list(line_up.scenario.ship_by_id) == ["ALDER", "BIRCH", "DAMSON"]
    [kept] = [text for concern, text in line_up.findings if concern == Concern.FACTS_KEPT]
    assert "ALDER and BIRCH" in kept
    assert line_up.facts_lost == []


def test_replacing_says_first_whose_times_it_drops(port):
    line_up = read(HEADER + BIRCH.format("Expected") + CEDAR, port)
    assert line_up.facts_lost == ["ALDER", "BIRCH"]
    assert line_up.findings[0].concern == Concern.FACTS_LOST
    assert read(HEADER + BIRCH.format("Berthed") + CEDAR, port).facts_lost == ["ALDER"]
    assert read(HEADER + CEDAR, port.edit(now=None)).facts_lost == []


def test_a_feeders_next_call_is_a_new_call(port):
    merged = read(HEADER + NEXT_CALL, port, merge=True).scenario
    assert merged.ships[:3] == port.ships
    assert (merged.ships[3].id, at(merged, merged.ships[3].eta)) == ("ALDER (2)", "16 01:00")
    assert read(HEADER + NEXT_CALL, merged, merge=True).scenario == merged


@pytest.mark.parametrize("keep_absent", [True, False])
@pytest.mark.parametrize("status", ["Expected", "At anchor", "Berthed", "Cancelled", "Sailed"])
def test_a_stale_file_undoes_nothing(port, status, keep_absent):
    text = HEADER + ALDER.format(status) + BIRCH.format("Expected") + CEDAR
    line_up = read_line_up(text, port, merge=True, keep_absent=keep_absent)
    assert [ship.pin for ship in line_up.scenario.ships] == [ship.pin for ship in port.ships]
    assert (line_up.scenario.now, line_up.facts_lost) == (600, [])
    assert solve(line_up.scenario, "fcfs")


def test_an_early_departure_does_not_move_the_present_time_on(port):
    text, now = HEADER + BIRCH.format("Sailed") + CEDAR, datetime(2026, 7, 14, 12)
    merged = read(text, port, merge=True, now=now).scenario
    assert (merged.now, merged.ship("BIRCH").pin.leave) == (720, 719)


def test_a_ship_still_alongside_has_not_left_at_its_pinned_time(port):
    port = port.with_ship("BIRCH", pin={"berth": "Q2", "enter": 300, "leave": 700})
    text, now = HEADER + BIRCH.format("Berthed"), datetime(2026, 7, 14, 12)
    pin = read(text, port, merge=True, now=now).scenario.ship("BIRCH").pin
    assert pin.to_dict() == {"berth": "Q2", "enter": 300}


def test_leaving_out_the_unfit_spares_a_ship_that_is_in(port):
    port = port.with_ship("BIRCH", handling_by_berth={"Q5": 60})
    line_up = read(HEADER + CEDAR, port, merge=True, leave_out_unfit=True)
    assert line_up.scenario.ship("BIRCH") == port.ship("BIRCH")
