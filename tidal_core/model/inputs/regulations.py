"""A port's own written rules, and the pools of pilots and tugs that they call for."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from tidal_core.model import limits
from tidal_core.model.limits import DAY, Beam, Cargoes, Draft, FarMinute, Id, Length, Units, Whole
from tidal_core.model.record import Record, unless_empty


def _clock_time(text: str) -> str:
    if not re.fullmatch(r"([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00", text):
        raise ValueError(f"{text[:20]!r} is not a time of day. Write it like 06:00.")
    return text.zfill(5)


def _runs_forward(span: tuple[int, ...]) -> tuple[int, ...]:
    if span[0] >= span[1]:
        raise ValueError("must end after it begins.")
    return span


_ClockTime = Annotated[str, AfterValidator(_clock_time)]
_FromTurn = Annotated[Whole, Field(ge=-DAY, le=DAY)]
_AroundTurn = Annotated[tuple[_FromTurn, _FromTurn], AfterValidator(_runs_forward)]
_OnDuty = Annotated[tuple[FarMinute, FarMinute, Units], AfterValidator(_runs_forward)]
Needs = Annotated[dict[Id, Units], Field(max_length=limits.MAX_POOLS)]


class PortRule(Record):
    name: Id
    # It covers the transits that meet all of these that are given,
    min_length_m: Length | None = None
    min_beam_m: Beam | None = None
    min_draft_m: Draft | None = None
    cargo: Cargoes = unless_empty(())
    berths: Annotated[tuple[Id, ...], Field(max_length=limits.MAX_BERTHS)] = unless_empty(())
    way: Literal["in", "out", "shift"] | None = None
    # allows them only at these times,
    daylight: bool = unless_empty(False)
    hours: tuple[_ClockTime, _ClockTime] | None = None
    high_water: _AroundTurn | None = None
    low_water: _AroundTurn | None = None
    at: Literal["whole", "sea", "berth"] = "whole"
    # asks for these,
    needs: Needs | None = None
    # and puts their ships in this class.
    priority: limits.Priority = unless_empty(0)

    @property
    def limits_time(self) -> bool:
        return bool(self.daylight or self.hours or self.high_water or self.low_water)

    @property
    def asks_anything(self) -> bool:
        return bool(self.limits_time or self.needs or self.priority)


class Pool(Record):
    """Pilots, tugs, mooring gangs or whatever else a transit takes and gives back."""

    id: Id
    count: Units
    minutes: limits.Passage | None = None  # Of the transit, nearest the berth; else all of it.
    rest_min: limits.Passage = 0
    counts: Annotated[tuple[_OnDuty, ...], Field(max_length=limits.MAX_CLOSURES)] = unless_empty(())

    @property
    def most(self) -> int:
        return max([self.count, *(number for _, _, number in self.counts)])

    def on_duty(self, minute: int) -> int:
        numbers = (number for begin, end, number in self.counts if begin <= minute < end)
        return min(numbers, default=self.count)

    def number(self, units: int) -> str:
        """Such as "1 tug" or "2 tugs"."""
        return f"{units} {self.singular if units == 1 else self.plural}"

    @property
    def plural(self) -> str:
        return self.id.lower() if self.id[1:].islower() else self.id

    @property
    def singular(self) -> str:
        return re.sub(r"(?<=[^\Ws]{2})s$", "", re.sub(r"(?<=[cs]h)es$", "", self.plural))
