import pytest

from tests.model.rules.judging import broken
from tests.support.ports import berth, plan_of, port, ship
from tidal_core import NoPlanError, solve
from tidal_core.model.wording.cautions import plan_warnings

CALL = ("A", "1", 0, 80)


@pytest.mark.parametrize(
    ("vessel", "quay", "fits"),
    [
        ({"cargo": " OIL "}, {"cargo": ["gas", "Oil"]}, True),
        ({"cargo": "oil"}, {"cargo": ["palm oil"]}, False),
        ({"cargo": "oil"}, {}, True),
        ({}, {"cargo": ["oil"]}, True),
        ({"draft_m": 10, "draft_out_m": 10}, {"max_draft_m": 10}, True),
        ({"draft_m": 10.01, "draft_out_m": 6}, {"max_draft_m": 10}, False),
        ({"draft_m": 6, "draft_out_m": 10.01}, {"max_draft_m": 10}, False),
        ({"draft_out_m": 10.01}, {"max_draft_m": 10}, False),
        ({"size": "large"}, {"size": None}, True),
        ({"size": None}, {"size": "small"}, True),
        ({"size": "medium"}, {"size": "small"}, False),
    ],
)
def test_each_limit_counts_where_both_sides_give_it(vessel, quay, fits):
    scenario = port(ship("A", **vessel), berths=[berth("1", **quay)])
    assert broken(scenario, CALL) == ([] if fits else ["fit"])


def test_a_ship_that_has_entered_gets_a_warning_and_no_fault():
    vessel = ship("A", draft_m=12, pin={"berth": "1", "enter": 0})
    scenario = port(vessel, berths=[berth("1", max_draft_m=10)], now=1)
    assert broken(scenario, CALL) == []
    assert "it draws 12 m and the berth takes 10 m" in plan_warnings(scenario, plan_of(CALL))[0]
    assert broken(scenario.edit(now=0), CALL) == ["fit"]


def refusal(scenario):
    with pytest.raises(NoPlanError) as error:
        solve(scenario, "fcfs")
    return str(error.value)


def test_too_deep_for_the_long_berths_is_not_too_long_for_the_short_ones():
    berths = [
        berth("short", max_length_m=150, max_draft_m=14),
        berth("long", max_length_m=300, max_draft_m=10),
        berth("oil", max_length_m=300, max_draft_m=14, cargo=["oil"]),
    ]
    told = refusal(port(ship("A", length_m=250, draft_m=12.5, cargo="coal"), berths=berths))
    assert "at berth long it draws 12.5 m and the berth takes 10 m" in told
    assert "short" not in told and "oil" not in told


def test_a_cargo_that_no_berth_takes_is_named():
    scenario = port(ship("A", cargo="coal"), berths=[berth("1", cargo=["oil"])])
    assert "none takes its cargo, coal" in refusal(scenario)


def test_a_rule_that_leaves_no_window_is_named():
    rule = {"name": "Brief", "hours": ["06:00", "06:10"]}
    assert "Widen the rule “Brief”" in refusal(port(ship("A"), rules=[rule]))
