import pytest

from tests.support.office import ANA, AUK, TERN, Staffed, harbour, late
from tidal_core import InputError
from tidal_core.model.limits import DAY
from tidal_core.office import reports
from tidal_core.store.library import Library
from tidal_core.ui.state.live import LiveWorkspace
from tidal_core.ui.state.shared import SharedOffice
from tidal_core.ui.state.what_if import WhatIf


@pytest.fixture
def desk(tmp_path):
    port = harbour(AUK, TERN | {"eta": 2 * DAY}, pools=[{"id": "Tugs", "count": 3}])
    (desk := Staffed(tmp_path, port)).publish()
    return desk


@pytest.fixture
def what_if(desk):
    live = LiveWorkspace(SharedOffice(desk.office.database, desk.clock), "b", None)
    live.sign("Ben")
    live.refresh()
    return WhatIf.begun(live)


def test_it_brings_only_its_differences_also_on_the_next_day(desk, what_if):
    what_if.change(lambda s: s.with_ship("B", draft_m=8))
    what_if.report(late("B", 30))
    desk.at(1500)
    desk.ana.report(late("B", 60))
    what_if.apply()
    tern = desk.scenario.ship("B")
    assert (tern.eta, tern.draft_m, desk.scenario.now) == (DAY + 90, 8, 61)


def test_its_reports_arrive_as_reports_unless_it_undid_them(desk, what_if):
    what_if.report(reports.OffDuty(pool="Tugs", **desk.span(0, 600)))
    what_if.report(reports.Fog(**desk.span(0, 600)))
    what_if.travel(-1)
    desk.ana.report(reports.OffDuty(pool="Tugs", **desk.span(30, 500)))
    what_if.apply()
    assert (desk.scenario.pools[0].on_duty(100), desk.scenario.channel.closures) == (1, ())
    assert [row.by for _, row in desk.live.standing()] == ["Ben", "Ana"]


def test_nothing_is_applied_to_a_call_that_a_colleague_has_cancelled(desk, what_if):
    what_if.report(late("A", 120))
    desk.ana.report(reports.Cancelled(call="A"))
    with pytest.raises(InputError, match=r"Nothing was applied.\n.*Ana cancelled it"):
        what_if.apply()
    assert what_if.is_open


@pytest.mark.parametrize("by_report", [True, False])
def test_a_delay_is_refused_once_a_colleague_has_confirmed_the_entry(desk, what_if, by_report):
    if by_report:
        what_if.report(late("A", 120))
    else:
        what_if.change(lambda s: s.with_ship("A", eta=180))
    desk.at(70)
    desk.confirm_all()
    with pytest.raises(InputError, match="Auk is known to have entered"):
        what_if.apply()


def test_it_never_lands_on_the_ships_next_call(desk, what_if):
    what_if.change(lambda s: s.with_ship("A", draft_m=6).with_ship("B", draft_m=7))
    desk.at(500)
    desk.confirm_all()
    desk.at(900)
    desk.merge("Vessel,ETA,Draft (m)", "Auk,2027-03-29 01:00,8.9")
    what_if.apply()
    assert [(ship.name, ship.draft_m) for ship in desk.scenario.ships] == [
        ("Tern", 7),
        ("Auk", 8.9),
    ]


def test_it_is_saved_when_the_live_plan_ends(desk, what_if):
    what_if.report(late("A", 120))
    assert desk.office.end(ANA) == ["Harbour (live until ended)", "Harbour (what-if of Ben)"]
    library = Library(desk.office.database)
    assert library.open(library.latest()[0].id)[0].ship("A").eta == 180
    assert "what-if of Ben" in desk.office.log(1)[0].text
