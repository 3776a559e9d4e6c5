"""The channel and the berths."""

from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, field_validator, model_validator

from tidal_core.model import limits
from tidal_core.model.limits import (
    DAY,
    Cargoes,
    Closures,
    Depth,
    Draft,
    Id,
    Length,
    Minute,
    Real,
    Whole,
)
from tidal_core.model.record import Record, unless_empty

Size = Literal["small", "medium", "large"]
SIZES: tuple[Size, ...] = get_args(Size)
PAPER_PERIOD = 150
CLOSURE_KEYS = {"closures", "closed_to_arrivals"}  # Of a berth.


class Stretch(Record):
    """A part of the channel. It ends where the next begins."""

    name: limits.Name | None = None
    from_min: limits.Passage  # Of sailing from the sea.
    meeting: bool = False
    max_beams_m: Annotated[Real, Field(gt=0, le=1000)] | None = None  # Of two that meet, together.
    depth_m: Depth | None = None
    tide_lag_min: Annotated[Whole, Field(ge=-DAY, le=DAY)] = 0

    @property
    def label(self) -> str:
        return self.name or f"the stretch from {self.from_min} min"


class Channel(Record):
    mode: Literal["periods", "on_demand", "two_way"]
    inbound_min: limits.Period | None = None
    outbound_min: limits.Period | None = None
    first_inbound: Minute = 0
    periods_by_clock: bool = unless_empty(False)  # They go forward and back with the port's clock.
    transit: Literal["whole", "start"] = "whole"
    headway_min: limits.Passage = 0
    depth_m: Depth | None = None
    closures: Closures = ()
    stretches: Annotated[tuple[Stretch, ...], Field(max_length=limits.MAX_STRETCHES)] = (
        unless_empty(())
    )
    # Whether ships may pass at the very point between two stretches in which they may not meet.
    meet_at_joins: bool = unless_empty(True)

    @field_validator("stretches")
    @classmethod
    def _from_the_sea_inward(cls, stretches: tuple[Stretch, ...]) -> tuple[Stretch, ...]:
        if stretches and stretches[0].from_min:
            raise ValueError(f"the first, {stretches[0].label}, must begin at the sea: from_min 0.")
        for outer, inner in pairwise(stretches):
            if inner.from_min <= outer.from_min:
                raise ValueError(
                    f"{inner.label} must begin further in than {outer.label}. "
                    "List them from the sea inward."
                )
        return stretches

    @model_validator(mode="after")
    def _periods_have_lengths(self) -> Self:
        if self.mode == "periods" and None in (self.inbound_min, self.outbound_min):
            raise ValueError("fixed periods need both inbound_min and outbound_min. Set them.")
        return self

    @cached_property
    def reaches(self) -> list[tuple[Stretch, int]]:
        """Each stretch, with the depth that holds there, and where it ends. At least one."""
        stretches = self.stretches or (Stretch(name="the channel", from_min=0),)
        deep = [s.edit(depth_m=self.depth_m) if s.depth_m is None else s for s in stretches]
        return list(zip(deep, [*(s.from_min for s in stretches[1:]), 2 * DAY], strict=True))

    @property
    def periods(self) -> tuple[int, int] | None:
        """The inbound and outbound lengths, if the channel runs in fixed periods."""
        if self.mode == "periods" and self.inbound_min and self.outbound_min:
            return self.inbound_min, self.outbound_min
        return None

    @property
    def allows_head_on(self) -> bool:
        """The paper's rule: only a transit's first minute must lie in its period."""
        return self.mode == "periods" and self.transit == "start"

    @property
    def one_way(self) -> bool:
        """Whether inbound and outbound transits must not overlap."""
        return self.mode != "two_way" and not self.allows_head_on

    def minutes_needed(self, sail_min: int) -> int:
        """How many minutes must be open, from the start of a transit this long."""
        return max(sail_min, 1) if self.transit == "whole" else 1


class Berth(Record):
    id: Id
    size: Size | None = None
    sail_min: limits.Passage
    position_m: Annotated[Real, Field(ge=-1e6, le=1e6)] = 0.0
    max_length_m: Length | None = None
    max_draft_m: Draft | None = None
    cargo: Cargoes = unless_empty(())
    lay_by: bool = unless_empty(False)  # A place to wait, for the stays that name it.
    quay: Id | None = None
    from_m: limits.Mark | None = None
    to_m: limits.Mark | None = None
    closures: Closures = ()
    closed_to_arrivals: Closures = unless_empty(())  # A ship that is in by `now` may stay on.

    def closed(self, has_entered: bool) -> tuple[tuple[int, int], ...]:
        return self.closures if has_entered else self.closures + self.closed_to_arrivals

    @property
    def marks(self) -> tuple[int, int]:
        """Where it begins and ends, if it is part of a quay."""
        return self.from_m or 0, self.to_m or 0
