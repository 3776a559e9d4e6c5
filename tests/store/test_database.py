import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from typer.testing import CliRunner

from tests.store.tampering import sql
from tests.support.office import ANA, Staffed, harbour
from tidal_core import check
from tidal_core.cli import cli
from tidal_core.office.office import Office
from tidal_core.store.database import Database, StoreError
from tidal_core.store.draft import Draft
from tidal_core.store.library import Library
from tidal_core.store.notice_board import NoticeBoard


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


def test_a_newer_store_is_refused_and_left_untouched(database):
    with closing(sqlite3.connect(database.path)) as db:
        db.execute("PRAGMA user_version = 99")
    before = database.path.read_bytes()
    with pytest.raises(StoreError, match="version 99, from a newer"):
        Library(database).latest()
    assert database.path.read_bytes() == before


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
