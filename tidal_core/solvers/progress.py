"""What a solver tells its caller while it runs."""

from collections.abc import Callable
from dataclasses import dataclass

from tidal_core.model.plans.plan import Plan


@dataclass(frozen=True)
class Progress:
    """Sent when the cost or the bound improves, and by ITS as its iterations pass."""

    seconds: float
    cost: float
    lower_bound: float | None
    plan: Callable[[], Plan]  # Builds and checks the best plan so far; call it only to show it.
    iteration: int | None = None
    current_cost: float | None = None  # Where ITS stands, which may be above its best.
    minutes: int | None = None  # Of waiting or lateness, where the plan is made for either,
    least_minutes: int | None = None  # and the least that any plan can have.

    @property
    def in_its_objective(self) -> tuple[float, float | None]:
        """The best so far, and the bound."""
        if self.minutes is None:
            return self.cost, self.lower_bound
        return self.minutes, self.least_minutes


OnProgress = Callable[[Progress], None]
