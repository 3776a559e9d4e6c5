"""The rules in force in one port."""

from collections.abc import Iterator
from functools import reduce
from operator import and_

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.primitives.windows import ALWAYS, NEVER, Windows
from tidal_core.model.rules.berths import OneShipAtATime
from tidal_core.model.rules.closures import BerthClosures, ChannelClosures
from tidal_core.model.rules.cranes import Cranes
from tidal_core.model.rules.fit import Fit
from tidal_core.model.rules.headway import Headway
from tidal_core.model.rules.local.cover import covers
from tidal_core.model.rules.local.pools import EnoughOnDuty
from tidal_core.model.rules.local.timing import AllowedTimes
from tidal_core.model.rules.one_way import OneWay
from tidal_core.model.rules.own_times import CargoWork, Now, OwnWindows, Pins
from tidal_core.model.rules.periods import Periods
from tidal_core.model.rules.quays import AlongTheQuay
from tidal_core.model.rules.rule import Route, Rule, TransitRule
from tidal_core.model.rules.shifts import StaysFollowOn
from tidal_core.model.rules.water import water_rule


def _in_force(scenario: Scenario) -> Iterator[Rule]:
    """Of several that hold a ship in the same minute, the first is given as the cause."""
    channel = scenario.channel
    yield from (Fit(scenario), CargoWork(scenario), OneShipAtATime(scenario))
    if any(ship.after for ship in scenario.ships):
        yield StaysFollowOn(scenario)
    if scenario.quays or any(s.pinned.at_m is not None or s.pinned.cranes for s in scenario.ships):
        yield AlongTheQuay(scenario)
        yield Cranes(scenario)
    if any(ship.enter_within or ship.leave_within for ship in scenario.ships):
        yield OwnWindows(scenario)
    if any(berth.closed(has_entered=False) for berth in scenario.berths):
        yield BerthClosures(scenario)
    if channel.closures:
        yield ChannelClosures(scenario)
    if water := water_rule(scenario):
        yield water
    yield from (AllowedTimes(scenario, rule) for rule in scenario.rules if rule.limits_time)
    if channel.periods:
        yield Periods(scenario)
    yield Pins(scenario)
    if channel.mode != "two_way":
        yield OneWay(scenario)
    if channel.headway_min:
        yield Headway(scenario)
    yield from (EnoughOnDuty(scenario, pool) for pool in scenario.pools)
    if scenario.now is not None:
        yield Now(scenario)


class RuleBook:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.rules = list(_in_force(scenario))
        self._common: dict[tuple[Windows, ...], Windows] = {}
        self._overriding: dict[tuple[str, ...], list[Rule]] = {}

    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        """Why the ship cannot use this berth at any time; `None` if it can."""
        return next(filter(None, (rule.misfit(ship, berth) for rule in self._for("misfit"))), None)

    def ships_held(self, rule: PortRule) -> list[Ship]:
        """Those that a port's rule covers on either way, at a berth that could take them."""
        named = [self.scenario.berth(name) for name in rule.berths]

        def is_held(ship: Ship) -> bool:
            fitting = [berth for berth in named if self.misfit(ship, berth) is None]
            berths = (fitting if named else self.scenario.berths)[:1]
            ways = (True,) if self.scenario.shifts_out(ship) else (True, False)
            return any(covers(rule, Route(ship, b, way)) for b in berths for way in ways)

        return list(filter(is_held, self.scenario.ships))

    def holding(self, route: Route) -> list[Rule]:
        return [rule for rule in self.rules if rule.holds(route)]

    def obstacle(self, route: Route, start: int) -> tuple[Rule, str] | None:
        """The first rule that bars this transit, other ships aside, and its reason."""
        for rule in self.holding(route):
            if isinstance(rule, TransitRule) and (reason := rule.bars(route, start)):
                return rule, reason
        return None

    def starts(self, route: Route) -> Windows:
        """When the transit may start, other ships and pins aside."""
        each = tuple(rule.starts(route) for rule in self._for("starts") if rule.holds(route))
        if each not in self._common:
            self._common[each] = reduce(and_, each, ALWAYS)
        return self._common[each]

    def last_on_this_tide(self, route: Route, start: int) -> int:
        """How late the transit could start on the same tide; before `start` if it is on none."""
        rules = (rule for rule in self._for("on_the_tide") if rule.holds(route))
        runs = [rule.on_the_tide(route).run_from(start) for rule in rules]
        if any(first > start for first, _ in runs):
            return start - 1
        return min((end - 1 for _, end in runs if end < NEVER), default=NEVER)

    def limits(self, ship: Ship, inbound: bool) -> tuple[int, int]:
        firsts, lasts = zip(*(r.limits(ship, inbound) for r in self._for("limits")), strict=True)
        return max(firsts), min(lasts)

    def offers(self, ship: Ship, berth: Berth) -> bool:
        return all(rule.offers(ship, berth) for rule in self._for("misfit", "offers"))

    def _for(self, *methods: str) -> list[Rule]:
        """The rules that have something to say: these are asked for every ship and berth."""
        if methods not in self._overriding:
            self._overriding[methods] = [
                rule
                for rule in self.rules
                if any(getattr(type(rule), name) is not getattr(Rule, name) for name in methods)
            ]
        return self._overriding[methods]
