import pytest

from tests.model.rules.judging import broken
from tests.support.ports import port, ship


def with_tugs(*ships, needs=(1,), now=None, **pool):
    rules = [{"name": f"R{at}", "needs": {"Tugs": units}} for at, units in enumerate(needs)]
    return port(*ships, pools=[{"id": "Tugs", "count": 1} | pool], rules=rules, now=now)


def short(scenario, *calls):
    faults = set(broken(scenario, *calls))
    assert faults <= {"pool Tugs"}
    return bool(faults)


@pytest.mark.parametrize(
    ("pool", "apart"),
    [({}, 20), ({"minutes": 5}, 5), ({"minutes": 99}, 20), ({"minutes": 5, "rest_min": 7}, 12)],
)
def test_one_tug_keeps_two_ships_apart_both_ways(pool, apart):
    scenario, first = with_tugs(ship("A"), ship("B"), **pool), ("A", "1", 0, 200)
    assert not short(scenario, first, ("B", "2", apart, 200 + apart))
    assert short(scenario, first, ("B", "2", apart - 1, 200 + apart))
    assert short(scenario, first, ("B", "2", apart, 199 + apart))


@pytest.mark.parametrize(
    ("enter", "leave", "lacking"),
    [(10, 200, False), (11, 200, True), (45, 200, False), (44, 200, True)],
)
def test_a_shortage_counts_for_the_minutes_nearest_the_berth(enter, leave, lacking):
    scenario = with_tugs(ship("A"), minutes=5, counts=[[0, 100, 3], [30, 60, 0]])
    assert short(scenario, ("A", "1", enter, leave)) == lacking


def test_the_greatest_need_counts_unless_the_ship_states_its_own():
    together = ("A", "1", 0, 200), ("B", "2", 0, 200)
    assert not short(with_tugs(ship("A"), ship("B"), needs=(1, 2), count=4), *together)
    assert short(with_tugs(ship("A"), ship("B"), needs=(1, 2), count=3), *together)
    modest = ship("B", needs={"Tugs": 0})
    assert not short(with_tugs(ship("A"), modest, needs=(1, 2), count=2), *together)


def test_a_fact_takes_its_tug_but_is_no_fault():
    a, b = (ship(name, pin={"enter": 0}) for name in "AB")
    assert not short(with_tugs(a, b, now=5), ("A", "1", 0, 200), ("B", "2", 0, 300))
    assert short(with_tugs(a, ship("B"), now=5), ("A", "1", 0, 200), ("B", "2", 19, 300))
