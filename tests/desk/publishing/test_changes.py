from dataclasses import replace
from datetime import datetime

import pytest

from tests.support.issued import planned, set_aside
from tests.support.ports import port, ship
from tidal_core import desk
from tidal_core.desk.publishing.ahead import from_now
from tidal_core.desk.replanning import carried_over
from tidal_core.model.clock import Clock

NEXT_DAY = "2026-03-03T00:00"


def texts(before, after):
    return [change.text for change in desk.plan_changes(before, after)]


def test_a_move_within_the_repeated_hour_is_a_change():
    scenario = port(ship("A"), start="2026-10-25T00:00", timezone="Europe/London")
    before, after = (planned(scenario, ("A", "1", enter, 400)) for enter in (90, 150))
    assert texts(before, after) == [
        "Ship A: enters Sun 25 Oct 01:30 GMT (was Sun 25 Oct 01:30 BST)."
    ]


def test_only_the_repeated_hour_names_its_zone():
    clock = Clock(datetime(2026, 10, 25), "Europe/London")
    times = [clock.label(minute, beside=0) for minute in (59, 60, 179, 180)]
    assert times == ["00:59", "01:00 BST", "01:59 GMT", "02:00"]
    chile = Clock(datetime(2026, 4, 4, 23), "America/Santiago")
    assert [chile.which_pass(minute) for minute in (0, 60)] == ["UTC-03:00", "UTC-04:00"]


@pytest.mark.parametrize(
    ("call", "minor"),
    [(("1", 109, 291), True), (("1", 110, 300), False), (("2", 100, 301), False)],
)
def test_a_change_of_times_alone_under_ten_minutes_is_minor(call, minor):
    scenario = port(ship("A"))
    before, after = planned(scenario, ("A", "1", 100, 300)), planned(scenario, ("A", *call))
    assert [change.minor for change in desk.plan_changes(before, after)] == [minor]


def test_a_start_that_rolls_on_changes_nothing():
    before = planned(port(ship("A"), ship("B")), ("A", "2", 1500, 1600), ("B", "1", 1700, 1800))
    rolled = port(ship("A"), ship("B"), start=NEXT_DAY, now=30)
    after = planned(rolled, ("A", "2", 60, 160), ("B", "1", 260, 360), since=30)
    assert texts(before, after) == []
    assert carried_over(before, rolled).calls == after.plan.calls
    assert [s.pinned.berth for s in desk.hold_berths(rolled, before, 1).ships] == ["2", None]


def test_facts_and_sailed_ships_are_no_news():
    calls = ("A", "1", 0, 100), ("B", "2", 120, 300), ("C", "1", 500, 600)
    before = planned(port(ship("A"), ship("B"), ship("C")), *calls)
    scenario = port(ship("B", pin={"berth": "2", "enter": 140}), now=200)
    after = planned(scenario, ("B", "2", 140, 320))
    assert texts(before, replace(after, since=200)) == [
        "Ship B: leaves Mon 2 Mar 05:20 (was Mon 2 Mar 05:00).",
        "Ship C no longer calls.",
    ]
    assert "Ship A no longer calls." in texts(before, after)


def test_a_ship_that_came_and_went_early_did_call():
    before = planned(port(ship("A")), ("A", "1", 500, 600))
    scenario = port(ship("A", pin={"berth": "1", "enter": 0, "leave": 100}), now=200)
    assert texts(before, from_now(planned(scenario, ("A", "1", 0, 100)), 200)) == []


def test_a_corrected_name_is_no_news():
    before = planned(port(ship("A", name="Alba")), ("A", "2", 400, 500))
    scenario = port(ship("A", name="Brisa"), now=300)
    assert texts(before, planned(scenario, ("A", "2", 400, 500), since=300)) == []


def test_a_later_call_with_the_same_id_is_not_held_to_the_earlier_ones_berth():
    sailed = ship("A", name="Alba", pin={"berth": "2", "enter": 100, "leave": 200})
    before = planned(port(sailed, now=250), ("A", "2", 100, 200))
    for later in (ship("A", name="Alba", eta=5000), ship("A", name="Brisa")):
        scenario = port(later, now=300)
        assert desk.hold_berths(scenario, before, 12) == scenario
    early = before.scenario.with_ship("A", eta=5000)
    assert carried_over(before, early) == before.plan


def test_being_set_aside_is_told_once_and_so_is_its_end():
    timed = planned(port(ship("A")), ("A", "1", 100, 200), since=0)
    aside = planned(port(), aside=set_aside("A"), since=0)
    assert texts(timed, aside) == ["Ship A is set aside, with no time yet. It is too deep."]
    assert texts(aside, aside) == []
    assert texts(aside, timed)[0].startswith("Ship A now has a time: berth 1, enters")
    assert texts(aside, replace(aside, aside=())) == ["Ship A no longer calls."]
