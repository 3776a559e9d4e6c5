"""The order of service: each waiting ship's turn, who goes ahead of it, why, and at what cost."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from operator import eq

from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.plans.plan import Slot, Times
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.local.cover import covers_ship
from tidal_core.model.rules.rule import Route
from tidal_core.model.rules.turns import priority
from tidal_core.model.wording.cautions import plan_warnings
from tidal_core.model.wording.words import duration, listing, money, roughly, sentence
from tidal_core.solvers.solve import solve

_MOST_AHEAD_TOLD = 4


@dataclass(frozen=True)
class Standing:
    stay: Stay
    last: Stay  # Of its call, which bears the cost.
    turn: Times | None  # `None` where first come, first served has no place for it.
    latest: Times | None
    ahead: tuple[str, ...]  # Each ship that came later and goes in before it, with the reason.
    lost_min: int  # By which it leaves after its turn; negative if before.
    lost_to_classes_min: int  # By which higher classes have put back that turn itself.

    @property
    def lost_cost(self) -> float:
        return self.cost_of(self.lost_min)

    def cost_of(self, minutes: int) -> float:
        return self.last.cost.total - replace(self.last, leave=self.last.leave - minutes).cost.total


class OrderOfService:
    def __init__(self, planned: Planned) -> None:
        self._planned, self._scenario = planned, planned.scenario
        self._book = RuleBook(planned.scenario)

    def waiting(self) -> list[Standing]:
        """The ships that are still to enter and wait for it, in order of turn."""
        scenario = self._scenario
        stays = (v for v in self._planned.visits if v.anchor_wait and not scenario.is_fact(v.enter))
        return sorted(map(self.of, stays), key=lambda s: (s.turn is None, s.turn, s.stay.ship.eta))

    def turn(self, stay: Stay) -> int | None:
        """When it would enter in order of arrival."""
        return turn[0] if (turn := self._turns.get(stay.ship.id)) else None

    def of(self, stay: Stay) -> Standing:
        ship, turn = stay.ship, self._turns.get(stay.ship.id)
        ahead = [
            other
            for other in sorted(self._planned.visits, key=lambda other: other.enter)
            if other.ship.eta > ship.eta and stay.ready <= other.enter < stay.enter
            if not (self._scenario.is_fact(other.enter) or self._book.misfit(ship, other.berth))
        ]
        own, to_classes = priority(self._scenario, ship), 0
        last = self._planned.visit_by_ship[self._scenario.call_of(ship.id)[-1].id]
        end = self._turns.get(last.ship.id)
        if end and any(priority(self._scenario, other.ship) > own for other in ahead):
            classless = _in_turn(_without_classes(self._scenario)).get(last.ship.id)
            to_classes = max(0, end[1] - classless.leave) if classless else 0
        return Standing(
            stay,
            last,
            turn,
            self._planned.plan.call_by_ship[ship.id].latest,
            tuple(f"{other.ship.label} ({self._why(stay, other)})" for other in ahead),
            last.leave - end[1] if end else 0,
            to_classes,
        )

    def told(self, stay: Stay) -> str:
        """For its agent."""
        standing, scenario = self.of(stay), self._scenario
        if standing.turn is None:
            return "It has no turn: in order of arrival there would be no time for it."
        at, lost = scenario.clock.label, standing.lost_min

        def price(minutes: int) -> str:
            return money(standing.cost_of(minutes), scenario.currency)

        said = [f"Its turn is to enter {at(standing.turn[0])}"]
        said[0] += f", and it may enter until {at(standing.latest[0])}." if standing.latest else "."
        first = self._planned.plan.call_by_ship[stay.ship.id].turn_at_arrival
        if first and first[0] < standing.turn[0]:
            said.append(f"When it arrived its turn was {at(first[0])}; delays have moved it since.")
        if standing.ahead:
            said.append(f"Ahead of it, though they came later: {ahead_of(standing)}.")
        if lost > 0:
            said.append(f"It leaves {duration(lost)} after its turn, which costs it {price(lost)}.")
        else:
            said.append(
                f"It leaves {duration(-lost)} before its turn."
                if lost
                else "It loses nothing against it."
            )
        if more := standing.lost_to_classes_min:
            said.append(f"Priorities have put its turn back by {duration(more)}, or {price(more)}.")
        return " ".join(said)

    def worst_loss(self) -> tuple[Stay, int] | None:
        """The ship that is still to leave and does so furthest behind its turn, if any does."""
        losses = [
            (stay, stay.leave - turn[1])
            for stay in self._planned.visits
            if (turn := self._turns.get(stay.ship.id)) and stay.leave > turn[1]
            if not (stay.later or self._scenario.is_fact(stay.leave))
        ]
        return max(losses, key=lambda loss: loss[1], default=None)

    @cached_property
    def _turns(self) -> dict[str, Times]:
        slots = self._planned.plan.calls
        stated = {slot.ship: turn for slot in slots if (turn := _counted_from(slot))}
        return stated or {ship: slot.times for ship, slot in _in_turn(self._scenario).items()}

    def _why(self, stay: Stay, other: Stay) -> str:
        scenario, ship = self._scenario, other.ship
        if (rank := priority(scenario, ship)) > priority(scenario, stay.ship):
            rules = (r for r in scenario.rules if r.priority == rank and covers_ship(r, ship))
            rule = None if ship.priority else next(rules, None)
            return f"by the rule “{rule.name}”" if rule else "it has priority"
        if ship.pinned.enter is not None:
            return "its time is pinned"
        route = Route(stay.ship, other.berth, inbound=True)
        if self._book.starts(route).run_from(stay.ship.eta)[0] > other.enter:
            obstacle = self._book.obstacle(route, other.enter)
            return (
                f"this ship cannot enter then: {obstacle[1]}" if obstacle else "it is ready first"
            )
        own, theirs = (self._turns.get(each.ship.id) for each in (stay, other))
        if own and theirs and theirs[0] <= other.enter and theirs[0] < own[0]:
            is_ordered = theirs[0] == other.enter and scenario.is_firm(other.enter)
            return (
                "its order stands"
                if is_ordered and scenario.now is not None
                else "its turn comes first"
            )
        saved = theirs[1] - other.leave if theirs else 0
        aim = f"for the least {scenario.objective} in all"
        return f"{aim}: it saves {duration(saved)}" if saved > 0 else aim


def ahead_of(standing: Standing) -> str:
    return listing(standing.ahead, _MOST_AHEAD_TOLD)


def all_warnings(planned: Planned) -> list[str]:
    """The plan's own, and the one that needs its turns."""
    return [*plan_warnings(planned.scenario, planned.plan), *filter(None, [_great_loss(planned)])]


