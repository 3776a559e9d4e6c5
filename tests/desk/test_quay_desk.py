import pytest

from tests.support.ports import plan_of, ship
from tests.support.quays import quay_port
from tidal_core import InputError, Planned, solve
from tidal_core.desk import explain, move_ship, release_pins, why_not
from tidal_core.desk.editing.moves import describe_pin, give_cranes
from tidal_core.desk.explaining.alternatives import crane_offers

B_PINNED = {"berth": "2", "enter": 0, "at_m": 400}


@pytest.fixture(scope="module")
def planned():
    best = plan_of(("A", "1", 0, 320, 0, (1, 2)), ("B", "2", 0, 620, 400))
    return Planned(quay_port(), best)


@pytest.mark.parametrize(
    ("minute", "dropped", "berth", "mark"),
    [
        (0, 50, "1", 50),
        (0, -60, "1", 0),  # Beyond the quay's end.
        (0, 250, "1", 180),  # Below B, keeping the spacing.
        (0, 560, "2", 620),  # Above B.
        (0, 780, "2", 700),  # Out of the shallow berth.
        (700, 250, "2", 250),  # B has left.
    ],
)
def test_a_drop_slides_to_free_room(planned, minute, dropped, berth, mark):
    moved = move_ship(planned.scenario, "A", "1", minute, dropped, around=planned.visits)
    call = solve(moved, "fcfs").call_by_ship["A"]
    assert (call.berth, call.enter, call.at_m) == (berth, minute, mark)
    assert release_pins(moved) == planned.scenario


def test_with_no_room_near_a_free_ship_makes_way_and_a_pinned_one_does_not(planned):
    moved = move_ship(planned.scenario, "A", "2", 0, 400, around=planned.visits)
    assert moved.ship("A").pin.at_m == 400
    with pytest.raises(InputError, match="no room there: ship B is fixed at 400 m"):
        move_ship(planned.scenario.with_ship("B", pin=B_PINNED), "A", "2", 0, 400)


def test_a_drop_keeps_off_the_metres_of_a_closed_berth():
    assert move_ship(quay_port(closures=[[0, 5000]]), "A", "1", 0, 150).ship("A").pin.at_m == 100


@pytest.mark.parametrize(
    ("ship_id", "berth", "mark", "reason"),
    [
        ("A", "1", 1050, "does not fit berth 3: it draws 10 m"),
        ("A", "1", -900, "Its marks are 0 to 1300 m"),
        ("A", "J", 50, "not on a quay"),
        ("C", "1", 50, "the ship has no length"),
    ],
)
def test_an_impossible_mark_says_why(ship_id, berth, mark, reason):
    with pytest.raises(InputError, match=reason):
        move_ship(quay_port(ship("C")), ship_id, berth, 0, mark)


def test_cranes_stay_pinned_at_their_berth_only():
    given = give_cranes(quay_port(), "A", "1", (2, 4))
    moved = move_ship(given, "A", "1", 60, 50)
    told = "berth 1, 50 to 250 m, cranes 2 to 4, in Mon 2 Mar 01:00"
    assert describe_pin(moved, moved.ship("A")) == told
    at_jetty = move_ship(moved, "A", "J", 60)
    assert describe_pin(at_jetty, at_jetty.ship("A")) == "berth J, in Mon 2 Mar 01:00"


def test_a_fact_keeps_its_mark_and_cranes():
    fact = {"berth": "1", "enter": 0, "at_m": 10, "cranes": [1, 2]}
    scenario = quay_port(now=100).with_ship("A", pin=fact)
    assert describe_pin(scenario, scenario.ship("A")) == ""
    assert release_pins(scenario.with_ship("A", pin=fact | {"leave": 900})) == scenario


def test_the_story_gives_marks_and_cranes(planned):
    facts = explain(planned, "A").facts
    assert "Berth 1, 0 to 200 m, cranes " in facts
    assert "cranes 100" in facts.replace(planned.scenario.currency, "")


def test_each_other_number_of_cranes_has_the_price_that_taking_it_costs(planned):
    offers = list(crane_offers(planned, "A", seconds=0.3))
    assert [(offer.number, offer.extra_cost) for offer in offers] == [(1, 200), (3, 150)]
    assert "more for cranes" in offers[1].text
    taken = give_cranes(planned.scenario, "A", "1", offers[1].cranes)
    assert solve(taken, "fcfs").total == planned.figures.cost.total + 150
    assert list(crane_offers(planned, "B")) == []


def test_another_berth_of_the_quay_is_priced_at_its_nearest_mark(planned):
    (other,) = why_not(planned, "B", berths=["1"], seconds=0.5)
    assert other.extra_cost == 201 + 320  # At the 199 m mark, once A has left.
    (other,) = why_not(planned, "A", berths=["2"], seconds=0.5)
    assert "m from its preferred mark" in other.text
