"""Which transits a port's rule covers, and how many of a pool they then need."""

from collections.abc import Iterator, Sequence

from tidal_core.model.inputs.regulations import Pool, PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.rules.rule import Route, lacking
from tidal_core.model.wording.words import listing

_FIGURES = {"min_length_m": "length_m", "min_beam_m": "beam_m", "min_draft_m": "draft_m"}


def covers(rule: PortRule, route: Route) -> bool:
    way = "shift" if route.is_shift else "in" if route.inbound else "out"
    return rule.way in (None, way) and _is_for_such_a_passage(rule, route)


def asks_units(rule: PortRule, route: Route) -> bool:
    """A shift takes the tugs of leaving one berth and of coming to another."""
    return _is_for_such_a_passage(rule, route) if route.is_shift else covers(rule, route)


def _is_for_such_a_passage(rule: PortRule, route: Route) -> bool:
    is_there = route.berth.id in rule.berths or (route.origin and route.origin.id in rule.berths)
    return bool(is_there or not rule.berths) and _is_such_a_ship(rule, route.ship, route.inbound)


def covers_ship(rule: PortRule, ship: Ship) -> bool:
    """On either way, and whatever its berth."""
    return any(_is_such_a_ship(rule, ship, inbound) for inbound in (True, False))


def _is_such_a_ship(rule: PortRule, ship: Ship, inbound: bool) -> bool:
    return (
        (ship.length_m or 0) >= (rule.min_length_m or 0)
        and (ship.beam_m or 0) >= (rule.min_beam_m or 0)
        and (ship.draft(inbound) or 0) >= (rule.min_draft_m or 0)
        and (not rule.cargo or ship.carries(rule.cargo))
    )


def need(scenario: Scenario, pool: Pool, route: Route) -> int:
    if route.ship.needs and pool.id in route.ship.needs:
        return route.ship.needs[pool.id]
    asking = (rule for rule in scenario.rules if rule.needs and pool.id in rule.needs)
    return max(((r.needs or {})[pool.id] for r in asking if asks_units(r, route)), default=0)


def units_needed(scenario: Scenario, route: Route) -> list[str]:
    """Such as "1 pilot" and "2 tugs"."""
    return [pool.number(n) for pool in scenario.pools if (n := need(scenario, pool, route))]


def short_of(rule: PortRule, ships: Sequence[Ship]) -> dict[str, list[Ship]]:
    """By pool, those whose own need is below the rule's, and so replaces it."""
    short = {
        pool: [ship for ship in ships if (ship.needs or {}).get(pool, asked) < asked]
        for pool, asked in (rule.needs or {}).items()
    }
    return {pool: some for pool, some in short.items() if some}


def uncovered_cautions(scenario: Scenario) -> Iterator[str]:
    """A ship that misses a priority is in no danger."""
    binding = [
        rule for rule in scenario.rules if rule.limits_time or rule.needs or not rule.priority
    ]
    for key, figure in (_FIGURES | {"cargo": "cargo"}).items():
        if rules := [f"“{rule.name}”" for rule in binding if getattr(rule, key)]:
            yield from lacking(
                scenario.ships, figure, f"so they are not held to {listing(rules, 3)}"
            )
