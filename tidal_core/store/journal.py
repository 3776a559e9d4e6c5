"""Who changed what in the live plan, and when. All of it works in the caller's transaction."""

import json
import sqlite3
from dataclasses import astuple, dataclass
from typing import Literal

from tidal_core.model.wording.differences import Difference

Kind = Literal["step", "undo", "redo", "note"]  # A note cannot be taken back.
_LINES = "SELECT number, instant, author, name, kind, text, differences FROM journal"


@dataclass(frozen=True)
class Author:
    id: str  # Of the browser.
    name: str


@dataclass(frozen=True)
class Line:
    instant: int
    author: Author
    kind: Kind
    text: str
    differences: tuple[Difference, ...] = ()
    number: int = 0


def write(db: sqlite3.Connection, line: Line) -> int:
    """Returns its number."""
    changed = json.dumps([astuple(each) for each in line.differences], ensure_ascii=False)
    row = (line.instant, *astuple(line.author), line.kind, line.text, changed, line.kind != "note")
    return db.execute("INSERT INTO journal VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", row).lastrowid or 0


def latest(db: sqlite3.Connection, most: int = -1, containing: str = "") -> list[Line]:
    """The newest first."""
    db.create_function("folded", 1, str.casefold, deterministic=True)
    rows = db.execute(
        f"{_LINES} WHERE ?1 = '' OR instr(folded(name || text || differences), ?1) "
        "ORDER BY number DESC LIMIT ?2",
        (containing.strip().casefold(), most),
    )
    return [_line(*row) for row in rows]


def last_number(db: sqlite3.Connection) -> int:
    return db.execute("SELECT ifnull(max(number), 0) FROM journal").fetchone()[0]


def latest_instant(db: sqlite3.Connection, first: int) -> int:
    """Of the lines from this number on."""
    query = "SELECT ifnull(max(instant), 0) FROM journal WHERE number >= ?"
    return db.execute(query, (first,)).fetchone()[0]


def revertible(db: sqlite3.Connection, author: Author) -> list[Line]:
    """The newest first."""
    query = f"{_LINES} WHERE revertible AND author = ? ORDER BY number DESC"
    return [_line(*row) for row in db.execute(query, (author.id,))]


def close(db: sqlite3.Connection, first: int, last: int) -> list[int]:
    """These lines can no longer be taken back. Returns the numbers of those that could."""
    which = "WHERE revertible AND number BETWEEN ? AND ?"
    numbers = [row[0] for row in db.execute(f"SELECT number FROM journal {which}", (first, last))]
    db.execute(f"UPDATE journal SET revertible = 0 {which}", (first, last))
    return numbers


def _line(
    number: int, instant: int, author: str, name: str, kind: Kind, text: str, changed: str
) -> Line:
    differences = tuple(Difference(*each) for each in json.loads(changed))
    return Line(instant, Author(author, name), kind, text, differences, number)
