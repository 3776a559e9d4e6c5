"""The metre marks and the cranes that a line-up gives a ship."""

from collections.abc import Sequence
from math import ceil

from tidal_core.files.cells.vocabulary import mentions
from tidal_core.files.line_up.fields import HEADERS
from tidal_core.files.line_up.notes import Concern, Remark
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.words import count

MARKS = ("preferred_at_m", "to_mark")
_ROOM_FOR_LINES_M = 60  # Two marks may take in the mooring lines too.


class _UnusedError(Exception):
    """With the reason."""


def settle_quays(entries: Sequence[Entry], port: Scenario) -> list[Remark]:
    """Leaves each entry with a mark on its preferred berth's quay, or none."""
    most = max((quay.cranes or 0 for quay in port.quays), default=0)
    unused = set()
    for entry in entries:
        values = entry.values
        if "pin_at_m" in values:
            values["pin_at_m"] = min(values["pin_at_m"])
        if values.keys() & MARKS and not _settle_mark(entry, port):
            unused.add("The port has no quay, so the file's metre marks are not used.")
        if (cranes := values.pop("crane_count", 0)) and not most:
            unused.add("No quay of the port has cranes, so the file's cranes are not used.")
        elif cranes and "crane_options" not in values:
            values["crane_count"] = cranes
            if cranes > most:
                text = f"asks for {count(cranes, 'crane')}, and no quay has more than {most}."
                entry.assume(Concern.OVER_CRANES, text)
    return [Remark(text) for text in sorted(unused)]


def _settle_mark(entry: Entry, port: Scenario) -> bool:
    """False if the port has no use for marks."""
    starts, ends = (entry.values.pop(name, []) for name in MARKS)
    if entry.has_own_id and entry.columns.get(MARKS[0]) == [HEADERS[MARKS[0]]]:
        as_exported = "preferred_berth" in entry.values or "time_cost" in entry.values
        if starts and as_exported and entry.state != "alongside":
            entry.values["preferred_at_m"] = min(starts)
            if "preferred_berth" not in entry.values:
                entry.assume(Concern.NO_MARK, "has a preferred mark. Give its preferred berth too.")
            return True
    if not port.quays:
        return False
    try:
        mark = _lower_end(entry, starts, ends)
        berth = _holder(entry, port, mark)
    except _UnusedError as error:
        entry.assume(Concern.NO_MARK, str(error))
        return True
    named = entry.values.get("preferred_berth")
    if named is None:  # Its place may be the quay's name.
        entry.assumed = [remark for remark in entry.assumed if remark.concern != Concern.NO_BERTH]
    elif not _touches(entry, port.berth(named), mark):
        entry.assume(Concern.ODD, f"{mark} m is at berth {berth.id}, not {named}; the mark holds.")
    entry.values |= {"preferred_at_m": mark, "preferred_berth": berth.id}
    return True


def _metres(entry: Entry) -> int:
    return ceil(entry.values.get("length_m", 0))


def _touches(entry: Entry, berth: Berth, mark: int) -> bool:
    return berth.marks[0] < mark + max(_metres(entry), 1) and mark < berth.marks[1]


def _lower_end(entry: Entry, starts: list[int], ends: list[int]) -> int:
    marks, length = [*starts, *ends], _metres(entry)
    if len(marks) > 1:
        low, high = min(marks), max(marks)
        if length and not -1 <= high - low - length <= _ROOM_FOR_LINES_M:
            text = f"is {length} m long, but its marks are {high - low} m apart; {low} m is taken."
            entry.assume(Concern.ODD, text)
        return low
    if mentions(entry.columns[MARKS[0] if starts else MARKS[1]][0], "end_of_ship"):
        raise _UnusedError("has a mark for its bow or its stern only. Give both.")
    if ends and not length:
        raise _UnusedError("has only its upper mark, and no length. Give either.")
    return starts[0] if starts else ends[0] - length


def _holder(entry: Entry, port: Scenario, mark: int) -> Berth:
    """The berth under the ship's middle, on the quay that the row names."""
    length, quays = _metres(entry), list(port.quay_by_id)
    if named := entry.values.get("preferred_berth"):
        if (own := port.berth(named).quay) is None:
            raise _UnusedError(f"has a mark, but berth {named} is not on a quay.")
        quays = [own]
    elif entry.place and not entry.at_anchor:
        if (own := Berths(quays).named(entry.place)) is None:
            raise _UnusedError(f"has a mark at {entry.place[:40]}, which is no berth or quay here.")
        quays = [own]
    holders = [
        berth
        for quay in quays
        for berth in port.berths_along(quay)
        if berth.marks[0] <= mark + length // 2 < berth.marks[1]
    ]
    if len(holders) > 1:
        raise _UnusedError(f"has the mark {mark} m, which several quays have. Give its berth.")
    along = port.berths_along(holders[0].quay) if holders else []
    lying = sum(max(0, min(mark + length, b.marks[1]) - max(mark, b.marks[0])) for b in along)
    if not holders or lying < length:
        raise _UnusedError(f"would not lie wholly on the quay from {mark} m. Correct the mark.")
    return holders[0]
