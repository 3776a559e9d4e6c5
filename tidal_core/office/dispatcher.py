"""What one dispatcher can do to the live plan. Each action returns what they should be told."""

import sqlite3
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from tidal_core.desk.editing.rebasing import rebase
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY, MAX_DAYS
from tidal_core.model.wording.words import count, sentence
from tidal_core.office.days.orders import answered
from tidal_core.office.guards import Corrects, on_the_same_clock
from tidal_core.office.ledger import Order
from tidal_core.office.live import Live
from tidal_core.office.office import Office
from tidal_core.office.steps import old_news, undo
from tidal_core.office.steps.step import Step
from tidal_core.office.tides import continued
from tidal_core.store import logbook
from tidal_core.store.journal import Author

Edit = Callable[[Scenario], Scenario]


@dataclass(frozen=True)
class Dispatcher:
    office: Office
    author: Author
    seen: Scenario | None = None  # What is on their screen.

    def change(self, edit: Edit, text: str = "", *, corrects: Corrects = "nothing") -> list[str]:
        def change(_: sqlite3.Connection, live: Live) -> tuple[Live, list[str]]:
            before = live.scenario
            after = continued(before, on_the_same_clock(before, edit(before)))
            return Live(after, old_news.remembering(live.ledger, before, after)), []

        return self.office.act(Step(self.author, change, text, corrects, self.seen))

    def merge_line_up(self, base: Scenario, filed: Scenario) -> list[str]:
        """`filed` is `base` with a line-up merged in. A file can tell that a ship has moved."""
        change = partial(_with_line_up, base, filed)
        return self.office.act(Step(self.author, change, "Imported a line-up.", seen=self.seen))

    def preview_line_up(self, base: Scenario, filed: Scenario) -> tuple[Scenario, list[str]]:
        """What `merge_line_up` would come to, and the old news that it would pass over."""
        if (live := self.office.current()) is None:
            return filed, []
        with self.office.database.transaction(writing=False) as db:
            merged, passed_over = _with_line_up(base, filed, db, live)
        return merged.scenario, passed_over

    def confirm(self, asked: list[Order]) -> list[str]:
        """All went as planned."""
        if len(asked) == 1:
            return self.answer(asked[0], asked[0].instant)
        text = f"Confirmed {count(len(asked), 'movement')} as planned."
        return self._answer({order.key: order.instant for order in asked}, text)

    def answer(self, order: Order, instant: int | None) -> list[str]:
        """It began at `instant`, or with `None` has not yet."""
        live, text = self.office.current(), ""
        if live and order.ship in live.scenario.ship_by_id:  # Else the step is refused.
            text = _answer_text(live.scenario, order, instant)
        return self._answer({order.key: instant}, text)

    def _answer(self, instants: dict[str, int | None], text: str) -> list[str]:
        def change(_: sqlite3.Connection, live: Live) -> tuple[Live, list[str]]:
            for key, instant in instants.items():
                live = answered(live, key, instant)
            return live, []

        return self.office.act(Step(self.author, change, text, corrects="facts"))

    def revert(self, *, redo: bool = False) -> list[str]:
        return self.office.act(partial(undo.revert, self.author, redo))

    def can_revert(self, *, redo: bool = False) -> bool:
        with self.office.database.transaction(writing=False) as db:
            return undo.revertible(db, self.author, redo=redo) is not None


def _with_line_up(
    base: Scenario, filed: Scenario, db: sqlite3.Connection, live: Live
) -> tuple[Live, list[str]]:
    merged = on_the_same_clock(live.scenario, rebase(base, filed, live.scenario))
    return old_news.vetted(live, merged, logbook.search(db, first=live.instant - MAX_DAYS * DAY))


def _answer_text(scenario: Scenario, order: Order, instant: int | None) -> str:
    ship, done = scenario.ship(order.ship).label, "entered" if order.inbound else "left"
    if instant is None:
        return sentence(f"{ship} has not {done} yet.")
    at = scenario.clock.label(scenario.clock.at_instant(instant))
    return sentence(f"{ship} {done} {at}{', as planned' * (instant == order.instant)}.")
