"""All that the office knows of its calls, as records that are added or withdrawn, never changed.

Times are minutes since 1970. A call is known by its id, which no other call ever gets. Its stays
count from 0; it has another each time it comes to a berth again.
"""

from functools import lru_cache
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field, TypeAdapter

from tidal_core.model.inputs.calls import stay_id
from tidal_core.model.record import Record
from tidal_core.office.reports import AnyReport

Source = Literal["order", "list", "person"]  # The weakest first.
Event = Literal["arrived", "entered", "shifted", "left"]


class Particulars(Record):
    """What is said of a call, under a ship's keys. `None` clears one."""

    kind: Literal["particulars"] = "particulars"
    call: str
    source: Source
    announces: bool = False  # It is the call's first.
    stated: dict[str, Any] = Field(default_factory=dict)
    guessed: dict[str, Any] = Field(default_factory=dict)  # Where the register has nothing.
    terminal: tuple[str, ...] | None = None  # The only berths that it is bound for.
    # What each planned stay has of its own. One that gives no work goes on with the call's.
    stays: tuple[dict[str, Any], ...] | None = None


class Movement(Record):
    call: str
    stay: int = 0
    at: int | None = None
    berth: str | None = None
    at_m: int | None = None
    cranes: tuple[int, int] | None = None

    @property
    def ship(self) -> str:
        """Its stay's id in the scenario."""
        return stay_id(self.call, self.stay)


class Fact(Movement):
    """With no time, it has not happened after all. A shift belongs to the stay that it begins."""

    kind: Literal["fact"] = "fact"
    event: Event
    source: Source
    estimated: bool = False  # It is known only to lie between two lists.
    doubt: str = ""  # Why an order that fell due cannot have been carried out.
    to_anchor: bool = False  # It left its berth, and was then seen at anchor.

    @property
    def has_happened(self) -> bool:
        return self.at is not None and not self.doubt

    @property
    def awaits_answer(self) -> bool:
        return self.source == "order"

    @property
    def inbound(self) -> bool:
        return self.event != "left"


class Order(Movement):
    """A published movement."""

    kind: Literal["order"] = "order"
    inbound: bool
    at: int
    shift: bool = False
    needs: str = ""  # Such as "1 pilot and 2 tugs".


class Booking(Movement):
    """The pilots' time for a movement, by a list. With no time, they no longer have one."""

    kind: Literal["booking"] = "booking"
    inbound: bool
    shift: bool = False


class Unlisted(Record):
    """A list takes the call off the plan, or with `again` brings it back."""

    kind: Literal["unlisted"] = "unlisted"
    call: str
    again: bool = False


class Listed(Record):
    """A list was merged. It had the calls `seen` where the plan then had them."""

    kind: Literal["listed"] = "listed"
    at: int
    named: tuple[str, ...] = ()
    seen: tuple[str, ...] = ()


class Ended(Record):
    """A report no longer holds from this time on, or with no time was never true."""

    kind: Literal["ended"] = "ended"
    report: str
    call: str | None = None
    at: int | None = None


AnyRecord = Annotated[
    Particulars | Fact | Order | Booking | Unlisted | Listed | Ended | AnyReport,
    Field(discriminator="kind"),
]
_READER: TypeAdapter[AnyRecord] = TypeAdapter(AnyRecord)


class Recorded(NamedTuple):
    record: Record
    by: str = ""
    instant: int = 0
    step: int = 0  # Its line of the log.
    number: int = 0


def call_of(record: Record) -> str | None:
    return getattr(record, "call", None)


def dumped(record: Record) -> str:
    return record.model_dump_json(exclude_none=True)


@lru_cache(maxsize=50_000)
def parsed(text: str) -> Record:
    return _READER.validate_json(text)
