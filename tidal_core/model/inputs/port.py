"""The channel and the berths."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from tidal_core.model import limits
from tidal_core.model.limits import Closures, Draft, Id, Length, Minute, Real
from tidal_core.model.record import Record

Size = Literal["small", "medium", "large"]
SIZES: tuple[Size, ...] = get_args(Size)
PAPER_PERIOD = 150


class Channel(Record):
    mode: Literal["periods", "on_demand", "two_way"]
    inbound_min: limits.Period | None = None
    outbound_min: limits.Period | None = None
    first_inbound: Minute = 0
    transit: Literal["whole", "start"] = "whole"
    headway_min: limits.Passage = 0
    depth_m: Annotated[Real, Field(ge=-20, le=200)] | None = None
    closures: Closures = ()

    @model_validator(mode="after")
    def _periods_have_lengths(self) -> Self:
        if self.mode == "periods" and None in (self.inbound_min, self.outbound_min):
            raise ValueError("fixed periods need both inbound_min and outbound_min. Set them.")
        return self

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
    size: Size
    sail_min: limits.Passage
    position_m: Annotated[Real, Field(ge=-1e6, le=1e6)] = 0.0
    max_length_m: Length | None = None
    max_draft_m: Draft | None = None
    closures: Closures = ()
