import pytest

from tests.support.office import ANA, AUK, TERN, Staffed, auk_and_tern, harbour, late
from tidal_core import InputError, check
from tidal_core import desk as api
from tidal_core.model.limits import DAY
from tidal_core.office import orders, reports


@pytest.fixture
def desk(tmp_path):
    return auk_and_tern(tmp_path)


def test_nothing_stands_as_done_that_was_not_published(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"pin": {"enter": 70}}))
    desk.planned()
    desk.at(100)
    assert (desk.times("A"), desk.to_confirm()) == ((None, None), {})
    assert desk.planned().plan.calls[0].enter == 101
    assert "The time is released" in desk.office.log(1)[0].text


def test_as_planned_at_another_time_and_not_yet(desk):
    desk.at(59)
    assert desk.to_confirm() == {}
    desk.at(60)
    assert (desk.times("A"), list(desk.to_confirm())) == ((60, None), ["in A"])
    desk.at(425)
    asked = desk.to_confirm()
    desk.ana.confirm([asked["in A"]])
    desk.ben.answer(asked["out A"], desk.clock.instant(400))
    desk.ben.answer(asked["in B"], None)
    assert (desk.times("A"), desk.times("B"), desk.to_confirm()) == ((60, 400), (None, None), {})
    with pytest.raises(InputError, match="just answered"):
        desk.ana.confirm([asked["in B"]])
    desk.ben.revert()
    assert (desk.times("B"), list(desk.to_confirm())) == ((420, None), ["in B"])
    desk.at(2 * DAY)
    assert list(desk.scenario.ship_by_id) == ["B"]  # Its leaving was listed only now.
    assert [call.title for call in desk.office.past_calls(desk.clock.instant(401))] == ["Tern"]


def test_not_yet_holds_the_ship_until_the_time_given(desk):
    desk.at(395)
    desk.ana.answer(desk.to_confirm()["out A"], None, not_until=desk.clock.instant(500))
    desk.at(396)
    desk.publish()
    desk.at(499)
    assert (desk.planned().plan.calls[0].leave, list(desk.to_confirm())) == (500, ["in A"])


@pytest.mark.parametrize(
    ("report", "doubts"),
    [
        (lambda d: late("B", 600), {"in B": "its ETA is now Mon 22 Mar 13:20"}),
        (lambda d: reports.Fog(**d.span(415, 500)), {"out A": "closed", "in B": "Auk had not"}),
        (lambda d: reports.SlowerWork(call="A", minutes=60), {"out A": "until", "in B": "Auk had"}),
        (lambda d: reports.SlowerWork(call="A", minutes=5), {}),
        (lambda d: reports.BerthClosed(berth="1", **d.span(400, 600)), {"in B": "is closed"}),
    ],
)
def test_a_movement_that_cannot_have_happened_is_asked_about(desk, report, doubts):
    desk.at(100)
    desk.ben.report(report(desk))
    desk.at(430)
    doubted = {key: fact.doubt for key, fact in desk.to_confirm().items() if fact.doubt}
    assert doubted.keys() == doubts.keys()
    assert all(words in doubted[key] for key, words in doubts.items())
    assert (desk.times("B")[0] == 420) == ("in B" not in doubts)
    if doubts:
        with pytest.raises(InputError, match="First say"):
            desk.publish()


def test_a_movement_without_its_tugs_is_not_taken_as_done(tmp_path):
    port = harbour(AUK | {"needs": {"Tugs": 2}}, pools=[{"id": "Tugs", "count": 2}])
    desk = Staffed(tmp_path, port)
    desk.publish()
    desk.ana.report(reports.OffDuty(pool="Tugs", units=2, **desk.span(0, 600)))
    desk.at(70)
    assert desk.to_confirm()["in A"].doubt == "fewer than 2 tugs are free to see it in"


def test_a_ship_that_has_not_entered_is_not_asked_whether_it_left(desk):
    desk.at(60)
    desk.ana.answer(desk.to_confirm()["in A"], None)
    desk.at(400)
    assert desk.to_confirm() == {}
    desk.ana.change(lambda s: api.record_actual(s, "A", "1", 55), corrects=True)
    desk.at(401)
    assert (desk.times("A"), list(desk.to_confirm())) == ((55, 390), ["out A"])


