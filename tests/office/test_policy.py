import pytest

from tests.support.office import ANA, AUK, TERN, Staffed, harbour, late
from tidal_core import InputError
from tidal_core import desk as api
from tidal_core.desk.policy import with_usual_policy
from tidal_core.model.limits import DAY
from tidal_core.office import reports

ONE_BERTH = [{"id": "1", "sail_min": 30}]


@pytest.fixture
def desk(tmp_path):
    port = with_usual_policy(harbour(AUK, TERN, berths=ONE_BERTH))
    desk = Staffed(tmp_path, port, time_limit=5, wait_for_compiler=True)
    desk.publish()
    return desk


def entries(desk):
    return {call.ship: call.enter for call in desk.planned().plan.calls}


def add(desk, **ship):
    desk.ana.change(lambda s: s.edit(ships=[*s.ships, {"id": "C", "handling_min": 60} | ship]))


def test_firm_orders_hold_until_the_offer_is_taken(desk):
    add(desk, eta=300, time_cost=50)
    assert entries(desk) == {"A": 60, "B": 420, "C": 780}
    offer = api.better_plan(desk.planned(), desk.office.published().planned, time_limit=5)
    desk.office.keep_plan(offer.planned)
    desk.office.publish(offer.planned, ANA)
    desk.ana.report(reports.Fog(**desk.span(3 * DAY, 4 * DAY)))
    assert entries(desk) == {"A": 780, "B": 420, "C": 300}


def test_a_draft_that_lies_unpublished_keeps_giving_notice(desk):
    desk.at(900)
    desk.confirm_all()
    add(desk, eta=800, time_cost=1)
    assert entries(desk)["C"] == 961
    desk.at(930)
    seen = desk.planned()
    assert entries(desk)["C"] == 991
    desk.clock.set(932)
    desk.office.publish(seen, ANA)
    desk.at(960)
    assert entries(desk)["C"] == 993


def test_a_limit_outlasts_midnight_and_a_restart(tmp_path):
    ships = AUK | {"handling_min": 3000}, TERN
    desk = Staffed(tmp_path, with_usual_policy(harbour(*ships, berths=ONE_BERTH)))
    desk.publish()
    desk.at(DAY + 60)
    desk.ana.report(reports.SlowerWork(call="A", minutes=100))
    desk.planned()
    call = desk.reopened().live().planned.plan.call_by_ship["B"]
    assert (call.turn[0], call.latest[0]) == (3220 - DAY, 3120 + 720 - DAY)


def test_a_window_by_phone_stands_until_it_is_ended(desk):
    window = {"until": desk.clock.instant(500), "closes": desk.clock.instant(560)}
    report = reports.NotReady(call="B", inbound=True, **window)
    desk.ana.report(report)
    assert (desk.scenario.ship("B").enter_within, entries(desk)["B"]) == (((500, 560),), 500)
    desk.ana.report(late("B", 600))
    assert [each.ship.id for each in desk.planned().aside] == ["B"]
    desk.ana.end_report(report.id)
    assert entries(desk)["B"] == 800
    with pytest.raises(InputError, match="must end after it begins"):
        desk.ana.report(report.edit(id="another", closes=report.until))
