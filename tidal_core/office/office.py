"""The live plan of one store. Each action takes the latest state to the next in one transaction."""

import sqlite3
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from tidal_core.desk.editing.rebasing import without_overtaken_wishes
from tidal_core.desk.held_room import planned_without
from tidal_core.desk.publishing.ahead import from_now
from tidal_core.desk.publishing.changes import Issue, plan_changes
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.calls import CallStays
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.plans.planned import Planned
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.record import Record
from tidal_core.model.wording.words import count, listing
from tidal_core.office import orders
from tidal_core.office.calls import IN_VIEW_MIN, PortCall, Records
from tidal_core.office.edits import announced, free_id
from tidal_core.office.live import Live
from tidal_core.office.planning import carried, slipped, still_good
from tidal_core.office.records import Order, Recorded, call_of, dumped, parsed
from tidal_core.office.register import Register
from tidal_core.store import journal, records, shelf
from tidal_core.store.database import Database, StoreError
from tidal_core.store.draft import Draft
from tidal_core.store.journal import Author, Line
from tidal_core.store.library import Library
from tidal_core.store.packing import DamagedError

CLOCK = Author("", "The clock")
PORT = "port"
_PLAN, _PUBLISHED, _PUBLISHED_BEFORE = "plan", "published", "published before"
_TICK_MIN = 5  # While nothing falls due, `now` moves on in steps this long.


class _Known(NamedTuple):
    """The live plan as it was last worked out. It holds while the store's `version` is the same."""

    version: tuple[int | None, ...]
    live: Live | None


