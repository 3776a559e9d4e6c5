"""Published movements: they are ordered, fall due, and stand as done unless they cannot be."""

from collections.abc import Iterator
from itertools import takewhile

from tidal_core.desk.publishing.changes import MINOR_MIN
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.movements import movements
from tidal_core.model.plans.plan import Slot
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay, stay_of
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.record import Record
from tidal_core.model.rules.berths import OneShipAtATime
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.local.cover import units_needed
from tidal_core.model.rules.rule import Route
from tidal_core.model.wording.words import listing, sentence
from tidal_core.office.calls import PortCall, Records
from tidal_core.office.live import Live
from tidal_core.office.projection import project
from tidal_core.office.records import Fact, Movement, Order, Particulars

_FAR_OFF = NEVER // 10_000  # A leaving with no time yet. `NEVER` itself is beyond any date.


def orders_of(planned: Planned, records: Records) -> list[Order]:
    scenario = planned.source
    return [
        Order(
            call=call.id,
            stay=stay,
            inbound=move.inbound,
            shift=move.route.is_shift,
            needs=listing(units_needed(scenario, move.route)),
            at=scenario.clock.instant(move.start),
            berth=move.stay.berth.id,
            at_m=move.stay.at_m,
            cranes=move.stay.cranes,
        )
        for move in movements(planned.visits)
        if not scenario.is_fact(move.start)
        for call, stay in [records.stays[move.stay.ship.id]]
    ]


def due(records: Records, instant: int) -> list[Order]:
    """Within a minute, a ship leaves its berth before the next sets out for it."""
    passed = [
        order
        for call in records.announced()
        if call.open_orders and not (call.off_plan or call.leaving)
        for order in takewhile(lambda order: order.at < instant, _in_turn(call))
    ]
    return sorted(passed, key=lambda order: (order.at, order.inbound, not order.shift))


def _in_turn(call: PortCall) -> Iterator[Order]:
    """Its open orders from where it is now, as far as each follows on from the last."""
    stay, is_alongside = call.stay, call.entry is not None
    while stay < call.stay_count:
        onward = call.open_orders.get((stay + 1, True)) if stay + 1 < call.stay_count else None
        if is_alongside and onward and onward.shift:
            yield onward
            stay += 1
        elif order := call.open_orders.get((stay, not is_alongside)):
            if order.shift:  # It has gone out instead.
                return
            yield order
            stay, is_alongside = stay + is_alongside, not is_alongside
        else:
            return


def what_time_did(live: Live) -> Iterator[tuple[Record, str]]:
    """The records that the clock adds, each with its line for the log."""
    if orders := due(live.records, live.instant):
        then = project(live.port, live.records, live.register, orders[0].at).scenario
        judge = _Judge(then, live.records)
        for order in (order for order in orders if order.ship in then.ship_by_id):
            if not judge.can_follow(order):
                continue  # It falls due if the movement before it is recorded after all.
            fact, call = judge.fact(order), live.records.calls[order.call]
            fate = f"is not taken as done: {fact.doubt}" if fact.doubt else "stands as done"
            way = "shift" if order.shift else "enter" if order.inbound else "leave"
            yield fact, sentence(f"{call.label} was to {way} {live.label(order.at)}. That {fate}.")
    for call in live.records.announced():
        pin = call.stated.get("pin") or {}
        stay = call.main_stay
        for way, done in (("enter", call.began(stay)), ("leave", call.ended(stay))):
            is_ordered = (stay, way == "enter") in call.orders
            if pin.get(way, NEVER) < live.instant and not (done or is_ordered or call.off_plan):
                passed = f"to {way} {live.label(pin[way])}, which has passed unpublished"
                pin = {key: value for key, value in pin.items() if key != way}
                yield (
                    Particulars(call=call.id, source="order", stated={"pin": pin}),
                    sentence(f"{call.label} was pinned {passed}. The time is released."),
                )


