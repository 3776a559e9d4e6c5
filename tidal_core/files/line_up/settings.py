"""How to read a line-up, and what to assume where it is silent."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Annotated, Any, Literal

from pydantic import Field

from tidal_core.files.cells.dates import DateOrder
from tidal_core.model.inputs.port import Size
from tidal_core.model.limits import Handling, Length, Rate
from tidal_core.model.record import Record

LEAST_TONNES_PER_DAY, MOST_TONNES_PER_DAY = 10, 1_000_000


class SizeDefaults(Record):
    teu_per_hour: Annotated[float, Field(ge=1, le=10_000)]
    time_cost: Rate
    demurrage_cost: Rate
    deviation_cost: Rate


def _by_size(*values: float) -> SizeDefaults:
    return SizeDefaults.from_dict(dict(zip(SizeDefaults.model_fields, values, strict=True)))


class Defaults(Record):
    """The figures are typical of the paper's ships."""

    small_up_to_m: Length = 150.0
    medium_up_to_m: Length = 220.0
    size_without_length: Size = "medium"
    working_share_of_stay: Annotated[float, Field(gt=0, le=1)] = 0.8
    handling_min: Handling = 720
    cost_per_tonne_day: Rate = 3.6
    small: SizeDefaults = _by_size(45, 0.6, 15, 15)
    medium: SizeDefaults = _by_size(60, 0.9, 25, 10)
    large: SizeDefaults = _by_size(90, 1.5, 35, 5)


def cargo_key(word: str) -> str:
    """The same for spellings that a berth takes as one."""
    return word.strip().casefold()


@dataclass(frozen=True)
class PortListOptions:
    """What the office knows that a list does not say."""

    # By folded name, the berths of a terminal. An anchorage has none.
    places: Mapping[str, Sequence[str]] = field(default_factory=dict)
    lay_by: Collection[str] = ()  # At these berths a ship lies even if it is listed as at anchor.
    # From a ship's IMO number and name, its particulars under a ship's keys.
    look_up: Callable[[str | None, str | None], Mapping[str, Any]] = lambda imo, name: {}


@dataclass(frozen=True)
class LineUpOptions:
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)  # Field to column names.
    only: Mapping[str, Sequence[str]] = field(default_factory=dict)  # Column to wanted values.
    first_day: date | None = None  # Of the ETA; both ends count.
    last_day: date | None = None
    defaults: Defaults = field(default_factory=Defaults)
    now: datetime | None = None  # On the port's clock. Otherwise ships alongside tell it.
    tide_follows: bool = False  # Whether a tide table is about to be added.
    cargo_berths: Mapping[str, Sequence[str]] = field(default_factory=dict)  # By cargo word.
    cargo_as_shown: bool = False  # A word that no berth lists gets those that the file shows.
    tonnes_per_day: Mapping[str, float] = field(default_factory=dict)  # By `cargo_key`.
    pools: Mapping[str, int] = field(default_factory=dict)  # To add, with the number on duty.
    leave_out_unfit: bool = False  # Ships that no berth can take.
    port_list: PortListOptions | None = None  # To read it for the live plan.
    departed: Literal["plan"] | None = None  # Plan past calls again, as for a replay.
    is_checked: bool = False  # Someone has seen how this layout is read, so its guesses stand.
    # Answers to the reader's questions, as in `Layout`.
    ignore: Collection[str] = ()
    means: Mapping[str, str] = field(default_factory=dict)
    unit: Mapping[str, str] = field(default_factory=dict)
    date_order: DateOrder | None = None
    decimal: Literal["point", "comma"] | None = None
    handling_unit: Literal["min", "h"] | None = None
    plain_times: Literal["clock", "minutes"] | None = None
    timezone: str | None = None
    table: str | None = None
    stays: Literal["even", "first"] | None = None
    reissued: Literal["latest", "each"] | None = None


class Layout(Record):
    """The answers that hold for every file of one layout. Saved, it is the command's --answers."""

    columns: dict[str, list[str]] = Field(default_factory=dict)  # By field.
    ignore: list[str] = Field(
        default_factory=list
    )  # Columns that change nothing, and doubts that are unfounded.
    means: dict[str, str] = Field(
        default_factory=dict
    )  # The file's own words, each with one of `MEANINGS`.
    unit: dict[str, Literal["m", "ft", "dm", "cm", "mm"]] = Field(
        default_factory=dict
    )  # By column.
    only: dict[str, list[str]] = Field(
        default_factory=dict
    )  # By column, the values of the rows that are read.
    table: str | None = None  # Its number or heading, or "all".
    date_order: DateOrder | None = None
    decimal: Literal["point", "comma"] | None = None
    handling_unit: Literal["min", "h"] | None = None
    plain_times: Literal["clock", "minutes"] | None = None
    timezone: str | None = None
    stays: Literal["even", "first"] | None = None  # Of a call at several berths, with no times.
    reissued: Literal["latest", "each"] | None = None  # Of one call's rows, updated in turn.

    def with_answers(self, answers: Mapping[str, Any]) -> "Layout":
        """Lists and tables are added to. What is not about the layout is passed over."""
        merged = dict(self)
        for name in (name for name in merged if answers.get(name)):
            old, new = merged[name], answers[name]
            if isinstance(old, dict):
                new = old | dict(new)
            elif isinstance(old, list):
                new = list(dict.fromkeys([*old, *new]))
            merged[name] = new
        return Layout.from_dict(merged)
