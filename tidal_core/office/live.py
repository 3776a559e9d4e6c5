"""One state of the live plan, and how it is shelved."""

from dataclasses import dataclass, field
from typing import Self

from tidal_core.desk.held_room import planned_without
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.office.ledger import Ledger
from tidal_core.store.shelf import Shelved


@dataclass(frozen=True)
class Live:
    scenario: Scenario
    ledger: Ledger = field(default_factory=Ledger)
    planned: Planned | None = None  # Once this very scenario has been solved.

    @property
    def now(self) -> int:
        assert self.scenario.now is not None
        return self.scenario.now

    @property
    def instant(self) -> int:
        return self.scenario.clock.instant(self.now)

    def shelved(self, **notes: object) -> Shelved:
        aside = {each.ship.id: each.reason for each in self.planned.aside} if self.planned else {}
        notes |= {"ledger": self.ledger.model_dump(mode="json"), "aside": aside}
        return Shelved(self.scenario, self.planned.plan if self.planned else None, notes)

    @classmethod
    def from_shelf(cls, item: Shelved) -> Self:
        scenario, plan, notes = item
        planned = planned_without(scenario, plan, notes["aside"]) if plan else None
        return cls(scenario, Ledger.model_validate(notes["ledger"]), planned)
