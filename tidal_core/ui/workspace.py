"""Everything one browser is working on. Truth lives here, never in widget keys."""

from dataclasses import replace
from typing import Any

from tidal_core.model.compare import Planned
from tidal_core.model.scenario import Scenario
from tidal_core.ui.solving import Settings, Solving


class Workspace:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.settings = Settings()
        self.unfinished_rows: dict[str, list[dict[str, Any]]] = {}
        self._solving: Solving | None = None
        self._reference: Solving | None = None
        self._last_shown: Planned | None = None

    def change(self, scenario: Scenario) -> None:
        self.scenario = scenario

    def open(self, scenario: Scenario) -> None:
        """Start on another scenario altogether."""
        self.unfinished_rows.clear()
        self._last_shown = None
        self.change(scenario)

    def adjust(self, **settings: Any) -> None:
        self.settings = replace(self.settings, **settings)

    @property
    def solving(self) -> Solving:
        """The solve for the current inputs, started on first sight."""
        self._solving = _kept_or_replaced(self._solving, self.scenario, self.settings)
        return self._solving

    def solve_again(self) -> None:
        self.solving.job.cancel()
        self._solving = None

    @property
    def reference(self) -> Solving:
        """The automatic solve, by which the other methods are judged."""
        if self.settings.solver == "auto":
            return self.solving
        self._reference = _kept_or_replaced(self._reference, self.scenario, Settings())
        return self._reference

    def planned(self) -> Planned | None:
        """The best plan for the current inputs; until there is one, the last plan shown."""
        self._last_shown = self.solving.best() or self._last_shown
        return self._last_shown


def _kept_or_replaced(old: Solving | None, scenario: Scenario, settings: Settings) -> Solving:
    if old and (old.scenario, old.settings) == (scenario, settings):
        return old
    if old:
        old.job.cancel()
    return Solving(scenario, settings)
