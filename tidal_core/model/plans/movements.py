"""A plan as the pilots read it: one movement after another."""

from collections.abc import Sequence
from dataclasses import dataclass

from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.rule import Route, route_of, transits


@dataclass(frozen=True)
class Movement:
    stay: Stay
    inbound: bool

    @property
    def route(self) -> Route:
        return route_of(self.stay, self.inbound)

    @property
    def way(self) -> str:
        return "Shift" if self.route.is_shift else "In" if self.inbound else "Out"

    @property
    def start(self) -> int:
        return self.stay.enter if self.inbound else self.stay.leave

    @property
    def end(self) -> int:
        return self.stay.berthed if self.inbound else self.stay.clear

    @property
    def wait(self) -> int:
        """At anchor before coming in, or alongside before going out or shifting."""
        if self.route.origin and self.stay.before:
            return self.stay.before.berth_wait
        return self.stay.anchor_wait if self.inbound else self.stay.berth_wait

    def is_over(self, minute: int) -> bool:
        # A transit of no time is still to come in its own minute.
        return self.start < minute and self.end <= minute


def movements(stays: Sequence[Stay], since: int | None = None) -> list[Movement]:
    """In time order, without those that were over by `since`.

    Within a minute a ship leaves its berth before the next sets out for it.
    """
    every = [Movement(stay, route.inbound) for stay, route, _ in transits(stays)]
    if since is not None:
        every = [movement for movement in every if not movement.is_over(since)]
    return sorted(every, key=lambda move: (move.start, ("Out", "Shift", "In").index(move.way)))


def sailing_order(stays: Sequence[Stay], inbound: bool) -> list[str]:
    """The paper's inbound or outbound order, as ship names."""
    way = "In" if inbound else "Out"
    return [move.stay.ship.title for move in movements(stays) if move.way == way]
