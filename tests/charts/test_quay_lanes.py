import pytest

from tests.support.ports import plan_of
from tests.support.quays import quay_port
from tidal_core import Planned
from tidal_core.charts.comparison import cost_components
from tidal_core.charts.gantt import gantt, plan_lanes
from tidal_core.model.plans.plan import Cost


@pytest.fixture(scope="module")
def planned():
    plan = plan_of(("A", "2", 0, 320, 250, (2, 3)), ("B", "J", 0, 620))
    return Planned(quay_port(closures=[[400, 500]]), plan)


def test_a_ship_is_as_tall_as_it_is_long_and_lies_across_two_berths(planned):
    lanes = plan_lanes(planned)
    first, second, box = lanes.by_berth["1"], lanes.by_berth["2"], lanes.box(planned.visits[0])
    assert second.height == pytest.approx(2 * first.height)
    assert box.height == pytest.approx(first.height * 200 / 300)
    assert box.middle - box.height / 2 == pytest.approx(first.top + first.height * 250 / 300)
    assert lanes.box(planned.visits[1]).middle == lanes.by_berth["J"].middle


def test_a_quay_is_shown_whole(planned):
    assert list(plan_lanes(planned, {"2"}).by_berth) == ["1", "2", "3"]


def test_the_chart_tells_marks_cranes_and_closed_metres(planned):
    chart, lane = gantt(planned), plan_lanes(planned).by_berth["2"]
    traces = {trace.name or trace.meta: trace for trace in chart.data}
    assert traces["names"].text == ("A · cranes 2–3", "B")
    assert "Lies from 250 to 450 m, with cranes 2 to 3" in traces["Cargo work"].hovertext[0]
    assert "cranes 100" in traces["Cargo work"].hovertext[0]
    assert (traces["Closed"].y, traces["Closed"].width) == ((lane.middle,), (lane.height,))
    assert "Berth 2 · L<br>300–900 m" in chart.layout.yaxis.ticktext


@pytest.mark.parametrize(("cranes", "bars"), [(0, (5, 0, 0)), (7, (5, 0, 0, 7))])
def test_the_cranes_cost_shows_only_where_there_is_one(cranes, bars):
    costs = {"Old": Cost(total=1), "New": Cost(total=5 + cranes, time=5, cranes=cranes)}
    assert cost_components(costs).data[1].y == bars
