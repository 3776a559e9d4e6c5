"""What the office knows beside its scenario. Times are minutes since 1970, as starts roll on."""

from typing import Any, Literal, Self, TypeVar

from pydantic import BaseModel, ConfigDict

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Pin, Ship

V = TypeVar("V")


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)

    def edit(self, **changes: Any) -> Self:
        return self.model_copy(update=changes)


class Order(_Frozen):
    """A published movement.

    It is `ahead` until its time passes. Then it is `assumed` to be done, or `doubted` if by what
    the office knows it cannot be, until a dispatcher has `answered`.
    """

    ship: str
    inbound: bool
    instant: int
    berth: str
    at_m: int | None = None
    cranes: tuple[int, int] | None = None
    state: Literal["ahead", "assumed", "doubted", "answered"] = "ahead"
    since: int | None = None  # When it came to this state, once it is no longer ahead.
    doubt: str = ""

    @property
    def key(self) -> str:
        return _order_key(self.ship, self.inbound)

    @property
    def awaits_answer(self) -> bool:
        return self.state in ("assumed", "doubted")

    def pin_once_done(self, scenario: Scenario) -> Pin:
        pin, minute = scenario.ship(self.ship).pinned, scenario.clock.at_instant(self.instant)
        if not self.inbound:
            return pin.edit(leave=minute)
        return pin.edit(berth=self.berth, enter=minute, at_m=self.at_m, cranes=self.cranes)


def _order_key(ship_id: str, inbound: bool) -> str:
    return f"{'in' if inbound else 'out'} {ship_id}"


class Cancelled(_Frozen):
    name: str
    eta: int


class Ledger(_Frozen):
    orders: dict[str, Order] = {}
    # By ship and field, what stood there before a dispatcher changed it.
    overruled: dict[str, dict[str, Any]] = {}
    cancelled: dict[str, Cancelled] = {}
    # By ship, the true times of a call that began longer ago than a scenario can count.
    long_ago: dict[str, dict[str, int]] = {}

    def order(self, ship_id: str, inbound: bool) -> Order | None:
        return self.orders.get(_order_key(ship_id, inbound))

    def with_order(self, order: Order) -> Self:
        return self.edit(orders=self.orders | {order.key: order})

    def to_confirm(self) -> list[Order]:
        waiting = (order for order in self.orders.values() if order.awaits_answer)
        return sorted(waiting, key=lambda order: (order.instant, order.inbound))

    def only_for(self, ship_ids: set[str]) -> Self:
        return self.edit(
            orders={key: o for key, o in self.orders.items() if o.ship in ship_ids},
            overruled={ship: was for ship, was in self.overruled.items() if ship in ship_ids},
            long_ago={ship: times for ship, times in self.long_ago.items() if ship in ship_ids},
        )

    def following(self, before: Scenario, after: Scenario) -> Self:
        """After a dispatcher's change. To record or clear a time is to answer for it."""
        same = {
            ship.id
            for ship in after.ships
            if _is_edited_not_swapped(before.ship_by_id.get(ship.id, ship), ship)
        }
        now = after.clock.instant(after.now or 0)

        def followed(order: Order) -> Order:
            old, new = (_fact(each, order) for each in (before, after))
            return order if old == new else order.edit(state="answered", since=now)

        kept = self.only_for(same)
        return kept.edit(orders={key: followed(order) for key, order in kept.orders.items()})

    def reverting(self, before: Self, after: Self) -> Self:
        """Without one step, wherever nothing has changed since."""
        parts = {
            part: _reverted(getattr(before, part), getattr(after, part), entries)
            for part, entries in self
        }
        # A colleague's later change may rest on one of these, and a needless one does no harm.
        old, new = before.overruled, self.overruled
        overruled = {ship: old.get(ship, {}) | new.get(ship, {}) for ship in old | new}
        return self.edit(**parts | {"overruled": overruled})


def _is_edited_not_swapped(old: Ship, new: Ship) -> bool:
    """An id can pass to another ship in one step, but a ship's name can also be corrected."""
    return old.name == new.name or old.eta == new.eta


def _fact(scenario: Scenario, order: Order) -> int | None:
    ship = scenario.ship_by_id.get(order.ship)
    minute = ship.pinned.time(order.inbound) if ship else None
    return minute if scenario.is_fact(minute) else None


def _reverted(before: dict[str, V], after: dict[str, V], latest: dict[str, V]) -> dict[str, V]:
    untouched = [key for key in before | after if latest.get(key) == after.get(key)]
    kept = {key: value for key, value in latest.items() if key not in untouched}
    return kept | {key: before[key] for key in untouched if key in before}