class Office:
    def __init__(self, database: Database, clock: Callable[[], float] = time.time) -> None:
        """`clock` gives the seconds since 1970. A replay has a clock of its own, in the store."""
        self.database, self.clock = database, clock
        self.trouble: str | None = None  # Why the last thing that it did unasked was not kept.
        self._lock = threading.RLock()
        self._known = _Known((), None)
        self._ports: dict[int | None, Scenario] = {}  # As last read, by the slot's stamp.
        self._plans: dict[str, tuple[int | None, Planned | None]] = {}

    # Reading

    @property
    def minute(self) -> int:
        """What the office's clock shows, since 1970."""
        with self.database.transaction(writing=False) as db:
            return self._minute(db)

    def current(self) -> Live | None:
        """`None` while no plan is live. It is the same object for as long as nothing changes."""
        with self._lock:
            with self.database.transaction(writing=False) as db:
                if self._holds(db, _TICK_MIN):
                    return self._known.live
                is_live = shelf.stamp(db, PORT) is not None
            with self._unasked():
                if is_live:
                    with self.changing() as (_, live):
                        return live
            with self.database.transaction(writing=False) as db:
                return self.remember(db, self._load(db) if is_live else None)

    def live(self) -> Live:
        if (live := self.current()) is None:
            raise _not_live()
        return live

    def published(self, *, before: bool = False) -> Issue | None:
        """The plan that pilots and agents were last told, or the one `before` that."""
        with self._lock, self.database.transaction(writing=False) as db:
            return self._issue(db, _PUBLISHED_BEFORE if before else _PUBLISHED)

    def log(self, most: int = -1, containing: str = "") -> list[Line]:
        """The newest first."""
        with self.database.transaction(writing=False) as db:
            return journal.latest(db, most, containing)

    def past_calls(self, first: int = -NEVER, last: int = NEVER) -> list[PortCall]:
        """Those that have left, and were in port between these times. The last comes first."""
        self.current()
        with self.database.transaction(writing=False) as db:
            calls = read(records.of_calls_since(db, first)).announced()
        times = {call.id: (call, call.began(0), call.leaving) for call in calls}
        past = [
            (left.at or 0, call)
            for call, came, left in times.values()
            if came and left and (left.at or 0) >= first and (came.at or 0) <= last
        ]
        return [call for _, call in sorted(past, key=lambda pair: -pair[0])]

    def register(self) -> Register:
        with self.database.transaction(writing=False) as db:
            return Register.read(db)

    # Beginning and ending

    def go_live(self, scenario: Scenario, author: Author, replay_from: int | None = None) -> None:
        if scenario.timezone is None:
            raise InputError("A live plan follows the port's clock. Choose its time zone first.")
        instant = int(self.clock() // 60) + 1 if replay_from is None else replay_from
        now = scenario.clock.at_instant(instant)
        if ahead := [s.label for s in scenario.ships if _has_moved_since(scenario, s, now)]:
            raise InputError(
                f"The scenario has {listing(ahead)} as having moved after "
                f"{scenario.clock.label(now)}, when it would go live. Set its “now” back first."
            )
        scenario = without_overtaken_wishes(scenario, now)
        port = scenario.edit(ships=(), now=None).with_channel(periods_by_clock=True)
        with self._lock, self.database.transaction() as db:
            if shelf.stamp(db, PORT):
                raise InputError("A colleague has just gone live. Join that plan, or end it first.")
            notes = {"since": journal.last_number(db) + 1, "replay": replay_from}
            shelf.put(db, PORT, shelf.Shelved(port, None, notes))
            calls = _not_in_the_logbook(db, scenario, instant)
            step = self.note(db, author, f"Went live with {count(len(calls), 'ship')}.")
            for ships in calls:
                call = free_id(ships[0].id, partial(records.has_call, db))
                self.write(db, announced(scenario, ships, call, "list"), author, step)

    def set_clock(self, instant: int) -> None:
        """Of a replay, which only goes forward."""
        with self.changing() as (db, live):
            if not live.is_replay:
                raise InputError(
                    "This live plan follows the real clock, so its time cannot be set. Only a plan "
                    "that was started at a given time is a replay."
                )
            if instant < live.instant:
                at = live.label(live.instant)
                raise InputError(f"The replay is already at {at}. Give that time or a later one.")
            shelf.note(db, PORT, replay=instant)

    def end(self, author: Author) -> list[str]:
        """The log, the logbook and the register stay. A plan that is damaged can be ended too.

        Returns the names under which its last state and any open what-ifs are saved.
        """
        with self._lock:
            saved = self._save_the_last_state()
            with self.database.transaction() as db:
                if shelf.stamp(db, PORT) is None:
                    raise _not_live()
                kept = f" Saved as scenarios: {listing([f'“{name}”' for name in saved], 20)}."
                line = self.note(db, author, "Ended the live plan." + (kept if saved else ""))
                journal.close(db, 0, line)
                calls = read(records.current(db)).announced()
                records.file_only(db, [call.id for call in calls if call.leaving], self._minute(db))
                shelf.clear(db)
        return saved

    def _save_the_last_state(self) -> list[str]:
        scenarios = []
        with suppress(StoreError):
            if live := self.current():
                scenarios.append((live.scenario, "live until ended"))
            with self.database.transaction(writing=False) as db:
                what_ifs = {slot: shelf.notes(db, slot) for slot in shelf.what_ifs(db)}
            for slot, notes in what_ifs.items():
                if stored := Draft(self.database, slot).move(0):
                    scenarios.append((stored[0], f"what-if of {notes.get('by', 'a dispatcher')}"))
        named = [each.edit(name=f"{each.name[:110]} ({what})") for each, what in scenarios]
        for scenario in named:
            Library(self.database).save(scenario, None)
        return [scenario.name for scenario in named]

    # Plans

    def keep_plan(self, planned: Planned) -> None:
        """Unless it is out of date. If the disk is full, it is kept in memory."""
        with self._lock:
            live = self.current()
            if live is None or (kept := carried(planned, live.scenario)) is None:
                return
            self._known = self._known._replace(live=replace(live, planned=kept))
            with self._unasked(), self.database.transaction() as db:
                if self._version(db) == self._known.version:
                    shelf.put(db, _PLAN, _shelved(kept))
                    self.remember(db, self._known.live)

    def publish(self, seen: Planned, author: Author) -> str:
        """Only the plan that the author was looking at. Returns what to tell them."""
        with self._lock:
            shown = self._known.live
            with self.changing() as (db, live):
                planned = _as_seen(seen, shown, live, self._planned(db, _PUBLISHED))
                if doubted := [live.call(f.call).label for f in live.to_confirm() if f.doubt]:
                    raise InputError(
                        f"First say, under the movements to confirm, whether {listing(doubted)} "
                        "moved as published. This plan takes it that they did not."
                    )
                last, ahead = self._issue(db, _PUBLISHED), from_now(planned, live.scenario.now or 0)
                if not last or plan_changes(last.planned, ahead):
                    shelf.move(db, _PUBLISHED, _PUBLISHED_BEFORE)
                elif carried(last.planned, live.scenario):
                    return "Pilots have this plan already."
                shelf.put(db, _PUBLISHED, _shelved(planned, instant=live.minute, by=author.name))
                shelf.put(db, _PLAN, _shelved(planned))
                self._order(db, live, orders.orders_of(planned, live.records), author)
        slip = " Movements whose minute had just passed go a few minutes later."
        return "The plan is published." + ("" if live.planned else slip)

    def _order(self, db: sqlite3.Connection, live: Live, given: list[Order], by: Author) -> None:
        """They take the place of every order that is still open."""
        calls, ways = live.records.calls, {(o.call, o.stay, o.inbound) for o in given}
        were_open = {order for call in calls.values() for order in call.open_orders.values()}
        kept = were_open & set(given)
        stale = [
            row.number
            for row in live.records.rows
            if isinstance(order := row.record, Order) and order not in kept
            if order in were_open or (order.call, order.stay, order.inbound) in ways
        ]
        records.remove(db, stale)
        step = self.note(db, by, "Published the plan.")
        self.write(db, [order for order in given if order not in kept], by, step)

    # For those who change it

    @contextmanager
    def changing(self) -> Iterator[tuple[sqlite3.Connection, Live]]:
        """The live plan at this very minute. Once this ends, what was written is on disk."""
        with self._lock:
            known = self._known
            try:
                with self.database.transaction() as db:
                    if shelf.stamp(db, PORT) is None:
                        raise _not_live()
                    live = self._known.live if self._holds(db, 1) else self._tick(db)
                    assert live
                    yield db, live
                    after = self._known.live
                    if after and after is not live and orders.due(after.records, after.instant):
                        self._tick(db)  # An answer has freed the orders that waited for it.
            except BaseException:
                self._known = known
                raise

    def note(self, db: sqlite3.Connection, author: Author, text: str) -> int:
        return journal.write(db, Line(self._minute(db), author, "note", text))

    def write(self, db: sqlite3.Connection, new: Iterable[Record], by: Author, step: int) -> None:
        bodies = [(call_of(record), dumped(record)) for record in new]
        records.add(db, bodies, by.name, self._minute(db), step)

    def remember(self, db: sqlite3.Connection, live: Live | None) -> Live | None:
        """As what the store now holds, with the plan of before or the published one if it fits."""
        version = self._version(db)
        if live and live.planned is None:
            known, is_latest = self._known.live, version[-1:] == self._known.version[-1:]
            last = known.planned if known and is_latest else self._planned(db, _PLAN)
            live = replace(
                live, planned=still_good(live.scenario, last, self._planned(db, _PUBLISHED))
            )
        self._known = _Known(version, live)
        return live

    # The clock

    def _minute(self, db: sqlite3.Connection) -> int:
        replay = shelf.notes(db, PORT).get("replay")
        return int(self.clock() // 60) if replay is None else replay

    def _version(self, db: sqlite3.Connection) -> tuple[int | None, ...]:
        """Every change of the records or the register has its line in the log."""
        return journal.last_number(db), shelf.stamp(db, PORT), shelf.stamp(db, _PLAN)

    def _holds(self, db: sqlite3.Connection, minutes: int) -> bool:
        version, live = self._known
        if version != self._version(db) or live is None:
            return version == self._version(db)
        passed = self._minute(db) - live.minute
        is_recent = 0 <= passed < (1 if live.is_replay else minutes)
        return is_recent and not (passed and orders.due(live.records, live.instant + passed))

    def _load(self, db: sqlite3.Connection) -> Live:
        minute, is_replay = self._minute(db), shelf.notes(db, PORT).get("replay") is not None
        instant = minute if is_replay else minute + 1
        rows = records.current(db)
        live = Live.of(self._port(db), known := read(rows), Register.read(db), instant, is_replay)
        if lost := len(rows) - len(known.rows):
            return live.troubled(f"{count(lost, 'record')} cannot be read. Restore a backup.")
        return live

    def _tick(self, db: sqlite3.Connection) -> Live | None:
        """Whatever goes wrong in it becomes a notice."""
        minute, notices = self._minute(db), []
        since = max(shelf.notes(db, PORT).get("since", 0), journal.last_number(db) - 200)
        if (latest := journal.latest_instant(db, since)) > minute + _TICK_MIN:
            records.go_back(db, minute, since)
        live = self._load(db)
        if latest > minute + _TICK_MIN:
            notices.append(
                f"This machine's clock has gone back: the log runs to {live.label(latest)}. "
                "Movements that only the clock had taken as done are ahead again. Check the clock."
            )
        try:
            done = list(orders.what_time_did(live))
        except Exception as error:  # Even our own mistake must not lock the office out.
            done = []
            notices.append(f"Movements that are due are not taken as done. Record them. {error}")
        for record, text in done:
            self.write(db, [record], CLOCK, self.note(db, CLOCK, text))
        return self.remember(db, (self._load(db) if done else live).troubled(*notices))

    # The shelf

    def _port(self, db: sqlite3.Connection) -> Scenario:
        if (stamp := shelf.stamp(db, PORT)) not in self._ports and (item := shelf.get(db, PORT)):
            self._ports = {stamp: item.scenario}
        return self._ports[stamp]

    def _planned(self, db: sqlite3.Connection, slot: str) -> Planned | None:
        stamp = shelf.stamp(db, slot)
        if slot not in self._plans or self._plans[slot][0] != stamp:
            self._plans[slot] = stamp, None
            with suppress(DamagedError):  # It is solved, or published, again.
                if (item := shelf.get(db, slot)) and item.plan:
                    planned = planned_without(item.scenario, item.plan, item.notes["aside"])
                    self._plans[slot] = stamp, planned
        return self._plans[slot][1]

    def _issue(self, db: sqlite3.Connection, slot: str) -> Issue | None:
        planned, notes = self._planned(db, slot), shelf.notes(db, slot)
        return Issue(planned, notes["instant"], notes["by"]) if planned else None

    @contextmanager
    def _unasked(self) -> Iterator[None]:
        try:
            yield
            self.trouble = None
        except StoreError as error:
            self.trouble = f"{error} Until then the live plan takes no change."


def read(rows: Iterable[records.Row]) -> Records:
    """Without any that are damaged."""
    found = []
    for row in rows:
        with suppress(ValueError):
            found.append(Recorded(parsed(row.body), *row[1:]))
    return Records(found)


def bygone(scenario: Scenario, instant: int) -> list[Ship]:
    """Ships that should have left over a day ago, with no record that they have."""
    long_past = scenario.clock.at_instant(instant) - DAY

    def work(ship: Ship) -> int:
        works = [ship.handling_min or 0, *(option.minutes for option in ship.crane_options)]
        return max([*works, *(ship.handling_by_berth or {}).values()])

    def end(call: CallStays) -> int:
        done = call[0].eta
        for ship in call:
            done = max(done, ship.pinned.enter or done) + work(ship)
        return max(done, call[-1].etd or done)

    return [
        call[0]
        for call in scenario.calls
        if end(call) < long_past and not scenario.has_left(call[-1])
    ]


def _has_moved_since(scenario: Scenario, ship: Ship, now: int) -> bool:
    return any(
        scenario.is_fact(at) and (at or 0) >= now for at in (ship.pinned.enter, ship.pinned.leave)
    )


def _not_in_the_logbook(
    db: sqlite3.Connection, scenario: Scenario, instant: int
) -> list[CallStays]:
    """The logbook's last weeks come into view again, as when a port goes live a second time."""
    calls = read(records.of_calls_since(db, instant - IN_VIEW_MIN)).announced()
    past = {
        (c.label, c.leaving.at): c.id for c in calls if c.leaving and (c.leaving.at or 0) < instant
    }
    records.reopen(db, past.values())
    return [
        ships
        for ships in scenario.calls
        if (ships[0].label, scenario.clock.instant(ships[-1].pinned.leave or 0)) not in past
    ]


def _as_seen(seen: Planned, shown: Live | None, live: Live, published: Planned | None) -> Planned:
    """`shown` is the live plan before this minute's tick."""
    if live.planned and not plan_changes(seen, from_now(live.planned, live.scenario.now or 0)):
        return live.planned
    only_time = shown and (shown.port, shown.records.rows) == (live.port, live.records.rows)
    if (
        only_time
        and shown
        and shown.planned == seen
        and (later := slipped(seen, live.scenario, published))
    ):
        return later
    raise InputError("The plan has changed meanwhile. Look at it, then publish it.")


def _shelved(planned: Planned, **notes: Any) -> shelf.Shelved:
    aside = {each.ship.id: each.reason for each in planned.aside}
    return shelf.Shelved(planned.source, planned.plan, notes | {"aside": aside})


def _not_live() -> InputError:
    return InputError("No plan is live: it has been ended, or was never begun. Go live first.")
