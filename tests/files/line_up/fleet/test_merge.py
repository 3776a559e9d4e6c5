import pytest

from tests.support.line_ups import ALDER, CEDAR, HEADER, at, planned, read, said
from tidal_core.files.line_up.notes import Concern


def test_a_merge_keeps_pins_and_costs_and_tells_what_changed(estuary):
    port = estuary.with_ship("19", pin={"berth": "F2"}, demurrage_cost=99)
    text = "Vessel,ETA\nKittiwake,2026-09-16 05:15\nNewcomer,2026-09-16 09:00"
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


def merged(first, second, **edits):
    port = read(first).scenario
    return read(second, port.with_ship("Auk", **edits) if edits else port, merge=True)


@pytest.mark.parametrize(
    ("columns", "first", "second"),
    [
        ("TEU", "700", "1400"),
        ("ETD", "2026-07-14 16:00", "2026-07-15 02:00"),
        ("LOA,TEU", "120,900", "240,900"),
    ],
)
def test_estimates_follow_their_inputs_and_are_told_as_they_are_stored(columns, first, second):
    old, new = (f"Vessel,ETA,{columns}\nAuk,2026-07-14 06:00,{cells}" for cells in (first, second))
    line_up, afresh = merged(old, new), read(new)
    ship, expected = line_up.scenario.ships[0], afresh.scenario.ships[0]
    assert (ship.handling_min, ship.size) == (expected.handling_min, expected.size)
    assert said(line_up, Concern.WORK) == said(afresh, Concern.WORK)
    typed = merged(old, new, handling_min=77)
    assert (typed.scenario.ships[0].handling_min, said(typed, Concern.WORK)) == (77, "")


def test_an_etd_that_a_later_eta_has_passed_moves_with_it():
    line_up = merged(
        "Vessel,ETA,ETD\nAuk,2026-07-14 06:00,2026-07-14 16:00",
        "Vessel,ETA,ETD\nAuk,2026-07-15 06:00,",
    )
    assert at(line_up.scenario, line_up.scenario.ships[0].etd) == "15 16:00"
    assert "its ETD moves to Wed 15 Jul 16:00" in said(line_up, Concern.CONFLICT)


def test_a_pin_that_the_file_makes_impossible_is_released_and_told_first():
    old, new = (f"Vessel,ETA\nAuk,2026-07-14 {hour}:00" for hour in (10, 20))
    line_up = merged(old, new, pin={"berth": "Q2", "enter": 700})
    assert line_up.findings[0].text == "Auk can no longer keep its pinned time, which is released."
    assert (planned(line_up.scenario)["Auk"].berth, planned(line_up.scenario)["Auk"].enter) == (
        "Q2",
        1200,
    )


def test_a_file_that_changes_only_costs_and_pins_is_taken():
    old = "Vessel,ETA\nAuk,2026-07-14 10:00"
    new = "Vessel,ETA,Demurrage (per min),Pinned berth\nAuk,2026-07-14 10:00,99,Q3"
    (ship,) = merged(old, new).scenario.ships
    assert (ship.demurrage_cost, ship.pin.berth) == (99, "Q3")
