import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from urllib.request import urlopen

import pytest
from typer.testing import CliRunner

from tests.support.command import tidal_berth
from tests.support.dashboard import server
from tests.support.office import ANA, Staffed, etas, harbour, late
from tidal_core.cli import cli
from tidal_core.office.office import Office
from tidal_core.store.backups import back_up, restore
from tidal_core.store.database import Database, StoreError

# It spills half a change into the store, and dies with its journal beside it.
CRASH = """
import os, sqlite3, sys
db = sqlite3.connect(sys.argv[1], isolation_level=None)
db.executescript("PRAGMA cache_size = 1; BEGIN; UPDATE records SET body = hex(randomblob(90000))")
os._exit(9)
"""


@pytest.fixture
def desk(tmp_path, monkeypatch):
    monkeypatch.setenv("TIDAL_BERTH_HOME", str(tmp_path))
    return Staffed(tmp_path, harbour({"id": "A", "eta": 600}))


@pytest.fixture
def backup(desk, tmp_path):
    """From before a delay of an hour."""
    back_up(desk.office.database.path, file := tmp_path / "backup.sqlite3")
    desk.ana.report(late("A", 60))
    return file


def eta_in(store, desk):
    return Office(Database(store), desk.clock).current().scenario.ship("A").eta


@pytest.mark.skipif(os.name != "posix", reason="Windows has no such modes")
def test_a_backup_is_whole_private_and_replaces_nothing(desk, tmp_path):
    copy = tmp_path / "copy.sqlite3"
    with desk.office.database.transaction() as db:
        db.execute("DELETE FROM journal")  # A change under way is not in the copy.
        assert CliRunner().invoke(cli, ["backup", str(copy)]).exit_code == 0
    restored = Office(Database(copy), desk.clock)
    assert (restored.current().scenario, restored.log()[0].author) == (desk.scenario, ANA)
    assert {path.stat().st_mode & 0o777 for path in tmp_path.iterdir()} == {0o600}
    assert "exists already" in str(CliRunner().invoke(cli, ["backup", str(copy)]).exception)


def test_after_a_crash_the_backup_is_restored_and_the_old_store_kept(desk, backup):
    store = desk.office.database.path
    subprocess.run([sys.executable, "-c", CRASH, store], check=False)
    assert store.with_name(f"{store.name}-journal").stat().st_size > 0
    kept = restore(backup, store)
    assert (eta_in(store, desk), eta_in(kept, desk)) == (600, 660)
    with closing(sqlite3.connect(store)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_a_damaged_store_is_kept_as_it_is(desk, backup):
    store = desk.office.database.path
    store.write_bytes(b"not a database" * 100)
    assert restore(backup, store).read_bytes() == b"not a database" * 100
    assert eta_in(store, desk) == 600


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda file: file.write_bytes(file.read_bytes()[:9000]), "Cannot restore"),
        (lambda file: file.write_text("ETA,Ship"), "not a database"),
        (lambda file: file.write_text(""), "not a backup of Tidal Berth"),
        (lambda file: sqlite3.connect(file).execute("PRAGMA user_version = 99"), "from a newer"),
        (lambda file: file.unlink(), "no backup at"),
    ],
)
def test_a_bad_backup_is_refused_and_changes_nothing(desk, backup, spoil, words):
    spoil(backup)
    with pytest.raises(StoreError, match=words):
        restore(backup, desk.office.database.path)
    assert (etas(desk), list(backup.parent.glob("*replaced*"))) == ([660], [])


def test_a_restore_is_refused_until_the_server_is_gone(desk, backup, tmp_path):
    with server(tmp_path) as process:
        urlopen(process.url).close()  # Its port is open before it has started.
        refused = tidal_berth("restore", backup)
    assert (refused.returncode, "Stop it, then restore" in refused.stderr) == (2, True)
    assert "is kept as" in tidal_berth("restore", backup).stdout
    assert eta_in(desk.office.database.path, desk) == 600
