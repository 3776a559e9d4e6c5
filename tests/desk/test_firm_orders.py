import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.ports import berth, plan_of, port, ship, tiny_harbour, tiny_port, tiny_quay
from tidal_core import InputError, NoPlanError, Planned, check, desk, priced, solve
from tidal_core.solvers.solve import SOLVERS

SOLVING = {"time_limit": 0.5, "wait_for_compiler": True}


def published(*ships, calls=None, berths=1, **fields):
    """With no way to sail, so that a stay is as long as its work."""
    scenario = port(
        *ships,
        berths=[berth(str(n + 1), sail_min=0) for n in range(berths)],
        channel={"mode": "two_way"},
        **{"now": 0, "firm_min": 1440} | fields,
    )
    plan = priced(scenario, plan_of(*calls)) if calls else solve(scenario, "fcfs")
    assert check(scenario, plan) == []
    return Planned(scenario, plan)


def repaired(scenario, old, **options):
    plan = desk.replan(scenario, old, **SOLVING | options)
    assert check(scenario, plan) == []
    return Planned(scenario, plan)


def times(planned):
    return {call.ship: call.times for call in planned.plan.calls}


def with_one_more(old, newcomer):
    return old.scenario.edit(ships=[*old.scenario.ships, newcomer])


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_dear_newcomer_waits_for_the_firm_orders(solver):
    old = published(ship("A", handling_min=600), ship("B", eta=5, handling_min=600))
    new = repaired(with_one_more(old, ship("dear", time_cost=99)), old, solver=solver)
    assert times(new) == {"A": (0, 600), "B": (600, 1200), "dear": (1200, 1260)}
    assert (new.plan.status, new.plan.lower_bound) == ("feasible", None)


def test_the_gain_is_offered_with_its_changes():
    old = published(ship("A", handling_min=600), ship("B", eta=5, handling_min=600))
    new = repaired(with_one_more(old, ship("dear", time_cost=99)), old)
    offer = desk.better_plan(new, old, **SOLVING)
    assert offer.gain == 99 * 1200 - 2 * 60
    assert {change.ship for change in offer.changes} == {"dear", "A", "B"}
    assert desk.better_plan(old, old, **SOLVING) is None


def test_the_outlook_is_planned_freely():
    old = published(ship("A", handling_min=2000), ship("B", eta=5, handling_min=600))
    new = repaired(with_one_more(old, ship("dear", eta=9, time_cost=99)), old)
    assert times(new) == {"A": (0, 2000), "dear": (2000, 2060), "B": (2060, 2660)}
    assert desk.calls_to_make(old, new) == []


def test_an_hours_delay_pushes_the_queue_by_an_hour():
    old = published(
        *(ship(name, eta=n, handling_min=400) for n, name in enumerate("ABC")), berths=1
    )
    scenario = desk.slow_cargo(desk.set_now(old, 10), "A", 60)
    new = repaired(scenario.edit(turn_slack_min=0), old)
    assert times(new) == {"A": (0, 460), "B": (460, 860), "C": (860, 1260)}
    whys = {call.ship: call.why for call in desk.calls_to_make(old, new)}
    assert "before cargo work ends" in whys["A"]
    assert "Ship A and ship B both hold berth 1" in whys["B"]


@pytest.mark.parametrize(("work", "enters"), [(50, 50), (300, 5)])
def test_freed_room_is_taken_if_it_saves_an_hour_for_each_change(work, enters):
    old = published(ship("A", handling_min=work), ship("B", eta=5))
    new = repaired(desk.cancel_call(old.scenario, "A"), old)
    assert times(new)["B"][0] == enters
    whys = [call.why for call in desk.calls_to_make(old, new) if call.ship == "B"]
    assert whys == ["It takes room that has come free."] * (enters == 5)


