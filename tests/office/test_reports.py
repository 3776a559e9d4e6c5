import pytest

from tests.support.office import AUK, TERN, Staffed, auk_and_tern, etas, harbour, late, long_tide
from tidal_core import InputError, check
from tidal_core import desk as api
from tidal_core.office import reports


@pytest.fixture
def desk(tmp_path):
    return auk_and_tern(tmp_path)


def berthed(desk, ship):
    return desk.planned().visit_by_ship[ship].berthed


def test_a_new_eta_may_be_earlier_or_later(desk):
    for minute in (130, 900):
        desk.ana.report(reports.NewEta(call="B", at=desk.clock.instant(minute)))
        assert etas(desk) == [60, minute]


def test_an_arrival_at_anchor_is_its_eta_and_is_in_the_logbook(desk):
    desk.at(45)
    with pytest.raises(InputError, match="still to come"):
        desk.ana.report(reports.Anchored(call="A", at=desk.clock.instant(55)))
    desk.ana.report(reports.Anchored(call="A", at=desk.clock.instant(40)))
    assert etas(desk) == [40, 200]
    desk.at(400)
    (auk,) = desk.office.past_calls()
    assert auk.fact("arrived", 0).at == desk.clock.instant(40)


def test_a_ship_that_is_not_ready_keeps_its_eta_and_goes_once_that_is_ended(desk):
    desk.ana.report(
        report := reports.NotReady(call="B", inbound=True, until=desk.clock.instant(900))
    )
    assert (etas(desk), berthed(desk, "B")) == ([60, 200], 930)
    desk.ben.end_report(report.id)
    assert (berthed(desk, "B"), desk.live.standing()) == (450, [])


def test_a_report_outranks_an_assumption_and_no_confirmed_time(desk):
    desk.at(70)
    desk.ben.report(late("A", 60))
    assert (desk.times("A"), desk.to_confirm()) == ((None, None), {})
    desk.ben.revert()
    desk.confirm_all()
    for report in (late("A", 60), reports.Cancelled(call="A")):
        with pytest.raises(InputError, match="Auk is known to have entered Mon 22 Mar 01:00"):
            desk.ben.report(report)
    for edit in (lambda s: s.edit(ships=s.ships[1:]), lambda s: s.with_ship("A", pin=None)):
        with pytest.raises(InputError, match="undo what has happened to Auk"):
            desk.ben.change(edit)
    assert desk.times("A") == (60, None)


def test_only_a_correction_moves_the_mark_of_a_ship_alongside(tmp_path):
    berths = [{"id": "1", "sail_min": 30, "quay": "Q", "from_m": 0, "to_m": 300}]
    desk = Staffed(tmp_path, harbour(AUK | {"length_m": 100}, berths=berths, quays=[{"id": "Q"}]))
    desk.publish()
    desk.at(100)
    desk.confirm_all()

    def moved(scenario):
        return scenario.with_ship("A", pin=scenario.ship("A").pin.edit(at_m=150))

    with pytest.raises(InputError, match="undo what has happened"):
        desk.ana.change(moved)
    desk.ana.change(moved, corrects=True)
    assert desk.scenario.ship("A").pin.at_m == 150


def test_a_report_that_changes_nothing_today_is_logged_and_a_second_click_is_not(desk):
    report = reports.Fog(**desk.span(-9000, -8000))
    desk.ana.report(report)
    desk.ana.report(report)
    assert len(desk.office.log(containing="channel is closed")) == 1


def test_a_closure_outlasts_the_ship_that_it_spared(tmp_path):
    port = harbour(AUK | {"handling_min": 900}, TERN, berths=[{"id": "1", "sail_min": 30}])
    desk = Staffed(tmp_path, port)
    desk.publish()
    desk.at(100)
    desk.ana.report(reports.BerthClosed(berth="1", **desk.span(101, 701)))
    desk.at(110)
    desk.ben.answer(desk.to_confirm()["in A"], None)
    assert min(berthed(desk, "A"), berthed(desk, "B")) == 701


def test_nobody_is_brought_in_beside_a_ship_at_a_closed_berth(tmp_path):
    berths = [{"id": "1", "sail_min": 30, "quay": "Q", "from_m": 0, "to_m": 300}]
    ships = AUK | {"length_m": 100, "handling_min": 900}, TERN | {"length_m": 100}
    desk = Staffed(tmp_path, harbour(*ships, berths=berths, quays=[{"id": "Q"}]))
    desk.publish()
    desk.at(100)
    in_private = api.close_berth(desk.scenario, "1", 101, 701)
    desk.ana.report(reports.BerthClosed(berth="1", **desk.span(101, 701)))
    assert (berthed(desk, "B"), desk.scenario) == (701, in_private)


