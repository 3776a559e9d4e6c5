"""The register of ships: what stays the same from call to call, by IMO number."""

import sqlite3
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Self

from tidal_core.files.cells.vocabulary import folded
from tidal_core.model.inputs.vessel import Vessel, imo_number

_OWN = ("name", "length_m", "beam_m", "cargo")  # A list's draft and work are only that call's.


class Register:
    def __init__(self, vessels: Iterable[Vessel] = ()) -> None:
        self.by_imo = {vessel.imo: vessel for vessel in vessels}

    @classmethod
    def read(cls, db: sqlite3.Connection) -> Self:
        rows = db.execute("SELECT body FROM register ORDER BY imo")
        return cls(Vessel.model_validate_json(body) for (body,) in rows)

    @cached_property
    def _by_name(self) -> dict[str, list[Vessel]]:
        found: dict[str, list[Vessel]] = {}
        for vessel in self.by_imo.values():
            found.setdefault(folded(vessel.name or ""), []).append(vessel)
        return found

    def look_up(self, imo: str | None, name: str | None) -> dict[str, Any]:
        """Under a ship's keys. A name will do for a call with no number, if one ship has it."""
        if imo:
            found = [self.by_imo[imo]] if imo in self.by_imo else []
        else:
            found = self._by_name.get(key, []) if (key := folded(name or "")) else []
        return found[0].to_dict() if len(found) == 1 else {}

    def updated(self, vessels: Iterable[Vessel]) -> list[Vessel]:
        """These, with what the register has where they are silent."""
        return [Vessel.from_dict(self.look_up(new.imo, None) | new.to_dict()) for new in vessels]

    def learned(self, stated: Iterable[dict[str, Any]]) -> list[Vessel]:
        """The entries whose gaps these calls fill. What the register has, only a person changes."""
        entries = {}
        for keys in (keys for keys in stated if imo_number(keys.get("imo") or "")):
            known = self.look_up(keys["imo"], None) or {"imo": keys["imo"]}
            whole = {key: keys[key] for key in _OWN if keys.get(key)} | known
            if whole != known:
                entries[keys["imo"]] = Vessel.from_dict(whole)
        return list(entries.values())


def write(db: sqlite3.Connection, vessels: Iterable[Vessel], removed: Sequence[str] = ()) -> None:
    db.executemany("DELETE FROM register WHERE imo = ?", [(imo,) for imo in removed])
    rows = [(vessel.imo, vessel.model_dump_json(exclude_none=True)) for vessel in vessels]
    db.executemany("REPLACE INTO register VALUES (?, ?)", rows)
