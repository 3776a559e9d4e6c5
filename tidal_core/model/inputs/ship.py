"""One stay of a ship, as it is announced. Most calls have only one."""

import math
from collections.abc import Callable, Iterable
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from tidal_core.model import limits
from tidal_core.model.inputs.port import Berth, Size
from tidal_core.model.inputs.quay import CraneOption, Cranes
from tidal_core.model.inputs.regulations import Needs
from tidal_core.model.limits import Draft, Handling, Id, Length, Minute, Rate, Real
from tidal_core.model.record import Record, unless_empty


class Pin(Record):
    """What the dispatcher has fixed. A pinned time before `now` is a fact."""

    berth: Id | None = None
    enter: Minute | None = None
    leave: Minute | None = None
    at_m: limits.Mark | None = None
    cranes: Cranes | None = None

    def time(self, inbound: bool) -> int | None:
        return self.enter if inbound else self.leave


NO_PIN = Pin()


class Ship(Record):
    id: Id
    after: Id | None = None  # The stay before this one, in the same call.
    by_anchorage: bool = unless_empty(
        False
    )  # From there it sails out and in again; else it shifts.
    name: limits.Name | None = None
    imo: Id | None = None
    agent: limits.Name | None = None
    size: Size | None = None
    cargo: Id | None = None
    length_m: Length | None = None
    beam_m: limits.Beam | None = None
    draft_m: Draft | None = None
    draft_out_m: Draft | None = None
    usual_draft_m: Draft | None = None  # While `draft_m` is this, nobody has reported a draft.
    teu: Annotated[Real, Field(ge=0, le=1e6)] | None = None
    eta: limits.Arrival
    etd: Minute | None = None
    enter_within: limits.OpenSpans = unless_empty(())
    leave_within: limits.OpenSpans = unless_empty(())
    handling_min: Handling | None = None
    handling_by_berth: dict[Id, limits.Ahead] | None = None  # 0 only at a lay-by berth.
    crane_options: Annotated[tuple[CraneOption, ...], Field(max_length=12)] = unless_empty(())
    preferred_berth: Id | None = None
    preferred_at_m: limits.Mark | None = None
    tidal: bool = False
    priority: limits.Priority = unless_empty(0)
    time_cost: Rate = 0.0
    demurrage_cost: Rate = 0.0
    deviation_cost: Rate = 0.0
    needs: Needs | None = None  # In place of what the port's rules ask, pool by pool.
    pin: Pin | None = None

    @field_validator("pin")
    @classmethod
    def _empty_pin_is_none(cls, pin: Pin) -> Pin | None:
        return None if pin == NO_PIN else pin

    @field_validator("crane_options")
    @classmethod
    def _one_for_each_number(cls, options: tuple[CraneOption, ...]) -> tuple[CraneOption, ...]:
        if len({option.cranes for option in options}) < len(options):
            raise ValueError("has two options for the same number of cranes. Keep one.")
        return options

    @model_validator(mode="after")
    def _has_cargo_work(self) -> Self:
        if self.handling_min is None and not (self.handling_by_berth or self.crane_options):
            raise ValueError("has no handling time. Give handling_min or handling_by_berth.")
        return self

    @property
    def label(self) -> str:
        """The ship in a sentence: its name, or "ship 7"."""
        return self.name or f"ship {self.id}"

    @property
    def menu_label(self) -> str:
        """The ship in a list to choose from, where two calls may share a name."""
        if not self.name:
            return f"Ship {self.id}"
        return self.id if self.id.startswith(self.name) else f"{self.name} ({self.id})"

    @property
    def title(self) -> str:
        """The ship in a table or on a chart: its name, or "7"."""
        return self.name or self.id

    @property
    def shifts_in(self) -> bool:
        """Whether it comes straight from another berth, and not through the channel."""
        return self.after is not None and not self.by_anchorage

    @property
    def pinned(self) -> Pin:
        return self.pin or NO_PIN

    @property
    def metres(self) -> int:
        """What it takes of a quay."""
        return math.ceil(self.length_m or 0)

    def draft(self, inbound: bool) -> float | None:
        return self.draft_m if inbound else self.draft_out_m or self.draft_m

    def draft_is_assumed(self, inbound: bool) -> bool:
        is_usual = self.usual_draft_m is not None and self.draft_m == self.usual_draft_m
        return is_usual and (inbound or self.draft_out_m is None)

    def within(self, inbound: bool) -> tuple[tuple[int | None, int | None], ...]:
        """Its own windows for the start of this transit. With none, any time will do."""
        return self.enter_within if inbound else self.leave_within

    def barred(self, inbound: bool, begin: int | None, end: int) -> Self:
        """A copy that cannot start this transit from `begin` until `end`."""
        far = limits.FURTHER_NOTICE
        spans = [
            (-far if first is None else first, far if last is None else last)
            for first, last in self.within(inbound) or [(None, None)]
        ]
        before = [(first, min(last, -far if begin is None else begin)) for first, last in spans]
        after = [(max(first, end), last) for first, last in spans]
        # With no window left it would be free to go at any time, so a past one stands in.
        left = [span for span in sorted(before + after) if span[0] < span[1]] or [(-far, -far // 2)]
        windows = [[None if abs(edge) == far else edge for edge in span] for span in left]
        return self.edit(**{"enter_within" if inbound else "leave_within": windows})

    def carries(self, cargoes: Iterable[str]) -> bool:
        """Whether its cargo is among these, whatever the letter case and outer spaces."""
        own = (self.cargo or "").strip().casefold()
        return any(cargo.strip().casefold() == own for cargo in cargoes)

    def with_work(self, minutes: Callable[[int], int]) -> Self:
        """A copy with every time for its cargo work changed alike."""
        by_berth = {berth: minutes(time) for berth, time in (self.handling_by_berth or {}).items()}
        usual = self.handling_min and minutes(self.handling_min)
        options = [option.edit(minutes=minutes(option.minutes)) for option in self.crane_options]
        return self.edit(
            handling_min=usual, handling_by_berth=by_berth or None, crane_options=options
        )

    def handling_at(self, berth: Berth) -> int | None:
        """Minutes of cargo work where no cranes are planned; `None` where none is given."""
        if self.handling_by_berth or berth.lay_by:
            return (self.handling_by_berth or {}).get(berth.id)
        return self.handling_min
