import pytest

from tests.support.ports import berth, port, ship
from tidal_core import InputError, solve
from tidal_core.desk import move_ship, release_pins


@pytest.mark.parametrize(("dropped", "snapped"), [(640, 640), (560, 600), (780, 749), (860, 900)])
def test_a_drop_snaps_to_the_nearest_minute_it_may_sail(paper, dropped, snapped):
    moved = move_ship(paper, "9", "5", dropped)
    call = solve(moved).call_by_ship["9"]
    assert (call.berth, call.enter) == ("5", snapped)
    assert release_pins(moved) == paper


@pytest.mark.parametrize(
    ("berth_id", "minute", "reason"),
    [
        ("1", 600, "Ship 9 does not fit berth 1"),
        ("5", 0, "it arrives at Mon 2 Mar 09:30"),
        ("4", 620, "pins contradict.*Ship 8 and ship 9 both hold berth 4"),
    ],
)
def test_an_impossible_drop_says_why(paper, berth_id, minute, reason):
    with pytest.raises(InputError, match=reason):
        move_ship(paper.with_ship("8", pin={"berth": "4", "enter": 600}), "9", berth_id, minute)


def test_a_fact_can_be_neither_moved_nor_released(paper):
    scenario = paper.edit(now=100).with_ship("1", pin={"berth": "3", "enter": 0})
    assert release_pins(scenario) == scenario
    with pytest.raises(InputError, match="already entered"):
        move_ship(scenario, "1", "4", 300)


MORNINGS = {"rules": [{"name": "Day", "cargo": ["tanker"], "hours": ["10:00", "12:00"]}]}
NO_TUG = {
    "pools": [{"id": "Tugs", "count": 1, "counts": [[0, 600, 0]]}],
    "rules": [{"name": "Towage", "needs": {"Tugs": 1}}],
}


@pytest.mark.parametrize(
    ("fields", "snapped", "reason"),
    [
        (MORNINGS, 600, "tankers enter only 10:00 to 12:00"),
        (NO_TUG, 600, "no tug is free"),
        ({"berths": [berth("1", closures=[[0, 600]])]}, 580, "a closure of berth 1"),
    ],
)
def test_a_drop_keeps_the_ports_rules_or_names_the_one_in_the_way(fields, snapped, reason):
    scenario = port(ship("A", cargo="tanker"), **fields)
    assert move_ship(scenario, "A", "1", 500).ships[0].pin.enter == snapped
    with pytest.raises(InputError, match=f"cannot enter within 6 h of .*: {reason}"):
        move_ship(scenario, "A", "1", 100)
