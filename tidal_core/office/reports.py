"""What a phone call reports. Each is a record in minutes since 1970, and can act on a scenario."""

import secrets
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tidal_core.desk.editing import reports as desk
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.calls import stay_id
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import FURTHER_NOTICE
from tidal_core.model.record import Record
from tidal_core.model.wording.words import duration, listing, sentence


class Report(Record):
    id: str = Field(default_factory=lambda: secrets.token_hex(8))

    def on(self, scenario: Scenario) -> Scenario:
        """Raises `InputError` where the report cannot be true of this scenario."""
        raise NotImplementedError

    def said(self, scenario: Scenario) -> str:
        raise NotImplementedError


class CallReport(Report):
    call: str  # As a form gives it, the id of any of its stays.
    stay: int = 0

    @property
    def ship(self) -> str:
        return stay_id(self.call, self.stay)

    def said(self, scenario: Scenario) -> str:
        return sentence(f"{scenario.ship(self.call).label} {self.news(scenario)}.")

    def news(self, scenario: Scenario) -> str:
        raise NotImplementedError


class Late(CallReport):
    kind: Literal["late"] = "late"
    minutes: int

    def on(self, scenario: Scenario) -> Scenario:
        return desk.delay_ship(scenario, self.call, self.minutes)

    def news(self, scenario: Scenario) -> str:
        return f"arrives {duration(self.minutes)} later"


class NewEta(CallReport):
    kind: Literal["new eta"] = "new eta"
    at: int

    def on(self, scenario: Scenario) -> Scenario:
        later_by = scenario.clock.at_instant(self.at) - scenario.ship(self.call).eta
        return desk.delay_ship(scenario, self.call, later_by)

    def news(self, scenario: Scenario) -> str:
        return f"now arrives {_label(scenario, self.at)}"


class Anchored(CallReport):
    kind: Literal["anchored"] = "anchored"
    at: int

    def on(self, scenario: Scenario) -> Scenario:
        if scenario.now is not None and scenario.clock.at_instant(self.at) > scenario.now:
            raise InputError("That time is still to come. Report it as a new ETA.")
        return NewEta(call=self.call, at=self.at).on(scenario)

    def news(self, scenario: Scenario) -> str:
        return f"arrived at anchor {_label(scenario, self.at)}"


class NotReady(CallReport):
    kind: Literal["not ready"] = "not ready"
    inbound: bool
    until: int
    closes: int | None = None  # Then it may move only between the two.

    def on(self, scenario: Scenario) -> Scenario:
        ship, later = scenario.ship(self.ship), scenario.stay_after(scenario.ship(self.ship))
        if later and later.shifts_in and not self.inbound:
            return self.edit(call=later.id, stay=0, inbound=True).on(scenario)
        if self.closes is not None and self.closes <= self.until:
            raise InputError("The window must end after it begins. Correct one of the times.")
        if scenario.is_fact(scenario.clock.at_instant(self.closes or self.until) - 1):
            raise InputError("That time has passed. Give the time from which it will be ready.")
        if scenario.is_fact(ship.pinned.time(self.inbound)):
            scenario = desk.not_moved(scenario, ship.id, inbound=self.inbound)
        return scenario.with_ship(ship.id, **dict(self.holding(scenario.ship(ship.id), scenario)))

    def holding(self, ship: Ship, port: Scenario) -> Ship:
        ship = ship.barred(self.inbound, None, port.clock.at_instant(self.until))
        if self.closes is None:
            return ship
        return ship.barred(self.inbound, port.clock.at_instant(self.closes), FURTHER_NOTICE)

    def news(self, scenario: Scenario) -> str:
        ship = scenario.ship_by_id.get(self.ship)
        way = "leave" if not self.inbound else "shift" if ship and ship.shifts_in else "enter"
        if self.closes is not None:
            span = " to ".join(_label(scenario, at) for at in (self.until, self.closes))
            return f"may {way} only from {span}"
        return f"is not ready to {way} until {_label(scenario, self.until)}"


