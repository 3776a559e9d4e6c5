"""A plan as the pilots read it: one movement after another."""

from collections.abc import Sequence
from dataclasses import dataclass

from tidal_core.model.plans.visits import Visit


@dataclass(frozen=True)
class Movement:
    visit: Visit
    inbound: bool

    @property
    def start(self) -> int:
        return self.visit.enter if self.inbound else self.visit.leave

    @property
    def end(self) -> int:
        return self.visit.berthed if self.inbound else self.visit.clear

    @property
    def wait(self) -> int:
        """At anchor before coming in, or alongside before going out."""
        return self.visit.anchor_wait if self.inbound else self.visit.berth_wait


def movements(stays: Sequence[Visit]) -> list[Movement]:
    """In time order. Within a minute a ship leaves its berth before the next sets out for it."""
    every = [Movement(stay, inbound) for stay in stays for inbound in (True, False)]
    return sorted(every, key=lambda movement: (movement.start, movement.inbound))


def sailing_order(stays: Sequence[Visit], inbound: bool) -> list[str]:
    """The paper's inbound or outbound order, as ship names."""
    return [move.visit.ship.title for move in movements(stays) if move.inbound == inbound]
