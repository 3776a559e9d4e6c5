"""Why a ship has no stay even in an empty port."""

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import ways_to_work
from tidal_core.model.primitives.windows import ALWAYS, NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.model.rules.fit import Shortfall, shortfalls
from tidal_core.model.rules.rule import Route
from tidal_core.model.wording.words import listing, sentence


def why_nowhere(book: RuleBook, ship: Ship) -> str:
    """Its call is followed from the first stay on, as any of them may be to blame."""
    scenario, ready, tried = book.scenario, -NEVER, list[Berth]()
    for stay in scenario.call_of(ship.id):
        if not (berths := [berth for berth in scenario.berths if book.offers(stay, berth)]):
            return sentence(f"{_named(scenario, stay)} {_no_berth(book, stay)}")
        berth = min(berths, key=lambda berth: berth.sail_min)
        over = _soonest_end(book, Route(stay, berth, True, *tried[:1]), max(ready, stay.eta))
        if isinstance(over, str):
            return sentence(f"{_named(scenario, stay)} {over}")
        ready, tried = over, [berth, *berths]
    return sentence(f"{ship.label} {_meets_a_closure(book, ship)}")


def _named(scenario: Scenario, ship: Ship) -> str:
    call = scenario.call_of(ship.id)
    if len(call) == 1 or not ship.name:
        return ship.label
    return f"{ship.label}, in stay {call.index(ship) + 1} of its call,"


def _no_berth(book: RuleBook, ship: Ship) -> str:
    scenario = book.scenario
    pin = ship.pinned
    if any(pin.berth in (None, b.id) and not book.misfit(ship, b) for b in scenario.berths):
        mark = [f"the {pin.at_m} m mark"] * (pin.at_m is not None)
        where = listing(mark + [name_cranes(pin.cranes)] * bool(pin.cranes))
        return f"is pinned to {where}, which it cannot have at its berth. Move or release the pin."
    if (pinned := pin.berth) is not None:
        reason = book.misfit(ship, scenario.berth(pinned))
        return f"is pinned to berth {pinned}, but {reason}. Release the pin."
    if not scenario.berths:
        return "fits no berth: the port has none yet. Add a berth."
    listed = [b for b in scenario.berths if b.id in (ship.handling_by_berth or [b.id])]
    ranked = sorted(((list(shortfalls(ship, berth)), berth) for berth in listed), key=_distance)
    if ship.cargo and all(berth.cargo and not ship.carries(berth.cargo) for berth in listed):
        if len(listed) < len(scenario.berths):
            return (
                f"is held to berth {listing([berth.id for berth in listed], 6)}, where its cargo, "
                f"{ship.cargo}, is not taken. Correct its cargo, or the berths that it may use."
            )
        return f"fits no berth: none takes its cargo, {ship.cargo}. Add that to a berth's cargoes."
    kinds = [[shortfall.weight for shortfall in found] for found, _ in ranked]
    best = [berth for kind, (_, berth) in zip(kinds, ranked, strict=True) if kind == kinds[0]][:2]
    reasons = "; ".join(f"at berth {berth.id} {_all_reasons(book, ship, berth)}" for berth in best)
    return f"fits no berth. The nearest: {reasons}. Correct the ship, or add a berth that takes it."


def _distance(entry: tuple[list[Shortfall], Berth]) -> tuple[list[int], list[float]]:
    return [each.weight for each in entry[0]], [each.by for each in entry[0]]


def _all_reasons(book: RuleBook, ship: Ship, berth: Berth) -> str | None:
    return ", and ".join(each.text for each in shortfalls(ship, berth)) or book.misfit(ship, berth)


def _soonest_end(book: RuleBook, coming: Route, ready: int) -> int | str:
    """When the ship could be ready for a next stay, or else why this one cannot be timed."""
    scenario, (ship, berth, *_) = book.scenario, coming
    work = min(way.minutes for way in ways_to_work(scenario, ship, berth))
    legs = [(coming, scenario.minutes_in(ship, berth) + work)]
    if not scenario.shifts_out(ship):
        legs.append((Route(ship, berth, False), berth.sail_min))
    for route, minutes in legs:
        pin, (first, last) = ship.pinned.time(route.inbound), book.limits(ship, route.inbound)
        start = book.starts(route).run_from(max(first, ready))[0]
        if pin is not None and scenario.is_fact(pin):
            start = pin
        elif pin is not None and start > last:
            return _bad_pin(book, route, pin, ready)
        elif start >= NEVER:
            return _no_window(book, route, max(first, ready))
        ready = start + minutes
    return ready


def _meets_a_closure(book: RuleBook, ship: Ship) -> str:
    scenario, call = book.scenario, book.scenario.call_of(ship.id)
    pinned = any(s.pinned.enter is not None or s.pinned.leave is not None for s in call)
    cure = "Release its pin" if pinned else "Extend the tide table"
    closed = listing([b.id for b in scenario.berths if any(book.offers(s, b) for s in call)])
    return f"cannot lie at berth {closed} without meeting a closure. {cure} or change the closure."


def _bad_pin(book: RuleBook, route: Route, pin: int, ready: int) -> str:
    at = book.scenario.clock.label
    if pin < ready:
        what = "cargo work ends" if route.is_shift or not route.inbound else "it arrives"
        if route.inbound and route.ship.by_anchorage and route.ship.after:
            what = "it can be back at the anchorage only"
        reason = f"{what} at {at(ready)}"
    elif obstacle := book.obstacle(route, pin):
        reason = obstacle[1]
    else:
        barring = (r for r in book.holding(route) if r.starts(route).run_from(pin)[0] != pin)
        reason = next(barring).why(route, pin, None)
    return f"is pinned to {route.verb} at {at(pin)}, but {reason}. Move or release the pin."


def _no_window(book: RuleBook, route: Route, ready: int) -> str:
    holding = book.holding(route)
    if reason := next(filter(None, (rule.never(route, ready) for rule in holding[::-1])), None):
        return reason
    rules = [f"“{rule.title}”" for rule in holding if rule.starts(route) is not ALWAYS]
    return (
        f"fits no window to {route.verb}: {listing(rules)} never allow its transit together. "
        "Widen or shift one of them."
    )
