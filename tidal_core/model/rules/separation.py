"""Rules that keep two transits apart tell a wait from what they compile to."""

from collections.abc import Iterator
from functools import cached_property

from tidal_core.model.primitives.parts import Separation
from tidal_core.model.rules.rule import Claiming, Hindrance, Rule, Waiter, in_the_channel


class SeparationRule(Rule):
    holds_shifts = False

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        route = waiter.transit.route
        for separation, claim in self._separations:
            mine = claim(route)
            others = in_the_channel(waiter.near, route.inbound != separation.opposing)
            for other in sorted(others, key=lambda other: other.start):
                theirs = claim(other.route)
                if mine.amount and theirs.amount and mine.amount + theirs.amount > separation.room:
                    begin, end = theirs.begin - mine.end + 1, theirs.end - mine.begin
                    yield Hindrance(other.start + begin, other.start + end, other.stay)

    @cached_property
    def _separations(self) -> list[tuple[Separation, Claiming]]:
        return list(self.separations())
