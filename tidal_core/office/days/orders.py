"""Published movements: they are ordered, fall due, stand as done, and are answered for."""

from dataclasses import replace

from tidal_core.desk.editing.rebasing import without_overtaken_wishes
from tidal_core.desk.editing.reports import record_actual
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.movements import movements
from tidal_core.model.plans.planned import Planned
from tidal_core.model.wording.words import listing, sentence
from tidal_core.office.days.doubts import doubt_about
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
        then = scenario.edit(now=clock.at_instant(order.instant) + 1)
        doubt = doubt_about(then, ledger, order)
        state = "doubted" if doubt else "assumed"
        ledger = ledger.with_order(order.edit(state=state, doubt=doubt or "", since=instant))
        if not doubt:
            scenario = scenario.with_ship(order.ship, pin=order.pin_once_done(scenario))
    return Live(scenario, ledger)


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
            raise InputError(sentence(f"{ship.label} has not entered. {_how_to_enter(live, ship)}"))
        if order.inbound and leave is not None and (minute is None or minute >= leave):
            _refuse_if_leaving_is_confirmed(live, ship)
            leave = None
        place = pin if enter is not None and pin.berth else order
        times = (minute, leave) if order.inbound else (enter, minute)
        berth = place.berth or order.berth
        scenario = record_actual(scenario, ship.id, berth, *times, place.at_m, place.cranes)
    ledger = live.ledger.with_order(order.edit(state="answered", since=live.instant))
    return replace(live, scenario=scenario, ledger=ledger)


def _how_to_enter(live: Live, ship: Ship) -> str:
    if (order := live.ledger.order(ship.id, inbound=True)) and order.awaits_answer:
        return "Answer for that first."
    return "If that is right, answer Not yet. If not, click it on the chart and record its times."


def _refuse_if_leaving_is_confirmed(live: Live, ship: Ship) -> None:
    order = live.ledger.order(ship.id, inbound=False)
    if order is None or order.state != "assumed":
        raise InputError(
            sentence(f"{ship.label} is confirmed as having left. Click it to correct both times.")
        )
