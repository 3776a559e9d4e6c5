"""One row of a line-up, as far as the file tells it."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, Literal, NamedTuple

from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.wording.status import State

# "outbound" is at an anchorage and bound for sea. With "arrived" the list does not say where.
Where = Literal["expected", "arrived", "anchored", "alongside", "outbound", "departed", "cancelled"]


class Move(NamedTuple):
    """A movement that the pilots have been ordered for."""

    way: Literal["in", "out", "shift"]
    at: datetime
    berth: str | None  # That it is bound for or, going out, leaves.
    has_begun: bool = False


@dataclass
class Position:
    """What a port's list tells of where a ship is, and of what it does next."""

    where: Where | None = None
    berth: str | None = None  # At which it lies.
    terminal: tuple[str, ...] = ()  # The berths of the terminal that it is bound for.
    moves: list[Move] | None = None  # `None` where the list has no column for them.
    is_overdue: bool = False
    unknown_places: list[str] = field(default_factory=list)
    unstated: set[str] = field(default_factory=set)  # Of its values, those not from the row.


@dataclass(eq=False)
class Entry:
    """Values by field, with times on the port's clock and berths by the port's ids."""

    row: int
    table: str = ""  # Only where the row's number alone would not find it.
    values: dict[str, Any] = field(default_factory=dict)
    columns: dict[str, list[str]] = field(default_factory=dict)  # Where each field was read.
    state: State | None = None
    place: str = ""  # Its berth as written, whether or not the port has it.
    shown_at: list[str] = field(default_factory=list)  # Each of the port's berths that it names.
    at_anchor: bool = False
    in_moves: bool = False  # Whether its "teu" is known to count moves.
    has_own_id: bool = False  # As in our own export, where two calls may share a name or lack one.
    position: Position = field(default_factory=Position)  # Only for the live plan.
    stays: list["Entry"] = field(default_factory=list)  # If it lies at several berths in turn.
    assumed: list[Remark] = field(default_factory=list)

    @property
    def label(self) -> str:
        return str(self.values.get("name") or f"row {self.row}")[:40]

    def part(self, **values: Any) -> "Entry":
        """A copy, as one of its stays."""
        return replace(self, values=self.values | values, stays=[], assumed=[])

    def remark(self, concern: Concern, text: str, column: str | None = None) -> Remark:
        return Remark(text, self.row, column, concern, self.label, self.table)

    def assume(self, concern: Concern, text: str, column: str | None = None) -> None:
        self.assumed.append(self.remark(concern, text, column))


class LeftOutError(Exception):
    def __init__(self, remark: Remark) -> None:
        super().__init__(remark)
        self.remark = remark
