"""A damaged step or a full disk costs no more than it must."""

import pytest

from tests.store.tampering import fill_the_disk, sql
from tests.support.office import Staffed, harbour
from tidal_core.store.database import StoreError
from tidal_core.store.library import Library
from tidal_core.ui.state.private import PrivateWorkspace


def test_a_damaged_step_is_passed_over_and_hides_nothing(database, paper):
    workspace = PrivateWorkspace(database, "one")
    Library(database).save(paper, None)
    for eta in (1, 2, 3):
        workspace.change(lambda s, eta=eta: s.with_ship("1", eta=eta))
    sql(database, "UPDATE steps SET body = x'00' WHERE number IN (2, 4)")
    again = PrivateWorkspace(database, "one")
    assert (again.scenario.ship("1").eta, len(again.library.latest())) == (2, 1)
    assert "1 step of your work could not be read" in again.trouble
    again.travel(-1)
    assert again.scenario == paper


def test_a_full_disk_discards_no_solved_plan(database):
    workspace = PrivateWorkspace(database, "one")
    fill_the_disk(database, "steps")
    assert workspace.solving.job.wait(60)
    assert workspace.planned().plan.total == 14074.3
    assert "disk is full" in workspace.trouble


def test_on_a_full_disk_the_live_plan_is_still_shown_and_acknowledges_nothing(tmp_path):
    desk = Staffed(tmp_path, harbour({"id": "A", "eta": 600}))
    fill_the_disk(desk.office.database, "shelf", "records")
    assert desk.planned().plan.calls[0].enter == 600
    trouble = desk.office.trouble
    with pytest.raises(StoreError, match="disk is full"):
        desk.ana.change(lambda s: s.with_ship("A", eta=1))
    assert desk.at(60).planned.scenario.ship("A").eta == 600
    assert "takes no change" in trouble