def test_rain_lengthens_the_work_once_however_many_report_it(tmp_path):
    ships = AUK | {"cargo": "grain"}, TERN | {"cargo": "grain"}, {"id": "C", "eta": 200}
    berths = [{"id": name, "sail_min": 30} for name in "123"]
    desk = Staffed(tmp_path, harbour(*ships, berths=berths))
    desk.publish()
    desk.at(150)
    for dispatcher in (desk.ana, desk.ben):
        dispatcher.report(reports.WorkStopped(cargoes=["Grain"], **desk.span(150, 350)))
    stays = desk.planned().visit_by_ship
    assert (stays["A"].done, stays["B"].berthed, stays["C"].berthed) == (590, 350, 230)
    desk.at(169)
    for report, _ in desk.live.standing():
        desk.ana.end_report(report.id)
    assert desk.planned().visit_by_ship["A"].done == 410


def test_work_stopped_at_a_berth_leaves_the_others_open(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, TERN))
    desk.publish()
    desk.at(150)
    desk.ana.report(reports.WorkStopped(berths=["1"], **desk.span(150, 1000)))
    stays = desk.planned().visit_by_ship
    assert (stays["A"].done, stays["B"].berth.id, stays["B"].done) == (1240, "2", 530)
    assert check(desk.scenario, desk.planned().plan) == []


def test_times_off_duty_add_up_whatever_is_undone_or_edited(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, pools=[{"id": "Tugs", "count": 5}]))
    desk.ana.report(reports.OffDuty(pool="Tugs", **desk.span(0, 600)))
    desk.ben.report(reports.OffDuty(pool="Tugs", **desk.span(30, 500)))
    on_duty = [desk.scenario.pools[0].on_duty(100)]
    desk.ana.revert()
    on_duty.append(desk.scenario.pools[0].on_duty(100))
    desk.ana.change(lambda s: s.edit(pools=[dict(s.pools[0]) | {"count": 3}]))
    on_duty.append(desk.scenario.pools[0].on_duty(100))
    desk.ana.change(lambda s: s.edit(pools=[dict(s.pools[0]) | {"id": "Tugboats"}]))
    assert [*on_duty, desk.scenario.pools[0].on_duty(100)] == [3, 4, 2, 2]


def test_a_standing_report_is_ended_or_withdrawn_by_anyone_and_not_edited_away(desk):
    desk.ana.report(fog := reports.Fog(**desk.span(0, 600)))
    desk.at(29)
    with pytest.raises(InputError, match="End or withdraw it"):
        desk.ben.change(lambda s: s.with_channel(closures=()))
    desk.ben.end_report(fog.id)
    assert (desk.scenario.channel.closures, desk.live.standing()) == (((0, 30),), [])
    desk.ben.revert()
    desk.ben.end_report(fog.id, withdraw=True)
    assert desk.scenario.channel.closures == ()
    with pytest.raises(InputError, match="no longer stands"):
        desk.ana.end_report(fog.id)


def test_the_last_low_tide_holds_until_it_is_ended(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, tide=long_tide(60)))
    for metres in (0.3, 0.5):
        desk.ana.report(reports.LowTide(begin=desk.live.instant, metres=metres))
    desk.at(45 * 1440)
    desk.ana.report(late("A", 1))
    ((report, _),) = [each for each in desk.live.standing() if each[0].kind == "low tide"]
    assert desk.scenario.tide.surge_m == -0.5
    desk.ben.end_report(report.id)
    assert desk.scenario.tide.surge_m == 0


def test_a_renamed_berth_keeps_its_ship_its_orders_and_its_closure(desk):
    from tidal_core.ui.sheets.references import with_berths

    desk.at(100)
    desk.ana.report(reports.BerthClosed(berth="1", **desk.span(2000, 2100)))
    desk.ana.change(lambda s: with_berths(s, [s.berths[0].edit(id="North")], {"1": "North"}))
    desk.at(430)
    assert [ship.pin.berth for ship in desk.scenario.ships] == ["North", "North"]
    assert desk.scenario.berths[0].closures == ((2000, 2100),)
    desk.ana.revert()
    desk.ana.revert()
    assert [ship.pin.berth for ship in desk.scenario.ships] == ["1", "1"]
    assert desk.scenario.berths[0].closures == ()


def test_an_edit_that_cannot_show_is_refused_and_a_call_keeps_its_id(desk):
    with pytest.raises(InputError, match="Pinned to enter is none in the plan"):
        desk.ana.change(lambda s: s.with_ship("B", pin={"enter": 100}))
    with pytest.raises(InputError, match="keeps its id"):
        desk.ana.change(lambda s: s.with_ship("B", id="C"))
    assert not desk.ana.can_revert()
