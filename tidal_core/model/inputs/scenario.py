"""A port, its tide and its ships. Times are whole minutes from `start`."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationError, field_serializer, field_validator, model_validator

from tidal_core.model import limits
from tidal_core.model.clock import Clock, parse_start, zone_named
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.agreement import disagreements
from tidal_core.model.inputs.calls import CallStays, calls_of, carried_along, completed, inherited
from tidal_core.model.inputs.objective import Objective
from tidal_core.model.inputs.port import PAPER_PERIOD, Berth, Channel
from tidal_core.model.inputs.quay import Quay
from tidal_core.model.inputs.regulations import Pool, PortRule
from tidal_core.model.inputs.ship import NO_PIN, Pin, Ship
from tidal_core.model.inputs.tide import Tide, TideTable
from tidal_core.model.limits import Minute, Real
from tidal_core.model.record import Record, refuse_other_format, unless_empty


class Scenario(Record):
    format: Literal[1] = 1
    name: limits.Name = "Untitled"
    start: datetime
    timezone: str | None = None
    latitude: Annotated[Real, Field(ge=-90, le=90)] | None = None
    longitude: Annotated[Real, Field(ge=-180, le=180)] | None = None
    currency: Annotated[str, Field(max_length=12)] = ""
    objective: Objective = unless_empty("cost")
    now: Minute | None = None
    changeover_min: limits.Passage | None = None
    shift_min: limits.Passage = unless_empty(45)
    turn_slack_min: limits.Ahead | None = None
    firm_min: limits.Ahead | None = None
    notice_min: limits.Passage = unless_empty(0)
    channel: Channel
    tide: Tide | None = None
    pools: Annotated[tuple[Pool, ...], Field(max_length=limits.MAX_POOLS)] = unless_empty(())
    rules: Annotated[tuple[PortRule, ...], Field(max_length=limits.MAX_RULES)] = unless_empty(())
    quays: Annotated[tuple[Quay, ...], Field(max_length=limits.MAX_QUAYS)] = unless_empty(())
    berths: tuple[Berth, ...]
    ships: tuple[Ship, ...]

    @model_validator(mode="before")
    @classmethod
    def _refuse_at_once(cls, data: Any) -> Any:
        refuse_other_format(data)
        for key, most in (("ships", limits.MAX_SHIPS), ("berths", limits.MAX_BERTHS)):
            rows = data.get(key) if isinstance(data, dict) else None
            if isinstance(rows, list | tuple) and len(rows) > most:
                raise ValueError(
                    f"{len(rows):,} {key} are more than the limit of {most:,}. Split the scenario."
                )
        return data

    @field_validator("start", mode="before")
    @classmethod
    def _local_time(cls, value: Any) -> datetime:
        return parse_start(value)

    @field_serializer("start")
    def _to_the_minute(self, start: datetime) -> str:
        return start.isoformat(timespec="minutes")

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        return zone_named(name).key

    @field_validator("ships")
    @classmethod
    def _stays_follow_on(cls, ships: tuple[Ship, ...]) -> tuple[Ship, ...]:
        return completed(ships)

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if complaints := list(disagreements(self)):
            raise InputError(*complaints)
        return self

    def edit(self, **changes: Any) -> Self:
        if "ships" in changes and self._later:
            with suppress(ValidationError):  # It is raised below, with the row's name.
                ships = [Ship.model_validate(ship) for ship in changes["ships"]]
                changes["ships"] = carried_along(self.ship_by_id, ships)
        return super().edit(**changes)

    def to_dict(self) -> dict[str, Any]:
        """A later stay leaves out what it inherits, so that a change to the first reaches it."""
        data = super().to_dict()
        for row in (row for row in data["ships"] if "after" in row):
            for key, value in inherited(self.ship(row["after"])).items():
                if row.get(key) == value:
                    row.pop(key, None)
        return data

    def is_fact(self, pinned_minute: int | None) -> bool:
        return pinned_minute is not None and self.now is not None and pinned_minute < self.now

    def is_firm(self, published_minute: int) -> bool:
        """Whether a published movement is near enough to be a firm order."""
        return bool(self.firm_min) and published_minute <= (self.now or 0) + (self.firm_min or 0)

    def has_entered(self, ship: Ship) -> bool:
        return self.is_fact(ship.pinned.enter)

    def has_left(self, ship: Ship) -> bool:
        return self.is_fact(ship.pinned.leave)

    def is_out_of_use(self, berth: Berth) -> bool:
        """Closed since before `now` until further notice. Only ships that are in may lie there."""
        return any(end == limits.FURTHER_NOTICE and self.is_fact(at) for at, end in berth.closures)

    def open_pin(self, ship: Ship) -> Pin | None:
        """What the dispatcher has fixed and could release: the pin without its facts."""
        pin = ship.pinned
        if self.is_fact(pin.enter):
            pin = NO_PIN if self.is_fact(pin.leave) else Pin(leave=pin.leave)
        return None if pin == NO_PIN else pin

    def released(self, ship: Ship) -> Ship:
        """The ship without those of its pinned times that are not facts."""
        pin = ship.pinned
        times = {key: None for key in ("enter", "leave") if not self.is_fact(getattr(pin, key))}
        return ship.edit(pin=pin.edit(**times)) if ship.pin else ship

    def height_needed(self, ship: Ship, inbound: bool) -> float | None:
        """The height of tide it needs where it is shallowest; `None` if no tide table holds it."""
        if isinstance(self.tide, TideTable):
            depth = min(stretch.depth_m or 0.0 for stretch, _ in self.channel.reaches)
            return self.tide.height_needed(ship.draft(inbound), depth)
        return None

    def needs_tide(self, ship: Ship) -> bool:
        if isinstance(self.tide, TideTable):
            return any(self.height_needed(ship, way) is not None for way in (True, False))
        return self.tide is not None and ship.tidal

    def ship(self, ship_id: str) -> Ship:
        if ship_id not in self.ship_by_id:
            raise InputError(f"There is no ship {ship_id} in this scenario.")
        return self.ship_by_id[ship_id]

    def berth(self, berth_id: str) -> Berth:
        if berth_id not in self.berth_by_id:
            raise InputError(f"There is no berth {berth_id} in this port.")
        return self.berth_by_id[berth_id]

    def berths_along(self, quay_id: str | None) -> list[Berth]:
        """In the order of their marks."""
        return self._along.get(quay_id or "", [])

    def berth_at(self, quay_id: str | None, mark: int) -> Berth | None:
        return next(
            (b for b in self.berths_along(quay_id) if b.marks[0] <= mark < b.marks[1]), None
        )

    def sail_min(self, berth_id: str | None) -> int:
        """0 where the berth is not known."""
        return self.berth_by_id[berth_id].sail_min if berth_id in self.berth_by_id else 0

    def minutes_in(self, ship: Ship, berth: Berth) -> int:
        """From `enter` until it is berthed."""
        return self.shift_min if ship.shifts_in else berth.sail_min

    def call_of(self, ship_id: str) -> CallStays:
        """All stays of the call that this one belongs to."""
        return self._call_by_stay[self.ship(ship_id).id]

    def stay_after(self, ship: Ship) -> Ship | None:
        return self._later.get(ship.id)

    def shifts_out(self, ship: Ship) -> bool:
        return ship.id in self._later and self._later[ship.id].shifts_in

    def with_calls(self, keeps: Callable[[Ship], object]) -> Self:
        """A copy with only the calls of which it `keeps` any stay."""
        return self.edit(ships=[s for s in self.ships if any(map(keeps, self.call_of(s.id)))])

    def cranes_at(self, berth: Berth) -> int:
        return (self.quay_by_id[berth.quay].cranes or 0) if berth.quay else 0

    def with_ship(self, ship_id: str, **changes: Any) -> Self:
        """A checked copy in which one ship is edited."""
        edited = self.ship(ship_id)
        ships = [dict(ship) | changes if ship is edited else ship for ship in self.ships]
        return self.edit(ships=ships)

    def with_channel(self, **changes: Any) -> Self:
        """A checked copy in which the channel is edited."""
        return self.edit(channel=dict(self.channel) | changes)

    def with_mode(self, mode: str) -> Self:
        """The channel run another way. Periods it never had get the paper's length."""
        channel = self.channel
        if mode != "periods" or (channel.inbound_min and channel.outbound_min):
            return self.with_channel(mode=mode)
        return self.with_channel(mode=mode, inbound_min=PAPER_PERIOD, outbound_min=PAPER_PERIOD)

    @cached_property
    def ship_by_id(self) -> dict[str, Ship]:
        return {ship.id: ship for ship in self.ships}

    @cached_property
    def calls(self) -> list[CallStays]:
        return calls_of(self.ships)

    @cached_property
    def _call_by_stay(self) -> dict[str, CallStays]:
        return {ship.id: call for call in self.calls for ship in call}

    @cached_property
    def _later(self) -> dict[str, Ship]:
        return {ship.after: ship for ship in self.ships if ship.after}

    @cached_property
    def berth_by_id(self) -> dict[str, Berth]:
        return {berth.id: berth for berth in self.berths}

    @cached_property
    def quay_by_id(self) -> dict[str, Quay]:
        return {quay.id: quay for quay in self.quays}

    @cached_property
    def _along(self) -> dict[str, list[Berth]]:
        berths = sorted(self.berths, key=lambda berth: berth.marks)
        return {quay.id: [b for b in berths if b.quay == quay.id] for quay in self.quays}

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.start, self.timezone)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for equal scenarios, in any process: the key of every cache."""
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()

    def __hash__(self) -> int:
        return hash(self.fingerprint)
