import pytest

from tests.support.ports import berth, plan_of, port, ship
from tidal_core import InputError, NoPlanError, Planned, Scenario, check, solve


def at(id, place, minutes=60, **fields):
    return ship(id, handling_by_berth={place: minutes}, **fields)


def times(plan):
    return [(slot.berth, slot.enter, slot.leave) for slot in plan.calls]


@pytest.mark.parametrize("solver", ["fcfs", "its", "exact", "auto"])
@pytest.mark.parametrize(
    ("by_anchorage", "second"), [(False, ("2", 80, 155)), (True, ("2", 100, 180))]
)
def test_only_the_last_stay_pays_for_time(solver, by_anchorage, second):
    later = at("A2", "2", after="A", by_anchorage=by_anchorage)
    scenario = port(at("A", "1"), later, shift_min=15)
    plan = solve(scenario, solver, time_limit=1)
    assert (times(plan), plan.total) == ([("1", 0, 80), second], second[2])
    assert Planned(scenario, plan).figures.total_wait == 0


def test_a_ship_waits_at_its_berth_until_the_next_is_free():
    holder = at("B", "2", 300, pin={"berth": "2", "enter": 0})
    scenario = port(at("A", "1"), at("A2", "2", after="A"), holder, shift_min=15)
    assert times(solve(scenario, "fcfs"))[1] == ("2", 320, 395)
    assert check(scenario, plan_of(("A", "1", 0, 80), ("A2", "2", 320, 395), ("B", "2", 0, 320)))


def test_a_later_stay_inherits_the_ship_and_its_draft_out():
    first = at("A", "1", name="Auk", length_m=180, draft_m=11, draft_out_m=8)
    scenario = port(first, at("A2", "2", after="A"))
    later = scenario.ship("A2")
    assert (later.name, later.length_m, later.draft_m) == ("Auk", 180, 8)
    assert scenario.with_ship("A", draft_out_m=9).ship("A2").draft_m == 9
    assert Scenario.from_dict(scenario.to_dict()) == scenario


def test_a_lay_by_berth_takes_only_the_stays_that_name_it():
    berths = [berth("1"), berth("L", lay_by=True)]
    scenario = port(ship("A"), at("A2", "L", 0, after="A"), ship("B"), berths=berths)
    assert [slot.berth for slot in solve(scenario).calls] == ["1", "L", "1"]


@pytest.mark.parametrize(
    ("links", "words"),
    [
        ({"A": "B", "B": "A"}, "“A” after “B” after “A” is a loop. Clear it"),
        ({"B": "Z"}, "there is no stay Z. Name the stay before it"),
        ({"B": "A", "C": "A"}, "both B and C come after A.*Let one of them"),
    ],
)
def test_a_broken_chain_is_named_with_its_cure(links, words):
    with pytest.raises(InputError, match=words):
        port(*(ship(id, after=links.get(id)) for id in "ABC"))


@pytest.mark.parametrize("solver", ["fcfs", "auto"])
def test_two_ships_cannot_swap_berths_at_once(solver):
    auk = at("A", "1", name="Auk", pin={"berth": "1", "enter": 0})
    tern = at("B", "2", name="Tern", pin={"berth": "2", "enter": 0})
    scenario = port(auk, at("A2", "2", after="A"), tern, at("B2", "1", after="B"), now=30)
    with pytest.raises(NoPlanError, match=r"Auk.*Tern.*anchorage"):
        solve(scenario, solver, time_limit=1)
    cured = scenario.with_ship("B2", by_anchorage=True)
    assert check(cured, solve(cured, solver, time_limit=1)) == []
