"""Published movements: they are ordered, fall due, and stand as done unless they cannot be."""

from collections.abc import Iterator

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
from tidal_core.model.rules.rule import Route
from tidal_core.model.wording.words import sentence
from tidal_core.office.calls import Records
from tidal_core.office.live import Live
from tidal_core.office.projection import project
from tidal_core.office.records import Fact, Movement, Order, Particulars

_FAR_OFF = NEVER // 10_000  # A leaving with no time yet. `NEVER` itself is beyond any date.


def orders_of(planned: Planned, records: Records) -> list[Order]:
    scenario = planned.source
    return [
        Order(
            call=move.stay.ship.id,
            stay=records.calls[move.stay.ship.id].stay,
            inbound=move.inbound,
            at=scenario.clock.instant(move.start),
            berth=move.stay.berth.id,
            at_m=move.stay.at_m,
            cranes=move.stay.cranes,
        )
        for move in movements(planned.visits)
        if not scenario.is_fact(move.start)
    ]


def due(records: Records, instant: int) -> list[Order]:
    """Within a minute, a ship leaves its berth before the next sets out for it."""
    passed = [
        order
        for call in records.announced()
        if call.open_orders and not (call.off_plan or call.leaving)
        for (stay, inbound), order in call.open_orders.items()
        if order.at < instant and stay == call.stay
        if bool(call.entry) != inbound or (not inbound and (stay, True) in call.open_orders)
    ]
    return sorted(passed, key=lambda order: (order.at, order.inbound))


def what_time_did(live: Live) -> Iterator[tuple[Record, str]]:
    """The records that the clock adds, each with its line for the log."""
    if orders := due(live.records, live.instant):
        then = project(live.port, live.records, live.register, orders[0].at).scenario
        judge = _Judge(then, live.records)
        for order in (order for order in orders if order.call in then.ship_by_id):
            if not order.inbound and order.call not in judge.entries:
                continue  # It falls due if the entry is recorded after all.
            fact, call = judge.fact(order), live.records.calls[order.call]
            fate = f"is not taken as done: {fact.doubt}" if fact.doubt else "stands as done"
            way = "enter" if order.inbound else "leave"
            yield fact, sentence(f"{call.label} was to {way} {live.label(order.at)}. That {fate}.")
    for call in live.records.announced():
        pin = call.stated.get("pin") or {}
        for way, done in (("enter", call.entry), ("leave", call.leaving)):
            is_ordered = (call.stay, way == "enter") in call.orders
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
        self._scenario, self._book, self._calls = scenario, RuleBook(scenario), records.calls
        calls = [records.calls[ship.id] for ship in scenario.ships]
        self.entries: dict[str, Movement] = {call.id: call.entry for call in calls if call.entry}
        self._left = {call.id: call.leaving.at for call in calls if call.leaving}

    def fact(self, order: Order) -> Fact:
        doubt = self._doubt(order)
        if order.inbound and not doubt:
            self.entries[order.call] = order
        elif not order.inbound:
            self._left[order.call] = None if doubt else order.at
        event = "entered" if order.inbound else "left"
        movement = {key: getattr(order, key) for key in Movement.model_fields}
        return Fact.from_dict(movement | {"event": event, "source": "order", "doubt": doubt})

    def _doubt(self, order: Order) -> str | None:
        scenario, minute = self._scenario, self._scenario.clock.at_instant(order.at)
        lies_at = order.berth if order.inbound else self.entries[order.call].berth or order.berth
        if (berth := scenario.berth_by_id.get(lies_at or "")) is None:
            return f"the port no longer has berth {lies_at}"
        if own := self._against_entering(order) if order.inbound else self._unready(order):
            return own
        route = Route(scenario.ship(order.call), berth, order.inbound)
        if obstacle := self._book.obstacle(route, minute):
            return obstacle[1]
        barring = (r for r in self._book.rules if r.starts(route).run_from(minute)[0] != minute)
        return next((rule.why(route, minute, None) for rule in barring), None)

    def _against_entering(self, order: Order) -> str | None:
        scenario = self._scenario
        ship, coming = scenario.ship(order.call), self._stay(order, None)
        if ship.eta > coming.enter:
            return f"its ETA is now {scenario.clock.label(ship.eta)}"
        if misfit := self._book.misfit(ship.edit(pin=None), coming.berth):
            return f"it does not fit berth {order.berth}: {misfit}"
        closures = (span for berth in coming.touched for span in berth.closed(has_entered=False))
        if any(begin <= coming.berthed < end for begin, end in closures):
            return f"berth {order.berth} is closed"
        rule = OneShipAtATime(scenario)
        for call, entry in self.entries.items():
            berth, left = scenario.berth_by_id.get(entry.berth or ""), self._left.get(call)
            if berth is None or (berth.quay or berth.id) != (coming.berth.quay or order.berth):
                continue
            is_long_gone = left is not None and left + rule.reach_min < order.at
            if not is_long_gone and any(
                rule.faults([self._stay(entry, self._leaving(call)), coming])
            ):
                return f"{scenario.ship(call).label} had not left its place"
        return None

    def _leaving(self, call_id: str) -> int | None:
        """With a changeover, the next ship sets out before the one ahead is due to leave."""
        if call_id in self._left:
            return self._left[call_id]
        call = self._calls[call_id]
        order = call.open_orders.get((call.stay, False))
        return order.at if order and not self._unready(order) else None

    def _unready(self, order: Order) -> str | None:
        """Cargo work is an estimate, so a few minutes do not count."""
        entry, clock = self.entries[order.call], self._scenario.clock
        if (entry.at or 0) >= order.at:
            return "it had not entered by then"
        if entry.berth not in self._scenario.berth_by_id:
            return None
        done = self._stay(entry, order.at).done
        is_late = done >= clock.at_instant(order.at) + MINOR_MIN
        return f"its cargo work lasts until {clock.label(done)}" if is_late else None

    def _stay(self, entry: Movement, leave: int | None) -> Stay:
        scenario, at = self._scenario, self._scenario.clock.at_instant
        ship = scenario.ship(entry.call)
        enter = ship.pinned.enter if scenario.has_entered(ship) else at(entry.at or 0)
        place = {"berth": entry.berth, "at_m": entry.at_m, "cranes": entry.cranes}
        times = {"enter": enter, "leave": _FAR_OFF if leave is None else at(leave)}
        return stay_of(scenario, Slot.from_dict({"ship": entry.call} | place | times))
