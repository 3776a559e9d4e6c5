"""Saved scenarios. Saving adds a revision and deleting sets a mark, so nothing is ever lost."""

import sqlite3
import time
from dataclasses import dataclass
from itertools import count

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.store.database import Database
from tidal_core.store.packing import pack, pack_plan, unpack

_REVISIONS = """
    SELECT r.id, s.id, s.name, r.saved_at, r.ships, r.cost
    FROM revisions r JOIN scenarios s ON s.id = r.scenario"""
_LONGEST_NAME = 200


@dataclass(frozen=True)
class Revision:
    id: int
    scenario: int
    name: str
    saved_at: float  # Seconds since 1970.
    ships: int
    cost: float | None


@dataclass(frozen=True)
class Saved:
    revision: int
    overtook: bool  # Someone else saved under this name meanwhile. Theirs is the revision before.


class Library:
    def __init__(self, database: Database) -> None:
        self._database = database

    def save(self, scenario: Scenario, plan: Plan | None, based_on: int | None = None) -> Saved:
        """Under the scenario's name. `based_on` is the revision that it was opened from."""
        _require_name(scenario.name)
        with self._database.transaction() as db:
            entry = _named(db, scenario.name) or _add(db, scenario.name)
            query = "SELECT max(id) FROM revisions WHERE scenario = ?"
            (latest,) = db.execute(query, (entry,)).fetchone()
            return Saved(_revise(db, entry, scenario, plan), latest not in (None, based_on))

    def latest(self, deleted: bool = False) -> list[Revision]:
        """Each scenario's newest revision, the newest first."""
        newest = "r.id IN (SELECT max(id) FROM revisions GROUP BY scenario)"
        return self._revisions(f"s.deleted = ? AND {newest}", deleted)

    def history(self, scenario: int) -> list[Revision]:
        return self._revisions("s.id = ?", scenario)

    def _revisions(self, condition: str, value: int) -> list[Revision]:
        with self._database.transaction(writing=False) as db:
            rows = db.execute(f"{_REVISIONS} WHERE {condition} ORDER BY r.id DESC", (value,))
            return [Revision(*row) for row in rows]

    def open(self, revision: int) -> tuple[Scenario, Plan | None]:
        query = "SELECT name, body, plan FROM revisions r JOIN scenarios s ON s.id = r.scenario"
        with self._database.transaction(writing=False) as db:
            row = db.execute(f"{query} WHERE r.id = ?", (revision,)).fetchone()
            if row is None:
                raise InputError(f"There is no saved revision {revision}.")
            scenario, plan = unpack(db, *row[1:])
        return scenario.edit(name=row[0]), plan

    def copy(self, revision: int) -> None:
        scenario, plan = self.open(revision)
        with self._database.transaction() as db:
            _revise(db, _add(db, _free_name(db, scenario.name, "copy")), scenario, plan)

    def rename(self, scenario: int, name: str) -> None:
        _require_name(name)
        with self._database.transaction() as db:
            if _named(db, name) not in (None, scenario):
                raise InputError(f"“{name}” is taken by another scenario. Choose another name.")
            db.execute("UPDATE scenarios SET name = ? WHERE id = ?", (name, scenario))

    def delete(self, scenario: int) -> None:
        with self._database.transaction() as db:
            db.execute("UPDATE scenarios SET deleted = 1 WHERE id = ?", (scenario,))

    def restore(self, scenario: int) -> None:
        with self._database.transaction() as db:
            (name,) = db.execute("SELECT name FROM scenarios WHERE id = ?", (scenario,)).fetchone()
            if _named(db, name) not in (None, scenario):
                name = _free_name(db, name, "restored")
            db.execute("UPDATE scenarios SET deleted = 0, name = ? WHERE id = ?", (name, scenario))


def _require_name(name: str) -> None:
    if not name.strip() or len(name) > _LONGEST_NAME:
        raise InputError(f"Give the scenario a name of 1 to {_LONGEST_NAME} characters.")


def _named(db: sqlite3.Connection, name: str) -> int | None:
    row = db.execute("SELECT id FROM scenarios WHERE name = ? AND NOT deleted", (name,)).fetchone()
    return row and row[0]


def _free_name(db: sqlite3.Connection, name: str, tag: str) -> str:
    names = (f"{name[: _LONGEST_NAME - 20]} ({tag}{f' {n}' * (n > 1)})" for n in count(1))
    return next(candidate for candidate in names if _named(db, candidate) is None)


def _add(db: sqlite3.Connection, name: str) -> int:
    return db.execute("INSERT INTO scenarios VALUES (NULL, ?, 0)", (name,)).lastrowid or 0


def _revise(db: sqlite3.Connection, entry: int, scenario: Scenario, plan: Plan | None) -> int:
    cost = plan.cost.total if plan and plan.cost else None
    row = (entry, time.time(), len(scenario.calls), cost, pack_plan(plan), *pack(db, scenario))
    columns = "scenario, saved_at, ships, cost, plan, body, tide"
    added = db.execute(f"INSERT INTO revisions ({columns}) VALUES (?, ?, ?, ?, ?, ?, ?)", row)
    return added.lastrowid or 0
