"""Why a ship has no stay even in an empty port."""

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import ways_to_work
from tidal_core.model.primitives.windows import ALWAYS, NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.model.rules.fit import Shortfall, shortfalls
from tidal_core.model.rules.rule import Route
from tidal_core.model.wording.words import listing, sentence


def why_nowhere(book: RuleBook, ship: Ship) -> str:
    berths = [berth for berth in book.scenario.berths if book.offers(ship, berth)]
    reason = _no_stay(book, ship, berths) if berths else _no_berth(book, ship)
    return sentence(f"{ship.label} {reason}")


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


def _no_stay(book: RuleBook, ship: Ship, berths: list[Berth]) -> str:
    berth, ready = min(berths, key=lambda berth: berth.sail_min), ship.eta
    for inbound in (True, False):
        route, pin = Route(ship, berth, inbound), ship.pinned.time(inbound)
        first, last = book.limits(ship, inbound)
        start = book.starts(route).run_from(max(first, ready))[0]
        if pin is not None and book.scenario.is_fact(pin):
            start = pin
        elif pin is not None and start > last:
            return _bad_pin(book, route, pin, ready)
        elif start >= NEVER:
            return _no_window(book, route, max(first, ready))
        ready = (
            start
            + berth.sail_min
            + min(w.minutes for w in ways_to_work(book.scenario, ship, berth))
        )
    pinned = ship.pinned.enter is not None or ship.pinned.leave is not None
    cure = "Release its pin" if pinned else "Extend the tide table"
    closed = listing([berth.id for berth in berths])
    return f"cannot lie at berth {closed} without meeting a closure. {cure} or change the closure."


def _bad_pin(book: RuleBook, route: Route, pin: int, ready: int) -> str:
    at = book.scenario.clock.label
    if pin < ready:
        reason = (
            f"it arrives at {at(ready)}" if route.inbound else f"cargo work ends at {at(ready)}"
        )
    elif obstacle := book.obstacle(route, pin):
        reason = obstacle[1]
    else:
        barring = (r for r in book.rules if r.starts(route).run_from(pin)[0] != pin)
        reason = next(barring).why(route, pin, None)
    return f"is pinned to {route.verb} at {at(pin)}, but {reason}. Move or release the pin."


def _no_window(book: RuleBook, route: Route, ready: int) -> str:
    if reason := next(filter(None, (rule.never(route, ready) for rule in book.rules[::-1])), None):
        return reason
    rules = [f"“{rule.title}”" for rule in book.rules if rule.starts(route) is not ALWAYS]
    return (
        f"fits no window to {route.verb}: {listing(rules)} never allow its transit together. "
        "Widen or shift one of them."
    )
