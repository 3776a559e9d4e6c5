"""Why a ship waits. Every minute at anchor or alongside gets exactly one cause."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Hindrance, Route, Rule, Transit, Waiter, route_of


@dataclass(frozen=True)
class Wait:
    """An unbroken stretch of waiting with one cause."""

    ship: str
    at_anchor: bool
    begin: int
    end: int
    cause: str
    other: str | None = None  # The ship in the way.
    why: str = field(default="", compare=False)  # A clause that "until 14:20" can follow.

    @property
    def minutes(self) -> int:
        return self.end - self.begin


class _Slack(Rule):
    cause, title = "slack", "Time in hand"

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return "the plan keeps time in hand"


class _Notice(Rule):
    cause, title = "notice", "Notice to pilots"

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        now = self.scenario.now or 0
        yield Hindrance(now, now + self.scenario.notice_min)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return "pilots get notice"


class _Firm(Rule):
    cause, title = "firm", "Keeps its firm order"

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        if self.scenario.is_firm(waiter.transit.start):
            yield Hindrance(waiter.begin, waiter.transit.start)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return "its order stands"


class Waiting:
    def __init__(self, planned: Planned) -> None:
        self._planned, scenario = planned, planned.scenario
        self._rules = [rule for rule in RuleBook(scenario).rules if rule.cause]
        # A plan idles only for its promises, so they get what no rule accounts for.
        self._rules += [_Notice(scenario)] * bool(scenario.notice_min)
        self._rules += [_Firm(scenario)] * bool(scenario.firm_min)
        self._slack = _Slack(scenario)
        self.titles = {rule.cause: rule.title for rule in (*self._rules, self._slack)}
        longest = max([scenario.shift_min, *(berth.sail_min for berth in scenario.berths)])
        self._reach = 2 * longest + max(rule.reach_min for rule in self._rules)
        spans = [(stay.enter, stay.leave) for stay in planned.visits]
        self._enters, self._leaves = np.array(spans).reshape(-1, 2).T

    def of(self, ship_id: str) -> list[Wait]:
        stay = self._planned.visit_by_ship[ship_id]
        waits = list(self._before(stay, route_of(stay, True), stay.enter, stay.ready))
        if not stay.shifts_out:
            return [*waits, *self._before(stay, route_of(stay, False), stay.leave, stay.done)]
        assert stay.later
        later = self._planned.visit_by_ship[stay.later.id]
        shift = self._before(later, route_of(later, True), later.enter, stay.done)
        return [*waits, *(replace(wait, ship=ship_id, at_anchor=False) for wait in shift)]

    def by_cause(self, since: int | None = None) -> dict[str, tuple[int, int]]:
        """Minutes (at anchor, alongside) over all ships from `since` on, the greatest first."""
        totals: dict[str, list[int]] = defaultdict(lambda: [0, 0])
        for stay in self._planned.visits:
            if since is not None and stay.leave <= since:
                continue
            for wait in self.of(stay.ship.id):
                begin = wait.begin if since is None else max(wait.begin, since)
                if begin < wait.end:
                    totals[wait.cause][not wait.at_anchor] += wait.end - begin
        ranked = sorted(totals.items(), key=lambda total: -sum(total[1]))
        return {cause: (anchor, alongside) for cause, (anchor, alongside) in ranked}

    def _before(self, stay: Stay, route: Route, start: int, ready: int) -> Iterator[Wait]:
        if start <= ready:
            return
        about = (self._enters < start + self._reach) & (self._leaves > ready - self._reach)
        near = [self._planned.visits[index] for index in np.flatnonzero(about)]
        waiter = Waiter(
            Transit(stay, route, start), ready, [other for other in near if other is not stay]
        )
        blamed: dict[tuple[Rule, str | None], int] = {(self._slack, None): 0}
        blame = np.zeros(start - ready, np.int32)  # By minute.
        for rule in (rule for rule in self._rules if rule.holds(route)):
            for begin, end, other in rule.hindrances(waiter) if not blame.all() else ():
                if begin < start and end > ready:
                    minutes = blame[max(0, begin - ready) : end - ready]
                    key = rule, other.ship.id if other else None
                    minutes[minutes == 0] = blamed.setdefault(key, len(blamed))
        causes = list(blamed)
        for begin, end in pairwise([0, *(np.flatnonzero(np.diff(blame)) + 1).tolist(), len(blame)]):
            rule, name = causes[blame[begin]]
            why = rule.why(route, ready + begin, self._planned.visit_by_ship.get(name or ""))
            yield Wait(
                stay.ship.id, route.inbound, ready + begin, ready + end, rule.cause, name, why
            )
