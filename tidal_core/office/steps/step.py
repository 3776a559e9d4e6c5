"""A dispatcher's step: it is checked and logged, and its author is told whom it overrules."""

import sqlite3
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from tidal_core.desk.editing.rebasing import news
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.differences import Difference
from tidal_core.office.guards import Corrects, refuse_lost_facts
from tidal_core.office.live import Live
from tidal_core.office.steps.undo import REVERTIBLE_LINES, logged
from tidal_core.store import journal
from tidal_core.store.journal import Author, Line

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
        told = [*self._overlaps(db, live, changed), *told]
        line = Line(live.instant - 1, self.author, "step", self.text, tuple(changed))
        return logged(db, line, live, after), told

    def _overlaps(
        self, db: sqlite3.Connection, live: Live, changed: list[Difference]
    ) -> Iterator[str]:
        mine, clock = {each.subject: each for each in changed}, live.scenario.clock
        missed = news(self.seen, live.scenario) if self.seen and self.seen != live.scenario else []
        unseen = {each.subject for each in missed}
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
