"""No more pilots or tugs in use than are on duty."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tidal_core.model.inputs import regulations
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.parts import NO_CLAIM, Claim, Pool
from tidal_core.model.primitives.windows import ALWAYS, NEVER, Windows, true_spans
from tidal_core.model.rules.local.cover import need
from tidal_core.model.rules.rule import (
    Claiming,
    Fault,
    Hindrance,
    Route,
    Rule,
    Transit,
    Waiter,
    fault,
    transits,
)


class Engagement(NamedTuple):
    begin: int
    end: int
    units: int
    transit: Transit


class EnoughOnDuty(Rule):
    def __init__(self, scenario: Scenario, pool: regulations.Pool) -> None:
        super().__init__(scenario)
        self.cause, self.title, self.reach_min = f"pool {pool.id}", f"{pool.id} busy", pool.rest_min
        self.pool = pool
        self._starts = cache(self._with_enough_on_duty)
        self._needs: dict[tuple[str, str, bool, str | None], int] = {}

    def need(self, route: Route) -> int:
        key = (
            route.ship.id,
            route.berth.id,
            route.inbound,
            route.origin.id if route.origin else None,
        )
        if key not in self._needs:
            self._needs[key] = need(self.scenario, self.pool, route)
        return self._needs[key]

    def engagements(self, stays: Sequence[Stay]) -> Iterator[Engagement]:
        for transit in transits(stays):
            stay, route, _ = transit
            minutes, rest = self._minutes(route), self.pool.rest_min
            begin = stay.berthed - minutes if route.inbound else stay.leave
            if minutes + rest and (units := self.need(route)):
                yield Engagement(begin, begin + minutes + rest, units, transit)

    def _minutes(self, route: Route) -> int:
        sail = self.lasts(route)
        return sail if self.pool.minutes is None else min(sail, self.pool.minutes)

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        beginning = defaultdict(list)
        for engagement in self.engagements(stays):
            beginning[engagement.begin].append(engagement)
        busy: list[Engagement] = []
        for minute in sorted({*beginning, *(edge for row in self.pool.counts for edge in row[:2])}):
            busy = [each for each in busy if each.end > minute] + beginning.get(minute, [])
            in_use, on_duty = sum(each.units for each in busy), self.pool.on_duty(minute)
            if busy and in_use > on_duty and self.is_ahead(*(e.transit.start for e in busy)):
                ships = {each.transit.stay.ship.id: each.transit.stay for each in busy}
                going = [each.transit.stay for each in busy if not each.transit.route.inbound]
                text = (
                    f"need{'s' * (len(ships) == 1)} {self.pool.number(in_use)} at "
                    f"{self.scenario.clock.label(minute)}, with {on_duty} on duty"
                )
                yield fault(self.cause, text, *ships.values(), leaving=going)

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        stay, route, start = waiter.transit
        mine = self._claim(route)
        if not mine.amount:
            return
        first, end = waiter.begin + mine.begin, start + mine.end
        begins, units = np.array(self._duty).T
        free = units[np.searchsorted(begins, np.arange(first, end), side="right") - 1]
        own = [each for each in self.engagements([stay]) if each.transit.start < start]
        for each in (*self.engagements(waiter.near), *own):
            free[max(0, each.begin - first) : max(0, each.end - first)] -= each.units
        for short, over in (true_spans(free < mine.amount) + first).tolist():
            yield Hindrance(short - mine.end + 1, over - mine.begin)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        # One may be idle at this minute, and yet be taken before the job would be done.
        job = "to shift it" if route.is_shift else f"to see it {'in' if route.inbound else 'out'}"
        if (units := self.need(route)) == 1:
            return f"no {self.pool.singular} is free {job}"
        return f"fewer than {self.pool.number(units)} are free {job}"

    def never(self, route: Route, ready: int) -> str | None:
        if self.ever_allows(route, ready):
            return None
        return (
            f"needs {self.pool.number(self.need(route))} to {route.verb}, and so many are never on "
            f"duty after {self.scenario.clock.label(ready)}. Change the pool's count."
        )

    def tells_apart(self, berth: Berth) -> Hashable:
        return tuple(berth.id in rule.berths for rule in self.scenario.rules if rule.needs)

    def starts(self, route: Route) -> Windows:
        claim = self._claim(route)
        always_enough = claim.amount <= min(units for _, units in self._duty)
        return ALWAYS if always_enough else self._starts(claim)

    def _with_enough_on_duty(self, claim: Claim) -> Windows:
        spells = pairwise([*self._duty, (2 * NEVER, 0)])
        enough = [(begin, end) for (begin, units), (end, _) in spells if units >= claim.amount]
        return Windows.within(enough).starts(claim.begin, claim.end - claim.begin)

    def pools(self) -> Iterator[tuple[Pool, Claiming]]:
        yield Pool(self._duty), self._claim

    @cached_property
    def _duty(self) -> tuple[tuple[int, int], ...]:
        edges = sorted({-NEVER, *(edge for row in self.pool.counts for edge in row[:2])})
        return tuple((minute, self.pool.on_duty(minute)) for minute in edges)

    def _claim(self, route: Route) -> Claim:
        minutes, units = self._minutes(route), self.need(route)
        begin = self.lasts(route) - minutes if route.inbound else 0
        end = begin + minutes + self.pool.rest_min
        return Claim(begin, end, units) if units and begin < end else NO_CLAIM
