import pytest

from tests.support.ports import berth, port, ship
from tidal_core import InputError, Planned, desk, solve
from tidal_core.files.exports.tables import movement_table

BERTHS = [berth("60"), berth("21", max_draft_m=9), berth("Roads", lay_by=True)]
TUGS = {
    "pools": [{"id": "Tugs", "count": 2}],
    "rules": [{"name": "Towage", "way": "shift", "needs": {"Tugs": 2}}],
}


def planned(scenario):
    return Planned(scenario, solve(scenario, time_limit=5))


def times(scenario):
    return [(slot.berth, slot.enter, slot.leave) for slot in planned(scenario).plan.calls]


def alongside(**fields):
    auk = ship("A", name="Auk", handling_min=600, pin={"berth": "60", "enter": 0}, **fields)
    return port(auk, berths=BERTHS, now=100, shift_min=30)


def test_a_second_berth_is_told_with_its_tugs_and_its_wait():
    holder = ship("B", handling_min=840, pin={"berth": "21", "enter": 0})
    scenario = port(ship("A", name="Auk"), holder, berths=BERTHS, **TUGS)
    result = planned(desk.add_stay(scenario, "A", ["21"], 120).with_ship("A", pin={"enter": 0}))
    assert (
        "berth 21 is held by ship B until 14:20, so it stays at berth 60"
        in desk.explain(result, "A").why
    )
    moves = movement_table(result)
    assert len(moves) == 5
    assert moves[moves["Tugs needed"] == 2]["Ship"].tolist() == ["Auk"]


def test_a_second_berth_must_fit():
    with pytest.raises(InputError, match="Auk does not fit berth 21"):
        desk.add_stay(alongside(draft_m=11), "A", ["21"], 120)


def test_work_that_is_left_goes_with_the_ship():
    assert times(desk.order_shift(alongside(), "A", "21", 200)) == [
        ("60", 0, 200),
        ("21", 200, 650),
    ]


def test_out_to_anchor_and_back():
    ordered = desk.order_shift(alongside(), "A", "60", 200, by_anchorage=True, back_from=500)
    assert times(ordered) == [("60", 0, 200), ("60", 500, 940)]


def test_a_ship_comes_back_from_a_lay_by_berth_for_its_work():
    ordered = desk.order_shift(alongside(), "A", "Roads", 200)
    assert times(ordered) == [("60", 0, 200), ("Roads", 200, 230), ("60", 230, 680)]


def test_half_discharged_it_is_taken_to_be_as_deep_as_it_came():
    with pytest.raises(InputError, match="does not fit berth 21"):
        desk.order_shift(alongside(draft_m=11, draft_out_m=7), "A", "21", 200)


def test_moving_the_later_stay_moves_both_ends_of_the_shift():
    scenario = desk.add_stay(alongside(), "A", [], 60)
    assert times(desk.move_ship(scenario, "A stay 2", "21", 900))[:2] == [
        ("60", 0, 900),
        ("21", 900, 990),
    ]


def test_a_new_stay_may_break_the_firm_order_of_the_ship_that_was_to_follow():
    auk = ship("A", handling_min=100, pin={"berth": "60", "enter": 0})
    holder = ship("B", handling_min=900, pin={"berth": "21", "enter": 0})
    policy = {"firm_min": 600, "turn_slack_min": 600}
    published = planned(port(auk, holder, ship("C"), berths=BERTHS, now=10, **policy))
    later = desk.add_stay(desk.slow_cargo(published.scenario, "A", 60), "A", ["21"], 90)
    assert desk.replan(later, published).call_by_ship["A"].leave == 920


def two_alongside():
    tern = ship("B", name="Tern", handling_min=380, pin={"berth": "21", "enter": 0})
    return alongside().edit(ships=[*alongside().ships, tern])


def test_a_ship_that_must_wait_for_the_berth_works_on_until_then():
    first, second, _ = times(desk.order_shift(two_alongside(), "A", "21", 200))
    assert (first, second) == (("60", 0, 400), ("21", 400, 650))


def test_an_order_that_would_swap_two_ships_is_refused():
    ordered = desk.order_shift(two_alongside(), "A", "21", more_work=60)
    with pytest.raises(InputError, match="anchorage"):
        desk.order_shift(ordered, "B", "60", more_work=60)
