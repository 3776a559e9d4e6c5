import pytest

from tests.support.office import auk_and_tern
from tidal_core.desk.editing import reports
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.model.limits import DAY


@pytest.fixture
def desk(tmp_path):
    return auk_and_tern(tmp_path)


def merge(desk, *rows, **how):
    port, text = desk.scenario, "\n".join(["Vessel,ETA,Handling (min)", *rows])
    options = LineUpOptions(now=port.clock.local(port.now))
    return desk.ana.merge_line_up(
        port, read_line_up(text, port, options, merge=True, **how).scenario
    )


def test_a_stale_file_undoes_no_news_and_a_fresh_one_counts(desk):
    rows = ["Auk,2027-03-22 01:00,300", "Skua,2027-03-25 01:00,300", "Loon,2027-03-26 01:00,300"]
    merge(desk, *rows)
    skua, loon = (ship.id for ship in desk.scenario.ships[2:])
    desk.ben.change(lambda s: reports.delay_ship(s, skua, 60))
    desk.ben.change(lambda s: reports.cancel_call(s, loon))
    desk.at(800)
    desk.at(2 * DAY)
    told = merge(desk, *rows, "Auk,2027-03-29 01:00,300", keep_absent=False)
    assert [(s.name, desk.scenario.clock.label(s.eta)) for s in desk.scenario.ships] == [
        ("Skua", "Thu 25 Mar 02:00"),
        ("Auk", "Mon 29 Mar 01:00"),
    ]
    assert len(told) == 3
    assert merge(desk, "Skua,2027-03-25 04:00,300") == []
    assert desk.scenario.ship(skua).eta == DAY + 240


def test_a_colleagues_edit_outlives_an_undo_and_a_stale_file(desk):
    desk.ana.change(lambda s: s.with_ship("B", handling_min=400))
    desk.ben.change(lambda s: s.with_ship("B", handling_min=500))
    desk.ana.revert()
    assert len(merge(desk, "Tern,2027-03-22 03:20,300")) == 1
    assert desk.scenario.ship("B").handling_min == 500
