import pytest

from tests.support.line_ups import ALDER, CEDAR, HEADER, at, planned, read, said
from tidal_core.files.line_up.notes import Concern


def test_a_merge_keeps_pins_and_costs_and_tells_what_changed(estuary):
    port = estuary.with_ship("19", pin={"berth": "F2"}, demurrage_cost=99)
    text = "Vessel,ETA,Demurrage\nKittiwake,2026-09-16 05:15,1\nNewcomer,2026-09-16 09:00,1"
    line_up = read(text, port, merge=True)
    assert line_up.scenario.ships[:-1] == port.with_ship("19", eta=3195).ships
    assert "Kittiwake, ETA: Wed 16 Sep 03:15 → Wed 16 Sep 05:15" in line_up.changes
    assert "Newcomer is new, ETA Wed 16 Sep 09:00" in line_up.changes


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
