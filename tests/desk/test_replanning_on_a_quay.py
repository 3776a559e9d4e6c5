import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from tests.support.ports import plan_of, tiny_quay
from tests.support.quays import boxes, quay
from tidal_core import InputError, NoPlanError, Planned, check, desk, example, solve

A, B = ("A", "1", 0, 50, 120, (1, 2)), ("B", "2", 30, 80, 300, (2, 3))


@pytest.fixture
def published():
    return Planned(quay(boxes("A"), boxes("B", eta=30), jetty=True), plan_of(A, B))


def test_the_mark_and_cranes_of_a_ship_that_has_entered_are_facts(published):
    scenario = desk.set_now(published, 25)
    first, second = desk.release_pins(scenario).ships
    assert (first.pin.at_m, first.pin.cranes, second.pin) == (120, (1, 2), None)
    assert scenario.open_pin(first) is None
    assert desk.set_now(Planned(scenario, published.plan), None) == published.scenario


def test_an_actual_time_keeps_them_and_another_berth_does_not(published):
    def place(berth, **more):
        pin = desk.record_actual(desk.set_now(published, 25), "A", berth, 5, **more).ships[0].pin
        return pin.at_m, pin.cranes

    assert place("1") == (120, (1, 2))
    assert place("1", at_m=0) == (0, (1, 2))
    assert place("2", at_m=200, cranes=(3, 3)) == (200, (3, 3))
    assert place("J") == (None, None)


@pytest.mark.parametrize(
    ("berth", "more", "told"),
    [
        ("1", {"at_m": 150}, "from 0 to 149 m, not at 150 m"),
        ("1", {"cranes": (3, 4)}, "quay Q has 3 cranes"),
        ("1", {"cranes": (1, 3)}, "its options are for 1 and 2 cranes"),
        ("J", {"at_m": 0}, "on no quay"),
        ("J", {"cranes": (1, 1)}, "no cranes are planned"),
    ],
)
def test_what_cannot_have_happened_is_refused(published, berth, more, told):
    with pytest.raises(InputError, match=told):
        desk.record_actual(desk.set_now(published, 25), "A", berth, 5, **more)


def test_slower_work_holds_the_cranes_longer(published):
    scenario = desk.slow_cargo(desk.set_now(published, 25), "A", 40)
    first, second = solve(scenario, "fcfs").calls
    assert (first.leave, first.at_m, first.cranes) == (90, 120, (1, 2))
    assert second.cranes in (None, (3, 3)) or second.enter >= 70


def test_a_closure_spares_a_ship_that_reaches_into_the_berth(published):
    scenario = desk.close_berth(desk.set_now(published, 25), "2", 25, 500)
    assert scenario.berth("2").closures == ((50, 500),)


def test_holding_berths_holds_marks(published):
    pins = [ship.pin for ship in desk.hold_berths(published.scenario, published, 1).ships]
    assert [(pin.berth, pin.at_m, pin.cranes) for pin in pins] == [
        ("1", 120, None),
        ("2", 300, None),
    ]
    longer = published.scenario.with_ship("B", length_m=150)
    assert desk.hold_berths(longer, published, 1).ship("B").pin.at_m is None


def test_a_changed_mark_and_changed_cranes_are_told(published):
    after = Planned(published.scenario, plan_of(("A", "1", 0, 50, 100, (2, 3)), B))
    assert list(map(str, desk.plan_changes(published, after))) == [
        "Ship A: mark 100 m (was 120 m), cranes 2 to 3 (was 1 to 2)."
    ]


def survives_reports(published, now, ship, minutes, solver):
    scenario = desk.set_now(published, now)
    assert check(scenario, published.plan) == []
    stay = published.visit_by_ship[ship]
    is_gone = max(stay.leave, stay.done + minutes) < now
    reported = scenario if is_gone else desk.slow_cargo(scenario, ship, minutes)
    reported = desk.close_berth(reported, scenario.berths[1].id, now, now + minutes)
    plan = solve(reported, solver, time_limit=0.1, start=published.plan)
    for old, new in zip(published.plan.calls, plan.calls, strict=True):
        assert old.enter >= now or new.edit(leave=old.leave) == old


@given(st.integers(0, 10**6), st.integers(12, 40), st.integers(0, 3), st.integers(1, 20))
def test_longer_work_leaves_a_plan_and_moves_no_fact(seed, now, index, minutes):
    scenario = desk.release_pins(tiny_quay(seed, 4))
    scenario = scenario.edit(tide=None, rules=[r for r in scenario.rules if not r.limits_time])
    try:
        published = Planned(scenario, solve(scenario, "fcfs"))
    except NoPlanError:
        reject()
    survives_reports(published, now, scenario.ships[index].id, minutes, "fcfs")


@pytest.mark.parametrize(("now", "ship"), [(600, "1"), (2100, "9"), (2500, "10")])
def test_the_same_in_a_whole_port(now, ship):
    scenario = example("whole-port")
    survives_reports(Planned(scenario, solve(scenario, "fcfs")), now, ship, 600, "fcfs")
