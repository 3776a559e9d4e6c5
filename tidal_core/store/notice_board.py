"""The plan that pilots and agents were last told, by the scenario's name."""

from tidal_core.model.plans.planned import Planned
from tidal_core.store.database import Database
from tidal_core.store.packing import pack, pack_plan, unpack


class NoticeBoard:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._last_read: tuple[int, Planned] | None = None

    def publish(self, planned: Planned) -> None:
        with self._database.transaction() as db:
            row = (planned.scenario.name, pack_plan(planned.plan), *pack(db, planned.scenario))
            columns = "withdrawn, name, plan, body, tide"
            db.execute(f"INSERT INTO published ({columns}) VALUES (0, ?, ?, ?, ?)", row)

    def withdraw(self, name: str) -> None:
        with self._database.transaction() as db:
            db.execute("UPDATE published SET withdrawn = 1 WHERE name = ?", (name,))

    def published(self, name: str) -> Planned | None:
        with self._database.transaction(writing=False) as db:
            query = "SELECT max(id) FROM published WHERE name = ? AND NOT withdrawn"
            (latest,) = db.execute(query, (name,)).fetchone()
            if latest is None:
                return None
            if self._last_read is None or self._last_read[0] != latest:
                row = db.execute("SELECT body, plan FROM published WHERE id = ?", (latest,))
                scenario, plan = unpack(db, *row.fetchone())
                assert plan
                self._last_read = latest, Planned(scenario, plan)
        return self._last_read[1]
