"""A dispatcher's step: it is checked, logged under a name, and can be taken back alone."""

import sqlite3
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from tidal_core.desk.rebasing import changed_twice, news, rebase
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.differences import Difference
from tidal_core.model.wording.words import listing, sentence
from tidal_core.office.guards import Corrects, on_the_same_clock, refuse_lost_facts
from tidal_core.office.live import Live
from tidal_core.store import journal, shelf
from tidal_core.store.journal import Author, Line

REVERTIBLE_LINES = 200
_SAME_PHONE_CALL_MIN = 15  # A colleague's change this recent may be the same news.

# From the latest state to the next, with anything that its author should be told.
Change = Callable[[sqlite3.Connection, Live], tuple[Live, list[str]]]


@dataclass(frozen=True)
class Step:
    author: Author
    change: Change
    text: str = ""  # For the log, which otherwise gives the differences.
    corrects: Corrects = "nothing"
    seen: Scenario | None = None  # What its author was looking at.

    def __call__(self, db: sqlite3.Connection, live: Live) -> tuple[Live, list[str]]:
        after, told = self.change(db, live)
        refuse_lost_facts(live, after.scenario, self.corrects)
        after = replace(after, ledger=after.ledger.following(live.scenario, after.scenario))
        if (after.scenario, after.ledger) == (live.scenario, live.ledger):
            return live, told
        changed = news(live.scenario, after.scenario)
        told = [*self._overlaps(db, live, after, changed), *told]
        line = Line(live.instant - 1, self.author, "step", self.text, tuple(changed))
        return _logged(db, line, live, after), told

    def _overlaps(
        self, db: sqlite3.Connection, live: Live, after: Live, changed: list[Difference]
    ) -> Iterator[str]:
        mine, clock = {each.subject: each for each in changed}, live.scenario.clock
        twice = changed_twice(self.seen, live.scenario, after.scenario) if self.seen else []
        unseen = {each.subject for each in twice}
        for line in journal.latest(db, REVERTIBLE_LINES):
            is_recent = line.instant >= live.instant - _SAME_PHONE_CALL_MIN
            for theirs in line.differences:
                ours = mine.pop(theirs.subject, None)
                by_another = line.author.id != self.author.id
                if ours and (theirs.subject in unseen or (is_recent and by_another)):
                    at = clock.label(clock.at_instant(line.instant), beside=live.now)
                    yield (
                        f"{line.author.name} changed this too, at {at}. {theirs}. "
                        f"You made it {ours.after}; Undo takes that back."
                    )


def revertible(db: sqlite3.Connection, author: Author, *, redo: bool) -> Line | None:
    """The author's last step, or for `redo` the last undo since then."""
    for line in journal.revertible(db, author):
        if (line.kind == "undo") == redo:
            return line
        if redo and line.kind == "step":
            break
    return None


def revert(
    author: Author, redo: bool, db: sqlite3.Connection, live: Live
) -> tuple[Live, list[str]]:
    """What others have changed since, and what has happened since, stays."""
    if (line := revertible(db, author, redo=redo)) is None:
        raise InputError(f"You have no step to {'redo' if redo else 'undo'}.")
    shelved = [shelf.get(db, slot) for slot in _slots(line.number)]
    before, after = (Live.from_shelf(item) for item in filter(None, shelved))
    merged = rebase(after.scenario, before.scenario, live.scenario, overrule=False)
    scenario = on_the_same_clock(live.scenario, merged)
    ledger = live.ledger.following(live.scenario, scenario)
    as_it_was = live.ledger.reverting(before.ledger, after.ledger)
    reverted = {key: o for key, o in as_it_was.orders.items() if o != live.ledger.orders.get(key)}
    ledger = as_it_was.edit(orders=ledger.orders | reverted).only_for(set(scenario.ship_by_id))
    _close(db, line.number, line.number)
    changed = news(live.scenario, scenario)
    done = {each.subject for each in changed}
    left = [each.subject for each in line.differences if each.subject not in done]
    told = [f"Changed since by others or by the clock, and so kept: {listing(left)}."] * bool(left)
    new = Line(live.instant - 1, author, "redo" if redo else "undo", line.text, tuple(changed))
    return _logged(db, new, live, Live(scenario, ledger)), told


def _logged(db: sqlite3.Connection, line: Line, before: Live, after: Live) -> Live:
    """The state after, which keeps the plan if its scenario is the same."""
    number = journal.write(db, line)
    for slot, state in zip(_slots(number), (before, after), strict=True):
        shelf.put(db, slot, replace(state, planned=None).shelved())
    forget(db, older_than=number - REVERTIBLE_LINES)
    if after.scenario == before.scenario:
        return replace(before, ledger=after.ledger)
    return replace(after, planned=None)


def forget(db: sqlite3.Connection, older_than: int) -> None:
    """Those steps stay in the log, and can no longer be taken back."""
    _close(db, 0, older_than)


def _close(db: sqlite3.Connection, first: int, last: int) -> None:
    if closed := journal.close(db, first, last):
        shelf.remove(db, *(slot for number in closed for slot in _slots(number)))


def _slots(number: int) -> tuple[str, str]:
    return f"before {number}", f"after {number}"


def what_time_did(before: Live, after: Live) -> Iterator[str]:
    """For the log: the movements that fell due, and the pins that were let go."""
    at = before.scenario.clock
    for order in after.ledger.to_confirm():
        if before.ledger.orders[order.key].state == "ahead":
            ship, way = before.scenario.ship(order.ship), "enter" if order.inbound else "leave"
            fate = f"is not taken as done: {order.doubt}" if order.doubt else "stands as done"
            due = at.label(at.at_instant(order.instant))
            yield sentence(f"{ship.label} was to {way} {due}. That {fate}.")
    for old in before.scenario.ships:
        new = after.scenario.ship_by_id.get(old.id, old)
        for inbound, way in ((True, "enter"), (False, "leave")):
            if (wish := old.pinned.time(inbound)) is not None and new.pinned.time(inbound) is None:
                passed = f"to {way} {at.label(wish)}, which has passed unpublished"
                yield sentence(f"{old.label} was pinned {passed}. The time is released.")
