"""From schema 2, which kept the live plan as whole scenarios, to the records of schema 3.

It writes the records' JSON by hand, so that it stays right when their classes change.
"""

import json
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from itertools import count
from typing import Any

from tidal_core.model.clock import Clock
from tidal_core.model.limits import DAY

Json = dict[str, Any]
_IN_VIEW_MIN = 30 * DAY
_PLACE = ("berth", "at_m", "cranes")
_SOMEONE = "a dispatcher"


def to_records(db: sqlite3.Connection) -> None:
    """Steps from before it stay in the log, and can no longer be undone."""
    taken: set[str] = set()
    now = None
    row = db.execute("SELECT notes, body, tide FROM shelf WHERE slot = 'current'").fetchone()
    if row:
        db.execute("UPDATE shelf SET slot = 'plan' WHERE slot = 'current'")
        body = row[1]
        with suppress(zlib.error, ValueError, KeyError):  # A damaged one can still be ended.
            scenario = json.loads(zlib.decompress(body))
            now = _current_calls(db, scenario, json.loads(row[0])["ledger"], taken)
            port: Json = {key: value for key, value in scenario.items() if key != "now"} | {
                "ships": []
            }
            body = zlib.compress(json.dumps(port).encode())
        db.execute("INSERT INTO shelf VALUES ('port', 1, '{}', ?, ?, NULL)", (body, row[2]))
    for left, text in db.execute("SELECT left_at, call FROM logbook ORDER BY id").fetchall():
        past = json.loads(text)
        call = _free(past["ship"].pop("id"), taken)
        is_in_view = now is not None and left > now - _IN_VIEW_MIN
        _write(db, call, list(_past_call(past)), left, None if is_in_view else left)
    db.execute("DROP TABLE logbook")
    db.execute("UPDATE journal SET revertible = 0")
    db.execute("DELETE FROM shelf WHERE slot GLOB 'before [0-9]*' OR slot GLOB 'after [0-9]*'")


def _current_calls(db: sqlite3.Connection, scenario: Json, ledger: Json, taken: set[str]) -> int:
    origin = Clock(datetime.fromisoformat(scenario["start"]), scenario["timezone"]).instant(0)
    now = origin + scenario["now"]
    for ship in scenario["ships"]:
        call, pin = _free(ship.pop("id"), taken), ship.pop("pin", {})
        for keys in (ship, pin):
            for key in keys.keys() & {"eta", "etd", "enter", "leave"}:
                keys[key] = ledger["long_ago"].get(call, {}).get(key, origin + keys[key])
        orders = {way: ledger["orders"].get(f"{way} {call}") for way in ("in", "out")}
        _write(
            db, call, list(_call(ship, pin, ledger["overruled"].get(call, {}), orders, now)), now
        )
    for gone in ledger["cancelled"].values():
        stated = {"name": gone["name"], "eta": gone["eta"]}
        announced = _announced(stated) | {"guessed": {"handling_min": 720}}
        cancelled = {"kind": "cancelled", "id": f"{gone['eta']} {gone['name']}"}
        _write(db, _free(gone["name"][:90], taken), [announced, cancelled], now)
    return now


def _call(ship: Json, pin: Json, overruled: Json, orders: Json, now: int) -> Iterator[Json]:
    has_entered = pin.get("enter", now) < now
    wish = {"leave": pin.get("leave")} if has_entered else pin
    wish = {k: v for k, v in wish.items() if v is not None and (k != "leave" or v >= now)}
    yield _announced(ship | ({"pin": wish} if wish else {}))
    if typed := {key: ship.get(key) for key in overruled}:
        yield {"kind": "particulars", "source": "person", "stated": typed}
    for order, key, event in ((orders["in"], "enter", "entered"), (orders["out"], "leave", "left")):
        state = order["state"] if order else "answered"
        fact = {"kind": "fact", "event": event, "source": "person" if order else "list"}
        if order:
            movement = {"at": order["instant"]} | {name: order[name] for name in _PLACE}
            yield {"kind": "order", "inbound": order["inbound"]} | movement
        if state == "doubted":
            yield fact | movement | {"source": "order", "doubt": order["doubt"]}
        elif pin.get(key, now) < now:
            fact |= {"source": "order"} if state == "assumed" else {}
            yield fact | {"at": pin[key]} | {name: pin.get(name) for name in _PLACE}
        elif order and state != "ahead":
            yield fact  # The answer was "not yet".


def _past_call(past: Json) -> Iterator[Json]:
    place = past["ship"].pop("pin", {})
    yield _announced(past["ship"] | {"eta": past["eta"]})
    for passage, event in ((past["inward"], "entered"), (past["outward"], "left")):
        if passage["planned"] is not None:
            yield {"kind": "order", "inbound": event == "entered", "at": passage["planned"]} | place
        source = "person" if passage["confirmed"] else "order"
        yield {"kind": "fact", "event": event, "source": source, "at": passage["actual"]} | place


def _announced(stated: Json) -> Json:
    return {"kind": "particulars", "source": "list", "announces": True, "stated": stated}


def _free(wanted: str, taken: set[str]) -> str:
    names = (wanted if number == 1 else f"{wanted[:90]} ({number})" for number in count(1))
    taken.add(call := next(name for name in names if name not in taken))
    return call


def _write(
    db: sqlite3.Connection, call: str, records: list[Json], instant: int, filed: int | None = None
) -> None:
    db.executemany(
        "INSERT INTO records (call, body, name, instant, step, filed) VALUES (?, ?, ?, ?, 0, ?)",
        [(call, json.dumps(each | {"call": call}), _SOMEONE, instant, filed) for each in records],
    )
