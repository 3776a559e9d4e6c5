import pytest

from tests.support.office import AUK, TERN, Staffed, auk_and_tern, harbour, long_tide
from tidal_core import NoPlanError, check, solve
from tidal_core.model.limits import DAY


@pytest.fixture
def desk(tmp_path):
    return auk_and_tern(tmp_path)


def test_the_clock_runs_for_days_on_one_solve_and_its_proof(desk):
    for minute in range(0, 3 * DAY - 60, 7):
        assert 0 <= desk.clock.instant(minute + 1) - desk.at(minute).instant < 5
        planned = desk.planned()
        assert (planned.plan.status, check(planned.scenario, planned.plan)) == ("optimal", [])
    assert desk.solves == 1
    assert (desk.scenario.ships, desk.scenario.start.day) == ((), 24)


def test_a_ship_with_no_plan_is_set_aside_and_the_rest_is_published(tmp_path):
    desk = Staffed(tmp_path, harbour(AUK, TERN | {"draft_m": 20}, tide=long_tide(20)))
    desk.publish()
    desk.at(70)
    issue = desk.reopened().published()
    assert [each.ship.name for each in issue.planned.aside] == ["Tern"]
    assert (list(desk.to_confirm()), desk.solves, desk.live.planned.source.now) == (["in A"], 1, 71)
    with pytest.raises(NoPlanError, match="Tern"):
        solve(desk.scenario)
