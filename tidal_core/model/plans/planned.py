"""Two plans side by side."""

from dataclasses import dataclass, replace
from functools import cached_property

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.pace import slower_work
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.stays import Figures, Stay, figures, visits
from tidal_core.model.rules.book import RuleBook


@dataclass(frozen=True)
class SetAside:
    """A ship that has no plan."""

    ship: Ship
    reason: str


@dataclass(frozen=True)
class Planned:
    """A plan with the scenario it was made for."""

    scenario: Scenario
    plan: Plan
    aside: tuple[SetAside, ...] = ()  # These are not in `scenario`,
    whole: Scenario | None = None  # but in this one.
    since: int | None = None  # Lists leave out the movements that were over by this minute.

    @property
    def source(self) -> Scenario:
        """The scenario that was asked about."""
        return self.whole or self.scenario

    @cached_property
    def visits(self) -> list[Stay]:
        return visits(self.scenario, self.plan)

    @cached_property
    def visit_by_ship(self) -> dict[str, Stay]:
        return {stay.ship.id: stay for stay in self.visits}

    @cached_property
    def figures(self) -> Figures:
        slower = slower_work(RuleBook(self.scenario), self.visits)
        return replace(figures(self.visits), slower_work=slower)

    @property
    def berth_use(self) -> dict[str, float]:
        """The share of the plan's span for which a ship lies at each berth."""
        begin = min((stay.enter for stay in self.visits), default=0)
        end = max((stay.clear for stay in self.visits), default=0)
        use = dict.fromkeys(self.scenario.berth_by_id, 0.0)
        for stay in self.visits:
            use[stay.berth.id] += max(0, stay.leave - stay.berthed) / (end - begin)
        return use


@dataclass(frozen=True)
class ShipOutcome:
    """One ship under both plans."""

    before: Stay
    after: Stay

    @property
    def gain(self) -> float:
        return round(self.before.cost.total - self.after.cost.total, 6)


def ship_outcomes(before: Planned, after: Planned) -> list[ShipOutcome]:
    """The ships that both plans have, the greatest gain first."""
    outcomes = [
        ShipOutcome(before.visit_by_ship[stay.ship.id], stay)
        for stay in after.visits
        if stay.ship.id in before.visit_by_ship
    ]
    return sorted(outcomes, key=lambda outcome: -outcome.gain)
