"""A port's rule on when the ships that it covers may sail."""

from collections.abc import Callable, Hashable, Iterator
from functools import cache, cached_property, reduce
from operator import and_
from typing import Protocol

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import ALWAYS, Windows
from tidal_core.model.rules.local.cover import covers
from tidal_core.model.rules.local.daylight import Daylight
from tidal_core.model.rules.local.hours import Hours
from tidal_core.model.rules.local.slack_water import SlackWater
from tidal_core.model.rules.rule import Route, TransitRule
from tidal_core.model.wording.rule_text import restriction
from tidal_core.model.wording.words import duration


class Times(Protocol):
    """One condition of a rule, twice: minute by minute for the judge, and whole for the solvers."""

    @property
    def holds(self) -> Callable[[int], bool]: ...

    def minutes(self, since: int) -> Windows: ...


def _conditions(scenario: Scenario, rule: PortRule) -> Iterator[Times]:
    if rule.daylight:
        yield Daylight(scenario)
    if rule.hours:
        yield Hours(scenario.clock, rule.hours)
    if (rule.high_water or rule.low_water) and isinstance(scenario.tide, TideTable):
        yield SlackWater(scenario.tide, rule)


class AllowedTimes(TransitRule):
    def __init__(self, scenario: Scenario, rule: PortRule) -> None:
        super().__init__(scenario)
        self.cause, self.title, self._rule = f"rule {rule.name}", rule.name, rule
        self._starts = cache(lambda offset, length: self.allowed.starts(offset, length))

    @cached_property
    def _times(self) -> list[Times]:
        return list(_conditions(self.scenario, self._rule))

    def bars(self, route: Route, start: int) -> str | None:
        if not covers(self._rule, route):
            return None
        from_the_sea = range(start, start + self.minutes(route))[:: 1 if route.inbound else -1]
        minutes = {"whole": from_the_sea, "sea": from_the_sea[:1], "berth": from_the_sea[-1:]}
        if all(all(map(times.holds, minutes[self._rule.at])) for times in self._times):
            return None
        return restriction(self._rule, route.verb)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return f"{restriction(self._rule, route.verb)}, which holds it"

    def never(self, route: Route, ready: int) -> str | None:
        if self.ever_allows(route, ready):
            return None
        lasting = f" for {duration(self.minutes(route))}" if self._rule.at == "whole" else ""
        by_tide = self._rule.high_water or self._rule.low_water
        return (
            f"fits no window to {route.verb}: {restriction(self._rule, route.verb)}, which after "
            f"{self.scenario.clock.label(ready)} is never so{lasting}. Widen the rule "
            f"“{self._rule.name}”{' or extend the tide table' if by_tide else ''}."
        )

    def on_the_tide(self, route: Route) -> Windows:
        return self._by_tide_alone.starts(route)

    @cached_property
    def _by_tide_alone(self) -> "AllowedTimes":
        return AllowedTimes(self.scenario, self._rule.edit(daylight=False, hours=None))

    def tells_apart(self, berth: Berth) -> Hashable:
        return berth.id in self._rule.berths

    def starts(self, route: Route) -> Windows:
        if self.allowed is ALWAYS or not covers(self._rule, route):
            return ALWAYS
        if self._rule.at == "whole":
            return self._starts(0, self.minutes(route))
        comes_first = (self._rule.at == "sea") == route.inbound
        return self._starts(0 if comes_first else self.minutes(route) - 1, 1)

    @cached_property
    def allowed(self) -> Windows:
        return reduce(and_, (times.minutes(self.since) for times in self._times), ALWAYS)
