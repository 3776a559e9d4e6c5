from dataclasses import replace
from functools import partial

import pytest

from tests.support.office import Staffed, etas, harbour, late
from tidal_core.desk.editing.rebasing import rebase


@pytest.fixture
def desk(tmp_path):
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}, {"id": "B", "eta": 700}))


def test_the_later_of_two_is_told_and_undo_leaves_newer_news(desk):
    desk.ana.change(late("A", 60))
    desk.at(3)
    (told,) = desk.ben.change(late("A", 60))
    assert told.startswith("Ana changed this too, at ")
    assert "You made it Mon 22 Mar 12:00" in told
    assert "so kept: Ship A, ETA" in desk.ana.revert()[0]
    assert etas(desk) == [720, 700]


def test_an_old_change_is_told_only_to_one_who_has_not_seen_it(desk):
    stale = desk.scenario
    desk.ana.change(late("A", 60))
    desk.ana.change(late("B", 60))
    desk.at(120)
    assert replace(desk.ben, seen=desk.scenario).change(late("A", 5)) == []
    assert len(replace(desk.ben, seen=stale).change(late("B", 5))) == 1


def test_a_what_if_brings_only_its_differences_also_on_the_next_day(desk):
    desk.ana.change(late("A", 2000))
    base = desk.scenario
    what_if = base.with_ship("A", draft_m=8)
    desk.at(1500)
    desk.ben.change(late("A", 60))
    desk.ana.change(partial(rebase, base, what_if))
    assert (desk.scenario.ship("A").eta, desk.scenario.ship("A").draft_m) == (2660 - 1440, 8)
    assert desk.scenario.now == 1501 - 1440
