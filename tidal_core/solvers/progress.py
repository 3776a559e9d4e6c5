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


OnProgress = Callable[[Progress], None]
