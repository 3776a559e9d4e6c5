"""The logbook and the log as tables, for pages and exports alike."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import pandas as pd

from tidal_core.model.clock import Clock
from tidal_core.store.journal import Line
from tidal_core.store.logbook import Passage, PastCall

_REVERTING = {"undo": "Undid", "redo": "Redid"}


def logbook_table(calls: Sequence[PastCall], clock: Clock) -> pd.DataFrame:
    def way(name: str, passage: Passage) -> dict[str, Any]:
        planned, is_known = passage.planned, passage.confirmed
        return {
            f"{name}, planned": None if planned is None else _local(clock, planned),
            f"{name}, actual": _local(clock, passage.actual),
            f"{name}, later by (min)": passage.actual - planned if planned and is_known else None,
        }

    def row(call: PastCall) -> dict[str, Any]:
        ways = {"in": call.inward, "out": call.outward}
        unconfirmed = [name for name, passage in ways.items() if not passage.confirmed]
        return {
            "Ship": call.title,
            "Berth": call.berth,
            **way("In", call.inward),
            **way("Out", call.outward),
            "Not confirmed": " and ".join(unconfirmed) or None,
            "ETA": _local(clock, call.eta),
            "Id": call.ship["id"],
            "Cargo": call.ship.get("cargo"),
            "From mark (m)": call.ship.get("pin", {}).get("at_m"),
            "Draft (m)": call.ship.get("draft_m"),
        }

    table = pd.DataFrame(map(row, calls))
    optional = [name for name in ("Cargo", "From mark (m)", "Draft (m)") if name in table]
    return table.drop(columns=[name for name in optional if table[name].isna().all()])


def log_table(lines: Sequence[Line], clock: Clock) -> pd.DataFrame:
    rows = [(_local(clock, line.instant), line.author.name, line_text(line)) for line in lines]
    return pd.DataFrame(rows, columns=["When", "Who", "What"])


def line_text(line: Line, most: int | None = None) -> str:
    """With at `most` so many of its differences. An undo or redo names the step that it is of."""
    changed = [str(each) for each in line.differences[:most]]
    if more := len(line.differences) - len(changed):
        changed.append(f"and {more} more")
    text = line.text
    if verb := _REVERTING.get(line.kind):
        edit = "the edit of" if changed else "an edit, which changed nothing."
        text = f"{verb} “{text}”" if text else f"{verb} {edit}"
    return " ".join(filter(None, [text, "; ".join(changed)]))


def _local(clock: Clock, instant: int) -> datetime:
    return clock.local(clock.at_instant(instant))
