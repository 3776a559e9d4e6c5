"""Who is where at the scenario's `now`, who waits, and what moves next."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

from tidal_core.desk.explaining.queue import OrderOfService
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.plans.movements import Movement, movements
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.plans.waiting import Waiting
from tidal_core.model.wording.words import count, roughly

Status = Literal["Expected", "At anchor", "Coming in", "Alongside", "Left"]
STATUSES: tuple[Status, ...] = get_args(Status)


def status(scenario: Scenario, ship: Ship) -> Status:
    """Of one stay, by what is recorded. A ship is taken to arrive at its ETA."""
    if scenario.has_left(ship):
        return "Left"
    if scenario.has_entered(ship):
        berth = scenario.berth_by_id.get(ship.pinned.berth or "")
        berthed = (ship.pinned.enter or 0) + (scenario.minutes_in(ship, berth) if berth else 0)
        return "Alongside" if scenario.is_fact(berthed) else "Coming in"
    if ship.after:
        return "At anchor" if scenario.has_left(scenario.ship(ship.after)) else "Expected"
    return "At anchor" if scenario.is_fact(ship.eta) else "Expected"


@dataclass(frozen=True)
class Situation:
    planned: Planned

    @property
    def _scenario(self) -> Scenario:
        return self.planned.source

    @cached_property
    def coming(self) -> list[Movement]:
        """The movements that have not begun."""
        every = movements(self.planned.visits)
        return [move for move in every if not self._scenario.is_fact(move.start)]

    @cached_property
    def queue(self) -> list[Stay]:
        """In order of turn: the ships at anchor, or with no `now` all that will have to wait."""
        scenario, order = self._scenario, OrderOfService(self.planned)

        def waits(stay: Stay) -> bool:
            if scenario.now is None:
                return stay.anchor_wait > 0
            return status(scenario, stay.ship) == "At anchor"

        def place(stay: Stay) -> tuple[int, int]:
            return stay.enter if (turn := order.turn(stay)) is None else turn, stay.ship.eta

        return sorted(filter(waits, self.planned.visits), key=place)

    def waited(self, stay: Stay) -> int:
        """So far, or with no `now` in all."""
        now = self._scenario.now
        return stay.anchor_wait if now is None else max(0, now - stay.ready)

    @cached_property
    def _waiting(self) -> Waiting:
        return Waiting(self.planned)

    def main_cause(self, stay: Stay) -> str:
        """Of its waiting at anchor from now on. It names no other ship."""
        minutes: dict[str, int] = {}
        for wait in self._waiting.of(stay.ship.id):
            begin = (
                wait.begin if self._scenario.now is None else max(wait.begin, self._scenario.now)
            )
            if wait.at_anchor and begin < wait.end:
                minutes[wait.cause] = minutes.get(wait.cause, 0) + wait.end - begin
        return self._waiting.titles[max(minutes, key=minutes.__getitem__)] if minutes else ""

    @property
    def summary(self) -> str:
        scenario, longest = self._scenario, max(map(self.waited, self.queue), default=0)
        worst = f", longest {roughly(longest)}" if longest else ""
        if scenario.now is None:
            return (
                f"{count(len(scenario.calls), 'ship')} · {len(self.queue):,} wait at anchor{worst}"
            )
        states = [status(scenario, ship) for ship in scenario.ships]
        soon = sum(move.start < scenario.now + DAY for move in self.coming)
        parts = [f"{states.count('Alongside')} alongside"]
        if coming_in := states.count("Coming in"):
            parts.append(f"{coming_in} coming in")
        parts += [f"{states.count('At anchor')} at anchor{worst}"]
        return " · ".join([*parts, f"next 24 h: {count(soon, 'movement')}"])
