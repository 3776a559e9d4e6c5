"""What a pilot needs to know of each movement, in plain text, for the board and the sheet alike."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from operator import and_

from tidal_core.model.clock import Clock
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import DAY
from tidal_core.model.plans.movements import Movement
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import ALWAYS
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.local.cover import covers, need
from tidal_core.model.rules.rule import Route
from tidal_core.model.wording.words import listing

# The figure of a ship that each condition of a port's rule asks about.
_FIGURES = {
    "min_length_m": "length",
    "min_beam_m": "beam",
    "min_draft_m": "draft",
    "cargo": "cargo",
}


@dataclass(frozen=True)
class Particulars:
    """A text is empty where there is nothing to say, as of the tide in a port that has none."""

    movement: Movement
    time: str
    way: str
    ship: str
    berth: str
    draft: str
    needs: str
    tide: str


def particulars(book: RuleBook, movement: Movement) -> Particulars:
    scenario, stay = book.scenario, movement.stay
    route = movement.route
    draft = stay.ship.draft(movement.inbound)
    assumed = " (assumed)" if stay.ship.draft_is_assumed(movement.inbound) else ""
    return Particulars(
        movement,
        time=scenario.clock.label(movement.start, beside=movement.start),
        way=movement.way,
        ship=stay.ship.name or f"Ship {stay.ship.id}",
        berth=_from_and_to(movement),
        draft="" if draft is None else f"{draft:g} m{assumed}",
        needs=_needs(scenario, route),
        tide=_tide(book, route, movement.start),
    )


def _from_and_to(movement: Movement) -> str:
    stay = movement.stay
    if movement.route.is_shift and stay.before:
        return f"{_berth(stay.before)} to {_berth(stay)}"
    return f"{_berth(stay)}, to anchor" if stay.later and not movement.inbound else _berth(stay)


def _berth(stay: Stay) -> str:
    if stay.at_m is None:
        return stay.berth.id
    return f"{stay.berth.id}, {stay.at_m}–{stay.at_m + stay.ship.metres} m"


def _needs(scenario: Scenario, route: Route) -> str:
    parts = []
    for pool in scenario.pools:
        units = need(scenario, pool, route)
        if units:
            parts.append(pool.number(units))
        asking_more = (r for r in scenario.rules if (r.needs or {}).get(pool.id, 0) > units)
        if pool.id not in (route.ship.needs or {}) and (unknown := _unknown(asking_more, route)):
            parts.append(f"{pool.plural} not checked (no {listing(unknown)})")
    return ", ".join(parts)


def _tide(book: RuleBook, route: Route, start: int) -> str:
    scenario = book.scenario
    if scenario.tide is None:
        return ""
    unknown = _unknown((r for r in scenario.rules if r.high_water or r.low_water), route)
    has_no_draft = route.ship.draft(route.inbound) is None and not route.is_shift
    if isinstance(scenario.tide, TideTable) and has_no_draft:
        unknown = list(dict.fromkeys(["draft", *unknown]))
    unchecked = f"not checked (no {listing(unknown)})" if unknown else ""
    windows = reduce(and_, (rule.on_the_tide(route) for rule in book.holding(route)), ALWAYS)
    if windows is ALWAYS:
        return unchecked or "any tide"
    last = book.last_on_this_tide(route, start)
    if last < start:
        window = "outside its window"  # A fact may have had no water.
    else:
        first, _ = windows.between(start - DAY, start + 1)[-1]
        window = _window(scenario.clock, first, start, last)
    return f"{window}; otherwise {unchecked}" if unchecked else window


def _window(clock: Clock, first: int, start: int, last: int) -> str:
    """An end that is a day or more away is not named: it may be no more than the table's."""
    opens, closes = start - first < DAY, last - start < DAY
    named = [start, *[first] * opens, *[last] * closes]
    on_one_day = len({clock.local(minute).date() for minute in named}) == 1

    def at(minute: int) -> str:
        time = clock.label(minute, beside=minute)
        return time if on_one_day else f"{clock.local(minute):%a} {time}"

    if opens and closes:
        return f"{at(first)} to {at(last)}"
    if opens or closes:
        return f"from {at(first)}" if opens else f"until {at(last)}"
    return "any time that day"


def _unknown(rules: Iterable[PortRule], route: Route) -> list[str]:
    """The figures that the ship lacks, for want of which one of these rules may have missed it."""
    ship = route.ship
    given = (ship.length_m, ship.beam_m, ship.draft(route.inbound), ship.cargo)
    lacking = [key for key, figure in zip(_FIGURES, given, strict=True) if figure is None]
    unknown: dict[str, None] = {}
    for rule in rules:
        asked = [key for key in lacking if getattr(rule, key)]
        if asked and covers(rule.edit(**dict.fromkeys(asked)), route):
            unknown |= dict.fromkeys(_FIGURES[key] for key in asked)
    return list(unknown)
