"""From where a ship is dropped to the nearest minutes and marks that it may have."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Slot
from tidal_core.model.plans.stays import Stay, stay_of, ways_to_work
from tidal_core.model.primitives.windows import Span, Windows
from tidal_core.model.rules.berths import OneShipAtATime
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.quays import Marks, open_marks
from tidal_core.model.rules.rule import Route, TransitRule
from tidal_core.model.wording.words import duration, sentence
from tidal_core.solvers.problem import Problem

_SNAP_MIN = 360
_SNAP_TO_ARRIVAL_MIN = 120


class Spot(NamedTuple):
    berth: Berth
    enter: int | None
    at_m: int | None = None


def spots_at_berth(book: RuleBook, ship: Ship, berth: Berth, minute: int | None) -> list[Spot]:
    """The nearest first. On a quay, the mark is left to the plan."""
    if reason := book.misfit(ship, berth):
        raise InputError(sentence(f"{ship.label} does not fit berth {berth.id}: {reason}."))
    return [Spot(berth, enter) for enter in _nearest_starts(book, ship, berth, minute, [berth])]


def spots_on_quay(book: RuleBook, ship: Ship, drop: Spot, stays: Sequence[Stay]) -> list[Spot]:
    """The nearest first, within the ship's own length of the drop. A metre weighs as a minute.

    It keeps clear of pinned ships, and of the others in `stays` if there is room that near.
    """
    scenario, (berth, minute, at_m) = book.scenario, drop
    assert berth.quay and at_m is not None
    others = [s for s in stays if s.berth.quay == berth.quay and s.ship.id != ship.id]
    pinned = [s for s in _pinned_stays(scenario, berth.quay) if s.ship.id != ship.id]
    planned_min = next((s.leave - s.berthed for s in stays if s.ship.id == ship.id), 0)
    spacing = ceil(scenario.quay_by_id[berth.quay].spacing_m)
    beside = {
        mark
        for other in (*others, *pinned)
        if other.at_m is not None and minute is not None
        for mark in (other.at_m - spacing - ship.metres, other.at_m + other.ship.metres + spacing)
    }
    ranked, refusals = [], []
    for here, marks in _marks_near(book, ship, berth, at_m):
        try:
            starts = _nearest_starts(book, ship, here, minute, marks.closed_by)
        except InputError as error:
            refusals.append(str(error))
            continue
        tried = {min(max(mark, marks.first), marks.last) for mark in (at_m, *beside)}
        near = sorted((abs(mark - at_m), mark) for mark in tried if abs(mark - at_m) <= ship.metres)
        for spot, off in ((Spot(here, enter, m), off) for enter in starts for off, m in near):
            if holder := _in_the_way(scenario, ship, spot, 0, pinned):
                text = f"{ship.label} has no room there: {holder.ship.label} is fixed at"
                refusals.append(sentence(f"{text} {holder.at_m} m. Drop it clear of that ship."))
                continue
            displaces = _in_the_way(scenario, ship, spot, planned_min, others) is not None
            shift = abs((spot.enter or 0) - (minute or 0))
            ranked.append((off + shift + displaces * (ship.metres + 1), spot))
    if not ranked:
        raise InputError(refusals[0] if refusals else _no_marks(book, ship, berth, at_m))
    return [spot for _, spot in sorted(ranked, key=lambda pair: pair[0])]


def shortest_work(scenario: Scenario, ship: Ship, berth: Berth) -> int:
    return min((way.minutes for way in ways_to_work(scenario, ship, berth)), default=0)


def _marks_near(book: RuleBook, ship: Ship, berth: Berth, at_m: int) -> list[tuple[Berth, Marks]]:
    def off(marks: Marks) -> int:
        return max(marks.first - at_m, at_m - marks.last, 0)

    near = [
        (here, marks)
        for here in book.scenario.berths_along(berth.quay)
        if not book.misfit(ship, here)
        for marks in open_marks(book.scenario, ship.edit(pin=None), here)
        if off(marks) <= ship.metres
    ]
    return sorted(near, key=lambda pair: off(pair[1]))


def _no_marks(book: RuleBook, ship: Ship, berth: Berth, at_m: int) -> str:
    along, middle = book.scenario.berths_along(berth.quay), at_m + ship.metres // 2
    under = next((here for here in along if middle < here.marks[1]), along[-1])
    if reason := book.misfit(ship, under):
        return sentence(f"{ship.label} does not fit berth {under.id}: {reason}.")
    span = f"{along[0].from_m} to {along[-1].to_m} m"
    return f"Quay {berth.quay} has no berth for {ship.label} at {at_m} m. Its marks are {span}."


def _pinned_stays(scenario: Scenario, quay_id: str) -> Iterator[Stay]:
    """The least that each ship with a pinned mark and time takes of this quay."""
    for ship in scenario.ships:
        pin = ship.pinned
        berth = scenario.berth_by_id.get(pin.berth or "")
        if berth and berth.quay == quay_id and pin.enter is not None and pin.at_m is not None:
            least = (
                0 if pin.leave is None else pin.leave - pin.enter - scenario.minutes_in(ship, berth)
            )
            yield _stay(scenario, ship, Spot(berth, pin.enter, pin.at_m), least)


def _stay(scenario: Scenario, ship: Ship, spot: Spot, least_min: int) -> Stay:
    berth, enter, at_m = spot
    assert enter is not None
    leave = (
        enter
        + scenario.minutes_in(ship, berth)
        + max(least_min, shortest_work(scenario, ship, berth))
    )
    return stay_of(
        scenario, Slot(ship=ship.id, berth=berth.id, enter=enter, leave=leave, at_m=at_m)
    )


def _in_the_way(
    scenario: Scenario, ship: Ship, spot: Spot, least_min: int, others: Sequence[Stay]
) -> Stay | None:
    if spot.enter is None:
        return None
    rule, stay = OneShipAtATime(scenario), _stay(scenario, ship, spot, least_min)
    return next((other for other in others if list(rule.faults([stay, other]))), None)


def _nearest_starts(
    book: RuleBook, ship: Ship, berth: Berth, minute: int | None, closing: Sequence[Berth]
) -> Sequence[int | None]:
    if minute is None:
        return [None]
    scenario, at = book.scenario, book.scenario.clock.label
    first = ship.eta if scenario.now is None else max(ship.eta, scenario.now)
    reason = f"it arrives at {at(first)}" if first == ship.eta else "that is in the past"
    route, work = Route(ship, berth, inbound=True), shortest_work(scenario, ship, berth)
    if ship.after and (ready := _earlier_stays_end(scenario, ship)) > first:
        first, reason = ready, f"its stay before is not over until {at(ready)}"
    if minute < first - _SNAP_TO_ARRIVAL_MIN:
        raise InputError(sentence(f"{ship.label} cannot {route.verb} at {at(minute)}: {reason}."))
    near = max(first, minute - _SNAP_MIN), minute + _SNAP_MIN
    clear = {
        b.id: Windows.outside(b.closed(has_entered=False)).starts(
            scenario.minutes_in(ship, berth), max(1, work)
        )
        for b in closing
    }
    allowed = book.starts(route)
    for windows in clear.values():
        allowed &= windows
    if not (runs := allowed.between(*near)):
        text = f"{ship.label} cannot {route.verb} within {duration(_SNAP_MIN)} of {at(minute)}"
        raise InputError(sentence(f"{text}: {_why_not(book, route, near, clear)}."))
    starts = [min(max(minute, begin), end - 1) for begin, end in runs]
    return sorted(starts, key=lambda start: abs(start - minute))[:2]


def _earlier_stays_end(scenario: Scenario, ship: Ship) -> int:
    alone = scenario.with_calls(lambda each: each.id == ship.id).with_ship(ship.id, pin=None)
    problem = Problem(alone)
    return problem.ships[problem.number(ship.id)].first


def _why_not(book: RuleBook, route: Route, near: Span, clear: dict[str, Windows]) -> str:
    """The rules that each bar all of these minutes, or else those that do so between them."""
    barred = [
        (gap, f"a closure of berth {berth_id} leaves no time for its cargo work")
        for berth_id, windows in clear.items()
        for gap in windows.gaps(*near)[:1]
    ]
    for rule in book.holding(route):
        for gap in rule.starts(route).gaps(*near)[:1]:
            reason = rule.bars(route, gap[0]) if isinstance(rule, TransitRule) else None
            barred.append((gap, reason or rule.why(route, gap[0], None)))
    if alone := [reason for gap, reason in barred if gap == near]:
        return ", and ".join(alone)
    return "at each minute, " + ", or ".join(reason for _, reason in barred)