def test_room_that_was_there_all_along_is_not_taken():
    old = published(ship("A"), ship("B"), calls=[("A", "1", 0, 60), ("B", "2", 900, 960)], berths=2)
    new = repaired(desk.delay_ship(old.scenario, "A", 30), old)
    assert times(new) == {"A": (30, 90), "B": (900, 960)}


def test_a_closure_that_ends_early_frees_room():
    foggy = desk.close_channel(published(ship("A")).scenario, 0, 600)
    old = Planned(foggy, solve(foggy, "fcfs"))
    assert times(repaired(foggy.with_channel(closures=[[0, 100]]), old)) == {"A": (100, 160)}


def test_a_pin_comes_before_a_firm_order():
    old = published(ship("A"), ship("B", eta=5))
    new = repaired(old.scenario.with_ship("B", pin={"enter": 10}), old)
    assert times(new) == {"B": (10, 70), "A": (70, 130)}
    back = desk.as_published(new.scenario, old)
    assert (back.scenario, times(back)) == (old.scenario, times(old))
    with pytest.raises(InputError, match=r"no longer holds.*before it arrives"):
        desk.as_published(desk.delay_ship(old.scenario, "A", 5), old)


def test_a_firm_order_gives_way_to_a_ship_that_has_no_other_window():
    old = published(ship("A", handling_min=600))
    new = repaired(with_one_more(old, ship("tight", enter_within=[[0, 100]])), old)
    assert times(new) == {"tight": (0, 60), "A": (60, 660)}


def test_pilots_get_notice_of_what_is_new_or_sooner():
    old = published(ship("A", eta=20), ship("B", eta=2000), berths=3, notice_min=60)
    scenario = with_one_more(old, ship("new")).with_ship("B", eta=0)
    assert times(repaired(scenario, old)) == {"A": (20, 80), "B": (60, 120), "new": (60, 120)}
    assert times(repaired(desk.delay_ship(old.scenario, "A", 10), old))["A"] == (30, 90)


def test_another_berth_is_a_new_order():
    old = published(ship("A", eta=20), berths=2, notice_min=60)
    closed = desk.close_berth(old.scenario, old.plan.calls[0].berth, 0, 900)
    assert times(repaired(closed, old)) == {"A": (60, 120)}


def test_less_notice_is_said_where_there_is_no_other_time():
    old = published(ship("A", eta=900), notice_min=60)
    new = repaired(with_one_more(old, ship("tight", enter_within=[[0, 30]])), old)
    (call,) = desk.calls_to_make(old, new)
    assert call.why == "That is less than the 1 h of notice."


def any_plan(scenario, seed):
    """Best for other costs and later arrivals, so with idle time and gains left in it."""
    dice = random.Random(seed)
    ships = [
        s if s.pin else s.edit(time_cost=dice.randint(0, 5), eta=s.eta + dice.randint(0, 15))
        for s in scenario.ships
    ]
    return priced(scenario, solve(scenario.edit(ships=ships), "fcfs").edit(lower_bound=None))


def firm_part(scenario, plan):
    return {
        (call.ship, way): (minute, call.berth, call.at_m, call.cranes)
        for call in plan.calls
        for way, minute in enumerate(call.times)
        if scenario.is_firm(minute)
    }


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    make=st.sampled_from([tiny_port, tiny_harbour, tiny_quay]),
    seed=st.integers(0, 10_000),
    firm_min=st.integers(5, 60),
    notice_min=st.sampled_from([0, 4]),
    news=st.sampled_from(["a new ship", "a later ship", "fog", "a closed berth"]),
    minute=st.integers(0, 70),
)
def test_news_that_touches_no_firm_order_changes_none(
    make, seed, firm_min, notice_min, news, minute
):
    try:
        scenario = make(seed, ships=4).edit(firm_min=firm_min, notice_min=notice_min)
        old = Planned(scenario, any_plan(scenario, seed))
        outlook = [c.ship for c in old.plan.calls if not scenario.is_firm(c.enter)]
        if news == "a new ship":
            copy = scenario.ships[0].edit(id="new", eta=minute, time_cost=500, pin=None)
            scenario = scenario.edit(ships=[*scenario.ships, copy])
        elif news == "a later ship" and outlook:
            scenario = desk.delay_ship(scenario, outlook[0], minute + 1)
        elif news == "fog":
            scenario = scenario.with_channel(
                closures=[*scenario.channel.closures, (minute, minute + 9)]
            )
        else:
            first, *others = scenario.berths
            closed = first.edit(closures=[*first.closures, (minute, minute + 9)])
            scenario = scenario.edit(berths=[closed, *others])
        solve(as_pins(scenario, old), "fcfs")
    except NoPlanError:  # Then the news does touch one.
        return
    before = firm_part(scenario, old.plan)
    after = firm_part(scenario, repaired(scenario, old, time_limit=0.1).plan)
    assert before.items() <= after.items()


