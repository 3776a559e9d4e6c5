import pytest

from tests.model.rules.judging import broken
from tests.support.ports import plan_of
from tests.support.quays import boxes, hull, quay
from tidal_core import InputError, NoPlanError, solve
from tidal_core.model.plans.stays import priced
from tidal_core.model.wording.cautions import plan_warnings, scenario_warnings


def lying(ship, at_m, cranes=None, enter=0, berth=None):
    """A call of 80 minutes, at the berth that holds the middle of 100 m."""
    return ship, berth or ("1" if at_m < 150 else "2"), enter, enter + 80, at_m, cranes


@pytest.mark.parametrize(("at_m", "faults"), [(-1, ["quay"]), (0, []), (300, []), (301, ["quay"])])
def test_all_of_a_ship_lies_on_the_quay_its_length_rounded_up(at_m, faults):
    assert broken(quay(hull("A", length_m=99.1)), lying("A", at_m)) == faults


def test_no_ship_lies_across_a_gap_between_berths():
    scenario = quay(hull("A"), second={"from_m": 201})
    assert broken(scenario, lying("A", 100)) == broken(scenario, lying("A", 201)) == []
    assert broken(scenario, lying("A", 101)) == broken(scenario, lying("A", 200)) == ["quay"]


@pytest.mark.parametrize(("at_m", "right", "wrong"), [(149, "1", "2"), (150, "2", "1")])
def test_its_berth_is_the_one_that_holds_its_middle(at_m, right, wrong):
    scenario = quay(hull("A", length_m=101))
    assert broken(scenario, lying("A", at_m, berth=right)) == []
    assert broken(scenario, lying("A", at_m, berth=wrong)) == ["quay"]


def test_a_call_on_a_quay_needs_a_mark():
    assert broken(quay(hull("A")), ("A", "1", 0, 80)) == ["quay"]


@pytest.mark.parametrize("limit", [{"max_draft_m": 8}, {"cargo": ["ore"]}, {"max_length_m": 99}])
def test_it_must_fit_every_berth_that_it_touches(limit):
    scenario = quay(hull("A", draft_m=9, cargo="oil"), second=limit)
    assert broken(scenario, lying("A", 100)) == []
    assert broken(scenario, lying("A", 101)) == ["quay"]


def test_a_closure_holds_for_every_berth_that_it_touches():
    scenario = quay(hull("A"), second={"closures": [[79, 200]]})
    assert broken(scenario, lying("A", 100)) == []
    assert len(broken(scenario, lying("A", 101))) == 1
    assert broken(scenario, lying("A", 101, enter=180)) == []


@pytest.mark.parametrize(
    ("at_m", "enter", "faults"), [(110, 0, []), (109, 79, ["berth"]), (109, 80, [])]
)
def test_two_ships_keep_the_spacing_or_take_turns(at_m, enter, faults):
    scenario = quay(hull("A"), hull("B"))
    assert broken(scenario, lying("A", 0), lying("B", at_m, enter=enter)) == faults


@pytest.mark.parametrize(("enter", "faults"), [(64, ["berth"]), (65, [])])
def test_a_changeover_holds_across_berths(enter, faults):
    scenario = quay(hull("A"), hull("B"), changeover_min=5)
    assert broken(scenario, lying("A", 100), lying("B", 200, enter=enter)) == faults


def test_the_cost_of_a_mark_and_of_cranes():
    ship = boxes("A", preferred_berth="1", preferred_at_m=30, deviation_cost=2)
    cost = priced(quay(ship), plan_of(lying("A", 160, (2, 3)))).cost
    assert (cost.deviation, cost.cranes, cost.total) == (260, 5, 345)


@pytest.mark.parametrize(
    ("cranes", "sound"),
    [((3, 3), True), ((2, 3), True), ((3, 4), False), ((1, 3), False), (None, False)],
)
def test_its_cranes_exist_and_are_one_of_its_options(cranes, sound):
    assert broken(quay(boxes("A")), lying("A", 0, cranes)) == ([] if sound else ["cranes"])


