"""A port, its tide and its ships. Times are whole minutes from `start`."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from functools import cached_property
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, field_serializer, field_validator, model_validator

from tidal_core.model import limits
from tidal_core.model.clock import Clock, parse_start, zone_named
from tidal_core.model.errors import Complaint, InputError
from tidal_core.model.limits import Closures, Draft, Handling, Id, Length, Minute, Rate, Real
from tidal_core.model.record import Record, refuse_other_format
from tidal_core.model.tide import Tide, TideTable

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


class Pin(Record):
    """What the dispatcher has fixed. A pinned time before `now` is a fact."""

    berth: Id | None = None
    enter: Minute | None = None
    leave: Minute | None = None


NO_PIN = Pin()


class Ship(Record):
    id: Id
    name: limits.Name | None = None
    size: Size
    length_m: Length | None = None
    draft_m: Draft | None = None
    draft_out_m: Draft | None = None
    teu: Annotated[Real, Field(ge=0, le=1e6)] | None = None
    eta: limits.Arrival
    etd: Minute | None = None
    handling_min: Handling | None = None
    handling_by_berth: dict[Id, Handling] | None = None
    preferred_berth: Id | None = None
    tidal: bool = False
    time_cost: Rate = 0.0
    demurrage_cost: Rate = 0.0
    deviation_cost: Rate = 0.0
    pin: Pin | None = None

    @model_validator(mode="after")
    def _has_cargo_work(self) -> Self:
        if self.handling_min is None and not self.handling_by_berth:
            raise ValueError("has no handling time. Give handling_min or handling_by_berth.")
        return self

    @property
    def label(self) -> str:
        """The ship in a sentence: its name, or "ship 7"."""
        return self.name or f"ship {self.id}"

    @property
    def menu_label(self) -> str:
        """The ship in a list to choose from, where two calls may share a name."""
        return (
            f"{self.name} ({self.id})"
            if self.name not in (None, "", self.id)
            else f"Ship {self.id}"
        )

    @property
    def title(self) -> str:
        """The ship in a table or on a chart: its name, or "7"."""
        return self.name or self.id

    @property
    def pinned(self) -> Pin:
        return self.pin or NO_PIN

    def draft(self, inbound: bool) -> float | None:
        return self.draft_m if inbound else self.draft_out_m or self.draft_m

    def misfit(self, berth: Berth) -> str | None:
        """Why the ship cannot use this berth; `None` if it can."""
        if SIZES.index(self.size) > SIZES.index(berth.size):
            return f"it is {self.size} and the berth is {berth.size}"
        if self.length_m and berth.max_length_m and self.length_m > berth.max_length_m:
            return f"it is {self.length_m:g} m long and the berth takes {berth.max_length_m:g} m"
        if self.draft_m and berth.max_draft_m and self.draft_m > berth.max_draft_m:
            return f"it draws {self.draft_m:g} m and the berth takes {berth.max_draft_m:g} m"
        if self.handling_by_berth and berth.id not in self.handling_by_berth:
            return "it has no handling time for that berth"
        return None

    def handling_at(self, berth: Berth) -> int:
        """Minutes of cargo work; 0 at a berth for which none is given."""
        if self.handling_by_berth:
            return self.handling_by_berth.get(berth.id, 0)
        return self.handling_min or 0


class Scenario(Record):
    format: Literal[1] = 1
    name: limits.Name = "Untitled"
    start: datetime
    timezone: str | None = None
    currency: Annotated[str, Field(max_length=12)] = ""
    now: Minute | None = None
    channel: Channel
    tide: Tide | None = None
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

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if complaints := list(self._disagreements()):
            raise InputError(*complaints)
        return self

    def _disagreements(self) -> Iterator[Complaint]:
        yield from _duplicates("Berth", "berths", [berth.id for berth in self.berths])
        yield from _duplicates("Ship", "ships", [ship.id for ship in self.ships])
        has_drafts = any(ship.draft(inbound=False) for ship in self.ships)
        if isinstance(self.tide, TideTable) and has_drafts and self.channel.depth_m is None:
            message = "is missing. Drafts and a tide table need the channel's depth; set it first."
            yield Complaint("channel, depth_m", message, ("channel", "depth_m"))
        for index, ship in enumerate(self.ships):
            for key, message in self._ship_disagreements(ship):
                yield Complaint(f"Ship {ship.id}, {key}", message, ("ships", index, key))

    def _ship_disagreements(self, ship: Ship) -> Iterator[tuple[str, str]]:
        pin = ship.pinned
        named = [("preferred_berth", ship.preferred_berth), ("pin", pin.berth)]
        named += [("handling_by_berth", berth) for berth in ship.handling_by_berth or ()]
        for key, berth in named:
            if berth is not None and berth not in self.berth_by_id:
                yield key, f"there is no berth {berth}. Choose one of the port's, or add it."
        if pin.enter is not None and pin.leave is not None and pin.leave <= pin.enter:
            yield "pin", "it must leave after it enters. Correct one of the two times."
        if self.is_fact(pin.leave) and pin.enter is None:
            yield "pin", "it has already left, so pin the time at which it entered too."

    def is_fact(self, pinned_minute: int | None) -> bool:
        return pinned_minute is not None and self.now is not None and pinned_minute < self.now

    def height_needed(self, ship: Ship, inbound: bool) -> float | None:
        """The height of tide this transit needs; `None` if no tide table holds it."""
        if isinstance(self.tide, TideTable):
            return self.tide.height_needed(ship.draft(inbound), self.channel.depth_m or 0.0)
        return None

    def needs_tide(self, ship: Ship) -> bool:
        if isinstance(self.tide, TideTable):
            return any(self.height_needed(ship, way) is not None for way in (True, False))
        return self.tide is not None and ship.tidal

    def with_ship(self, ship_id: str, **changes: Any) -> Self:
        """A checked copy in which one ship is edited."""
        if ship_id not in self.ship_by_id:
            raise InputError(f"There is no ship {ship_id} in this scenario.")
        ships = [dict(ship) | changes if ship.id == ship_id else ship for ship in self.ships]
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
    def berth_by_id(self) -> dict[str, Berth]:
        return {berth.id: berth for berth in self.berths}

    @cached_property
    def clock(self) -> Clock:
        return Clock(self.start, self.timezone)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for equal scenarios, in any process: the key of every cache."""
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()

    def __hash__(self) -> int:
        return hash(self.fingerprint)


def _duplicates(noun: str, table: str, ids: list[str]) -> Iterator[Complaint]:
    seen: Counter[str] = Counter()
    for index, name in enumerate(ids):
        seen[name] += 1
        if seen[name] == 2:
            message = "is a duplicate. Give each its own id."
            yield Complaint(f"{noun} {name}, id", message, (table, index, "id"))
