"""The SQLite file: where it is, its schema, and its transactions."""

import json
import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from tidal_core.files.json_files import to_json
from tidal_core.model.errors import TidalError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan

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
    """
]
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
    def transaction(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with closing(
                sqlite3.connect(self.path, _WAIT_FOR_OTHERS_S, isolation_level=None)
            ) as db:
                db.execute("PRAGMA foreign_keys = ON")
                db.execute("BEGIN IMMEDIATE")
                self._migrate(db)
                yield db
                db.execute("COMMIT")
        except (sqlite3.Error, OSError) as error:
            raise StoreError(
                f"Cannot use {self.path}: {error}. Free some space, move a damaged file away, "
                "or point TIDAL_BERTH_HOME at another folder."
            ) from None

    def _migrate(self, db: sqlite3.Connection) -> None:
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if version > len(_MIGRATIONS):
            raise StoreError(
                f"{self.path} has schema version {version}, from a newer Tidal Berth; this one "
                f"knows {len(_MIGRATIONS)}. It is left untouched. Upgrade Tidal Berth to open it."
            )
        for number, script in enumerate(_MIGRATIONS[version:], start=version + 1):
            for statement in script.split(";"):  # `executescript` would commit halfway.
                db.execute(statement)
            db.execute(f"PRAGMA user_version = {number}")

    def preference(self, key: str) -> Any:
        with self.transaction() as db:
            row = db.execute("SELECT value FROM preferences WHERE key = ?", (key,)).fetchone()
        return row and json.loads(row[0])

    def remember(self, key: str, value: Any) -> None:
        with self.transaction() as db:
            db.execute("REPLACE INTO preferences VALUES (?, ?)", (key, json.dumps(value)))


def pack(item: Scenario | Plan | None) -> bytes | None:
    """The file format itself, compressed, so that one format number covers both."""
    return None if item is None else zlib.compress(to_json(item).encode(), level=1)


def unpack(body: bytes, plan: bytes | None) -> tuple[Scenario, Plan | None]:
    try:
        scenario, calls = (blob and json.loads(zlib.decompress(blob)) for blob in (body, plan))
    except zlib.error:
        raise StoreError("This stored scenario is damaged. Open an earlier revision.") from None
    return Scenario.from_dict(scenario), Plan.from_dict(calls) if calls else None
