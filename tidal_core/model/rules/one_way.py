"""No inbound ship meets an outbound one, except in a stretch that allows it."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.parts import NO_CLAIM, Claim, Separation
from tidal_core.model.rules.rule import (
    Claiming,
    Fault,
    Route,
    fault,
    in_the_channel,
    lacking,
    overlapping,
)
from tidal_core.model.rules.separation import SeparationRule
from tidal_core.model.wording.words import count, listing


class Narrows(NamedTuple):
    """A stretch in which not all ships may meet, or the point at which two such stretches join."""

    name: str
    begin: int  # In minutes from the sea.
    end: int
    max_beams_m: float


class Meeting(NamedTuple):
    coming: Stay
    going: Stay
    where: str


class OneWay(SeparationRule):
    cause, title = "oncoming", "Oncoming traffic"

    @cached_property
    def _stretches(self) -> list[Narrows]:
        return [
            Narrows(
                each.label,
                each.from_min,
                end,
                (each.max_beams_m or math.inf) if each.meeting else 0,
            )
            for each, end in self.scenario.channel.reaches
        ]

    @cached_property
    def _joins(self) -> list[Narrows]:
        return [
            Narrows(f"the join of {outer.name} and {inner.name}", inner.begin, inner.begin, beams)
            for outer, inner in pairwise(self._stretches)
            if (beams := max(outer.max_beams_m, inner.max_beams_m)) < math.inf
        ]

    @cached_property
    def _narrows(self) -> list[Narrows]:
        joins = [] if self.scenario.channel.meet_at_joins else self._joins
        return [each for each in self._stretches if each.max_beams_m < math.inf] + joins

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        for coming, going, where in self.meetings(stays) if self.scenario.channel.one_way else ():
            at = self.scenario.clock.label(max(coming.enter, going.leave))
            yield fault(
                "one way", f"meet head-on in {where} at {at}", coming, going, leaving=[going]
            )

    def meetings(self, stays: Sequence[Stay], at_joins: bool = False) -> Iterator[Meeting]:
        """Where ships meet that may not, unless both movements are facts."""
        every = in_the_channel(stays)
        for one, other in overlapping(every, lambda t: (t.start, t.start + t.route.berth.sail_min)):
            opposed = one.route.inbound != other.route.inbound and one.stay is not other.stay
            if opposed and self.is_ahead(one.start, other.start):
                pair = (one.stay, other.stay) if one.route.inbound else (other.stay, one.stay)
                places = self._joins if at_joins else self._narrows
                yield from [Meeting(*pair, each.name) for each in places if _meet(*pair, each)][:1]

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        assert other
        # The wait may begin, and even end, before the other ship is under way.
        start = other.leave if route.inbound else other.enter
        at = self.scenario.clock.label(start, beside=minute)
        sets_off = f"leaves its berth at {at}" if route.inbound else f"enters the channel at {at}"
        where = "already in the channel" if start <= minute else sets_off
        return f"it would meet {other.ship.label} ({route.other_way}, {where})"

    def cautions(self) -> Iterator[str]:
        if self.scenario.channel.one_way and any(each.max_beams_m for each in self._narrows):
            yield from lacking(
                self.scenario.ships, "beam_m", "so they meet no ship where beams count"
            )

    def warnings(self, stays: Sequence[Stay]) -> Iterator[str]:
        channel = self.scenario.channel
        if channel.allows_head_on and (meetings := list(self.meetings(stays))):
            told = _told(meetings)
            yield f"The paper's rule lets ships meet head-on at a change of period. {told}"
        elif channel.meet_at_joins and (meetings := list(self.meetings(stays, at_joins=True))):
            yield (
                f"Ships pass each other exactly at {meetings[0].where}, though they may not meet "
                f"on either side of it. {_told(meetings)} The Port page can forbid this."
            )

    def separations(self) -> Iterator[tuple[Separation, Claiming]]:
        channel = self.scenario.channel
        furthest = max((berth.sail_min for berth in self.scenario.berths), default=0)
        for narrows in self._narrows if channel.one_way else ():
            if narrows.begin < furthest:
                separation = Separation(True, narrows.max_beams_m, bool(channel.periods))
                yield separation, partial(_claim, narrows)


def _meet(coming: Stay, going: Stay, narrows: Narrows) -> bool:
    sails, apart = (coming.berth.sail_min, going.berth.sail_min), going.clear - coming.enter
    beams = (coming.ship.beam_m or math.inf) + (going.ship.beam_m or math.inf)
    if beams <= narrows.max_beams_m or 0 < narrows.begin >= min(sails):
        return False
    if narrows.begin == narrows.end:
        return apart == 2 * narrows.begin
    return 2 * narrows.begin < apart < sum(min(narrows.end, sail) for sail in sails)


def _claim(narrows: Narrows, route: Route) -> Claim:
    sail, near = route.berth.sail_min, narrows.begin
    if 0 < near >= sail:
        return NO_CLAIM
    amount = (route.ship.beam_m or math.inf) if narrows.max_beams_m else 1.0
    if near == narrows.end:  # Each way claims its last minute before the join.
        arrival = near if route.inbound else sail - near
        return Claim(arrival - 1, arrival, amount)
    far = min(narrows.end, sail)
    return Claim(near, far, amount) if route.inbound else Claim(sail - far, sail - near, amount)


def _told(meetings: list[Meeting]) -> str:
    pairs = [
        f"{each.going.ship.label} (out) with {each.coming.ship.label} (in)" for each in meetings
    ]
    return f"This plan has {count(len(pairs), 'meeting')}: {listing(pairs, most=12)}."
