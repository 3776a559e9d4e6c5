from tests.support.office import Staffed, harbour, long_tide
from tidal_core.model.limits import DAY
from tidal_core.office.tides import tide_warnings


def test_the_end_of_the_tide_table_is_warned_of_and_the_next_joins_on(tmp_path):
    points = long_tide(60)["points"]
    desk = Staffed(tmp_path, harbour(tide={"kind": "table", "points": points[:86]}))
    assert tide_warnings(desk.at(5 * DAY).scenario) == []
    assert "ends Sat 10 Apr" in tide_warnings(desk.at(7 * DAY).scenario)[0]
    shift = desk.scenario.clock.at_instant(desk.clock.instant(0))

    def table(first):
        later = [(minute + shift, height) for minute, height in points[first:]]
        return lambda s: s.edit(tide={"kind": "table", "points": later})

    desk.ana.change(table(86))
    tide = desk.scenario.tide
    assert (tide_warnings(desk.scenario), tide.gaps) == ([], None)
    assert tide.heights[-len(points[40:]) :] == [height for _, height in points[40:]]
    desk.ana.revert()
    desk.ana.change(table(88))
    assert desk.scenario.tide.gaps == ((points[85][0] + shift, points[88][0] + shift),)
