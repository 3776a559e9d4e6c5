import pytest

from tests.support.ports import plan_of, port, ship
from tests.support.quays import OPTIONS, terminal
from tidal_core import Planned, example, solve
from tidal_core.desk import explain
from tidal_core.model.plans.waiting import Waiting
from tidal_core.model.wording.cautions import curve_warning, plan_warnings, scenario_warnings


def towed(units):
    pools, rules = [{"id": "Tugs", "count": units}], [{"name": "R", "needs": {"Tugs": units}}]
    scenario = port(ship("A", eta=840), ship("B", eta=845), pools=pools, rules=rules)
    return Planned(scenario, plan_of(("A", "1", 840, 920), ("B", "2", 860, 940)))


def test_no_tug_is_free():
    waiting = Waiting(towed(1))
    assert [(wait.why, wait.begin, wait.end) for wait in waiting.of("B")] == [
        ("no tug is free to see it in", 845, 860)
    ]
    assert waiting.by_cause() == {"pool Tugs": (15, 0)}
    assert waiting.titles["pool Tugs"] == "Tugs busy"
    assert "no tug is free to see it in until 14:20" in str(explain(towed(1), "B")).lower()
    assert Waiting(towed(2)).of("B")[0].why == "fewer than 2 tugs are free to see it in"


def test_tankers_enter_by_day_only():
    rule = {"name": "Tankers by day", "cargo": ["tanker"], "way": "in", "daylight": True}
    place = {"latitude": 51.5, "longitude": 0, "timezone": "UTC"}
    scenario = port(ship("A", cargo="tanker"), rules=[rule], **place)
    planned = Planned(scenario, solve(scenario, "fcfs"))
    [wait] = Waiting(planned).of("A")
    assert wait.why.startswith("tankers enter by day only")
    assert (wait.begin, wait.end) == (0, planned.visits[0].enter)
    assert Waiting(planned).titles[wait.cause] == "Tankers by day"


def whys(a, b, *, eta=0, **channel):
    """Of B, which is ready to leave 80 minutes after it enters."""
    scenario = port(ship("A"), ship("B", eta=eta), channel={"mode": "on_demand"} | channel)
    planned = Planned(scenario, plan_of(("A", "1", *a), ("B", "2", *b)))
    return [wait.why for wait in Waiting(planned).of("B") if wait.other]


@pytest.mark.parametrize(
    ("a", "b", "eta", "said"),
    [
        ((90, 200), (0, 110), 0, "(inbound, enters the channel at 01:30)"),
        ((75, 200), (0, 95), 0, "(inbound, already in the channel)"),
        ((0, 80), (100, 180), 70, "(outbound, leaves its berth at 01:20)"),
        ((0, 80), (100, 180), 80, "(outbound, already in the channel)"),
    ],
)
def test_an_oncoming_ship_is_in_the_channel_only_once_it_is(a, b, eta, said):
    assert whys(a, b, eta=eta, headway_min=0) == [f"it would meet ship A {said}"]


@pytest.mark.parametrize(
    ("a", "b", "eta", "said"),
    [
        ((5, 200), (15, 95), 5, "it keeps its gap behind ship A"),
        (
            (5, 200),
            (15, 95),
            0,
            "it would be too close to ship A (which enters the channel at 00:05)",
        ),
        (
            (-30, 85),
            (0, 95),
            0,
            "it would be too close to ship A (which clears the channel at 01:45)",
        ),
    ],
)
def test_a_ship_is_behind_another_only_if_that_goes_first(a, b, eta, said):
    assert whys(a, b, eta=eta, headway_min=10) == [said]


def test_a_wait_for_cranes_names_the_ship_that_has_them():
    scenario = terminal(*(ship(name, length_m=100, crane_options=OPTIONS) for name in "AB"))
    plan = plan_of(("A", "N1", 0, 620, 0, (1, 2)), ("B", "N2", 600, 1220, 400, (2, 3)))
    assert "its cranes would be working ship A or" in explain(Planned(scenario, plan), "B").why


def test_the_whole_port_warns_only_of_its_tides_curve_and_shows_its_waits():
    whole = example("whole-port")
    plan = solve(whole, "fcfs")
    assert scenario_warnings(whole) == []
    assert plan_warnings(whole, plan) == [curve_warning(whole, Planned(whole, plan).visits)]
    causes = " ".join(Waiting(Planned(whole, plan)).by_cause()).lower()
    assert all(cause in causes for cause in ("tug", "tide", "cranes"))
