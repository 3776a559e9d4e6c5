"""Copies of the store: making one while a server writes, and putting one back."""

import shutil
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from pathlib import Path

from tidal_core.store.database import Database, StoreError, connect, create_private

_LOCK_NAME = "server.lock"


def back_up(store: Path, target: Path) -> None:
    """A whole copy as of one moment. The store is not changed."""
    if not store.is_file():
        raise StoreError(f"There is no store at {store}. Set TIDAL_BERTH_HOME to its folder.")
    if target.exists():
        raise StoreError(f"{target} exists already. Choose another name, or remove it first.")
    try:
        with _checked_copy(store, target.parent) as copy:
            copy.replace(target)
    except (sqlite3.Error, OSError) as error:
        raise StoreError(f"Cannot back {store} up to {target}: {_reason(error)}.") from None


def restore(backup: Path, store: Path) -> Path | None:
    """Returns where the store that it replaces is kept."""
    if not backup.is_file() or (store.exists() and backup.samefile(store)):
        raise StoreError(f"There is no backup at {backup}. Give a file that `backup` has written.")
    try:
        with _no_server(store.parent), _checked_copy(backup, store.parent) as copy:
            _refuse_other_databases(copy, backup)
            kept, is_sound = _keep(store) if store.exists() else (None, False)
            if is_sound:  # One transaction, which a crash or a command that writes cannot split.
                with closing(connect(copy)) as source, closing(connect(store)) as db:
                    source.backup(db)
            else:
                _journal(store).unlink(missing_ok=True)  # It would be rolled into the backup.
                copy.replace(store)
            return kept
    except (sqlite3.Error, OSError) as error:
        text = f"Cannot restore {backup}: {_reason(error)}. The store is as it was."
        raise StoreError(text) from None


@contextmanager
def serving(folder: Path) -> Iterator[None]:
    """Marks the folder as in use. The system drops the lock of a server that is killed."""
    lock = None
    with suppress(sqlite3.Error, OSError):  # The pages say so if the folder cannot be written.
        lock = _lock(folder)
        lock.execute("BEGIN")
        lock.execute("SELECT count(*) FROM sqlite_master")
    try:
        yield
    finally:
        if lock:
            lock.close()


@contextmanager
def _no_server(folder: Path) -> Iterator[None]:
    with closing(_lock(folder)) as lock:
        lock.execute("PRAGMA busy_timeout = 0")
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            raise StoreError(f"A server is using {folder}. Stop it, then restore.") from None
        yield


def _lock(folder: Path) -> sqlite3.Connection:
    """An empty database, as SQLite knows how to lock a file on every platform."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    create_private(folder / _LOCK_NAME)
    return connect(folder / _LOCK_NAME)


def _refuse_other_databases(copy: Path, backup: Path) -> None:
    with closing(connect(copy)) as db:
        tables = {name for (name,) in db.execute("SELECT name FROM sqlite_master")}
    if not {"scenarios", "revisions", "drafts"} <= tables:
        raise StoreError(f"{backup} is not a backup of Tidal Berth. The store is as it was.")
    with _checked_copy(copy, copy.parent) as trial:  # To open it may convert it.
        try:
            Database(trial).preference("")
        except StoreError as error:
            raise StoreError(str(error).replace(str(trial), str(backup))) from None


def _keep(store: Path) -> tuple[Path, bool]:
    """A copy beside it, and whether it is sound. A damaged one is kept byte for byte."""
    stamp = f"{datetime.now():%Y-%m-%d-%H%M%S}-{uuid.uuid4().hex[:4]}"
    kept = store.with_name(f"{store.stem}-replaced-{stamp}{store.suffix}")
    try:
        with _checked_copy(store, store.parent) as copy:
            copy.replace(kept)
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.OperationalError):  # It is busy, or the disk is full.
            raise
        shutil.copy(store, kept)
        if _journal(store).exists():
            shutil.copy(_journal(store), _journal(kept))
        return kept, False
    return kept, True


@contextmanager
def _checked_copy(source: Path, folder: Path) -> Iterator[Path]:
    copy = folder / f".{uuid.uuid4().hex}.tmp"
    try:
        create_private(copy)
        with closing(connect(source)) as db, closing(connect(copy)) as target:
            db.backup(target)
            (verdict,) = target.execute("PRAGMA integrity_check(1)").fetchone()
        if verdict != "ok":
            raise sqlite3.DatabaseError("the file is damaged")
        yield copy
    finally:
        with suppress(OSError):
            copy.unlink()


def _journal(store: Path) -> Path:
    return store.with_name(f"{store.name}-journal")


def _reason(error: Exception) -> object:
    return getattr(error, "strerror", None) or error
