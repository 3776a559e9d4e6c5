"""The logbook and the log as tables, for pages and exports alike."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

import pandas as pd

from tidal_core.model.clock import Clock
from tidal_core.office.calls import PortCall
from tidal_core.office.records import Fact
from tidal_core.office.register import Register
from tidal_core.store.journal import Line

_REVERTING = {"undo": "Undid", "redo": "Redid"}
_OPTIONAL = ("Between berths", "IMO number", "Agent", "Cargo", "From mark (m)", "Draft (m)")


def berths_of(call: PortCall) -> list[str]:
    facts = (call.began(stay) for stay in range(call.stay + 1))
    return [fact.berth for fact in facts if fact and fact.berth]


def particulars(call: PortCall, register: Register) -> dict[str, Any]:
    """A usual draft is not what this call drew."""
    known = register.look_up(call.stated.get("imo"), call.stated.get("name"))
    return known | {"draft_m": None} | call.stated


def is_found(call: PortCall, register: Register, text: str) -> bool:
    keys = particulars(call, register)
    words = [call.id, *(keys.get(key) or "" for key in ("name", "imo", "agent", "cargo"))]
    return text.strip().casefold() in "\n".join(words).casefold()


def source_of(call: PortCall, fact: Fact) -> str:
    """Such as "Ana", "a list, estimated" or "assumed"."""
    who = call.author(fact) or {"order": "assumed", "list": "a list"}[fact.source]
    return f"{who}, estimated" if fact.estimated else who


def logbook_table(calls: Sequence[PortCall], register: Register, clock: Clock) -> pd.DataFrame:
    def way(call: PortCall, name: str, fact: Fact | None) -> dict[str, Any]:
        order = fact and call.orders.get((fact.stay, fact.inbound))
        is_known = fact and not (fact.awaits_answer or fact.estimated)
        later_by = (fact.at or 0) - order.at if fact and order and is_known else None
        return {
            f"{name}, planned": _local(clock, order.at if order else None),
            f"{name}, actual": _local(clock, fact.at if fact else None),
            f"{name}, source": fact and source_of(call, fact),
            f"{name}, later by (min)": later_by,
        }

    def row(call: PortCall) -> dict[str, Any]:
        keys, arrived, came = particulars(call, register), call.fact("arrived", 0), call.began(0)
        return {
            "Ship": keys.get("name") or call.id,
            "Berth": ", ".join(berths_of(call)),
            "At anchor": _local(clock, arrived.at if arrived else None),
            "At anchor, source": arrived and source_of(call, arrived),
            **way(call, "In", came),
            "Between berths": "; ".join(_between_berths(call, clock)) or None,
            **way(call, "Out", call.leaving),
            "ETA": _local(clock, call.keys["eta"]),
            "Id": call.id,
            "IMO number": keys.get("imo"),
            "Agent": keys.get("agent"),
            "Cargo": keys.get("cargo"),
            "From mark (m)": came and came.at_m,
            "Draft (m)": keys.get("draft_m"),
        }

    table = pd.DataFrame(map(row, calls))
    return table.drop(columns=[n for n in _OPTIONAL if n in table and table[n].isna().all()])


def _between_berths(call: PortCall, clock: Clock) -> Iterator[str]:
    for fact in call.movements()[1:-1]:
        order, at = call.orders.get((fact.stay, fact.inbound)), clock.at_instant(fact.at or 0)
        what = {"shifted": "shifted to", "entered": "in again to"}.get(fact.event)
        what = f"{what} {fact.berth}" if what else "out to anchor"
        needs = f", ordered with {order.needs}" if order and order.needs else ""
        yield f"{what} {clock.iso(at)} ({source_of(call, fact)}{needs})"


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
        no_effect = "" if line.differences else " That changed nothing in the plan."
        text = f"{verb} “{text}”{no_effect}" if text else f"{verb} {edit}"
    return " ".join(filter(None, [text, "; ".join(changed)]))


def _local(clock: Clock, instant: int | None) -> datetime | None:
    return None if instant is None else clock.local(clock.at_instant(instant))
