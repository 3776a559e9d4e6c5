"""Why a ship waits. Every minute at anchor or alongside gets exactly one cause."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from tidal_core.model.obstacles import obstacle
from tidal_core.model.plans.movements import Movement, movements
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import Visit

Cause = Literal[
    "berth", "berth closure", "closure", "tide", "period", "oncoming", "gap", "pin", "now", "slack"
]
CAUSE_NAMES: dict[Cause, str] = {
    "berth": "Berth held by another ship",
    "berth closure": "Berth closed",
    "closure": "Channel closed",
    "tide": "Tide",
    "period": "Channel runs the other way",
    "pin": "Pinned to a time",
    "oncoming": "Oncoming traffic",
    "gap": "Gap behind another ship",
    "now": "Had not moved by “now”",
    "slack": "Time in hand",
}


@dataclass(frozen=True)
class Wait:
    """An unbroken stretch of waiting with one cause."""

    ship: str
    at_anchor: bool
    begin: int
    end: int
    cause: Cause
    other: str | None = None  # The ship in the way.

    @property
    def minutes(self) -> int:
        return self.end - self.begin


class Waiting:
    """Where several causes hold in one minute, the first in `CAUSE_NAMES` is given."""

    def __init__(self, planned: Planned) -> None:
        self._planned, self._scenario = planned, planned.scenario
        self._moves = movements(planned.visits)
        self._starts = [move.start for move in self._moves]
        longest = max((berth.sail_min for berth in self._scenario.berths), default=0)
        self._reach = self._scenario.channel.headway_min + longest

    def of(self, ship_id: str) -> list[Wait]:
        stay = self._planned.visit_by_ship[ship_id]
        waits: list[Wait] = []
        for inbound, minute, end in (
            (True, stay.ship.eta, stay.enter),
            (False, stay.done, stay.leave),
        ):
            while minute < end:
                wait = self._from(stay, inbound, minute, end)
                minute, last = wait.end, waits[-1] if waits else None
                if last and replace(last, begin=wait.begin, end=wait.end) == wait:
                    wait = replace(waits.pop(), end=wait.end)
                waits.append(wait)
        return waits

    def by_cause(self) -> dict[Cause, tuple[int, int]]:
        """Minutes (at anchor, alongside) over all ships, the greatest cause first."""
        totals: dict[Cause, list[int]] = defaultdict(lambda: [0, 0])
        for stay in self._planned.visits:
            for wait in self.of(stay.ship.id):
                totals[wait.cause][not wait.at_anchor] += wait.minutes
        ranked = sorted(totals.items(), key=lambda total: -sum(total[1]))
        return {cause: (anchor, alongside) for cause, (anchor, alongside) in ranked}

    @cached_property
    def _queues(self) -> dict[str, list[Visit]]:
        queues = defaultdict(list)
        for stay in sorted(self._planned.visits, key=lambda stay: stay.leave):
            queues[stay.berth.id].append(stay)
        return queues

    def _from(self, stay: Visit, inbound: bool, minute: int, end: int) -> Wait:
        def wait(cause: Cause, until: int = minute + 1, other: Visit | None = None) -> Wait:
            blocker = other.ship.id if other else None
            return Wait(stay.ship.id, inbound, minute, min(until, end), cause, blocker)

        if inbound:
            queue = self._queues[stay.berth.id]
            ahead = queue[bisect_left(queue, minute + 1, key=lambda other: other.leave)]
            if ahead.enter < stay.enter:
                return wait("berth", ahead.leave, ahead)
            for closed, reopened in stay.berth.closures:
                if closed < stay.leave and minute + stay.berth.sail_min < reopened:
                    return wait("berth closure", reopened - stay.berth.sail_min)
        if barred := obstacle(self._scenario, stay.ship, stay.berth, inbound, minute):
            return wait(barred)
        pinned = stay.ship.pinned.enter if inbound else stay.ship.pinned.leave
        if pinned is not None and not self._scenario.is_fact(pinned):
            return wait("pin")
        if move := self._traffic(stay, inbound, minute):
            return wait("gap" if move.inbound == inbound else "oncoming", other=move.visit)
        return wait("now" if self._scenario.is_fact(minute) else "slack")

    def _traffic(self, stay: Visit, inbound: bool, minute: int) -> Movement | None:
        channel, sail = self._scenario.channel, stay.berth.sail_min
        first, last = (bisect_left(self._starts, minute + way * self._reach) for way in (-1, 1))
        near = [move for move in self._moves[first:last] if move.visit is not stay]
        for move in near if channel.one_way else ():
            if move.inbound != inbound and move.start < minute + sail and minute < move.end:
                return move
        for move in near:
            apart = move.start - minute if inbound else move.end - (minute + sail)
            if move.inbound == inbound and abs(apart) < channel.headway_min:
                return move
        return None
