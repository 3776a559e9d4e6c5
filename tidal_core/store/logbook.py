"""The calls that are over. All of it works in the caller's transaction."""

import json
import sqlite3
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from tidal_core.model.primitives.windows import NEVER


@dataclass(frozen=True)
class Passage:
    """Times are minutes since 1970."""

    actual: int
    planned: int | None  # As last published.
    confirmed: bool  # Otherwise nobody said so, and it was taken to have gone as published.


@dataclass(frozen=True)
class PastCall:
    title: str
    berth: str
    eta: int
    inward: Passage
    outward: Passage
    ship: dict[str, Any]  # As in a scenario file, without its times.

    @property
    def words(self) -> str:
        """What a search looks in."""
        parts = [self.title, self.ship["id"], self.ship.get("cargo", ""), f"berth {self.berth}"]
        return "\n".join(parts).casefold()

    def matches(self, text: str, first: int, last: int) -> bool:
        in_port = self.outward.actual >= first and self.inward.actual <= last
        return in_port and text.strip().casefold() in self.words


def write(db: sqlite3.Connection, calls: Iterable[PastCall]) -> None:
    """A call that is there already, as when a port goes live a second time, stays as it is."""
    rows = [(call.outward.actual, call.words, json.dumps(asdict(call))) for call in calls]
    db.executemany("INSERT OR IGNORE INTO logbook VALUES (NULL, ?, ?, ?)", rows)


def search(
    db: sqlite3.Connection, text: str = "", first: int = -NEVER, last: int = NEVER
) -> list[PastCall]:
    """Those in port at any time from `first` to `last`, the last to leave first."""
    rows = db.execute(
        "SELECT call FROM logbook WHERE left_at >= ? AND instr(words, ?) ORDER BY left_at DESC",
        (first, text.strip().casefold()),
    )
    calls = (_call(**json.loads(call)) for (call,) in rows)
    return [call for call in calls if call.matches(text, first, last)]


def _call(inward: dict[str, Any], outward: dict[str, Any], **rest: Any) -> PastCall:
    return PastCall(inward=Passage(**inward), outward=Passage(**outward), **rest)
