"""For the log: the movements that fell due, and the pins that were let go."""

from collections.abc import Iterator

from tidal_core.model.wording.words import sentence
from tidal_core.office.live import Live


def what_time_did(before: Live, after: Live) -> Iterator[str]:
    at = before.scenario.clock
    for order in after.ledger.to_confirm():
        if before.ledger.orders[order.key].state == "ahead":
            ship, way = before.scenario.ship(order.ship), "enter" if order.inbound else "leave"
            fate = f"is not taken as done: {order.doubt}" if order.doubt else "stands as done"
            due = at.label(at.at_instant(order.instant))
            yield sentence(f"{ship.label} was to {way} {due}. That {fate}.")
    for old in before.scenario.ships:
        new = after.scenario.ship_by_id.get(old.id, old)
        for inbound, way in ((True, "enter"), (False, "leave")):
            if (wish := old.pinned.time(inbound)) is not None and new.pinned.time(inbound) is None:
                passed = f"to {way} {at.label(wish)}, which has passed unpublished"
                yield sentence(f"{old.label} was pinned {passed}. The time is released.")