class SlowerWork(CallReport):
    kind: Literal["slower work"] = "slower work"
    minutes: int

    def on(self, scenario: Scenario) -> Scenario:
        return desk.slow_cargo(scenario, self.ship, self.minutes)

    def news(self, scenario: Scenario) -> str:
        return f"works {duration(self.minutes)} longer"


class Cancelled(CallReport):
    kind: Literal["cancelled"] = "cancelled"

    def on(self, scenario: Scenario) -> Scenario:
        return desk.cancel_call(scenario, self.ship)

    def news(self, scenario: Scenario) -> str:
        ship = scenario.ship_by_id.get(self.call)
        return (
            "does not go on to its next stay"
            if self.stay or (ship and ship.after)
            else "no longer calls"
        )


class PortReport(Report):
    """With no `end`, it holds until it is ended."""

    begin: int
    end: int | None = None

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.end is not None and self.end <= self.begin:
            raise ValueError("It must end after it begins. Give a later end.")
        return self

    def span(self, scenario: Scenario) -> tuple[int, int]:
        assert self.end is not None
        return scenario.clock.at_instant(self.begin), scenario.clock.at_instant(self.end)

    def when(self, scenario: Scenario) -> str:
        (begin, end), at = self.span(scenario), scenario.clock.label
        return f"from {at(begin)} to {at(end, beside=begin)}"


class Fog(PortReport):
    kind: Literal["fog"] = "fog"

    def on(self, scenario: Scenario) -> Scenario:
        return desk.close_channel(scenario, *self.span(scenario))

    def said(self, scenario: Scenario) -> str:
        return f"The channel is closed {self.when(scenario)}."


class BerthClosed(PortReport):
    kind: Literal["berth closed"] = "berth closed"
    berth: str

    def on(self, scenario: Scenario) -> Scenario:
        return desk.close_berth(scenario, self.berth, *self.span(scenario))

    def said(self, scenario: Scenario) -> str:
        closed = f"Berth {self.berth} is closed {self.when(scenario)}."
        return f"{closed} A ship already there finishes first."


class OffDuty(PortReport):
    kind: Literal["off duty"] = "off duty"
    pool: str
    units: int = 1

    def on(self, scenario: Scenario) -> Scenario:
        return desk.take_off_duty(scenario, self.pool, *self.span(scenario), self.units)

    def said(self, scenario: Scenario) -> str:
        who = (pool.number(self.units) for pool in scenario.pools if pool.id == self.pool)
        return f"Off duty {self.when(scenario)}: {next(who, self.pool)}."


class WorkStopped(PortReport):
    kind: Literal["work stopped"] = "work stopped"
    berths: tuple[str, ...] = ()
    cargoes: tuple[str, ...] = ()

    def stop(self, scenario: Scenario) -> desk.Stop:
        return desk.Stop(*self.span(scenario), self.berths, self.cargoes)

    def on(self, scenario: Scenario) -> Scenario:
        if not (self.berths or self.cargoes):
            raise InputError("Nothing is reported yet. Choose the berths or the cargoes.")
        return desk.stop_work(scenario, [self.stop(scenario)])

    def said(self, scenario: Scenario) -> str:
        what = [f"at berth {listing(self.berths)}"] if self.berths else []
        what += [f"on {listing(self.cargoes)}"] if self.cargoes else []
        return f"Work is stopped {' and '.join(what)} {self.when(scenario)}."


class LowTide(PortReport):
    """It takes the place of any earlier one."""

    kind: Literal["low tide"] = "low tide"
    metres: float

    def on(self, scenario: Scenario) -> Scenario:
        return desk.lower_tide(scenario, self.metres)

    def said(self, scenario: Scenario) -> str:
        return f"The tide runs {f'{self.metres:g} m below' if self.metres else 'as in'} the table."


AnyReport = Annotated[
    Late | NewEta | Anchored | NotReady | SlowerWork | Cancelled
    | Fog | BerthClosed | OffDuty | WorkStopped | LowTide,
    Field(discriminator="kind"),
]  # fmt: skip


def _label(scenario: Scenario, instant: int) -> str:
    return scenario.clock.label(scenario.clock.at_instant(instant))
