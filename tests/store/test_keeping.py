"""What is stored survives an upgrade, damage, a full disk and a backup."""

import os
import shutil
import sqlite3
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest
from typer.testing import CliRunner

from tests.support.office import ANA, START, Staffed, harbour, long_tide
from tidal_core import check
from tidal_core.cli import cli
from tidal_core.model.inputs.shift import with_start
from tidal_core.office.office import Office
from tidal_core.store.browsers import browser_id, hand_over
from tidal_core.store.database import STORE_NAME, Database, StoreError
from tidal_core.store.draft import UNDO_STEPS, Draft
from tidal_core.store.library import Library
from tidal_core.store.notice_board import NoticeBoard
from tidal_core.ui.state.private import PrivateWorkspace


@pytest.fixture
def database(tmp_path):
    return Database(tmp_path / STORE_NAME)


def sql(database, statement):
    with closing(sqlite3.connect(database.path)) as db, db:
        return db.execute(statement).fetchall()


def fill_the_disk(database, *tables):
    for table in tables:
        for verb in ("INSERT", "UPDATE"):
            failing = "BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END"
            sql(database, f"CREATE TRIGGER {table}{verb} BEFORE {verb} ON {table} {failing}")


def test_a_store_of_schema_1_opens_whole(database):
    shutil.copy(Path(__file__).with_name("schema-1.sqlite3"), database.path)
    library = Library(database)
    entries = [*library.latest(), *library.latest(deleted=True)]
    assert [entry.name for entry in entries] == ["Estuary 港 live", "Paper kept", "Thrown away"]
    revisions = [each for entry in entries for each in library.history(entry.scenario)]
    for revision in revisions:
        scenario, plan = library.open(revision.id)
        assert len(scenario.ships) == revision.ships
        assert revision.cost is None or (plan.total, check(scenario, plan)) == (revision.cost, [])
    assert len(revisions) == 4
    assert NoticeBoard(database).published("Estuary 港 live").plan.total == 87896.25
    draft = Draft(database, "0" * 32)
    (latest, _), (first, _) = draft.move(0), draft.move(-1)
    assert first == library.open(entries[0].id)[0] != latest
    draft.push(latest)
    assert Draft(database, "new").move(0)[0] == latest
    assert sql(database, "PRAGMA user_version") == [(2,)]


def test_a_tide_table_is_kept_once_and_goes_with_its_last_step(database, paper):
    port, draft = harbour({"id": "A", "eta": 0}, tide=long_tide(365)), Draft(database, "one")
    steps = [with_start(port, START + timedelta(days=day)) for day in range(20)]
    for step in steps:
        draft.push(step)
    assert draft.move(-3)[0] == steps[-4]
    assert sql(database, "SELECT count(*) FROM tides") == [(1,)]
    assert sql(database, "SELECT max(length(body)) FROM steps")[0][0] < 500
    for _ in range(UNDO_STEPS + 1):
        draft.push(paper)
    assert sql(database, "SELECT count(*) FROM tides") == [(0,)]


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


def test_open_then_undo_leaves_the_warning_of_a_conflict_armed(database, paper):
    library = Library(database)
    first = library.save(paper, None).revision
    workspace = PrivateWorkspace(database, "one")
    workspace.open(*library.open(first), revision=first)
    workspace.change(lambda s: s.with_ship("1", eta=1))
    theirs = library.save(paper.with_ship("2", eta=2), None, first).revision
    workspace.open(*library.open(theirs), revision=theirs)
    workspace.travel(-1)
    assert workspace.save(paper.name)
    workspace.travel(-1)
    assert not workspace.save(paper.name)


def test_a_browser_is_known_again_after_each_unlocking(database):
    hand_over(database, "first", "second")
    hand_over(database, "second", "third")
    assert [browser_id(database, key) for key in ("third", "other")] == ["first", "other"]


def test_a_full_disk_discards_no_solved_plan(database):
    workspace = PrivateWorkspace(database, "one")
    fill_the_disk(database, "steps")
    assert workspace.solving.job.wait(60)
    assert workspace.planned().plan.total == 14074.3
    assert "disk is full" in workspace.trouble


def test_on_a_full_disk_the_live_plan_is_still_shown_and_acknowledges_nothing(tmp_path):
    desk = Staffed(tmp_path, harbour({"id": "A", "eta": 600}))
    fill_the_disk(desk.office.database, "shelf")
    assert desk.planned().plan.calls[0].enter == 600
    with pytest.raises(StoreError, match="disk is full"):
        desk.ana.change(lambda s: s.with_ship("A", eta=1))
    assert desk.at(60).planned.scenario.ship("A").eta == 600
    assert "its clock stands" in desk.office.trouble


@pytest.mark.skipif(os.name != "posix", reason="Windows has no such modes")
def test_a_backup_is_whole_private_and_replaces_nothing(tmp_path, monkeypatch):
    desk, copy = Staffed(tmp_path, harbour({"id": "A", "eta": 600})), tmp_path / "copy.sqlite3"
    monkeypatch.setenv("TIDAL_BERTH_HOME", str(tmp_path))
    with desk.office.database.transaction() as db:
        db.execute("DELETE FROM journal")  # A change under way is not in the copy.
        assert CliRunner().invoke(cli, ["backup", str(copy)]).exit_code == 0
    restored = Office(Database(copy), desk.clock)
    assert (restored.current(), restored.log()[0].author) == (desk.live, ANA)
    assert {path.stat().st_mode & 0o777 for path in tmp_path.iterdir()} == {0o600}
    assert "exists already" in str(CliRunner().invoke(cli, ["backup", str(copy)]).exception)