class _Judge:
    """Takes orders in the order of their times, from a scenario of the minute of the first."""

    def __init__(self, scenario: Scenario, records: Records) -> None:
        self._scenario, self._book, self._stays = scenario, RuleBook(scenario), records.stays
        stays = {ship.id: records.stays[ship.id] for ship in scenario.ships}
        self.entries: dict[str, Movement] = {
            ship: entry for ship, (call, stay) in stays.items() if (entry := call.began(stay))
        }
        self._left = {
            ship: left.at for ship, (call, stay) in stays.items() if (left := call.ended(stay))
        }

    def can_follow(self, order: Order) -> bool:
        if not order.inbound:
            return order.ship in self.entries
        before = self._scenario.ship(order.ship).after
        return not before or (
            before in self.entries if order.shift else bool(self._left.get(before))
        )

    def fact(self, order: Order) -> Fact:
        doubt = self._doubt(order)
        if order.inbound and not doubt:
            self.entries[order.ship] = order
        if vacated := self._vacates(order):
            self._left[vacated] = None if doubt else order.at
        event = "shifted" if order.shift else "entered" if order.inbound else "left"
        movement = {key: getattr(order, key) for key in Movement.model_fields}
        return Fact.from_dict(movement | {"event": event, "source": "order", "doubt": doubt})

    def _vacates(self, order: Order) -> str | None:
        """The stay that it ends."""
        return (
            self._scenario.ship(order.ship).after
            if order.shift
            else None
            if order.inbound
            else order.ship
        )

    def _doubt(self, order: Order) -> str | None:
        scenario, minute = self._scenario, self._scenario.clock.at_instant(order.at)
        ship, vacated = scenario.ship(order.ship), self._vacates(order)
        origin = scenario.berth_by_id.get(self.entries[vacated].berth or "") if vacated else None
        lies_at = order.berth if order.inbound else self.entries[order.ship].berth or order.berth
        if (berth := scenario.berth_by_id.get(lies_at or "")) is None:
            return f"the port no longer has berth {lies_at}"
        if vacated and order.shift != scenario.shifts_out(scenario.ship(vacated)):
            return "it is now to go by the anchorage" if order.shift else "it is now to shift berth"
        if own := self._unready(order) or (order.inbound and self._against_entering(order)):
            return own
        route = Route(ship, berth, order.inbound, origin if order.shift else None)
        if obstacle := self._book.obstacle(route, minute):
            return obstacle[1]
        barring = (
            r for r in self._book.holding(route) if r.starts(route).run_from(minute)[0] != minute
        )
        return next((rule.why(route, minute, None) for rule in barring), None)

    def _against_entering(self, order: Order) -> str | None:
        scenario = self._scenario
        ship, coming = scenario.ship(order.ship), self._stay(order, None)
        if ship.eta > coming.enter:
            return f"its ETA is now {scenario.clock.label(ship.eta)}"
        if misfit := self._book.misfit(ship.edit(pin=None), coming.berth):
            return f"it does not fit berth {order.berth}: {misfit}"
        closures = (span for berth in coming.touched for span in berth.closed(has_entered=False))
        if any(begin <= coming.berthed < end for begin, end in closures):
            return f"berth {order.berth} is closed"
        rule = OneShipAtATime(scenario)
        for other, entry in self.entries.items():
            berth, left = scenario.berth_by_id.get(entry.berth or ""), self._left.get(other)
            if berth is None or (berth.quay or berth.id) != (coming.berth.quay or order.berth):
                continue
            is_long_gone = left is not None and left + rule.reach_min < order.at
            if not is_long_gone and any(
                rule.faults([self._stay(entry, self._leaving(other)), coming])
            ):
                return f"{scenario.ship(other).label} had not left its place"
        return None

    def _leaving(self, ship_id: str) -> int | None:
        """With a changeover, the next ship sets out before the one ahead is due to leave."""
        if ship_id in self._left:
            return self._left[ship_id]
        call, stay = self._stays[ship_id]
        shifts = self._scenario.shifts_out(self._scenario.ship(ship_id))
        order = call.open_orders.get((stay + 1, True) if shifts else (stay, False))
        return order.at if order and not self._unready(order) else None

    def _unready(self, order: Order) -> str | None:
        """Cargo work is an estimate, so a few minutes do not count."""
        if (vacated := self._vacates(order)) is None:
            return None
        entry, clock = self.entries[vacated], self._scenario.clock
        if (entry.at or 0) >= order.at:
            return "it had not entered by then"
        if entry.berth not in self._scenario.berth_by_id:
            return None
        done = self._stay(entry, order.at).done
        is_late = done >= clock.at_instant(order.at) + MINOR_MIN
        return f"its cargo work lasts until {clock.label(done)}" if is_late else None

    def _stay(self, entry: Movement, leave: int | None) -> Stay:
        scenario, at = self._scenario, self._scenario.clock.at_instant
        ship = scenario.ship(entry.ship)
        enter = ship.pinned.enter if scenario.has_entered(ship) else at(entry.at or 0)
        place = {"berth": entry.berth, "at_m": entry.at_m, "cranes": entry.cranes}
        times = {"enter": enter, "leave": _FAR_OFF if leave is None else at(leave)}
        return stay_of(scenario, Slot.from_dict({"ship": entry.ship} | place | times))
