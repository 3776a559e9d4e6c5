"""The live plan of one store. Each action takes the latest state to the next in one transaction."""

import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, NamedTuple

from tidal_core.desk.publishing.issue import Issue
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.wording.words import count
from tidal_core.office.days import orders
from tidal_core.office.days.notes import what_time_did
from tidal_core.office.days.rolling import cleared, sailed
from tidal_core.office.going_live import first_state
from tidal_core.office.live import Live
from tidal_core.office.planning import carried
from tidal_core.office.steps import undo
from tidal_core.office.steps.step import Change
from tidal_core.store import journal, logbook, shelf
from tidal_core.store.database import Database, StoreError
from tidal_core.store.journal import Author, Line
from tidal_core.store.logbook import PastCall

CLOCK = Author("", "The clock")
_TICK_MIN = 5  # While nothing falls due, `now` moves on in steps this long.
_CURRENT, _PUBLISHED, _PUBLISHED_BEFORE = "current", "published", "published before"


class _Copy(NamedTuple):
    """A slot of the shelf as it was last read. It holds for as long as the stamp is the same."""

    stamp: int | None
    live: Live | None
    notes: dict[str, Any]


class Office:
    def __init__(self, database: Database, clock: Callable[[], float] = time.time) -> None:
        """`clock` gives the seconds since 1970."""
        self.database, self.clock = database, clock
        self.trouble: str | None = None  # Why the last thing that it did unasked was not kept.
        self._lock = threading.RLock()
        self._read: dict[str, _Copy] = {}

    @property
    def instant(self) -> int:
        """The first minute that has not begun, since 1970."""
        return int(self.clock() // 60) + 1

    def current(self) -> Live | None:
        """`None` while no plan is live. It is the same object for as long as nothing changes."""
        with self._lock:
            with self.database.transaction(writing=False) as db:
                live = self._slot(db, _CURRENT)
            instant = self.instant
            if live and (instant >= live.instant + _TICK_MIN or orders.due(live.ledger, instant)):
                with self._unasked():
                    self.act(lambda _, live: (live, []))
            return self._read[_CURRENT].live

    def act(self, action: Change) -> list[str]:
        """Once this returns, the step is on disk. Returns what the action has to tell."""
        with self._changing() as (db, live):
            after, told = action(db, self._advanced(db, live))
            self._put(db, after)
        return told

    def go_live(self, scenario: Scenario, author: Author) -> None:
        with self._lock, self.database.transaction() as db:
            if shelf.stamp(db, _CURRENT):
                raise InputError("A colleague has just gone live. Join that plan, or end it first.")
            live, over = first_state(scenario, self.instant)
            logbook.write(db, over)
            self._note(db, author, f"Went live with {count(len(live.scenario.ships), 'ship')}.")
            self._put(db, live)

    def end(self, author: Author) -> None:
        """The log and the logbook stay. A live plan that is damaged can be ended too."""
        with self._lock, self.database.transaction() as db:
            with suppress(StoreError):
                logbook.write(db, sailed(live) if (live := self._slot(db, _CURRENT)) else [])
            undo.forget(db, older_than=self._note(db, author, "Ended the live plan."))
            shelf.clear(db)

    def keep_plan(self, planned: Planned) -> None:
        """Unless its scenario is out of date. If the disk is full, it is kept in memory."""
        with self._lock, self._unasked():
            known = self._read[_CURRENT]
            if known.live and known.live.scenario == planned.source:
                solved = replace(known.live, planned=planned)
                try:
                    with self.database.transaction() as db:
                        if shelf.stamp(db, _CURRENT) == known.stamp:
                            self._put(db, solved)
                except StoreError:
                    self._read[_CURRENT] = known._replace(live=solved)
                    raise

    def publish(self, seen: Planned, author: Author) -> None:
        """Only the very plan that the author was looking at."""
        with self._changing() as (db, live):
            if orders.due(live.ledger, self.instant):
                live = self._advanced(db, live)
            planned = live.planned
            if planned is None or _movements(planned) != _movements(seen):
                raise InputError("The plan has changed meanwhile. Look at it, then publish it.")
            shelf.move(db, _PUBLISHED, _PUBLISHED_BEFORE)
            shelf.put(db, _PUBLISHED, live.shelved(instant=self.instant - 1, by=author.name))
            self._note(db, author, "Published the plan.")
            self._put(db, replace(live, ledger=orders.ordered(live.ledger, planned)))

    def published(self, *, before: bool = False) -> Issue | None:
        """The plan that pilots and agents were last told, or the one `before` that."""
        slot = _PUBLISHED_BEFORE if before else _PUBLISHED
        with self._lock, self.database.transaction(writing=False) as db:
            live, notes = self._slot(db, slot), self._read[slot].notes
        if live is None or live.planned is None:
            return None
        return Issue(live.planned, notes["instant"], notes["by"])

    def log(self, most: int = -1, containing: str = "") -> list[Line]:
        """The newest first."""
        with self.database.transaction(writing=False) as db:
            return journal.latest(db, most, containing)

    def past_calls(self, text: str = "", first: int = -NEVER, last: int = NEVER) -> list[PastCall]:
        """With those that have left and are still on the chart. The last to leave comes first."""
        with self._lock:
            live = self.current()
            with self.database.transaction(writing=False) as db:
                calls = logbook.search(db, text, first, last)
        calls += [
            call for call in (sailed(live) if live else ()) if call.matches(text, first, last)
        ]
        return sorted(calls, key=lambda call: -call.outward.actual)

    def _advanced(self, db: sqlite3.Connection, live: Live) -> Live:
        if (instant := self.instant) <= live.instant:
            return live
        later, over = cleared(orders.with_due_orders(live, instant), instant)
        logbook.write(db, over)
        for text in what_time_did(live, later):
            self._note(db, CLOCK, text)
        return replace(later, planned=live.planned and carried(live.planned, later.scenario))

    def _note(self, db: sqlite3.Connection, author: Author, text: str) -> int:
        return journal.write(db, Line(self.instant - 1, author, "note", text))

    def _slot(self, db: sqlite3.Connection, slot: str) -> Live | None:
        stamp = shelf.stamp(db, slot)
        if slot not in self._read or self._read[slot].stamp != stamp:
            item = shelf.get(db, slot)
            live, notes = (Live.from_shelf(item), item.notes) if item else (None, {})
            self._read[slot] = _Copy(stamp, live, notes)
        return self._read[slot].live

    def _put(self, db: sqlite3.Connection, live: Live) -> None:
        """Should the transaction fail, the stamp differs and the stored state is read again."""
        self._read[_CURRENT] = _Copy(shelf.put(db, _CURRENT, live.shelved()), live, {})

    @contextmanager
    def _changing(self) -> Iterator[tuple[sqlite3.Connection, Live]]:
        with self._lock:
            known = self._read.copy()
            try:
                with self.database.transaction() as db:
                    if (live := self._slot(db, _CURRENT)) is None:
                        raise InputError("The live plan has been ended. Go live again first.")
                    yield db, live
            except BaseException:
                self._read = known
                raise

    @contextmanager
    def _unasked(self) -> Iterator[None]:
        try:
            yield
            self.trouble = None
        except StoreError as error:
            self.trouble = (
                f"{error} Until then the live plan takes no change, and its clock stands."
            )


def _movements(planned: Planned) -> set[tuple[object, ...]]:
    """Of the ships that are not yet gone, whatever the start."""
    scenario, instant = planned.scenario, planned.scenario.clock.instant
    return {
        (call.ship, call.berth, call.at_m, call.cranes, instant(call.enter), instant(call.leave))
        for call in planned.plan.calls
        if not scenario.is_fact(call.leave)
    }
