"""One browser's working scenario, written as it changes. Its steps are undo and redo."""

import json
import time
from typing import Any

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.store.database import Database, pack, unpack

UNDO_STEPS = 50
_DRAFTS_KEPT = 100


class Draft:
    def __init__(self, database: Database, key: str) -> None:
        """A browser seen for the first time carries on from the latest work in this store."""
        self._database, self._key = database, key
        with database.transaction() as db:
            order = "ORDER BY id = ? DESC, changed_at DESC"
            row = db.execute(f"SELECT * FROM drafts {order}", (key,)).fetchone()
            source, changed_at, step, notes = row or (None, 0.0, 0, "{}")
            self.step: int = step
            if source != key:
                db.execute(
                    "INSERT INTO drafts VALUES (?, ?, ?, ?)", (key, changed_at, self.step, notes)
                )
                steps = "SELECT ?, number, body, plan FROM steps WHERE draft = ?"
                db.execute(f"INSERT INTO steps {steps}", (key, source))
                stale = (
                    "SELECT id FROM drafts WHERE id != ? ORDER BY changed_at DESC LIMIT -1 OFFSET ?"
                )
                db.execute(f"DELETE FROM drafts WHERE id IN ({stale})", (key, _DRAFTS_KEPT))
            ends = db.execute("SELECT min(number), max(number) FROM steps WHERE draft = ?", (key,))
            self._first, self._last = (number or 0 for number in ends.fetchone())
        self.notes: dict[str, Any] = json.loads(notes)

    @property
    def can_undo(self) -> bool:
        return self.step > self._first

    @property
    def can_redo(self) -> bool:
        return self.step < self._last

    def move(self, steps: int) -> tuple[Scenario, Plan | None] | None:
        """Go back or forward, or with 0 read where it stands. `None` if no step is there."""
        with self._database.transaction() as db:
            query = "SELECT body, plan FROM steps WHERE draft = ? AND number = ?"
            if (row := db.execute(query, (self._key, self.step + steps)).fetchone()) is None:
                return None
            state = unpack(*row)
            self.step += steps
            db.execute("UPDATE drafts SET step = ? WHERE id = ?", (self.step, self._key))
        return state

    def push(self, scenario: Scenario, plan: Plan | None = None) -> None:
        """A new step, in place of any that could be redone."""
        step, key = self.step + 1, self._key
        first = max(self._first or step, step - UNDO_STEPS)
        with self._database.transaction() as db:
            kept = (key, first, self.step)
            db.execute("DELETE FROM steps WHERE draft = ? AND number NOT BETWEEN ? AND ?", kept)
            db.execute(
                "INSERT INTO steps VALUES (?, ?, ?, ?)", (key, step, pack(scenario), pack(plan))
            )
            changed = time.time() if step > 1 else 0  # Merely opening the page is no work.
            db.execute(
                "UPDATE drafts SET step = ?, changed_at = ? WHERE id = ?", (step, changed, key)
            )
        self._first, self.step, self._last = first, step, step

    def keep_plan(self, scenario: Scenario, plan: Plan) -> None:
        """For the current step, unless it has moved on to another scenario."""
        with self._database.transaction() as db:
            query = "UPDATE steps SET plan = ? WHERE draft = ? AND number = ? AND body = ?"
            db.execute(query, (pack(plan), self._key, self.step, pack(scenario)))

    def note(self, **notes: Any) -> None:
        """Keep anything else of the desk that can be written as JSON."""
        if (merged := self.notes | notes) != self.notes:
            with self._database.transaction() as db:
                row = (json.dumps(merged), time.time(), self._key)
                db.execute("UPDATE drafts SET notes = ?, changed_at = ? WHERE id = ?", row)
            self.notes = merged