def test_a_corrected_name_and_eta_keep_the_ships_orders(desk):
    desk.ana.change(lambda s: s.with_ship("A", name="Great Auk", eta=50))
    desk.at(400)
    assert list(desk.to_confirm()) == ["in A", "out A"]


def test_publishing_never_orders_a_movement_in_the_past(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"eta": 0}))
    desk.planned()
    desk.at(3)
    assert "a few minutes later" in desk.publish()
    assert (desk.office.published().planned.plan.calls[0].enter, desk.to_confirm()) == (4, {})


def test_a_plan_that_has_missed_more_than_minutes_is_not_published(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"eta": 0, "enter_within": [[0, 2], [300, None]]}))
    seen = desk.planned()
    desk.at(3)
    with pytest.raises(InputError, match="changed meanwhile"):
        desk.office.publish(seen, ANA)


def test_publishing_twice_keeps_the_pilots_list_of_changes(desk):
    desk.ana.report(late("B", 600))
    desk.publish()
    lines, before = len(desk.office.log()), desk.office.published(before=True)
    assert desk.publish() == "Pilots have this plan already."
    desk.ana.change(lambda s: s.with_ship("B", draft_m=7))
    desk.publish()
    assert desk.office.published().planned.scenario.ship("B").draft_m == 7
    assert (desk.office.published(before=True), len(desk.office.log())) == (before, lines + 2)


def test_the_cancelling_of_the_only_call_can_be_published(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK))
    desk.publish()
    desk.ana.report(reports.Cancelled(call="A"))
    desk.publish()
    desk.at(100)
    assert (desk.office.published().planned.visits, desk.office.past_calls()) == ([], [])


def test_a_hired_tugs_last_day_does_not_stop_the_clock(tmp_path):
    pools = [{"id": "Tugs", "count": 2, "counts": [[0, DAY, 3]]}]
    rules = [{"name": "Big ships", "min_length_m": 300, "needs": {"Tugs": 3}}]
    desk = Staffed(tmp_path, harbour(AUK, pools=pools, rules=rules))
    desk.publish()
    assert [desk.at(day * DAY + 1).troubles for day in (2, 3, 40)] == [[]] * 3
    assert desk.scenario.pools[0].on_duty(desk.scenario.now) == 2


def test_whatever_goes_wrong_in_a_tick_is_a_notice(desk, monkeypatch):
    monkeypatch.setattr(orders._Judge, "fact", lambda *_: 1 / 0)
    assert "not taken as done" in desk.at(70).troubles[0]
    desk.ana.report(late("B", 60))
    assert desk.office.end(ANA) == ["Harbour (live until ended)"]


def test_a_clock_that_was_fast_is_followed_back_with_a_warning(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK | {"eta": 600}))
    desk.publish()
    desk.at(1500)
    assert desk.times("A") == (600, 930)
    live = desk.at(10)
    assert (live.scenario.now, desk.times("A")) == (11, (None, None))
    assert "clock has gone back" in live.troubles[0]
    desk.at(601)
    assert desk.times("A") == (600, None)


def test_a_ship_alongside_for_over_a_year_keeps_its_true_times(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, TERN | {"eta": 5 * DAY}))
    desk.at(59)
    desk.ana.change(lambda s: s.with_ship("A", pin={"berth": "1", "enter": 30}, eta=30))
    for day in (50, 100, 101, 500):
        desk.at(day * DAY)
        assert check(desk.scenario, desk.planned().plan) == []
    desk.publish()
    desk.at(500 * DAY + 60)
    (call,) = desk.office.past_calls()
    assert (call.eta, call.entry.at) == (desk.clock.instant(30),) * 2


def test_not_yet_puts_the_entry_behind_it_in_doubt(desk):
    desk.at(500)
    desk.ana.answer(desk.to_confirm()["out A"], None, not_until=desk.clock.instant(600))
    assert desk.to_confirm()["in B"].doubt == "Auk had not left its place"
    assert desk.times("B") == (None, None)
    with pytest.raises(InputError, match="whether Tern moved"):
        desk.publish()
    desk.ana.revert()
    assert (desk.times("A"), desk.times("B")) == ((60, 390), (420, None))