def _great_loss(planned: Planned) -> str | None:
    """A warning where no policy keeps a ship from losing over a day against its turn."""
    could_lose = any(stay.wait > DAY for stay in planned.visits)  # Spares working out the turns.
    if planned.scenario.turn_slack_min is not None or not could_lose:
        return None
    stay, minutes = OrderOfService(planned).worst_loss() or (None, 0)
    if stay is None or minutes <= DAY:
        return None
    return sentence(
        f"{stay.ship.label} leaves {roughly(minutes)} later than in order of arrival. To limit "
        "what any ship may lose, set a slack under Port → Policy (turn_slack_min)."
    )


def _counted_from(slot: Slot) -> Times | None:
    """Its turn at arrival, unless delays have moved its present turn beyond all its slack."""
    is_overtaken = slot.latest and slot.turn and any(map(eq, slot.latest, slot.turn))
    return slot.turn if is_overtaken else slot.turn_at_arrival or slot.turn


@lru_cache(maxsize=8)
def _in_turn(scenario: Scenario) -> dict[str, Slot]:
    with suppress(NoPlanError):
        return solve(scenario, "fcfs").call_by_ship
    return {}


def _without_classes(scenario: Scenario) -> Scenario:
    ships, rules = (
        [part.edit(priority=0) for part in parts] for parts in (scenario.ships, scenario.rules)
    )
    return scenario.edit(ships=ships, rules=rules)
