"""Published movements: they are ordered, fall due, stand as done, and are answered for."""

from dataclasses import replace

from tidal_core.desk.changes import MINOR_MIN
from tidal_core.desk.rebasing import without_overtaken_wishes
from tidal_core.desk.reports import record_actual
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Pin, Ship
from tidal_core.model.plans.movements import movements
from tidal_core.model.plans.plan import Call
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.visits import Visit, visit
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.berths import OneShipAtATime
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route
from tidal_core.model.wording.words import listing, sentence
from tidal_core.office.ledger import Ledger, Order
from tidal_core.office.live import Live


def ordered(ledger: Ledger, planned: Planned) -> Ledger:
    """What is still to come is ordered anew. What has happened keeps its planned time."""
    scenario = planned.source
    if doubted := [scenario.ship(each.ship).label for each in ledger.to_confirm() if each.doubt]:
        raise InputError(
            f"First say, under the movements to confirm, whether {listing(doubted)} moved as "
            "published. This plan takes it that they did not."
        )
    past = {
        key: order
        for key, order in ledger.orders.items()
        if scenario.is_fact(scenario.ship(order.ship).pinned.time(order.inbound))
    }
    ahead = [
        Order(
            ship=move.visit.ship.id,
            inbound=move.inbound,
            instant=scenario.clock.instant(move.start),
            berth=move.visit.berth.id,
            at_m=move.visit.at_m,
            cranes=move.visit.cranes,
        )
        for move in movements(planned.visits)
        if not scenario.is_fact(move.start)
    ]
    return ledger.edit(orders=past | {order.key: order for order in ahead})


def due(ledger: Ledger, instant: int) -> list[Order]:
    """Within a minute, a ship leaves its berth before the next sets out for it."""
    passed = (o for o in ledger.orders.values() if o.state == "ahead" and o.instant < instant)
    return sorted(passed, key=lambda order: (order.instant, order.inbound))


def with_due_orders(live: Live, instant: int) -> Live:
    """Each stands as done, unless what the office knows speaks against it. `now` is not moved."""
    clock, ledger = live.scenario.clock, live.ledger
    scenario = without_overtaken_wishes(live.scenario, clock.at_instant(instant))
    for order in due(ledger, instant):
        minute = clock.at_instant(order.instant)
        then = scenario.edit(now=minute + 1)
        doubt = _against(then, ledger, order)
        state = "doubted" if doubt else "assumed"
        ledger = ledger.with_order(order.edit(state=state, doubt=doubt or "", since=instant))
        if not doubt:
            scenario = scenario.with_ship(order.ship, pin=_done(then, order))
    return Live(scenario, ledger)


def _done(scenario: Scenario, order: Order) -> Pin:
    pin, minute = scenario.ship(order.ship).pinned, scenario.clock.at_instant(order.instant)
    if not order.inbound:
        return pin.edit(leave=minute)
    return pin.edit(berth=order.berth, enter=minute, at_m=order.at_m, cranes=order.cranes)


def _against(scenario: Scenario, ledger: Ledger, order: Order) -> str | None:
    ship, minute = scenario.ship(order.ship), scenario.clock.at_instant(order.instant)
    if order.berth not in scenario.berth_by_id:
        return f"the port no longer has berth {order.berth}"
    own = _against_entering(scenario, ledger, order) if order.inbound else _unready(scenario, ship)
    berth = scenario.berth(order.berth if order.inbound else ship.pinned.berth or order.berth)
    obstacle = own or RuleBook(scenario).obstacle(Route(ship, berth, order.inbound), minute)
    return obstacle[1] if isinstance(obstacle, tuple) else obstacle


def _against_entering(scenario: Scenario, ledger: Ledger, order: Order) -> str | None:
    ship, minute = scenario.ship(order.ship), scenario.clock.at_instant(order.instant)
    if ship.eta > minute:
        return f"its ETA is now {scenario.clock.label(ship.eta)}"
    earlier = scenario.edit(now=minute)
    coming = _stay(scenario, ship.id, _done(scenario, order), NEVER // 10_000)
    if misfit := RuleBook(earlier).misfit(ship.edit(pin=None), coming.berth):
        return f"it does not fit berth {order.berth}: {misfit}"
    if any(a <= coming.berthed < b for berth in coming.touched for a, b in berth.closures):
        return f"berth {order.berth} is closed"
    there = [
        _stay(scenario, other.id, other.pinned, _leaving(scenario, ledger, other, coming.leave))
        for other in scenario.ships
        if scenario.is_fact(other.pinned.enter) and other.pinned.berth
    ]
    for fault in OneShipAtATime(earlier).faults([*there, coming]):
        if ship.id in fault.ships:
            (other,) = set(fault.ships) - {ship.id}
            return f"{scenario.ship(other).label} had not left its place"
    return None


def _leaving(scenario: Scenario, ledger: Ledger, ship: Ship, never: int) -> int:
    if ship.pinned.leave is not None and scenario.is_fact(ship.pinned.leave):
        return ship.pinned.leave
    order = ledger.order(ship.id, inbound=False)
    if order is None or order.state != "ahead":
        return never
    minute = scenario.clock.at_instant(order.instant)
    return never if _unready(scenario.edit(now=minute + 1), ship) else minute


def _unready(scenario: Scenario, ship: Ship) -> str | None:
    """Cargo work is an estimate, so a few minutes do not count."""
    pin, minute = ship.pinned, (scenario.now or 0) - 1
    if pin.enter is None or pin.enter >= minute:
        return "it has not entered"
    if pin.berth and (done := _stay(scenario, ship.id, pin, minute).done) >= minute + MINOR_MIN:
        return f"its cargo work lasts until {scenario.clock.label(done)}"
    return None


def _stay(scenario: Scenario, ship_id: str, pin: Pin, leave: int) -> Visit:
    return visit(scenario, Call.from_dict(dict(pin) | {"ship": ship_id, "leave": leave}))


def answered(live: Live, key: str, instant: int | None) -> Live:
    """The movement began at `instant`, or with `None` has not yet."""
    order, scenario = live.ledger.orders.get(key), live.scenario
    if order is None or not order.awaits_answer:
        raise InputError("Someone has just answered for that movement. See the log.")
    ship = scenario.ship(order.ship)
    pin, minute = ship.pinned, None if instant is None else scenario.clock.at_instant(instant)
    enter, leave = (at if scenario.is_fact(at) else None for at in (pin.enter, pin.leave))
    if minute != (enter if order.inbound else leave):
        if not order.inbound and enter is None:
            raise InputError(sentence(f"{ship.label} has not entered. Answer for that first."))
        if order.inbound and leave is not None and (minute is None or minute >= leave):
            leave = _only_assumed(live, ship)
        place = pin if enter is not None and pin.berth else order
        times = (minute, leave) if order.inbound else (enter, minute)
        berth = place.berth or order.berth
        scenario = record_actual(scenario, ship.id, berth, *times, place.at_m, place.cranes)
    ledger = live.ledger.with_order(order.edit(state="answered", since=live.instant))
    return replace(live, scenario=scenario, ledger=ledger)


def _only_assumed(live: Live, ship: Ship) -> int | None:
    """Its leaving gives way, unless somebody has confirmed it."""
    order = live.ledger.order(ship.id, inbound=False)
    if order is None or order.state != "assumed":
        raise InputError(
            sentence(f"{ship.label} is confirmed as having left. Click it to correct both times.")
        )
    return None
