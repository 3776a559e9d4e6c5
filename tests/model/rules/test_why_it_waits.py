from tests.support.ports import plan_of, port, ship
from tidal_core import Planned, solve
from tidal_core.desk import explain
from tidal_core.model.plans.waiting import Waiting


def towed(units):
    pools, rules = [{"id": "Tugs", "count": units}], [{"name": "R", "needs": {"Tugs": units}}]
    scenario = port(ship("A", eta=840), ship("B", eta=845), pools=pools, rules=rules)
    return Planned(scenario, plan_of(("A", "1", 840, 920), ("B", "2", 860, 940)))


def test_no_tug_is_free():
    waiting = Waiting(towed(1))
    assert [(wait.why, wait.begin, wait.end) for wait in waiting.of("B")] == [
        ("no tug is free", 845, 860)
    ]
    assert waiting.by_cause() == {"pool Tugs": (15, 0)}
    assert waiting.titles["pool Tugs"] == "Tugs busy"
    assert "no tug is free until 14:20" in str(explain(towed(1), "B")).lower()
    assert Waiting(towed(2)).of("B")[0].why == "fewer than 2 tugs are free"


def test_tankers_enter_by_day_only():
    rule = {"name": "Tankers by day", "cargo": ["tanker"], "way": "in", "daylight": True}
    place = {"latitude": 51.5, "longitude": 0, "timezone": "UTC"}
    scenario = port(ship("A", cargo="tanker"), rules=[rule], **place)
    planned = Planned(scenario, solve(scenario, "fcfs"))
    [wait] = Waiting(planned).of("A")
    assert wait.why.startswith("tankers enter by day only")
    assert (wait.begin, wait.end) == (0, planned.visits[0].enter)
    assert Waiting(planned).titles[wait.cause] == "Tankers by day"
