import pytest

from tests.support.ports import port, ship
from tidal_core import InputError
from tidal_core.model.limits import MAX_POOLS, MAX_RULES, MAX_STRETCHES

TUGS = [{"id": "Tugs", "count": 2}]


def rule(**fields):
    return {"rules": [{"name": "Night"} | fields], "pools": TUGS}


def stretches(*minutes):
    cuts = [{"name": f"Reach {minute}", "from_min": minute} for minute in minutes]
    return {"channel": {"mode": "on_demand", "stretches": cuts}}


@pytest.mark.parametrize(
    ("fields", "told"),
    [
        (rule(needs={"Pilots": 1}), "Rule Night, needs.*no pool Pilots"),
        (rule(needs={"Tugs": 3}), "Rule Night, needs.*3 tugs, and the port has 2"),
        (rule(berths=["9"]), "Rule Night, berths.*no berth 9"),
        (rule(daylight=True), "Rule Night, daylight.*latitude, longitude and time zone"),
        (rule(high_water=[-30, 30]), "Rule Night, high_water.*needs a tide table"),
        (rule(low_water=[30, -30]), "Night, low_water.*must end after it begins"),
        (rule(hours=["6 am", "20:00"]), "Night, hours.*not a time of day"),
        ({"pools": TUGS * 2}, "Pool Tugs, id.*duplicate"),
        ({"pools": [{"id": "Tugs", "count": -1}]}, "Tugs, count"),
        (stretches(0, 40, 20), "Reach 20 must begin further in than Reach 40"),
        (stretches(5), "Reach 5, must begin at the sea"),
        (stretches(*range(MAX_STRETCHES + 1)), f"stretches.*{MAX_STRETCHES}"),
        ({"rules": [{"name": "R"}] * (MAX_RULES + 1)}, f"rules.*{MAX_RULES}"),
        ({"pools": TUGS * (MAX_POOLS + 1)}, f"pools.*{MAX_POOLS}"),
    ],
)
def test_bad_input_is_refused_by_name(fields, told):
    with pytest.raises(InputError, match=told):
        port(ship("A"), **fields)


def test_a_ships_own_needs_are_checked_too():
    with pytest.raises(InputError, match=r"Ship A, needs.*no pool Gangs"):
        port(ship("A", needs={"Gangs": 1}), pools=TUGS)
