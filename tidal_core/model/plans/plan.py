"""A plan: a berth and two times for each stay, and what its solver knows about it."""

import math
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from tidal_core.model.inputs.objective import Objective
from tidal_core.model.inputs.quay import Cranes
from tidal_core.model.limits import Id, Name, Whole
from tidal_core.model.record import Record, refuse_other_format, unless_empty
from tidal_core.model.wording.words import duration

_Number = Annotated[Whole, Field(ge=-(10**9), le=10**9)]
Times = tuple[int, int]  # Of entering and of leaving.
_Times = tuple[_Number, _Number]


class Slot(Record):
    """The berth and times of one stay."""

    ship: Id
    berth: Id
    enter: _Number
    leave: _Number
    at_m: _Number | None = unless_empty(None)  # On a quay: the mark of its lower end.
    cranes: Cranes | None = unless_empty(None)  # The first and the last.
    turn: _Times | None = unless_empty(None)
    latest: _Times | None = unless_empty(None)
    turn_at_arrival: _Times | None = unless_empty(None)  # Where the turn has moved since.

    @property
    def times(self) -> Times:
        return self.enter, self.leave

    def later_by(self, minutes: int) -> "Slot":
        """The same slot, counted from a start so much earlier."""
        pairs = {key: getattr(self, key) for key in ("turn", "latest", "turn_at_arrival")}
        moved = {key: [at + minutes for at in pair] for key, pair in pairs.items() if pair}
        return self.edit(enter=self.enter + minutes, leave=self.leave + minutes, **moved)


class Cost(Record):
    total: float
    time: float = 0.0
    demurrage: float = 0.0
    deviation: float = 0.0
    cranes: float = unless_empty(0.0)


class Plan(Record):
    format: Literal[1] = 1
    solver: Name | None = None
    objective: Objective = unless_empty("cost")
    status: Literal["optimal", "feasible"] = "feasible"  # For that objective.
    seconds: float | None = None
    lower_bound: float | None = None
    gap_min: _Number | None = unless_empty(None)  # The most waiting, or lateness, left to save.
    cost: Cost | None = None
    calls: tuple[Slot, ...]

    @model_validator(mode="before")
    @classmethod
    def _refuse_at_once(cls, data: Any) -> Any:
        return refuse_other_format(data)

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude={"cost"} if self.cost is None else None)

    @cached_property
    def call_by_ship(self) -> dict[str, Slot]:
        return {slot.ship: slot for slot in self.calls}

    @property
    def total(self) -> float:
        """The stated total cost. Every solver states it; `priced` adds it to any other plan."""
        if self.cost is None:
            raise ValueError("This plan states no cost. Use priced(scenario, plan).")
        return self.cost.total

    @property
    def gap(self) -> float | None:
        """The most that any plan could still save, as a share of this plan's cost."""
        if self.lower_bound is None or self.cost is None:
            return None
        return max(0.0, self.total - self.lower_bound) / abs(self.total) if self.total else 0.0

    @property
    def verdict(self) -> str:
        """What is proven about the plan, in words. The gap is rounded up, never down."""
        if self.status == "optimal":
            return (
                f"proven least {self.objective}" if self.objective != "cost" else "proven optimal"
            )
        if self.gap_min is not None:
            return f"within {duration(self.gap_min)} of the least {self.objective}"
        if self.gap is None:
            return "not proven optimal"
        return f"within {max(1, math.ceil(self.gap * 1000)) / 10:g} % of the best possible"
