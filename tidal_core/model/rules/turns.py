"""The order of service: classes of priority, and how much a ship may lose against its turn."""

from collections.abc import Iterator
from typing import NamedTuple

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Slot, Times
from tidal_core.model.rules.local.cover import covers_ship
from tidal_core.model.rules.rule import Fault
from tidal_core.model.wording.words import duration, sentence


class Turn(NamedTuple):
    """As a plan's slot states it."""

    turn: Times
    latest: Times | None
    turn_at_arrival: Times | None  # Only where it differs from `turn`.


def priority(scenario: Scenario, ship: Ship) -> int:
    """Its own, or else the highest of the rules that cover it. A call has one for all its stays."""
    if ship.after or scenario.stay_after(ship):
        return max(_priority(scenario, stay) for stay in scenario.call_of(ship.id))
    return _priority(scenario, ship)


def _priority(scenario: Scenario, ship: Ship) -> int:
    given = (rule.priority for rule in scenario.rules if rule.priority and covers_ship(rule, ship))
    return ship.priority or max(given, default=0)


def has_turns(scenario: Scenario) -> bool:
    priorities = (*(r.priority for r in scenario.rules), *(s.priority for s in scenario.ships))
    return scenario.turn_slack_min is not None or any(priorities)


def turn_of(scenario: Scenario, ship: Ship, turn: Times, at_arrival: Times | None) -> Turn:
    """The slack is spent once: a ship that has arrived counts it from its turn at arrival."""
    slack = 0 if priority(scenario, ship) else scenario.turn_slack_min
    enter, leave = at_arrival or turn
    latest = None if slack is None else (max(enter + slack, turn[0]), max(leave + slack, turn[1]))
    return Turn(turn, latest, None if at_arrival == turn else at_arrival)


def beyond_limit(scenario: Scenario, slot: Slot, turn: Turn) -> Iterator[Fault]:
    ship, at = scenario.ship(slot.ship), scenario.clock.label
    limits = [limit for limit in (turn.latest, slot.latest) if limit]
    for way, verb in enumerate(("enters", "leaves")) if limits else ():
        minute, latest = slot.times[way], min(limit[way] for limit in limits)
        if minute > latest and not scenario.is_fact(minute):
            text = (
                f"{ship.label} {verb} at {at(minute)}, {duration(minute - latest)} beyond its "
                f"limit. Its turn is at {at(turn.turn[way])}."
            )
            yield Fault("turn", (ship.id,), sentence(text), (ship.id,) * way)
