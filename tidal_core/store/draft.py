"""One browser's working scenario, written as it changes. Its steps are undo and redo."""

import json
import sqlite3
import time
from typing import Any

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.store.database import Database
from tidal_core.store.packing import DamagedError, forget_unused_tides, pack, pack_plan, unpack

UNDO_STEPS = 50
_DRAFTS_KEPT = 100
_IS_MAIN = "id NOT LIKE '%/%'"


class Draft:
    def __init__(self, database: Database, key: str) -> None:
        """A browser seen for the first time carries on from the latest work in this store.

        A key such as "browser/what-if" is a further draft of that browser, and starts empty.
        """
        self._database, self._key = database, key
        self.based_on: int | None = None  # The saved revision that this step comes from.
        self.skipped = 0  # Damaged steps that the last move passed over.
        with database.transaction() as db:
            if not db.execute("SELECT 1 FROM drafts WHERE id = ?", (key,)).fetchone():
                _add(db, key)
            row = db.execute("SELECT step, notes FROM drafts WHERE id = ?", (key,)).fetchone()
            ends = db.execute("SELECT min(number), max(number) FROM steps WHERE draft = ?", (key,))
            self._first, self._last = (number or 0 for number in ends.fetchone())
        self.step: int = row[0]
        self.notes: dict[str, Any] = json.loads(row[1])

    @property
    def can_undo(self) -> bool:
        return self.step > self._first

    @property
    def can_redo(self) -> bool:
        return self.step < self._last

    def move(self, steps: int) -> tuple[Scenario, Plan | None] | None:
        """Go back or forward, or with 0 read where it stands. `None` if no step is there.

        A damaged step is passed over, for the next one that way or else the one before.
        """
        self.skipped, number = 0, self.step + steps
        query = "SELECT based_on, body, plan FROM steps WHERE draft = ? AND number = ?"
        with self._database.transaction(writing=bool(steps)) as db:
            while row := db.execute(query, (self._key, number)).fetchone():
                try:
                    state = unpack(db, *row[1:])
                    break
                except DamagedError:
                    self.skipped += 1
                    number += 1 if steps > 0 else -1
            else:
                return None
            if steps:
                db.execute("UPDATE drafts SET step = ? WHERE id = ?", (number, self._key))
        self.step, self.based_on = number, row[0]
        return state

    def push(self, scenario: Scenario, plan: Plan | None = None) -> None:
        """A new step, in place of any that could be redone."""
        self.push_opened(scenario, plan, self.based_on)

    def push_opened(self, scenario: Scenario, plan: Plan | None, revision: int | None) -> None:
        step, key = self.step + 1, self._key
        first = max(self._first or step, step - UNDO_STEPS)
        with self._database.transaction() as db:
            kept = (key, first, self.step)
            db.execute("DELETE FROM steps WHERE draft = ? AND number NOT BETWEEN ? AND ?", kept)
            changed = time.time() if step > 1 else 0  # Merely opening the page is no work.
            row = (key, changed, step, json.dumps(self.notes))
            db.execute(
                "INSERT INTO drafts VALUES (?1, ?2, ?3, ?4) "
                "ON CONFLICT (id) DO UPDATE SET changed_at = ?2, step = ?3",
                row,
            )
            db.execute(
                "INSERT INTO steps (draft, number, based_on, plan, body, tide) "
                "VALUES (?, ?, ?, ?, ?, ?)",
                (key, step, revision, pack_plan(plan), *pack(db, scenario)),
            )
            forget_unused_tides(db)
        self._first, self.step, self._last, self.based_on = first, step, step, revision

    def saved_as(self, revision: int) -> None:
        """The steps that came from the same revision as this one now come from the new one."""
        with self._database.transaction() as db:
            query = "UPDATE steps SET based_on = ? WHERE draft = ? AND based_on IS ?"
            db.execute(query, (revision, self._key, self.based_on))
        self.based_on = revision

    def keep_plan(self, scenario: Scenario, plan: Plan) -> None:
        """For the current step, unless it has moved on to another scenario."""
        with self._database.transaction() as db:
            query = "UPDATE steps SET plan = ? WHERE draft = ? AND number = ? AND body = ?"
            db.execute(query, (pack_plan(plan), self._key, self.step, pack(db, scenario)[0]))

    def clear(self) -> None:
        with self._database.transaction() as db:
            db.execute("DELETE FROM steps WHERE draft = ?", (self._key,))
            db.execute("UPDATE drafts SET step = 0, notes = '{}' WHERE id = ?", (self._key,))
        self._first = self.step = self._last = 0
        self.notes, self.based_on = {}, None

    def note(self, **notes: Any) -> None:
        """Keep anything else of the desk that can be written as JSON."""
        if (merged := self.notes | notes) != self.notes:
            with self._database.transaction() as db:
                row = (json.dumps(merged), time.time(), self._key)
                db.execute("UPDATE drafts SET notes = ?, changed_at = ? WHERE id = ?", row)
            self.notes = merged


def _add(db: sqlite3.Connection, key: str) -> None:
    newest_first = f"FROM drafts WHERE {_IS_MAIN} ORDER BY changed_at DESC"
    latest = None if "/" in key else db.execute(f"SELECT * {newest_first}").fetchone()
    source, *state = latest or (None, 0.0, 0, "{}")
    db.execute("INSERT INTO drafts VALUES (?, ?, ?, ?)", (key, *state))
    columns = "number, body, plan, tide, based_on"
    steps = f"SELECT ?, {columns} FROM steps WHERE draft = ?"
    db.execute(f"INSERT INTO steps (draft, {columns}) {steps}", (key, source))
    for (stale,) in db.execute(f"SELECT id {newest_first}").fetchall()[_DRAFTS_KEPT + 1 :]:
        if stale != key.partition("/")[0]:
            db.execute("DELETE FROM drafts WHERE id = ?1 OR id LIKE ?1 || '/%'", (stale,))
