"""Each step is kept with the states before and after it, so that it can be taken back alone."""

import sqlite3
from dataclasses import replace

from tidal_core.desk.editing.rebasing import news, rebase
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import listing
from tidal_core.office.guards import on_the_same_clock
from tidal_core.office.ledger import Ledger
from tidal_core.office.live import Live
from tidal_core.store import journal, shelf
from tidal_core.store.journal import Author, Line

REVERTIBLE_LINES = 200


def logged(db: sqlite3.Connection, line: Line, before: Live, after: Live) -> Live:
    """Returns the state after, which keeps the plan if its scenario is the same."""
    number = journal.write(db, line)
    for slot, state in zip(_slots(number), (before, after), strict=True):
        shelf.put(db, slot, replace(state, planned=None).shelved())
    forget(db, older_than=number - REVERTIBLE_LINES)
    if after.scenario == before.scenario:
        return replace(before, ledger=after.ledger)
    return replace(after, planned=None)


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
    ledger = _ledger_without_step(live, scenario, before.ledger, after.ledger)
    _close(db, line.number, line.number)
    changed = news(live.scenario, scenario)
    done = {each.subject for each in changed}
    left = [each.subject for each in line.differences if each.subject not in done]
    told = [f"Changed since by others or by the clock, and so kept: {listing(left)}."] * bool(left)
    new = Line(live.instant - 1, author, "redo" if redo else "undo", line.text, tuple(changed))
    return logged(db, new, live, Live(scenario, ledger)), told


def _ledger_without_step(live: Live, scenario: Scenario, before: Ledger, after: Ledger) -> Ledger:
    """Orders that the step changed go back. The others follow the reverted `scenario`."""
    followed = live.ledger.following(live.scenario, scenario)
    as_it_was = live.ledger.reverting(before, after)
    reverted = {key: o for key, o in as_it_was.orders.items() if o != live.ledger.orders.get(key)}
    return as_it_was.edit(orders=followed.orders | reverted).only_for(set(scenario.ship_by_id))


def forget(db: sqlite3.Connection, older_than: int) -> None:
    """Those steps stay in the log, and can no longer be taken back."""
    _close(db, 0, older_than)


def _close(db: sqlite3.Connection, first: int, last: int) -> None:
    if closed := journal.close(db, first, last):
        shelf.remove(db, *(slot for number in closed for slot in _slots(number)))


def _slots(number: int) -> tuple[str, str]:
    return f"before {number}", f"after {number}"
