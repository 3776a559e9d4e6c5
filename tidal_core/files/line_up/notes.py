"""What is said about a line-up: a note for each thing, grouped and ranked by the harm it can do."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from tidal_core.files.cells.questions import Note
from tidal_core.model.wording.words import listing


class Concern(Enum):
    """The most harmful first. Each value opens the one line for all its notes."""

    FACTS_LOST = "Their recorded times are dropped, which a merge would keep"
    PIN_LOST = "Their pins can no longer be kept, and are released"
    UNTAKEN = "No berth takes their cargo"
    UNFIT = "No berth can take them, so they must be mended or left out"
    UNHELD = "No draft, so the tide table does not hold them"
    MISREAD = "The file may be misread"
    UNREAD = "Left out, as the row cannot be read"
    UNPLACED = "Alongside but left out, so the plan takes their berths as free"
    UNFIT_LEFT = "No berth can take them, so left out"
    ANY_BERTH = "No cargo, so they may be sent to a berth for any cargo"
    NO_POOL = "The port has no such pool"
    OVER_POOL = "Asking for more than the port has, so they take all of it"
    OVER_CRANES = "Asking for more cranes than any quay has"
    NOW = "The present time"
    ALONGSIDE = "Already alongside, so pinned at their berths"
    CONFLICT = "At odds with what is recorded"
    LEFT = "Departed by the file, so their leaving is recorded"
    FACTS_KEPT = "Not in the file, but kept, as they have entered"
    PASSED_OVER = "Other tables"
    ODD = "Worth a look"
    MAYBE_IN = "Marked as arrived; taken as at anchor and planned in"
    UNKNOWN_STATUS = "Status not understood, so planned in"
    CANCELLED = "Cancelled, so left out"
    DEPARTED = "Departed, so left out"
    MOVING = "Departures and shifts, left out"
    REVISED = "Their revised time is taken"
    REISSUED = "Left out, as a newer row tells of the same call"
    ONE_CALL = "Listed more than once, and taken as one call"
    STAYS = "At several berths in turn, and planned at just those"
    FIRST_STAY = "At several berths with no times for each, so planned at the first only"
    RANGE = "A range or a list of times; an arrival takes its start, a departure its end"
    NO_TIME = "A date with no time; midnight is taken"
    BACKWARDS = "Departing no later than they arrive"
    NO_BERTH = "Their berth is not one of the port's, so none is preferred"
    NO_MARK = "Their metre mark is not used"
    NO_NEED = "0 tugs or pilots is taken as unknown, so they need what the port's rules ask"
    NO_RATE = "Their cargo has no daily rate, so their tonnes are not used and the work is a guess"
    NARROWED = "Berths that took any cargo"
    # From here on they are routine.
    READING = "How the file was read"
    NO_DRAFT = "No draft"
    DAY = "A day or a year was filled in"
    OTHER_TIME = "No ETA, so another of their times is taken"
    OTHER_COUNT = "Their moves or TEU are from a second column, as the first has none"
    SAILING = "The ETD is from the row of their sailing"
    CLOCK = "Brought to the port's clock"
    FIGURES = "Several figures in a cell"
    IGNORED = "A cell was passed over"
    CONTINUED = "Continued on a row with no name, which adds no ship"
    AGAIN = "Calling more than once"
    WORK = "Cargo work was estimated"
    SIZE = "Size was filled in"
    COSTS = "Costs were filled in"

    @property
    def rank(self) -> int:
        return list(Concern).index(self)

    @property
    def is_warning(self) -> bool:
        return self.rank < Concern.READING.rank


# Their line ends with the first note, as the ships' names alone would not say what is wrong.
_WITH_EXAMPLE = {
    Concern.UNREAD, Concern.UNPLACED, Concern.OVER_POOL, Concern.OVER_CRANES, Concern.CONFLICT,
    Concern.LEFT, Concern.ODD, Concern.UNKNOWN_STATUS, Concern.NO_BERTH, Concern.NO_MARK,
    Concern.DAY, Concern.IGNORED, Concern.WORK, Concern.REVISED,
}  # fmt: skip
_MOST_NAMED = 4


@dataclass(frozen=True)
class Remark(Note):
    """Without a ship, it is about the whole file."""

    concern: Concern = Concern.READING
    ship: str = ""
    table: str = ""  # Only where row numbers alone would not find the row.

    def __str__(self) -> str:
        return f"{self.table}: {super().__str__()}" if self.table else super().__str__()


class Finding(NamedTuple):
    concern: Concern
    text: str


def by_harm(remarks: Iterable[Remark]) -> list[Remark]:
    return sorted(remarks, key=lambda remark: remark.concern.rank)


def findings(remarks: Iterable[Remark]) -> list[Finding]:
    """A line for each concern, the most harmful first."""
    groups: dict[Concern, list[Remark]] = {}
    for remark in by_harm(remarks):
        groups.setdefault(remark.concern, []).append(remark)
    found = []
    for concern, group in groups.items():
        whole = list(dict.fromkeys(str(remark) for remark in group if not remark.ship))
        found += [Finding(concern, text) for text in whole[:_MOST_NAMED]]
        if of_ships := [remark for remark in group if remark.ship]:
            found.append(Finding(concern, _line(concern, of_ships)))
    return found


def _line(concern: Concern, remarks: Sequence[Remark]) -> str:
    ships = list({(r.table, r.row, r.ship): r.ship for r in remarks}.values())
    line = f"{concern.value} ({len(ships):,}): {listing(ships, _MOST_NAMED)}."
    return f"{line} {remarks[0]}" if concern in _WITH_EXAMPLE else line