def test_the_cranes_set_the_time_of_the_work():
    assert broken(quay(boxes("A")), ("A", "1", 0, 50, 0, (1, 2))) == []
    assert len(broken(quay(boxes("A")), ("A", "1", 0, 49, 0, (1, 2)))) == 1
    assert len(broken(quay(boxes("A")), ("A", "1", 0, 79, 0, (1, 1)))) == 1


@pytest.mark.parametrize("scenario", [quay(hull("A")), quay(boxes("A"), cranes=None)])
def test_without_options_or_cranes_none_are_planned(scenario):
    assert broken(scenario, lying("A", 0)) == []
    assert broken(scenario, lying("A", 0, (1, 1))) == ["cranes"]


@pytest.mark.parametrize(
    ("lower", "upper", "enter", "faults"),
    [
        ((1, 2), (3, 3), 0, []),
        ((1, 2), (2, 2), 29, ["cranes"]),
        ((2, 3), (1, 1), 29, ["cranes"]),
        ((2, 3), (1, 1), 30, []),
    ],
)
def test_cranes_are_neither_shared_nor_crossed_until_the_work_is_done(lower, upper, enter, faults):
    calls = lying("A", 0, lower), lying("B", 200, upper, enter)
    assert broken(quay(boxes("A"), boxes("B")), *calls) == faults


def test_a_pinned_mark_and_pinned_cranes_are_kept():
    scenario = quay(boxes("A", pin={"at_m": 7, "cranes": [2, 3]}))
    assert broken(scenario, lying("A", 7, (2, 3))) == []
    assert broken(scenario, lying("A", 8, (2, 3))) == ["pin"]
    assert broken(scenario, lying("A", 7, (1, 2))) == ["pin"]


@pytest.mark.parametrize(
    ("second", "told"), [((200, (1, 1)), "share a crane"), ((109, (2, 2)), "lie too close")]
)
def test_facts_that_clash_are_no_fault_but_are_told_while_it_lasts(second, told):
    calls = lying("A", 0, (1, 1)), lying("B", *second)
    ships = [
        boxes(c[0], pin={"berth": c[1], "enter": 0, "at_m": c[4], "cranes": c[5]}) for c in calls
    ]
    assert broken(quay(*ships, now=79), *calls) == []
    assert told in " ".join(plan_warnings(quay(*ships, now=79), plan_of(*calls)))
    assert plan_warnings(quay(*ships, now=80), plan_of(*calls)) == []


@pytest.mark.parametrize(
    ("second", "told"),
    [
        ({"from_m": 199}, "Berth 2, from_m.*within berth 1.*must not overlap"),
        ({"from_m": 0, "to_m": 200}, "Berth 2, from_m.*within berth 1"),
        ({"to_m": 200}, "Berth 2, to_m.*beyond its first mark"),
        ({"to_m": None}, "Berth 2, to_m"),
        ({"quay": "R"}, "Berth 2, quay.*no quay R"),
    ],
)
def test_bad_marks_are_refused_by_name(second, told):
    with pytest.raises(InputError, match=told):
        quay(second=second)


def test_a_ship_with_no_length_is_named_and_kept_off_the_quay():
    ship = hull("A", name="Teal", length_m=None)
    assert any("Teal" in w and "quay" in w for w in scenario_warnings(quay(ship, jetty=True)))
    assert solve(quay(ship, jetty=True), "fcfs").calls[0].berth == "J"
    with pytest.raises(NoPlanError, match=r"Teal.*no length"):
        solve(quay(ship), "fcfs")


def test_more_cranes_than_the_quay_has_are_named():
    some = quay(boxes("A", name="Teal"), cranes=1)
    assert any("Teal" in w and "1 crane" in w for w in scenario_warnings(some))
    only = quay(boxes("A", name="Teal", crane_options=[{"cranes": 4, "minutes": 9}]))
    with pytest.raises(NoPlanError, match=r"Teal.*4 cranes and quay Q has 3"):
        solve(only, "fcfs")
    with pytest.raises(NoPlanError, match=r"Teal.*crane"):
        solve(quay(boxes("A", name="Teal", pin={"cranes": [3, 4]})), "fcfs")
