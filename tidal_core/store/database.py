"""The SQLite file: where it is, its schema, and its transactions."""

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from tidal_core.model.errors import TidalError
from tidal_core.store.upgrade import to_records

STORE_NAME = "tidal-berth.sqlite3"
# Migration n takes the schema from version n to n + 1. Add new ones; never edit a released one.
_MIGRATIONS = [
    """
    CREATE TABLE scenarios (id INTEGER PRIMARY KEY, name TEXT NOT NULL, deleted INTEGER NOT NULL);
    CREATE TABLE revisions (
        id INTEGER PRIMARY KEY, scenario INTEGER NOT NULL REFERENCES scenarios,
        saved_at REAL NOT NULL, ships INTEGER NOT NULL, cost REAL, body BLOB NOT NULL, plan BLOB);
    CREATE INDEX revisions_by_scenario ON revisions (scenario);
    CREATE TABLE drafts (
        id TEXT PRIMARY KEY, changed_at REAL NOT NULL, step INTEGER NOT NULL, notes TEXT NOT NULL);
    CREATE TABLE steps (
        draft TEXT NOT NULL REFERENCES drafts ON DELETE CASCADE, number INTEGER NOT NULL,
        body BLOB NOT NULL, plan BLOB, PRIMARY KEY (draft, number));
    CREATE TABLE published (
        id INTEGER PRIMARY KEY, name TEXT NOT NULL, withdrawn INTEGER NOT NULL,
        body BLOB NOT NULL, plan BLOB NOT NULL);
    CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL)
    """,
    """
    CREATE TABLE tides (id TEXT PRIMARY KEY, points BLOB NOT NULL);
    ALTER TABLE revisions ADD COLUMN tide TEXT;
    ALTER TABLE published ADD COLUMN tide TEXT;
    ALTER TABLE steps ADD COLUMN tide TEXT;
    ALTER TABLE steps ADD COLUMN based_on INTEGER;
    UPDATE steps SET based_on = (
        SELECT json_extract(notes, '$.based_on') FROM drafts
        WHERE id = draft AND step = number AND json_valid(notes));
    CREATE TABLE browsers (key TEXT PRIMARY KEY, id TEXT NOT NULL);
    CREATE TABLE shelf (
        slot TEXT PRIMARY KEY, stamp INTEGER NOT NULL, notes TEXT NOT NULL,
        body BLOB NOT NULL, tide TEXT, plan BLOB);
    CREATE TABLE journal (
        number INTEGER PRIMARY KEY, instant INTEGER NOT NULL, author TEXT NOT NULL,
        name TEXT NOT NULL, kind TEXT NOT NULL, text TEXT NOT NULL, differences TEXT NOT NULL,
        revertible INTEGER NOT NULL);
    CREATE INDEX journal_revertible ON journal (author) WHERE revertible;
    CREATE TABLE logbook (
        id INTEGER PRIMARY KEY, left_at INTEGER NOT NULL, words TEXT NOT NULL, call TEXT NOT NULL);
    CREATE UNIQUE INDEX logbook_by_time ON logbook (left_at, words);
    CREATE INDEX revisions_by_tide ON revisions (tide);
    CREATE INDEX published_by_tide ON published (tide);
    CREATE INDEX steps_by_tide ON steps (tide);
    CREATE INDEX shelf_by_tide ON shelf (tide)
    """,
    """
    CREATE TABLE records (
        number INTEGER PRIMARY KEY, step INTEGER NOT NULL, name TEXT NOT NULL,
        instant INTEGER NOT NULL, call TEXT, body TEXT NOT NULL, withdrawn INTEGER, filed INTEGER);
    CREATE INDEX records_current ON records (number) WHERE filed IS NULL AND withdrawn IS NULL;
    CREATE INDEX records_by_call ON records (call);
    CREATE TABLE register (imo TEXT PRIMARY KEY, body TEXT NOT NULL)
    """,
]
_CONVERSIONS = {3: to_records}  # By version, what SQL alone cannot do.
_WAIT_FOR_OTHERS_S = 30


class StoreError(TidalError):
    """The store cannot be read or written."""


def home() -> Path:
    return Path(
        os.environ.get("TIDAL_BERTH_HOME") or user_data_path("tidal-berth", appauthor=False)
    )


class Database:
    """A connection per transaction, so that any thread or process may use it."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @contextmanager
    def transaction(self, *, writing: bool = True) -> Iterator[sqlite3.Connection]:
        """Only one at a time may be `writing`; the others wait their turn."""
        try:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            create_private(self.path)
            with closing(connect(self.path)) as db:
                db.execute("PRAGMA foreign_keys = ON")
                outdated = _version(db) < len(_MIGRATIONS)
                db.execute("BEGIN IMMEDIATE" if writing or outdated else "BEGIN")
                self._migrate(db)
                yield db
                db.execute("COMMIT")
        except (sqlite3.Error, OSError) as error:
            raise StoreError(
                f"Cannot use {self.path}: {error}. Free some space, move a damaged file away, "
                "or point TIDAL_BERTH_HOME at another folder."
            ) from None

    def _migrate(self, db: sqlite3.Connection) -> None:
        version = _version(db)
        if version > len(_MIGRATIONS):
            raise StoreError(
                f"{self.path} has schema version {version}, from a newer Tidal Berth; this one "
                f"knows {len(_MIGRATIONS)}. It is left untouched. Upgrade Tidal Berth to open it."
            )
        for number, script in enumerate(_MIGRATIONS[version:], start=version + 1):
            for statement in script.split(";"):  # `executescript` would commit halfway.
                db.execute(statement)
            if number in _CONVERSIONS:
                _CONVERSIONS[number](db)
            db.execute(f"PRAGMA user_version = {number}")

    def preference(self, key: str) -> Any:
        with self.transaction(writing=False) as db:
            row = db.execute("SELECT value FROM preferences WHERE key = ?", (key,)).fetchone()
        return row and json.loads(row[0])

    def remember(self, key: str, value: Any) -> None:
        with self.transaction() as db:
            db.execute("REPLACE INTO preferences VALUES (?, ?)", (key, json.dumps(value)))


def connect(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(path, _WAIT_FOR_OTHERS_S, isolation_level=None)


def _version(db: sqlite3.Connection) -> int:
    return db.execute("PRAGMA user_version").fetchone()[0]


def create_private(path: Path) -> None:
    """Never opens a file that exists: closing it would drop this process's SQLite locks on it."""
    with suppress(FileExistsError):
        path.touch(mode=0o600, exist_ok=False)
