"""Overrule the plan: pin a ship where the dispatcher wants it, and let it go again."""

from collections.abc import Iterable

from tidal_core.model.errors import InputError, NoPlanError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.primitives.windows import Span, Windows
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route, TransitRule
from tidal_core.model.wording.words import duration, sentence
from tidal_core.solvers.diagnose import refuse_if_impossible
from tidal_core.solvers.problem import Problem

_SNAP_MIN = 360
_SNAP_TO_ARRIVAL_MIN = 120


def move_ship(scenario: Scenario, ship_id: str, berth_id: str, minute: int | None) -> Scenario:
    """Pin the ship to the berth and to the nearest minute at which it may enter.

    With no `minute`, only the berth is pinned. Raises `InputError`, saying why, if it cannot be.
    """
    ship, berth = scenario.ship(ship_id), scenario.berth(berth_id)
    if scenario.is_fact(ship.pinned.enter):
        raise InputError(
            sentence(f"{ship.label} has already entered. Correct its actual times instead.")
        )
    if reason := RuleBook(scenario).misfit(ship, berth):
        raise InputError(sentence(f"{ship.label} does not fit berth {berth.id}: {reason}."))
    refusals = []
    for enter in [None] if minute is None else _nearest_starts(scenario, ship, berth, minute):
        moved = scenario.with_ship(ship.id, pin={"berth": berth.id, "enter": enter})
        try:
            refuse_if_impossible(Problem(moved))
        except NoPlanError as error:
            refusals.append(str(error))
        else:
            return moved
    raise InputError(refusals[0])


def _nearest_starts(scenario: Scenario, ship: Ship, berth: Berth, minute: int) -> list[int]:
    at = scenario.clock.label
    first = ship.eta if scenario.now is None else max(ship.eta, scenario.now)
    if minute < first - _SNAP_TO_ARRIVAL_MIN:
        reason = f"it arrives at {at(first)}" if first == ship.eta else "that is in the past"
        raise InputError(sentence(f"{ship.label} cannot enter at {at(minute)}: {reason}."))
    book, route = RuleBook(scenario), Route(ship, berth, inbound=True)
    near = max(first, minute - _SNAP_MIN), minute + _SNAP_MIN
    runs = (book.starts(route) & _clear_of_closures(route)).between(*near)
    if not runs:
        text = f"{ship.label} cannot enter within {duration(_SNAP_MIN)} of {at(minute)}"
        raise InputError(sentence(f"{text}: {_why_not(book, route, near)}."))
    starts = [min(max(minute, begin), end - 1) for begin, end in runs]
    return sorted(starts, key=lambda start: abs(start - minute))[:2]


def _clear_of_closures(route: Route) -> Windows:
    """When to enter so that the berth is open for all of the cargo work."""
    ship, berth, _ = route
    return Windows.outside(berth.closures).starts(berth.sail_min, ship.handling_at(berth))


def _why_not(book: RuleBook, route: Route, near: Span) -> str:
    """The rules that each bar all of these minutes, or else those that do so between them."""
    closed = f"a closure of berth {route.berth.id} leaves no time for its cargo work"
    barred = [(gap, closed) for gap in _clear_of_closures(route).gaps(*near)[:1]]
    for rule in book.rules:
        for gap in rule.starts(route).gaps(*near)[:1]:
            reason = rule.bars(route, gap[0]) if isinstance(rule, TransitRule) else None
            barred.append((gap, reason or rule.why(route, gap[0], None)))
    if alone := [reason for gap, reason in barred if gap == near]:
        return ", and ".join(alone)
    return "at each minute, " + ", or ".join(reason for _, reason in barred)


def release_pins(scenario: Scenario, ship_ids: Iterable[str] | None = None) -> Scenario:
    """Of these ships, or of all. Facts stay."""
    chosen = set(scenario.ship_by_id if ship_ids is None else ship_ids)

    def released(ship: Ship) -> Ship:
        if ship.id not in chosen or not scenario.open_pin(ship):
            return ship
        return ship.edit(
            pin=ship.pinned.edit(leave=None) if scenario.is_fact(ship.pinned.enter) else None
        )

    return scenario.edit(ships=[released(ship) for ship in scenario.ships])


def describe_pin(scenario: Scenario, ship: Ship) -> str:
    """Such as "berth 4, in Mon 2 Mar 12:40"."""
    pin, at = scenario.open_pin(ship), scenario.clock.label
    if pin is None:
        return ""
    parts = [f"berth {pin.berth}"] * (pin.berth is not None)
    times = {"in": pin.enter, "out": pin.leave}
    return ", ".join(
        parts + [f"{way} {at(time)}" for way, time in times.items() if time is not None]
    )
