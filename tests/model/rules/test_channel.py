import pytest

from tests.model.rules.judging import TIDE, allowed, broken
from tests.support.ports import berth, port, ship, tiny_harbour
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route, TransitRule

FAR_IN = [berth("1", sail_min=60), berth("2", sail_min=60)]


def over_the_bar(surge_m=0, **bar):
    """It needs 3 m of tide on the bar, which the table gives from minute 300 to 500."""
    stretches = [{"from_min": 0, "depth_m": 7} | bar, {"from_min": 10}]
    channel = {"mode": "on_demand", "depth_m": 15, "stretches": stretches}
    tide = TIDE | {"surge_m": surge_m}
    return port(ship("A", draft_m=10), berths=FAR_IN, channel=channel, tide=tide)


@pytest.mark.parametrize(
    ("change", "inward", "outward"),
    [
        ({}, (300, 490), (250, 440)),
        ({"tide_lag_min": 15}, (315, 505), (265, 455)),
        ({"surge_m": 0.5}, (250, 540), (200, 490)),
        ({"surge_m": -0.5}, (350, 440), (300, 390)),
    ],
)
def test_a_ship_needs_the_tide_only_where_it_is_shallow(change, inward, outward):
    scenario = over_the_bar(**change)
    assert [allowed(scenario, 0, 800, way) for way in (True, False)] == [[inward], [outward]]


def meetings_allowed(middle, beams=(None, None), **channel):
    """How many minutes from the sea two ships may pass, in a channel cut at 20 and 40."""
    stretches = [{"from_min": 0}, {"from_min": 20} | middle, {"from_min": 40}]
    channel |= {"mode": "on_demand", "stretches": stretches}
    ships = ship("A", beam_m=beams[0]), ship("B", beam_m=beams[1])
    scenario = port(*ships, berths=FAR_IN, channel=channel)
    going = "A", "1", 0, 200  # Clear at 260.
    return [at for at in range(1, 60) if not broken(scenario, going, ("B", "2", 260 - 2 * at, 900))]


def test_ships_meet_only_in_a_passing_place_and_only_if_their_beams_allow():
    assert meetings_allowed({"meeting": True}) == list(range(20, 41))
    narrow = {"meeting": True, "max_beams_m": 60}
    assert meetings_allowed(narrow, (25, 35)) == list(range(20, 41))
    assert meetings_allowed(narrow, (25, 35.1)) == [20, 40]
    assert meetings_allowed(narrow, (25, None)) == [20, 40]


def test_passing_at_a_join_can_be_forbidden():
    assert meetings_allowed({}) == [20, 40]
    assert meetings_allowed({}, meet_at_joins=False) == []
    assert meetings_allowed({"meeting": True}, meet_at_joins=False) == list(range(20, 41))


@pytest.mark.parametrize(("changeover", "first_entry"), [(None, 100), (0, 80), (15, 95), (45, 125)])
def test_with_a_changeover_the_next_ship_may_be_under_way(changeover, first_entry):
    scenario = port(ship("A"), ship("B"), channel={"mode": "two_way"}, changeover_min=changeover)
    assert broken(scenario, ("A", "1", 0, 100), ("B", "1", first_entry, 300)) == []
    assert broken(scenario, ("A", "1", 0, 100), ("B", "1", first_entry - 1, 300)) == ["berth"]


def test_a_berths_closure_counts_from_now_on():
    vessel, berths = ship("A", pin={"enter": 0}), [berth("1", closures=[[30, 50]])]
    assert broken(port(vessel, berths=berths, now=50), ("A", "1", 0, 80)) == []
    assert broken(port(vessel, berths=berths, now=49), ("A", "1", 0, 80)) == ["berth closure"]


@pytest.mark.parametrize("seed", range(40))
def test_each_rules_windows_are_its_judgement_minute_by_minute(seed):
    scenario, minutes = tiny_harbour(seed), range(-10, 100)
    for rule in RuleBook(scenario).rules:
        for vessel in scenario.ships if isinstance(rule, TransitRule) else ():
            for route in (Route(vessel, b, way) for b in scenario.berths for way in (True, False)):
                runs = rule.starts(route).between(minutes.start, minutes.stop)
                judged = [minute for minute in minutes if not rule.bars(route, minute)]
                assert [minute for run in runs for minute in range(*run)] == judged, rule.cause
