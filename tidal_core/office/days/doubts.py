"""Why a published movement cannot have happened, by what the office knows."""

from tidal_core.desk.publishing.changes import MINOR_MIN
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Pin, Ship
from tidal_core.model.plans.plan import Call
from tidal_core.model.plans.visits import Visit, visit
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.berths import OneShipAtATime
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route
from tidal_core.office.ledger import Ledger, Order

_FAR_OFF = NEVER // 10_000  # A leaving with no time yet. `NEVER` itself is beyond any date.


def doubt_about(scenario: Scenario, ledger: Ledger, order: Order) -> str | None:
    """The scenario's `now` is the minute after the order's."""
    ship, minute = scenario.ship(order.ship), scenario.clock.at_instant(order.instant)
    if order.berth not in scenario.berth_by_id:
        return f"the port no longer has berth {order.berth}"
    own = _against_entering(scenario, ledger, order) if order.inbound else _unready(scenario, ship)
    if own:
        return own
    berth = scenario.berth(order.berth if order.inbound else ship.pinned.berth or order.berth)
    obstacle = RuleBook(scenario).obstacle(Route(ship, berth, order.inbound), minute)
    return obstacle[1] if obstacle else None


def _against_entering(scenario: Scenario, ledger: Ledger, order: Order) -> str | None:
    ship, minute = scenario.ship(order.ship), scenario.clock.at_instant(order.instant)
    if ship.eta > minute:
        return f"its ETA is now {scenario.clock.label(ship.eta)}"
    earlier = scenario.edit(now=minute)
    coming = _stay(scenario, ship.id, order.pin_once_done(scenario), _FAR_OFF)
    if misfit := RuleBook(earlier).misfit(ship.edit(pin=None), coming.berth):
        return f"it does not fit berth {order.berth}: {misfit}"
    if any(a <= coming.berthed < b for berth in coming.touched for a, b in berth.closures):
        return f"berth {order.berth} is closed"
    there = [
        _stay(scenario, other.id, other.pinned, _leaving(scenario, ledger, other))
        for other in scenario.ships
        if scenario.is_fact(other.pinned.enter) and other.pinned.berth
    ]
    for fault in OneShipAtATime(earlier).faults([*there, coming]):
        if ship.id in fault.ships:
            (other,) = set(fault.ships) - {ship.id}
            return f"{scenario.ship(other).label} had not left its place"
    return None


def _leaving(scenario: Scenario, ledger: Ledger, ship: Ship) -> int:
    if ship.pinned.leave is not None and scenario.is_fact(ship.pinned.leave):
        return ship.pinned.leave
    order = ledger.order(ship.id, inbound=False)
    if order is None or order.state != "ahead":
        return _FAR_OFF
    minute = scenario.clock.at_instant(order.instant)
    return _FAR_OFF if _unready(scenario.edit(now=minute + 1), ship) else minute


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
