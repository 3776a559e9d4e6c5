"""From a scenario's rules to the primitives that solvers see."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import product

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Work, metres_off, preferred_mark
from tidal_core.model.primitives.parts import (
    NO_CLAIM,
    Handoff,
    Leg,
    Option,
    Passage,
    Precedence,
    Primitives,
    Spot,
)
from tidal_core.model.primitives.windows import ALWAYS
from tidal_core.model.rules.berths import rooms
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import crane_choices
from tidal_core.model.rules.quays import open_marks
from tidal_core.model.rules.rule import Route

_NO_SPOT = Spot()


def compile_rules(scenario: Scenario) -> Primitives:
    compiler = _Compiler(RuleBook(scenario))
    numbers = {ship.id: number for number, ship in enumerate(scenario.ships)}
    return Primitives(
        options=[compiler.options(ship) for ship in scenario.ships],
        legs=[(compiler.leg(ship, True), compiler.leg(ship, False)) for ship in scenario.ships],
        precedences=[
            Precedence(numbers[ship.after], numbers[ship.id], ship.shifts_in)
            for ship in scenario.ships
            if ship.after
        ],
        rooms=compiler.rooms,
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
        self.rooms = rooms(self._scenario)
        # By berth, the first that the rules treat alike as the start of a shift.
        told = [tuple(rule.tells_apart(berth) for rule in rules) for berth in self._scenario.berths]
        self._origins = [told.index(each) for each in told]
        self._kinds: list[Hashable] = [
            (berth.sail_min, origin)
            for berth, origin in zip(self._scenario.berths, self._origins, strict=True)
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
        shifts_out = scenario.shifts_out(ship)
        for (index, berth), origin in product(enumerate(scenario.berths), self._origins_of(ship)):
            if not self._book.offers(ship, berth):
                continue
            if (kind := (self._kinds[index], origin)) not in passages:
                routes = (
                    Route(ship, berth, True, scenario.berths[origin] if ship.shifts_in else None),
                    Route(ship, berth, False),
                )
                passages[kind] = list(map(self._passage, routes))
            (inward, outward), lead = passages[kind], scenario.minutes_in(ship, berth)
            room = self.rooms[index]._replace(held_from=0) if ship.shifts_in else self.rooms[index]
            handoff = (
                Handoff(0, self._origins[index], origin)
                if shifts_out
                else Handoff(berth.sail_min, 0, origin)
            )
            for work, spot, closed_by in self._spots(ship, berth):
                minutes = 1 if has_left else max(1, lead + work.minutes)
                away = metres_off(scenario, ship, berth, spot.best_mark)
                spans = [(a, b - lead) for each in closed_by for a, b in closed[each.id]]
                cost, closures = work.cost + ship.deviation_cost * away, tuple(sorted(spans))
                options.append(
                    Option(index, minutes, cost, inward, outward, closures, spot, room, handoff)
                )
        # Whether shifts form a ring depends on their very berths.
        can_join = scenario.quays and not (ship.shifts_in or shifts_out)
        return self._joined(options) if can_join else options

    def _origins_of(self, ship: Ship) -> list[int]:
        """A rule for the berth that it shifts from holds too, so each kind has its own options."""
        if not ship.shifts_in:
            return [0]
        before, berths = self._scenario.ship(ship.after or ""), self._scenario.berths
        pairs = zip(berths, self._origins, strict=True)
        return sorted({origin for berth, origin in pairs if self._book.offers(before, berth)}) or [
            0
        ]

    def _joined(self, options: list[Option]) -> list[Option]:
        """Along berths that the rules treat alike, a ship has one option with all their marks."""
        runs: dict[Hashable, list[Option]] = defaultdict(list)
        for option in sorted(options, key=lambda option: option.spot.first_mark):
            spot, quay = option.spot, self._scenario.berths[option.berth].quay
            price = spot.metre_cost, 0 if spot.metre_cost else option.fixed_cost
            work = spot.cranes, spot.work_from, spot.work_until
            timing = option.inward, option.outward, option.closures, option.handoff
            run = runs[quay or option.berth, timing, work, price]
            adjoins = run and run[-1].spot.last_mark + 1 == spot.first_mark
            run.append(_spanning(run.pop(), option) if adjoins else option)
        return sorted((option for run in runs.values() for option in run), key=lambda o: o.berth)

    def _spots(self, ship: Ship, berth: Berth) -> Iterator[tuple[Work, Spot, tuple[Berth, ...]]]:
        scenario, sail = self._scenario, self._scenario.minutes_in(ship, berth)
        if berth.quay is None:
            yield Work(0, ship.handling_at(berth) or 0), _NO_SPOT, (berth,)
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
        """The stay that a shift ends has no way out: the shift is the next one's way in."""
        pin, outside = route.ship.pinned.time(route.inbound), (NO_CLAIM,) * len(self.separations)
        if not route.inbound and self._scenario.shifts_out(route.ship):
            return Passage(ALWAYS, outside, (NO_CLAIM,) * len(self.pools))
        return Passage(
            ALWAYS if self._scenario.is_fact(pin) else self._book.starts(route),
            outside if route.is_shift else tuple(claim(route) for _, claim in self.separations),
            tuple(claim(route) for _, claim in self.pools),
        )


def _spanning(lower: Option, upper: Option) -> Option:
    """The marks of both, priced from the better one's best mark."""
    best = min(lower, upper, key=lambda option: option.fixed_cost)
    spot = best.spot._replace(first_mark=lower.spot.first_mark, last_mark=upper.spot.last_mark)
    return best._replace(spot=spot)
