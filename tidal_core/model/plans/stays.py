"""A plan laid against its scenario: every time, wait and cost that follows from it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from math import fsum
from typing import NamedTuple

from tidal_core.model.inputs.objective import Objective
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.plan import Cost, Plan, Slot


class Work(NamedTuple):
    """One way to work a ship at a berth."""

    cranes: int  # 0 where they are not planned.
    minutes: int
    cost: float = 0.0


@dataclass(frozen=True)
class Stay:
    ship: Ship
    berth: Berth
    enter: int
    leave: int
    metres_off: float  # From the preferred berth or mark.
    work: Work | None  # `None` if its slot names cranes for which the ship has no option.
    touched: tuple[Berth, ...]  # Every berth that it lies on.
    minutes_in: int  # Of its transit in, or of its shift.
    at_m: int | None = None
    cranes: tuple[int, int] | None = None
    later: Ship | None = None  # The next stay of its call,
    before: "Stay | None" = field(default=None, compare=False, repr=False)  # and the last.

    @property
    def shifts_out(self) -> bool:
        return self.later is not None and self.later.shifts_in

    @property
    def ready(self) -> int:
        """From when it lies at anchor for this stay."""
        if self.ship.shifts_in:
            return self.enter
        return self.before.clear if self.before else self.ship.eta

    @property
    def berthed(self) -> int:
        return self.enter + self.minutes_in

    @property
    def done(self) -> int:
        return self.berthed + (self.work.minutes if self.work else 0)

    @property
    def clear(self) -> int:
        return self.leave if self.shifts_out else self.leave + self.berth.sail_min

    @property
    def anchor_wait(self) -> int:
        return max(0, self.enter - self.ready)

    @property
    def berth_wait(self) -> int:
        return max(0, self.leave - self.done)

    @property
    def wait(self) -> int:
        return self.anchor_wait + self.berth_wait

    @property
    def late(self) -> int:
        return 0 if self.ship.etd is None or self.later else max(0, self.leave - self.ship.etd)

    @cached_property
    def cost(self) -> Cost:
        """A call's time and demurrage fall on its last stay."""
        return _cost(
            0.0 if self.later else self.ship.time_cost * (self.leave - self.ship.eta),
            self.ship.demurrage_cost * self.late,
            self.ship.deviation_cost * self.metres_off,
            self.work.cost if self.work else 0.0,
        )


@dataclass(frozen=True)
class Figures:
    """A whole plan in a few numbers. Waits and lateness are minutes."""

    cost: Cost
    ships: int  # Calls, however many stays each has.
    late_ships: int
    total_late: int
    total_wait: int
    slower_work: int | None = None  # Than each ship's fastest. `None` if none has a choice.

    @property
    def mean_wait(self) -> float:
        return self.total_wait / self.ships if self.ships else 0.0

    def of(self, objective: Objective) -> float:
        waiting = self.total_wait + (self.slower_work or 0)
        return {"cost": self.cost.total, "waiting": waiting, "lateness": self.total_late}[objective]


def ways_to_work(scenario: Scenario, ship: Ship, berth: Berth) -> list[Work]:
    if (ship.handling_by_berth or berth.lay_by) and ship.handling_at(berth) is None:
        return []
    if ship.crane_options and (there := scenario.cranes_at(berth)):
        return [Work(o.cranes, o.minutes, o.cost) for o in ship.crane_options if o.cranes <= there]
    return [] if (minutes := ship.handling_at(berth)) is None else [Work(0, minutes)]


def preferred_mark(scenario: Scenario, ship: Ship, berth: Berth) -> int | None:
    """It counts only on the preferred berth's quay."""
    if (
        berth.quay
        and ship.preferred_berth
        and scenario.berth(ship.preferred_berth).quay == berth.quay
    ):
        return ship.preferred_at_m
    return None


def metres_off(scenario: Scenario, ship: Ship, berth: Berth, at_m: int | None = None) -> float:
    if ship.preferred_berth is None:
        return 0.0
    if at_m is not None and (mark := preferred_mark(scenario, ship, berth)) is not None:
        return float(abs(at_m - mark))
    return abs(berth.position_m - scenario.berth_by_id[ship.preferred_berth].position_m)


def stay_of(scenario: Scenario, slot: Slot, before: Stay | None = None) -> Stay:
    ship, berth = scenario.ship(slot.ship), scenario.berth(slot.berth)
    at_m, cranes = slot.at_m if berth.quay else None, slot.cranes
    number = cranes[1] - cranes[0] + 1 if cranes else 0
    work = next((way for way in ways_to_work(scenario, ship, berth) if way.cranes == number), None)
    touched: tuple[Berth, ...] = (berth,)
    if at_m is not None:
        along = scenario.berths_along(berth.quay)
        touched = tuple(b for b in along if b.marks[0] < at_m + ship.metres and at_m < b.marks[1])
    away = metres_off(scenario, ship, berth, at_m)
    minutes, later = scenario.minutes_in(ship, berth), scenario.stay_after(ship)
    return Stay(ship, berth, *slot.times, away, work, touched, minutes, at_m, cranes, later, before)


def visits(scenario: Scenario, plan: Plan) -> list[Stay]:
    """One stay for each slot, in the plan's order."""

    @cache
    def laid_out(ship_id: str) -> Stay:
        after = scenario.ship(ship_id).after or ""
        before = laid_out(after) if after in plan.call_by_ship else None
        return stay_of(scenario, plan.call_by_ship[ship_id], before)

    return [laid_out(slot.ship) for slot in plan.calls]


def total_cost(stays: Iterable[Stay]) -> Cost:
    costs = [stay.cost for stay in stays]
    return _cost(
        fsum(cost.time for cost in costs),
        fsum(cost.demurrage for cost in costs),
        fsum(cost.deviation for cost in costs),
        fsum(cost.cranes for cost in costs),
    )


def figures(stays: Sequence[Stay]) -> Figures:
    return Figures(
        cost=total_cost(stays),
        ships=sum(stay.later is None for stay in stays),
        late_ships=sum(stay.late > 0 for stay in stays),
        total_late=sum(stay.late for stay in stays),
        total_wait=sum(stay.wait for stay in stays),
    )


def priced(scenario: Scenario, plan: Plan) -> Plan:
    """The plan with its true cost stated."""
    return plan.edit(cost=total_cost(visits(scenario, plan)))


def saving(cost: float, baseline: float) -> float:
    """What `cost` saves, as a share of the baseline."""
    return (baseline - cost) / baseline if baseline > 0 else 0.0


def excess(cost: float, best: float) -> float:
    """How far `cost` lies above the best, as a share of the best."""
    return (cost - best) / best if best > 0 else 0.0


def _cost(time: float, demurrage: float, deviation: float, cranes: float) -> Cost:
    return Cost(
        total=round(time + demurrage + deviation + cranes, 6),
        time=round(time, 6),
        demurrage=round(demurrage, 6),
        deviation=round(deviation, 6),
        cranes=round(cranes, 6),
    )