def as_pins(scenario, old):
    def pinned(ship):
        call = old.plan.call_by_ship.get(ship.id)
        if not (call and scenario.is_firm(call.enter)):
            return ship
        pin = {key: getattr(call, key) for key in ("berth", "enter", "at_m", "cranes")}
        return ship.edit(
            pin=pin | {"leave": call.leave if scenario.is_firm(call.leave) else ship.pinned.leave}
        )

    return scenario.edit(ships=list(map(pinned, scenario.ships)))


def test_a_ship_with_a_broken_order_may_be_let_ahead_for_a_large_gain():
    ships = ship("late", handling_min=200, time_cost=9), ship("cheap", eta=100, handling_min=900)
    calls = [("late", "1", 0, 200), ("cheap", "2", 100, 1000), ("kept", "1", 200, 1100)]
    old = published(
        *ships, ship("kept", pin={"enter": 200}, handling_min=900), calls=calls, berths=2
    )
    new = repaired(desk.delay_ship(old.scenario, "late", 50), old)
    assert times(new) == {"late": (50, 250), "cheap": (250, 1150), "kept": (200, 1100)}


def test_a_gain_that_the_news_does_not_reach_is_not_taken_with_it():
    ships = ship("late"), ship("cheap", handling_min=600), ship("dear", time_cost=99)
    calls = [("late", "1", 0, 60), ("cheap", "2", 0, 600), ("dear", "2", 600, 660)]
    only_there = [
        ships[0],
        *(each | {"handling_by_berth": {"2": each["handling_min"]}} for each in ships[1:]),
    ]
    old = published(*only_there, calls=calls, berths=2)
    new = repaired(desk.delay_ship(old.scenario, "late", 30), old)
    assert times(new) == {"late": (30, 90), "cheap": (0, 600), "dear": (600, 660)}


def test_waiting_for_an_order_or_for_notice_has_its_cause():
    old = published(ship("A"), calls=[("A", "1", 300, 360)], notice_min=60)
    assert [(wait.cause, wait.end) for wait in desk.Waiting(old).of("A")] == [
        ("notice", 60),
        ("firm", 300),
    ]


def test_a_ship_that_is_held_up_does_not_lose_its_place_to_the_outlook():
    ships = ship("first", handling_min=3000, time_cost=9), ship("ordered", eta=5, handling_min=3000)
    calls = [("ordered", "1", 100, 3100), ("first", "1", 3100, 6100)]
    old = published(*ships, calls=calls)
    new = repaired(desk.close_channel(old.scenario, 0, 130).edit(turn_slack_min=720), old)
    assert times(new) == {"ordered": (130, 3130), "first": (3130, 6130)}


def test_an_order_long_overdue_is_given_anew_with_notice():
    old = published(ship("A"), notice_min=60)
    assert times(repaired(old.scenario.edit(now=5), old)) == {"A": (5, 65)}
    assert times(repaired(old.scenario.edit(now=300), old)) == {"A": (360, 420)}
