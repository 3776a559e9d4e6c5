"""The live plan's records, as JSON. All of it works in the caller's transaction.

A record is current until it is withdrawn by an undo, or filed once nothing can bear on it.
"""

import sqlite3
from collections.abc import Iterable
from typing import NamedTuple

_ROWS = "SELECT body, name, instant, step, number FROM records"


class Row(NamedTuple):
    body: str
    by: str
    instant: int
    step: int
    number: int


def current(db: sqlite3.Connection) -> list[Row]:
    return _rows(db, "filed IS NULL AND withdrawn IS NULL")


def of_calls_since(db: sqlite3.Connection, instant: int) -> list[Row]:
    """Of the calls that are current, or were so at that time."""
    return _rows(db, "call IS NOT NULL AND withdrawn IS NULL AND ifnull(filed, ?1) >= ?1", instant)


def first_instant(db: sqlite3.Connection) -> int | None:
    """When the oldest was written."""
    return db.execute("SELECT min(instant) FROM records").fetchone()[0]


def withdrawn_by(db: sqlite3.Connection, step: int) -> list[Row]:
    return _rows(db, "withdrawn = ?", step)


def _rows(db: sqlite3.Connection, condition: str, *values: int) -> list[Row]:
    return [Row(*row) for row in db.execute(f"{_ROWS} WHERE {condition} ORDER BY number", values)]


def has_call(db: sqlite3.Connection, call: str) -> bool:
    return bool(db.execute("SELECT 1 FROM records WHERE call = ?", (call,)).fetchone())


def add(
    db: sqlite3.Connection,
    bodies: Iterable[tuple[str | None, str]],
    by: str,
    instant: int,
    step: int,
) -> None:
    """Each is a call, if it is about one, and its JSON."""
    db.executemany(
        "INSERT INTO records (call, body, name, instant, step) VALUES (?, ?, ?, ?, ?)",
        [(call, body, by, instant, step) for call, body in bodies],
    )


def rewrite(db: sqlite3.Connection, number: int, body: str) -> None:
    db.execute("UPDATE records SET body = ? WHERE number = ?", (body, number))


def withdraw(db: sqlite3.Connection, numbers: Iterable[int], step: int) -> None:
    db.executemany(
        "UPDATE records SET withdrawn = ? WHERE number = ?", [(step, n) for n in numbers]
    )


def remove(db: sqlite3.Connection, numbers: Iterable[int]) -> None:
    db.executemany("DELETE FROM records WHERE number = ?", [(number,) for number in numbers])


def file(db: sqlite3.Connection, numbers: Iterable[int], instant: int) -> None:
    db.executemany("UPDATE records SET filed = ? WHERE number = ?", [(instant, n) for n in numbers])


def file_only(db: sqlite3.Connection, calls: Iterable[str], instant: int) -> None:
    """All else that is current or withdrawn is removed."""
    query = "UPDATE records SET filed = ? WHERE call = ?"
    db.executemany(query, [(instant, call) for call in calls])
    db.execute("DELETE FROM records WHERE filed IS NULL OR withdrawn IS NOT NULL")


def reopen(db: sqlite3.Connection, calls: Iterable[str]) -> None:
    db.executemany("UPDATE records SET filed = NULL WHERE call = ?", [(call,) for call in calls])


def go_back(db: sqlite3.Connection, instant: int, first_step: int) -> None:
    """The clock was fast: whatever it did by itself after this time is taken back."""
    ahead = "SELECT number FROM journal WHERE author = '' AND instant > ? AND number >= ?"
    db.execute(f"DELETE FROM records WHERE step IN ({ahead})", (instant, first_step))
    db.execute(
        "UPDATE records SET filed = NULL WHERE filed > ? AND step >= ?", (instant, first_step)
    )
