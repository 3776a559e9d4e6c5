"""From a scenario's rules to the primitives that solvers see."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Work, metres_off, preferred_mark
from tidal_core.model.primitives.parts import Leg, Option, Passage, Primitives, Spot
from tidal_core.model.primitives.windows import ALWAYS
from tidal_core.model.rules.berths import rooms
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import crane_choices
from tidal_core.model.rules.quays import open_marks
from tidal_core.model.rules.rule import Route

_NO_SPOT = Spot()


def compile_rules(scenario: Scenario) -> Primitives:
    compiler = _Compiler(RuleBook(scenario))
    return Primitives(
        options=[compiler.options(ship) for ship in scenario.ships],
        legs=[(compiler.leg(ship, True), compiler.leg(ship, False)) for ship in scenario.ships],
        rooms=rooms(scenario),
        separations=[separation for separation, _ in compiler.separations],
        pools=[pool for pool, _ in compiler.pools],
        cycle=sum(scenario.channel.periods or ()),
    )


class _Compiler:
    def __init__(self, book: RuleBook) -> None:
        self._book, self._scenario, rules = book, book.scenario, book.rules
        separations = (each for rule in rules for each in rule.separations())
        self.separations = sorted(separations, key=lambda each: each[0].opposing)
        if not any(self._scenario.is_fact(ship.pinned.enter) for ship in self._scenario.ships):
            self.separations = [each for each in self.separations if not each[0].kept_by_windows]
        self.pools = [each for rule in rules for each in rule.pools()]
        self._kinds: list[Hashable] = [
            (berth.sail_min, *(rule.tells_apart(berth) for rule in rules))
            for berth in self._scenario.berths
        ]
        self._closures = {
            entered: {
                berth.id: [span for rule in rules for span in rule.closures(berth, entered)]
                for berth in self._scenario.berths
            }
            for entered in (True, False)
        }

    def options(self, ship: Ship) -> list[Option]:
        scenario, options = self._scenario, []
        has_left, closed = scenario.has_left(ship), self._closures[scenario.has_entered(ship)]
        passages: dict[Hashable, list[Passage]] = {}
        for index, berth in enumerate(scenario.berths):
            if not self._book.offers(ship, berth):
                continue
            if (kind := self._kinds[index]) not in passages:
                passages[kind] = [self._passage(Route(ship, berth, way)) for way in (True, False)]
            (inward, outward), sail = passages[kind], berth.sail_min
            for work, spot, closed_by in self._spots(ship, berth):
                minutes = 1 if has_left else sail + work.minutes
                away = metres_off(scenario, ship, berth, spot.best_mark)
                spans = [(a, b - sail) for each in closed_by for a, b in closed[each.id]]
                cost, closures = work.cost + ship.deviation_cost * away, tuple(sorted(spans))
                options.append(Option(index, minutes, cost, inward, outward, closures, spot))
        return self._joined(options) if scenario.quays else options

    def _joined(self, options: list[Option]) -> list[Option]:
        """Along berths that the rules treat alike, a ship has one option with all their marks."""
        runs: dict[Hashable, list[Option]] = defaultdict(list)
        for option in sorted(options, key=lambda option: option.spot.first_mark):
            spot, quay = option.spot, self._scenario.berths[option.berth].quay
            price = spot.metre_cost, 0 if spot.metre_cost else option.fixed_cost
            work = spot.cranes, spot.work_from, spot.work_until
            timing = option.inward, option.outward, option.closures
            run = runs[quay or option.berth, timing, work, price]
            adjoins = run and run[-1].spot.last_mark + 1 == spot.first_mark
            run.append(_spanning(run.pop(), option) if adjoins else option)
        return sorted((option for run in runs.values() for option in run), key=lambda o: o.berth)

    def _spots(self, ship: Ship, berth: Berth) -> Iterator[tuple[Work, Spot, tuple[Berth, ...]]]:
        scenario, sail = self._scenario, berth.sail_min
        if berth.quay is None:
            yield Work(0, ship.handling_at(berth)), _NO_SPOT, (berth,)
            return
        length = ship.metres + math.ceil(scenario.quay_by_id[berth.quay].spacing_m)
        wanted = preferred_mark(scenario, ship, berth)
        rate = 0.0 if wanted is None else ship.deviation_cost
        for first, last, closed_by in open_marks(scenario, ship, berth):
            metres = first, last, length, min(max(wanted or 0, first), last), rate
            for work, lowest, highest in crane_choices(scenario, ship, berth):
                spot = Spot(*metres, work.cranes, lowest, highest, sail, sail + work.minutes)
                yield work, spot, closed_by

    def leg(self, ship: Ship, inbound: bool) -> Leg:
        pin = ship.pinned.time(inbound)
        if pin is not None and self._scenario.is_fact(pin):
            return Leg(pin, pin, fact=True, pinned=True)
        return Leg(*self._book.limits(ship, inbound), fact=False, pinned=pin is not None)

    def _passage(self, route: Route) -> Passage:
        pin = route.ship.pinned.time(route.inbound)
        return Passage(
            ALWAYS if self._scenario.is_fact(pin) else self._book.starts(route),
            tuple(claim(route) for _, claim in self.separations),
            tuple(claim(route) for _, claim in self.pools),
        )


def _spanning(lower: Option, upper: Option) -> Option:
    """The marks of both, priced from the better one's best mark."""
    best = min(lower, upper, key=lambda option: option.fixed_cost)
    spot = best.spot._replace(first_mark=lower.spot.first_mark, last_mark=upper.spot.last_mark)
    return best._replace(spot=spot)
