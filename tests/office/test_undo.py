from dataclasses import replace

import pytest

from tests.support.office import ANA, AUK, BEN, Staffed, etas, harbour, late
from tidal_core import InputError
from tidal_core import desk as api
from tidal_core.model.limits import DAY
from tidal_core.office import reports
from tidal_core.office.dispatcher import REVERTIBLE_LINES


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}, {"id": "B", "eta": 700}))


def test_each_sees_the_others_report_and_undoes_only_their_own(desk):
    assert desk.ana.report(late("A", 60)) == desk.ben.report(late("B", 30)) == []
    assert etas(desk) == [660, 730]
    assert desk.ana.revert() == []
    assert etas(desk) == [600, 730]
    assert (desk.ana.can_revert(), desk.ben.can_revert()) == (False, True)
    desk.ana.revert(redo=True)
    assert etas(desk) == [660, 730]
    lines = [(line.author, line.kind) for line in desk.office.log(4)]
    assert lines == [(ANA, "redo"), (ANA, "undo"), (BEN, "step"), (ANA, "step")]


def test_the_later_of_two_is_told_and_outlives_the_undo_of_the_first(desk):
    desk.ana.report(late("A", 600))
    desk.at(3)
    (told,) = desk.ben.report(late("A", 30))
    assert told.startswith("Ana changed this too, at ")
    assert "You made it Mon 22 Mar 20:30" in told
    desk.ana.revert()
    assert etas(desk) == [630, 700]


def test_an_old_change_is_told_only_to_one_who_has_not_seen_it(desk):
    stale = desk.scenario
    desk.ana.report(late("A", 60))
    desk.ana.report(late("B", 60))
    desk.at(120)
    assert replace(desk.ben, seen=desk.scenario).report(late("A", 5)) == []
    assert len(replace(desk.ben, seen=stale).report(late("B", 5))) == 1


def test_a_colleagues_report_of_the_same_fog_stays(desk):
    for dispatcher in (desk.ana, desk.ben):
        dispatcher.report(reports.Fog(**desk.span(30, 300)))
    desk.ana.revert()
    assert desk.scenario.channel.closures == ((30, 300),)


def test_a_colleagues_edit_of_the_port_stays(desk):
    desk.ana.change(lambda s: s.with_channel(headway_min=20).edit(currency="£"))
    desk.at(DAY)
    desk.ben.change(lambda s: s.with_channel(depth_m=12))
    desk.ana.revert()
    channel = desk.scenario.channel
    assert (channel.headway_min, channel.depth_m, desk.scenario.currency) == (10, 12, "")


def test_undoing_a_report_brings_the_published_plan_back_unsolved(desk):
    desk.publish()
    desk.at(610)
    desk.confirm_all()
    desk.ana.report(late("B", 600))
    desk.planned()
    desk.ana.revert()
    assert desk.live.planned.plan.calls == desk.office.published().planned.plan.calls


def test_a_cancelled_call_is_not_doubled_by_an_undo(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK))
    desk.ana.report(reports.Cancelled(call="A"))
    desk.ben.change(lambda s: s.edit(ships=harbour(AUK | {"id": "8"}).ships))
    assert desk.ana.revert() == ["Left as it is: Auk is on the plan already, as another call."]
    assert list(desk.scenario.ship_by_id) == ["8"]


def test_a_call_that_a_colleague_has_reported_on_stays(desk):
    desk.ana.change(lambda s: s.edit(ships=[*s.ships, *harbour(AUK | {"id": "C"}).ships]))
    desk.ben.report(late("C", 5))
    assert "Auk has had other news" in desk.ana.revert()[0]
    assert etas(desk) == [600, 700, 65]


def test_no_id_is_given_twice_so_an_undo_cannot_reach_another_ship(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"draft_m": 6}))
    desk.publish()
    desk.ben.change(lambda s: s.with_ship("A", draft_m=8.5))
    desk.at(500)
    desk.confirm_all()
    desk.at(900)
    tern = harbour({"id": "A", "name": "Tern", "eta": 2000, "draft_m": 8.5})
    desk.ana.change(lambda s: s.edit(ships=tern.ships))
    desk.ben.revert()
    assert [(ship.id, ship.draft_m) for ship in desk.scenario.ships] == [("A (2)", 8.5)]


def test_undoing_a_report_leaves_a_time_that_a_colleague_has_recorded(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK))
    desk.publish()
    desk.at(200)
    desk.ben.report(late("A", 60))
    desk.ana.change(lambda s: api.record_actual(s, "A", "2", 150), corrects=True)
    desk.ben.revert()
    assert (desk.times("A"), desk.to_confirm()) == ((150, None), {})


def test_a_redo_overrules_no_later_news(desk):
    desk.publish()
    desk.at(610)
    desk.ana.answer(desk.to_confirm()["in A"], None)
    desk.ana.revert()
    desk.ben.confirm([desk.to_confirm()["in A"]])
    assert "other news since" in desk.ana.revert(redo=True)[0]
    assert desk.times("A") == (600, None)


def test_only_the_latest_steps_are_kept_for_undo(desk):
    desk.ana.change(lambda scenario: scenario.edit(currency="£"))
    for number in range(REVERTIBLE_LINES):
        desk.ben.change(lambda scenario, n=number: scenario.edit(name=str(n)))
    with pytest.raises(InputError, match="no step to undo"):
        desk.ana.revert()
