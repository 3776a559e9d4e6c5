from dataclasses import replace

import pytest

from tests.support.issued import planned, set_aside
from tests.support.ports import port, ship
from tidal_core import check
from tidal_core.desk import Waiting
from tidal_core.desk.publishing.ahead import from_now, latest_arrivals


@pytest.fixture
def queue():
    """Three ships take turns at one berth, at costs of 80, 200 and 140."""
    scenario = port(ship("A"), ship("B"), ship("C", eta=180))
    return planned(scenario, ("A", "1", 0, 80), ("B", "1", 120, 200), ("C", "1", 240, 320))


def test_a_ship_counts_until_it_is_clear_of_the_channel(queue):
    assert [from_now(queue, now).figures.ships for now in (99, 100, 340)] == [3, 2, 0]


def test_cost_and_bound_fall_alike(queue):
    whole = replace(queue, plan=queue.plan.edit(lower_bound=386), aside=set_aside("D"))
    ahead = from_now(whole, 100)
    assert (ahead.plan.total, ahead.plan.lower_bound, ahead.since) == (340, 306, 100)
    assert (ahead.source, ahead.aside) == (whole.scenario, whole.aside)
    assert check(ahead.scenario, ahead.plan) == []


def test_only_ships_yet_to_anchor_over_an_hour_have_a_latest_arrival(queue):
    (arrival,) = latest_arrivals(queue, 0)
    assert (arrival.ship.id, arrival.minute, arrival.later_by) == ("B", 120, 120)
    assert latest_arrivals(queue, 1) == []  # It is at anchor by then.


def test_waiting_is_totalled_from_a_minute_on(queue):
    totals = [Waiting(queue).by_cause(since).values() for since in (None, 100, 200, 240)]
    assert [sum(anchor for anchor, _ in each) for each in totals] == [180, 80, 40, 0]
