"""A ship's own times: its arrival and cargo work, its windows and pins, and the present moment."""

from collections.abc import Iterator, Sequence
from functools import cache

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import ALWAYS, NEVER, Windows
from tidal_core.model.rules.rule import (
    Fault,
    Hindrance,
    Route,
    Rule,
    TransitRule,
    Waiter,
    fault,
    transits,
)
from tidal_core.model.rules.under_way import handovers
from tidal_core.model.wording.words import sentence


class CargoWork(Rule):
    """A ship enters once it has arrived, and leaves once its work is done."""

    def misfit(self, ship: Ship, berth: Berth) -> str | None:
        if berth.lay_by and ship.handling_at(berth) is None:
            return "that is a lay-by berth, which takes only stays that name it"
        by_cranes = ship.crane_options and self.scenario.cranes_at(berth)
        if ship.handling_at(berth) is None and (ship.handling_by_berth or not by_cranes):
            return "it has no handling time for that berth"
        return None

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        at = self.scenario.clock.label
        for stay in stays:
            if self.is_ahead(stay.enter) and stay.enter < stay.ship.eta:
                text = f"enters at {at(stay.enter)}, before it arrives at {at(stay.ship.eta)}"
                yield fault("eta", text, stay)
            if self.is_ahead(stay.leave) and stay.leave < stay.done:
                text = f"leaves at {at(stay.leave)}, before cargo work ends at {at(stay.done)}"
                yield fault("handling", text, stay)
            elif self.is_ahead(stay.leave) and stay.leave == stay.enter:
                yield fault("handling", f"leaves at {at(stay.leave)}, just as it enters", stay)

    def limits(self, ship: Ship, inbound: bool) -> tuple[int, int]:
        return ship.eta if inbound else -NEVER, NEVER


class OwnWindows(TransitRule):
    cause, title = "window", "The ship's own window"

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._starts = cache(_windows)

    def bars(self, route: Route, start: int) -> str | None:
        for begin, end in route.ship.within(route.inbound) or [(None, None)]:
            if (begin is None or begin <= start) and (end is None or start < end):
                return None
        return self.why(route, start, None)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return f"it is not free to {route.verb}"

    def never(self, route: Route, ready: int) -> str | None:
        if self.ever_allows(route, ready):
            return None
        return (
            f"has no window of its own to {route.verb} after {self.scenario.clock.label(ready)}. "
            "Add one, or clear its windows; if it was reported, end that report."
        )

    def starts(self, route: Route) -> Windows:
        spans = route.ship.within(route.inbound)
        return self._starts(spans) if spans else ALWAYS


def _windows(spans: Sequence[tuple[int | None, int | None]]) -> Windows:
    return Windows.within(
        (-NEVER if begin is None else begin, 2 * NEVER if end is None else end)
        for begin, end in spans
    )


class Pins(Rule):
    cause, title = "pin", "Pinned to a time"

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        at = self.scenario.clock.label
        for stay in stays:
            if not self.offers(stay.ship, stay.berth):
                text = f"is pinned to berth {stay.ship.pinned.berth} but lies at berth"
                yield fault("pin", f"{text} {stay.berth.id}", stay)
        for stay, route, start in transits(stays):
            if (pin := stay.ship.pinned.time(route.inbound)) not in (None, start):
                text = f"is pinned to {route.verb} at {at(pin or 0)} but {route.verb}s at"
                yield fault("pin", f"{text} {at(start)}", stay)

    def warnings(self, stays: Sequence[Stay]) -> Iterator[str]:
        for stay, route, start in transits(stays) if handovers(self.scenario) else ():
            if (pin := stay.ship.pinned.time(route.inbound)) not in (None, start):
                yield sentence(
                    f"{stay.ship.label} was pinned to {route.verb} at "
                    f"{self.scenario.clock.label(pin or 0)}. That pin is released, so that a berth "
                    "is cleared for a ship under way."
                )

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        _, route, start = waiter.transit
        pin = route.ship.pinned.time(route.inbound)
        if pin == start and not self.scenario.is_fact(pin):
            yield Hindrance(waiter.begin, start)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return "its pin holds it"

    def offers(self, ship: Ship, berth: Berth) -> bool:
        return ship.pinned.berth in (None, berth.id)

    def limits(self, ship: Ship, inbound: bool) -> tuple[int, int]:
        pin = ship.pinned.time(inbound)
        return (-NEVER, NEVER) if pin is None else (pin, pin)


class Now(Rule):
    """Nothing starts in the past, unless it is pinned there as a fact."""

    cause, title = "now", "Had not moved by “now”"

    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        for stay, route, start in transits(stays):
            if not self.is_ahead(start) and stay.ship.pinned.time(route.inbound) is None:
                text = f"{route.verb}s at {self.scenario.clock.label(start)}, which is in the past"
                yield fault("now", text, stay)

    def hindrances(self, waiter: Waiter) -> Iterator[Hindrance]:
        yield Hindrance(waiter.begin, self.scenario.now or 0)

    def why(self, route: Route, minute: int, other: Stay | None) -> str:
        return "it had not moved"

    def limits(self, ship: Ship, inbound: bool) -> tuple[int, int]:
        return self.scenario.now or 0, NEVER
