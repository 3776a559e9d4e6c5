"""The calls that figures are made from, and how sure each of their times is."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import IntEnum
from typing import Any, NamedTuple, Self

from tidal_core.model.clock import Clock
from tidal_core.office.calls import PortCall
from tidal_core.office.office import Office, read
from tidal_core.office.records import Fact
from tidal_core.office.register import Register
from tidal_core.store import records


class Certainty(IntEnum):
    """The surest first. A figure is as sure as the least sure time in it."""

    RECORDED, ESTIMATED, UNCONFIRMED = range(3)

    @property
    def label(self) -> str:
        return self.name.capitalize()


class Time(NamedTuple):
    at: int
    certainty: Certainty

    @classmethod
    def of(cls, fact: Fact) -> Self:
        if fact.awaits_answer:
            return cls(fact.at or 0, Certainty.UNCONFIRMED)
        return cls(fact.at or 0, Certainty.ESTIMATED if fact.estimated else Certainty.RECORDED)


class Span(NamedTuple):
    """In minutes since 1970. `end` is the first minute that is not in it."""

    begin: int
    end: int

    @classmethod
    def of_days(cls, clock: Clock, first: date, last: date) -> Self:
        midnights = (datetime.combine(day, time()) for day in (first, last + timedelta(days=1)))
        return cls(*(clock.instant(clock.minute(midnight)) for midnight in midnights))

    def has(self, instant: int) -> bool:
        return self.begin <= instant < self.end

    def overlap(self, begin: int, end: int) -> int:
        return max(0, min(end, self.end) - max(begin, self.begin))


@dataclass(frozen=True)
class History:
    calls: list[PortCall]  # Those that have left, are in port or are still to enter.
    register: Register
    kept: Span  # From the first record until now.

    @classmethod
    def read(cls, office: Office, since: int) -> Self:
        """With at least every call that had not left by then."""
        kept = kept_span(office)
        with office.database.transaction(writing=False) as db:
            calls = read(records.of_calls_since(db, since)).announced()
            return cls([call for call in calls if not call.off_plan], Register.read(db), kept)

    def keys(self, call: PortCall) -> dict[str, Any]:
        """Its particulars, as the plan had them."""
        known = self.register.look_up(call.stated.get("imo"), call.stated.get("name"))
        return call.guessed | known | {k: v for k, v in call.stated.items() if v is not None}


def kept_span(office: Office) -> Span:
    office.current()  # Movements that are due are written down first.
    now = office.minute
    with office.database.transaction(writing=False) as db:
        first = records.first_instant(db)
    return Span(now if first is None else min(first, now), now)


def arrival(call: PortCall) -> Time | None:
    """At the anchorage. For a ship that has entered, its last ETA stands in as an estimate."""
    came, arrived = call.began(0), call.fact("arrived", 0)
    if came is None:
        return Time.of(arrived) if arrived else None
    when = Time.of(arrived) if arrived else Time(call.eta, Certainty.ESTIMATED)
    return when if when.at <= (came.at or 0) else None
