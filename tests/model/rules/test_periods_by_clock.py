import random
from datetime import datetime, timedelta

import pytest

from tests.support.brute_force import cheapest
from tests.support.ports import periods, plan_of, port, ship, tiny_port
from tidal_core import NoPlanError, check, solve
from tidal_core.model.inputs.new_start import with_start
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.periods import period_spans
from tidal_core.model.rules.rule import Route

CHANGES = [datetime(2026, 3, 29), datetime(2026, 10, 25)]  # In Berlin, at 02:00 and 03:00.


def berlin(start, *ships, **channel):
    channel = periods(180, periods_by_clock=True) | channel
    return port(*ships, start=start, timezone="Europe/Berlin", channel=channel)


def drawn(seed, start, **channel):
    dice = random.Random(seed)
    lengths = {key: dice.choice([15, 30, 45, 100, 360]) for key in ("inbound_min", "outbound_min")}
    return berlin(start, ship("A"), first_inbound=dice.randint(-900, 900), **lengths, **channel)


def openings(scenario, day):
    begin = scenario.clock.minute(day)
    spans = period_spans(scenario, True, begin, begin + 1440)
    return [scenario.clock.local(opens) for opens, _ in spans]


@pytest.mark.parametrize(("day", "turn", "drifted"), [(CHANGES[0], 120, 7), (CHANGES[1], 240, 5)])
def test_the_period_in_which_the_clocks_change_gives_or_takes_the_hour(day, turn, drifted):
    scenario = berlin(day, ship("A", eta=turn))
    assert period_spans(scenario, True, 0, turn + 181) == [(0, turn), (turn + 180, turn + 360)]
    assert scenario.clock.local(solve(scenario).calls[0].enter).hour == 6
    assert check(scenario, plan_of(("A", "1", turn + 179, turn + 400)))
    plain = scenario.with_channel(periods_by_clock=False)
    assert plain.clock.local(solve(plain.with_ship("A", eta=300)).calls[0].enter).hour == drifted
    assert "periods_by_clock" not in plain.to_dict()["channel"]


@pytest.mark.parametrize("day", CHANGES)
@pytest.mark.parametrize("seed", range(12))
def test_judge_windows_and_bands_all_read_the_clock(day, seed):
    scenario = drawn(seed, day)
    channel, local, book = scenario.channel, scenario.clock.local, RuleBook(scenario)

    def runs_inbound(minute):
        shown = (local(minute) - local(channel.first_inbound)) // timedelta(minutes=1)
        return shown % sum(channel.periods) < channel.inbound_min

    for inbound in (True, False):
        route = Route(scenario.ships[0], scenario.berths[0], inbound)
        spans = period_spans(scenario, inbound, 0, 500)
        for start in range(500):
            fits = all(runs_inbound(minute) == inbound for minute in range(start, start + 20))
            assert (book.obstacle(route, start) is None) == fits
            assert (book.starts(route).run_from(start)[0] == start) == fits
            assert any(a <= start < b for a, b in spans) == (runs_inbound(start) == inbound)


@pytest.mark.parametrize("start", ["2026-03-29T00:45", "2026-10-25T01:45"])
@pytest.mark.parametrize("paper_rules", [True, False])
@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_across_a_change_equals_brute_force(start, paper_rules, seed):
    scenario = tiny_port(seed, paper_rules=paper_rules).edit(start=start, timezone="Europe/London")
    scenario = scenario.with_channel(mode="periods", periods_by_clock=True)
    for solver in ("exact", "auto"):
        try:
            plan = solve(scenario, solver, time_limit=20)
        except NoPlanError:
            assert cheapest(scenario, 110) == float("inf")
            continue
        horizon = max(110, *(call.leave for call in plan.calls))
        assert plan.total == pytest.approx(cheapest(scenario, horizon, plan.total))
        assert plan.status == "optimal"


@pytest.mark.parametrize("day", CHANGES)
@pytest.mark.parametrize("seed", range(12))
def test_rolling_the_start_on_changes_no_period_on_the_clock(day, seed):
    scenario = rolled = drawn(seed, day - timedelta(days=2))
    days = [day + timedelta(days=number) for number in (-1, 0, 1, 2)]
    for start in [*days, day + timedelta(hours=2, minutes=30), days[0]]:
        rolled = with_start(rolled, start)
        assert [openings(rolled, each) for each in days] == [openings(scenario, d) for d in days]


@pytest.mark.parametrize("day", CHANGES)
def test_plain_periods_keep_their_clock_times_and_the_tide_its_pace(day):
    before, after = day - timedelta(days=2), day + timedelta(days=2)
    tide = {"kind": "windows", "first_start": 0, "first_end": 100, "cycle_min": 745}
    scenario = berlin(before, first_inbound=300, periods_by_clock=False).edit(tide=tide)
    moved = with_start(scenario, after)
    assert moved.channel.first_inbound == 300
    assert (moved.tide.first_start + scenario.clock.minute(after)) % 745 == 0
    assert with_start(with_start(scenario, day), after) == moved
    assert with_start(moved, before) == scenario
