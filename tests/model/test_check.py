import pytest

from tests.support.ports import berth, periods, plan_of, port, ship
from tidal_core import check
from tidal_core.model.wording.cautions import plan_warnings, scenario_cautions

A, B = ship("A"), ship("B")
GAP = {"mode": "two_way", "headway_min": 10}
TIDE = {"kind": "windows", "first_start": 0, "first_end": 100, "cycle_min": 300}
TABLE = {"kind": "table", "interpolation": "linear", "points": [[0, 0], [100, 2], [300, 0]]}
DEEP = {"channel": {"mode": "two_way", "depth_m": 10}, "tide": TABLE}

# Each rule with a plan that just keeps it, and one that just breaks it.
EDGES = {
    "eta": (port(ship("A", eta=5)), [("A", "1", 5, 90)], [("A", "1", 4, 90)]),
    "handling": (port(A), [("A", "1", 0, 80)], [("A", "1", 0, 79)]),
    "fit": (
        port(ship("A", length_m=200), berths=[berth("1"), berth("2", max_length_m=199)]),
        [("A", "1", 0, 80)],
        [("A", "2", 0, 80)],
    ),
    "berth": (
        port(A, B, channel={"mode": "two_way"}),
        [("A", "1", 0, 80), ("B", "1", 80, 160)],
        [("A", "1", 0, 80), ("B", "1", 79, 160)],
    ),
    "berth closure": (
        port(A, berths=[berth("1", closures=[[0, 30]])]),
        [("A", "1", 10, 90)],
        [("A", "1", 9, 90)],
    ),
    "period": (port(A, channel=periods()), [("A", "1", 80, 180)], [("A", "1", 81, 180)]),
    "tide": (port(ship("A", tidal=True), tide=TIDE), [("A", "1", 0, 80)], [("A", "1", 0, 81)]),
    "closure": (
        port(A, channel={"mode": "on_demand", "closures": [[100, 110]]}),
        [("A", "1", 0, 80)],
        [("A", "1", 0, 81)],
    ),
    "inbound headway": (
        port(A, B, channel=GAP),
        [("A", "1", 0, 80), ("B", "2", 10, 200)],
        [("A", "1", 0, 80), ("B", "2", 9, 200)],
    ),
    "outbound headway": (
        port(A, B, channel=GAP, berths=[berth("1"), berth("2", sail_min=5)]),
        [("A", "1", 0, 80), ("B", "2", 10, 85)],
        [("A", "1", 0, 80), ("B", "2", 10, 86)],
    ),
    "one way": (
        port(A, B),
        [("A", "1", 0, 80), ("B", "2", 100, 200)],
        [("A", "1", 0, 80), ("B", "2", 99, 200)],
    ),
    "pin": (port(ship("A", pin={"leave": 90})), [("A", "1", 0, 90)], [("A", "1", 0, 91)]),
    "now": (port(A, now=10), [("A", "1", 10, 90)], [("A", "1", 9, 90)]),
    "calls": (port(A), [("A", "1", 0, 80)], [("A", "9", 0, 80)]),
}


@pytest.mark.parametrize("rule", EDGES)
def test_each_rule_at_its_edge(rule):
    scenario, kept, broken = EDGES[rule]
    assert check(scenario, plan_of(*kept)) == []
    assert [fault.rule for fault in check(scenario, plan_of(*broken))] == [rule]


def test_a_draft_needs_its_clearance_in_and_its_own_draft_out():
    scenario = port(ship("A", draft_m=10, draft_out_m=9.5), **DEEP)  # Needs 1 m, then 0.45 m.
    assert check(scenario, plan_of(("A", "1", 50, 235))) == []
    assert len(check(scenario, plan_of(("A", "1", 49, 236)))) == 2


def test_unknown_water_is_closed_except_to_a_ship_that_always_floats():
    late = plan_of(("A", "1", 400, 500))
    assert check(port(ship("A", draft_m=9), **DEEP), late) == []
    assert len(check(port(ship("A", draft_m=9.2), **DEEP), late)) == 2
    holed = port(ship("A", draft_m=9.2), **DEEP | {"tide": TABLE | {"gaps": [[0, 100]]}})
    assert [fault.rule for fault in check(holed, plan_of(("A", "1", 50, 150)))] == ["tide"]


def test_facts_are_never_faults_but_still_occupy():
    facts = [ship(name, eta=50, pin={"berth": "1", "enter": 0}) for name in "AB"]
    scenario = port(*facts, ship("C"), channel=GAP, now=5)
    calls = [("A", "1", 0, 80), ("B", "1", 0, 90)]
    assert check(scenario, plan_of(*calls, ("C", "2", 10, 100))) == []
    assert {f.rule for f in check(scenario, plan_of(*calls, ("C", "2", 9, 100)))} == {
        "inbound headway"
    }


def test_false_claims_are_faults():
    plan = plan_of(("A", "1", 0, 80))
    assert "not 80.00" in str(check(port(A), plan.edit(cost={"total": 70}))[0])
    assert "lower bound" in str(check(port(A), plan.edit(lower_bound=81))[0])


def test_cautions():
    tide = {"kind": "table", "points": [[0, 0], [360, 2], [900, 0], [1100, 1]]}
    scenario = port(ship("A", tidal=True), ship("B", draft_m=5), **DEEP | {"tide": tide})
    unheld, untrusted, navigation = scenario_cautions(scenario)
    assert "ship A" in unheld
    assert "2 intervals" in untrusted
    assert "no aid to navigation" in navigation


def test_two_calls_of_one_ship_may_not_overlap_unremarked():
    scenario = port(ship("A", name="Alder"), ship("B", name="Alder"))
    assert plan_warnings(scenario, plan_of(("A", "1", 0, 80), ("B", "2", 100, 180))) == []
    [twice] = plan_warnings(scenario, plan_of(("A", "1", 0, 80), ("B", "2", 10, 90)))
    assert "twice at once: Alder" in twice


def test_a_ship_at_a_berth_of_unknown_depth_is_a_warning():
    scenario = port(ship("A", draft_m=9), berths=[berth("1", max_draft_m=10), berth("2")])
    assert plan_warnings(scenario, plan_of(("A", "1", 0, 80))) == []
    [unknown] = plan_warnings(scenario, plan_of(("A", "2", 0, 80)))
    assert "berth 2, where the plan has 1 ship; ship A draws 9 m" in unknown
