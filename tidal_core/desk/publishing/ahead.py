"""The part of a plan that still lies ahead."""

from dataclasses import dataclass, replace

from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.movements import Movement
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import total_cost

LONG_ANCHORAGE_MIN = 60


@dataclass(frozen=True)
class LatestArrival:
    """A ship keeps its turn if it arrives by `minute`."""

    ship: Ship
    minute: int

    @property
    def later_by(self) -> int:
        """Minutes after its ETA."""
        return self.minute - self.ship.eta


def from_now(planned: Planned, now: int) -> Planned:
    """Without the ships that have sailed and are clear of the channel. Its `source` is the same."""
    lasts = (
        stay for stay in planned.visits if not (stay.later or Movement(stay, False).is_over(now))
    )
    kept = {ship.id for last in lasts for ship in planned.scenario.call_of(last.ship.id)}
    staying = [stay for stay in planned.visits if stay.ship.id in kept]
    if len(staying) == len(planned.visits):
        return replace(planned, since=now)
    cost, bound = total_cost(staying), planned.plan.lower_bound
    if bound is not None:
        spent = planned.figures.cost.total - cost.total
        bound = min(cost.total, max(0.0, round(bound - spent, 6)))
    slots = [slot for slot in planned.plan.calls if slot.ship in kept]
    return replace(
        planned,
        scenario=planned.scenario.edit(ships=[s for s in planned.scenario.ships if s.id in kept]),
        plan=planned.plan.edit(calls=slots, cost=cost, lower_bound=bound),
        whole=planned.source,
        since=now,
    )


def latest_arrivals(planned: Planned, now: int) -> list[LatestArrival]:
    """For each ship that is still to arrive and will anchor over an hour, the soonest first."""
    return [
        LatestArrival(stay.ship, stay.enter)
        for stay in sorted(planned.visits, key=lambda stay: stay.enter)
        if not stay.before and stay.ship.eta >= now and stay.anchor_wait > LONG_ANCHORAGE_MIN
    ]
