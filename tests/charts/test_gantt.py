from datetime import datetime

import pytest

from tests.support.big_port import big_port
from tests.support.ports import berth, plan_of, port, ship
from tidal_core import Planned, solve
from tidal_core.charts.gantt import gantt, plan_lanes, whole_gantt
from tidal_core.charts.lanes import berths_to_show
from tidal_core.lesson.harbour import scene


@pytest.fixture(scope="module")
def big():
    scenario = big_port(12)
    return Planned(scenario, solve(scenario, "fcfs"))


def named(chart, name):
    return [trace for trace in chart.data if trace.name == name]


def spans(bars):
    begins = [
        (datetime.fromisoformat(at) - datetime(2026, 3, 2)).total_seconds() for at in bars.base
    ]
    return [(at / 60, at / 60 + ms / 60_000) for at, ms in zip(begins, bars.x, strict=True)]


def hovers(chart):
    return " | ".join(text for trace in chart.data for text in trace.hovertext or ())


def passing():
    """B comes in as A goes out: they pass 20 minutes from the sea, at minute 120."""
    stretches = [{"name": "Bar", "from_min": 0}, {"name": "Reach", "from_min": 10, "meeting": True}]
    scenario = port(
        ship("A", cargo="<oil>"),
        ship("B", eta=100, needs={"Tugs": 1}),
        berths=[berth(name, sail_min=40) for name in "12"],
        channel={"mode": "on_demand", "stretches": stretches},
        pools=[{"id": "Tugs", "count": 4, "counts": [[120, 130, 3]]}],
        rules=[{"name": "Towage", "needs": {"Tugs": 2}}],
        changeover_min=15,
    )
    return Planned(scenario, plan_of(("A", "1", 0, 100), ("B", "2", 100, 200)))


def test_ships_meet_in_the_lane_of_their_stretch():
    (marks,) = named(gantt(passing()), "Ships meet")
    reach = plan_lanes(passing()).channel[1]
    assert marks.hovertext == ("Ship B (in) meets ship A (out) in Reach, Mon 2 Mar 02:00",)
    assert marks.y[0] == pytest.approx(reach.top + reach.height / 3, abs=0.1)


def test_pools_changeover_and_cargo_show():
    chart = gantt(passing())
    assert "3 tugs in use, 3 on duty<br>Mon 2 Mar 02:00 to 02:10" in hovers(chart)
    assert "3 tugs in use, 4 on duty<br>Mon 2 Mar 01:40 to 02:00" in hovers(chart)
    assert "Cargo: &#60;oil&#62;" in hovers(chart)
    assert "alongside 02:20, with 1 tug" in hovers(chart)
    assert spans(named(chart, "Changeover")[0]) == [(100, 115), (200, 215)]


def test_water_follows_each_stretch_its_lag_and_the_surge():
    tide = {"kind": "table", "interpolation": "linear", "ukc_fraction": 0, "surge_m": 0.5}
    stretches = [
        {"name": "Bar", "from_min": 0, "depth_m": 8},
        {"name": "Sill", "from_min": 10, "depth_m": 7, "tide_lag_min": 30},
    ]
    scenario = port(
        ship("A", draft_m=9.5, handling_min=600),
        berths=[berth("outer", sail_min=10), berth("inner")],
        channel={"mode": "on_demand", "depth_m": 9, "stretches": stretches},
        tide=tide | {"points": [[0, 0], [256, 4], [512, 0]]},
    )
    chart = gantt(Planned(scenario, plan_of(("A", "outer", 0, 610))), chosen="A")
    assert [spans(bars) for bars in named(chart, "Has water")] == [[(64, 449)], [(158, 415)]]
    assert named(chart, "1.0 m of tide for ship A<br>at Bar, given +0.5 m of surge")


def test_night_is_shaded_and_a_tanker_has_no_window_in_it(big):
    chart = gantt(big, chosen="S0")
    nights, windows = spans(named(chart, "Night")[0]), spans(named(chart, "Its windows")[0])
    assert 12 * 60 < nights[1][1] - nights[1][0] < 13 * 60
    assert windows
    assert all(end <= dusk or dawn <= begin for begin, end in windows for dusk, dawn in nights)


def test_unused_berths_fold_away_and_a_cargo_can_be_picked(big):
    assert set(plan_lanes(big).by_berth) == {stay.berth.id for stay in big.visits}
    assert len(berths_to_show(big, unused=True)) == 47
    assert berths_to_show(big, "Tanker") == {"2", "6", "10"}
    assert len(berths_to_show(big, "Tanker", unused=True)) == 12


def test_a_lane_grows_for_the_names_of_short_stays(big):
    lanes = plan_lanes(big).by_berth
    assert lanes["1"].height > lanes["2"].height


def test_the_papers_case_shows_nothing_that_it_does_not_use(paper):
    chart = gantt(Planned(paper, solve(paper, "fcfs")))
    drawn = {trace.name for trace in chart.data if len(trace.x)}
    assert not drawn & {"Night", "Changeover", "On duty", "Ships meet", "Passing place"}
    assert len(chart.layout.yaxis.ticktext) == 7


def test_the_animation_draws_ships_that_have_no_size(big):
    assert {each["size"] for each in scene({"plan": big})["plans"][0]["ships"]} == {0, 1, 2}


def test_the_legend_explains_the_mark_on_late_ships():
    planned = Planned(port(ship("A", name="Ada", etd=50)), plan_of(("A", "1", 0, 80)))
    traces = {trace.name or trace.meta: trace for trace in gantt(planned).data}
    assert "!" in traces["names"].text[0]
    assert "Late (! after its name)" in traces


@pytest.mark.parametrize(("calls", "apart", "whole"), [(5, 1440, True), (60, 100, False)])
def test_a_chart_for_paper_shows_all_of_a_plan_whose_names_fit(calls, apart, whole):
    ships = [ship(str(n), name="Slate Petrel", eta=n * apart) for n in range(calls)]
    plan = plan_of(*((each["id"], "1", each["eta"], each["eta"] + 80) for each in ships))
    axis = whole_gantt(Planned(port(*ships), plan)).layout.xaxis
    assert (axis.range == axis.rangeslider.range) == whole
