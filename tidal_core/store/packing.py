"""Scenarios and plans as they are stored: the file format, compressed.

A tide table can be a thousand times the rest, so it is kept once, under its digest. Its minutes
count from its first reading, which makes it the same table whatever the scenario's start.
"""

import hashlib
import json
import sqlite3
import zlib
from typing import Any

import numpy as np

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.plans.plan import Plan
from tidal_core.store.database import StoreError

_USERS_OF_TIDES = ("revisions", "published", "steps", "shelf")


class DamagedError(StoreError):
    """One stored scenario cannot be read. The rest of the store may be sound."""


def pack(db: sqlite3.Connection, scenario: Scenario) -> tuple[bytes, str | None]:
    """The values for the columns `body` and `tide`."""
    if not isinstance(table := scenario.tide, TideTable):
        return _compressed(scenario.to_dict()), None
    first = table.minutes[0]
    minutes = np.array(table.minutes, "<i8") - first
    digest = hashlib.sha256(minutes.tobytes() + np.array(table.heights, "<f8").tobytes())
    tide = digest.hexdigest()[:32]
    if not db.execute("SELECT 1 FROM tides WHERE id = ?", (tide,)).fetchone():
        points = _compressed([minutes.tolist(), table.heights])
        db.execute("INSERT INTO tides VALUES (?, ?)", (tide, points))
    data = scenario.model_dump(mode="json", exclude_none=True, exclude={"tide": {"points"}})
    data["tide"]["points"] = {"table": tide, "first": first}
    return _compressed(data), tide


def pack_plan(plan: Plan | None) -> bytes | None:
    return None if plan is None else _compressed(plan.to_dict())


def unpack(db: sqlite3.Connection, body: bytes, plan: bytes | None) -> tuple[Scenario, Plan | None]:
    """A damaged plan is left out, as it can be solved again."""
    try:
        data = _expanded(body)
        if isinstance(kept := (data.get("tide") or {}).get("points"), dict):
            row = db.execute("SELECT points FROM tides WHERE id = ?", (kept["table"],)).fetchone()
            minutes, heights = _expanded(row[0])
            readings = zip(minutes, heights, strict=True)
            data["tide"]["points"] = [(kept["first"] + at, height) for at, height in readings]
        scenario = Scenario.from_dict(data)
    except InputError as error:
        raise DamagedError(f"This stored scenario cannot be opened. {error}") from None
    except (zlib.error, ValueError, TypeError, KeyError, AttributeError):
        raise DamagedError("This stored scenario is damaged. Open an earlier revision.") from None
    try:
        return scenario, Plan.from_dict(_expanded(plan)) if plan else None
    except (zlib.error, ValueError, TypeError):
        return scenario, None


def forget_unused_tides(db: sqlite3.Connection) -> None:
    unused = (
        f"NOT EXISTS (SELECT 1 FROM {table} WHERE tide = tides.id)" for table in _USERS_OF_TIDES
    )
    db.execute(f"DELETE FROM tides WHERE {' AND '.join(unused)}")


def _compressed(data: Any) -> bytes:
    return zlib.compress(json.dumps(data, ensure_ascii=False).encode(), level=1)


def _expanded(blob: bytes) -> Any:
    return json.loads(zlib.decompress(blob))
