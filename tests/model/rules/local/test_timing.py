import pytest

from tests.model.rules.judging import TIDE, allowed, broken
from tests.support.ports import berth, port, ship

LONDON = {"latitude": 51.507, "longitude": -0.128, "timezone": "Europe/London"}
SYDNEY = {"latitude": -33.868, "longitude": 151.209, "timezone": "Australia/Sydney"}
TROMSO = {"latitude": 69.65, "longitude": 18.96, "timezone": "Europe/Oslo"}
NO_WAY_TO_GO = [berth("1", sail_min=0)]


def ruled(rule, vessel=None, **fields):
    return port(ship("A", **vessel or {}), rules=[{"name": "R"} | rule], **fields)


@pytest.mark.parametrize(
    ("place", "day", "sunrise", "sunset"),
    [
        (LONDON, "2026-06-21", (4, 43), (21, 21)),
        (LONDON, "2026-12-21", (8, 4), (15, 53)),
        (SYDNEY, "2026-12-21", (5, 41), (20, 5)),
    ],
)
def test_daylight_is_the_almanacs(place, day, sunrise, sunset):
    scenario = ruled({"daylight": True}, start=f"{day}T00:00", berths=NO_WAY_TO_GO, **place)
    [light] = allowed(scenario, 0, 1440)
    assert light == pytest.approx([60 * hour + minute for hour, minute in (sunrise, sunset)], abs=1)


@pytest.mark.parametrize(("day", "light"), [("2026-12-21", []), ("2026-06-21", [(0, 2879)])])
def test_polar_night_and_day(day, light):
    assert allowed(ruled({"daylight": True}, start=f"{day}T00:00", **TROMSO), 0, 2880) == light


def test_hours_may_span_midnight():
    scenario = ruled({"hours": ["22:00", "02:00"]})
    assert allowed(scenario, 0, 2000) == [(0, 100), (1320, 1540)]
    assert broken(scenario, ("A", "1", 100, 1320)) == []
    assert broken(scenario, ("A", "1", 101, 1319)) == ["rule R", "rule R"]


@pytest.mark.parametrize(
    ("day", "hours", "runs"),
    [
        ("2026-03-29", ["06:00", "20:00"], [(300, 1139)]),
        ("2026-03-29", ["01:15", "01:45"], []),  # The clock skips them,
        ("2026-10-25", ["06:00", "20:00"], [(420, 1259)]),
        ("2026-10-25", ["01:15", "01:45"], [(75, 104), (135, 164)]),  # or shows them twice.
    ],
)
def test_hours_follow_the_clock_when_it_changes(day, hours, runs):
    scenario = ruled({"hours": hours}, start=f"{day}T00:00", berths=NO_WAY_TO_GO, **LONDON)
    assert allowed(scenario, 0, 1380) == runs


@pytest.mark.parametrize(
    ("rule", "runs"),
    [
        ({"high_water": [-30, 60]}, [(370, 440), (1170, 1240)]),
        ({"low_water": [0, 20]}, [(800, 800)]),  # The table's first reading is no low water.
        ({"high_water": [-30, 60], "low_water": [0, 20]}, [(370, 440), (800, 800), (1170, 1240)]),
        ({"high_water": [-30, 60], "hours": ["07:00", "12:00"]}, [(420, 440)]),
    ],
)
def test_slack_water(rule, runs):
    assert allowed(ruled(rule, tide=TIDE), 0, 1500) == runs


@pytest.mark.parametrize(
    ("at", "inward", "outward"),
    [
        ("whole", (360, 400), (360, 400)),
        ("sea", (360, 419), (341, 400)),
        ("berth", (341, 400), (360, 419)),
    ],
)
def test_at_chooses_the_minutes_that_count(at, inward, outward):
    scenario = ruled({"hours": ["06:00", "07:00"], "at": at})
    assert [allowed(scenario, 0, 900, way) for way in (True, False)] == [[inward], [outward]]


@pytest.mark.parametrize(
    ("cover", "vessel", "ways"),
    [
        ({"min_length_m": 200}, {"length_m": 200}, 2),
        ({"min_length_m": 200}, {"length_m": 199.9}, 0),
        ({"min_length_m": 200}, {}, 0),
        ({"min_beam_m": 30}, {"beam_m": 30}, 2),
        ({"min_draft_m": 10}, {"draft_m": 9, "draft_out_m": 10}, 1),
        ({"cargo": ["Oil"], "way": "in"}, {"cargo": "oil "}, 1),
        ({"cargo": ["oil"], "min_beam_m": 30}, {"cargo": "oil", "beam_m": 29}, 0),
        ({"berths": ["1"]}, {}, 2),
        ({"berths": ["2"]}, {}, 0),
    ],
)
def test_a_rule_holds_only_the_transits_that_it_covers(cover, vessel, ways):
    scenario = ruled({"hours": ["06:00", "07:00"]} | cover, vessel)
    assert broken(scenario, ("A", "1", 0, 80)) == ["rule R"] * ways
