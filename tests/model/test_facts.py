import pytest

from tests.support.ports import port, ship
from tests.support.quays import boxes, quay
from tidal_core.model.wording.cautions import scenario_cautions, scenario_warnings
from tidal_core.model.wording.facts import impossible_facts


def lying(id, enter, leave=None, **fields):
    return ship(id, pin={"berth": "1", "enter": enter, "leave": leave}, **fields)


@pytest.mark.parametrize(
    ("leave", "now", "found"),
    [(None, 200, 1), (121, 200, 1), (120, 200, 0), (None, 120, 0), (300, 121, 1)],
)
def test_two_ships_at_one_berth_are_judged_by_when_they_are_alongside(leave, now, found):
    scenario = port(lying("A", 0, leave), lying("B", 100), now=now)
    assert len(impossible_facts(scenario)) == found
    assert scenario_warnings(scenario) == impossible_facts(scenario)


def test_they_still_get_a_plan_and_are_told_once():
    scenario = port(lying("A", 0), lying("B", 10), now=40)
    assert scenario_cautions(scenario) == [
        "Ship A and ship B are both recorded at berth 1 at Mon 2 Mar 00:30: record when ship A "
        "left, or correct the berth or the times of one."
    ]


@pytest.mark.parametrize(("mark", "found"), [(99, 1), (100, 0), (None, 0)])
def test_on_a_quay_the_metres_decide(mark, found):
    pins = ({"berth": "1", "enter": 0, "at_m": at_m} for at_m in (0, mark))
    ships = (boxes(id, pin=pin) for id, pin in zip("AB", pins, strict=True))
    assert len(impossible_facts(quay(*ships, now=30))) == found


def test_a_ships_own_times_must_be_in_order():
    [early] = impossible_facts(port(lying("A", 0, eta=5), now=40))
    assert "before its ETA of 00:05" in early
    [brief] = impossible_facts(port(lying("A", 0, 19), now=40))
    assert "before it can have berthed" in brief
    assert impossible_facts(port(lying("A", 0, 20), now=40)) == []
    assert impossible_facts(port(lying("A", 0, 19, eta=5), lying("B", 0))) == []
