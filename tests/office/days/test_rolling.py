from tests.support.office import AUK, Staffed, harbour
from tidal_core import check
from tidal_core.model.limits import DAY


def test_a_ship_alongside_for_over_a_year_keeps_its_true_times(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"pin": {"berth": "1", "enter": 60}}, now=61))
    desk.at(59)
    desk.ana.change(lambda s: s.with_ship("A", pin={"berth": "1", "enter": 30}, eta=30))
    for day in (50, 100, 101, 500):
        desk.at(day * DAY)
        assert check(desk.scenario, desk.planned().plan) == []
    desk.publish()
    desk.at(500 * DAY + 5)
    (call,) = desk.office.past_calls()
    assert (call.eta, call.inward.actual) == (desk.clock.instant(30),) * 2
