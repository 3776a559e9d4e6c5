"""Named slots for the live plan's port and plans. All of it works in the caller's transaction."""

import json
import secrets
import sqlite3
from typing import Any, NamedTuple

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.store.packing import forget_unused_tides, pack, pack_plan, unpack


class Shelved(NamedTuple):
    scenario: Scenario
    plan: Plan | None
    notes: dict[str, Any]


def stamp(db: sqlite3.Connection, slot: str) -> int | None:
    """It differs after every `put`, so a reader can tell whether its copy still holds."""
    row = db.execute("SELECT stamp FROM shelf WHERE slot = ?", (slot,)).fetchone()
    return row and row[0]


def get(db: sqlite3.Connection, slot: str) -> Shelved | None:
    row = db.execute("SELECT notes, body, plan FROM shelf WHERE slot = ?", (slot,)).fetchone()
    return row and Shelved(*unpack(db, *row[1:]), json.loads(row[0]))


def put(db: sqlite3.Connection, slot: str, item: Shelved) -> int:
    """Returns its stamp."""
    new_stamp, (body, tide) = secrets.randbits(62) + 1, pack(db, item.scenario)
    row = (slot, new_stamp, json.dumps(item.notes), body, tide, pack_plan(item.plan))
    db.execute("REPLACE INTO shelf VALUES (?, ?, ?, ?, ?, ?)", row)
    return new_stamp


def notes(db: sqlite3.Connection, slot: str) -> dict[str, Any]:
    row = db.execute("SELECT notes FROM shelf WHERE slot = ?", (slot,)).fetchone()
    return json.loads(row[0]) if row else {}


def note(db: sqlite3.Connection, slot: str, **more: Any) -> None:
    db.execute(
        "UPDATE shelf SET notes = ? WHERE slot = ?", (json.dumps(notes(db, slot) | more), slot)
    )


def what_ifs(db: sqlite3.Connection) -> list[str]:
    return [slot for (slot,) in db.execute("SELECT slot FROM shelf WHERE slot LIKE '%/what-if'")]


def move(db: sqlite3.Connection, slot: str, to_slot: str) -> None:
    db.execute("UPDATE OR REPLACE shelf SET slot = ? WHERE slot = ?", (to_slot, slot))


def remove(db: sqlite3.Connection, *slots: str) -> None:
    db.executemany("DELETE FROM shelf WHERE slot = ?", [(slot,) for slot in slots])
    forget_unused_tides(db)


def clear(db: sqlite3.Connection) -> None:
    db.execute("DELETE FROM shelf")
    forget_unused_tides(db)
