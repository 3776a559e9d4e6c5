"""For the live plan: where each row puts its ship, and which movement the pilots have for it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from tidal_core.files.cells.vocabulary import folded, known, mentions
from tidal_core.files.cells.words import is_blank
from tidal_core.files.containers.grid import Row
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry, LeftOutError, Move, Where
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.settings import LineUpOptions, PortListOptions
from tidal_core.files.line_up.wording.mapping import may_name
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.files.line_up.wording.status import GONE, says_waiting

_UNDER_WAY = timedelta(hours=6)  # A list may show a movement as coming for so long after its time.
_SAME_CALL = timedelta(days=5)
_BETWEEN_PLACES = re.compile(r"(?i)\s*(?:[-=]*>|→|/|\s-\s|\sto\s)\s*|\s+")
_ESTIMATE_WORK = {"teu", "tonnes", "etd", "handling_by_berth", "crane_options"}


class _Place(NamedTuple):
    kind: Literal["berth", "terminal", "anchorage", "sea", "unknown", "none"]
    name: str = ""
    berths: tuple[str, ...] = ()

    @property
    def berth(self) -> str | None:
        return self.berths[0] if self.kind == "berth" else None


_SEA, _NOWHERE = _Place("sea"), _Place("none")


class Positions:
    def __init__(self, reader: EntryReader, berths: Berths, options: LineUpOptions) -> None:
        self._reader, self._berths, self._now = reader, berths, options.now
        self._known = options.port_list or PortListOptions()
        mapping, stand_in = reader.mapping, reader.columns.stand_ins.get("eta")
        # The one time of a movement list is no arrival, and nor is a time of berthing.
        self._eta_is_berthing = stand_in if stand_in in ("berthed", "moored") else None
        self._eta_is_named = bool(stand_in) or any(
            may_name(c, "eta") for c in mapping.get("eta", ())
        )

    def take(self, entry: Entry, row: Row) -> bool:
        """Reads the row. False if it has neither an ETA nor a place, and so tells nothing."""
        reader, values, position = self._reader, entry.values, entry.position
        if entry.state in GONE:
            with suppress(LeftOutError):  # Its times only serve to find its call.
                reader.read_arrival(entry, row)
                reader.complete(entry, row)
            position.where = "cancelled" if entry.state == "cancelled" else "departed"
            if reader.columns.stand_ins.get("etd") == "sailed" and "etd" in values:
                values["sailed"] = values["etd"]
            return True
        reader.read_arrival(entry, row)
        reader.complete(entry, row)
        position.moves = [] if "moves_at" in reader.mapping else None
        if route := self._route(entry, row):
            self._take_movement(entry, row, *route)
        else:
            self._take_status(entry, row)
        if self._eta_is_berthing and "eta" in values and position.where == "alongside":
            values[self._eta_is_berthing] = values["eta"]
            position.unstated.add("eta")
        if "eta" not in values:
            position.unstated.add("eta")
        self._fill_from_the_register(entry)
        return "eta" in values or position.where in ("alongside", "anchored", "outbound")

    def _take_status(self, entry: Entry, row: Row) -> None:
        place, position = self._place(entry.place), entry.position
        said = [*self._reader.cells(row, "status"), self._reader.table.heading]
        is_due = self._now is not None and entry.values.get("eta", self._now) <= self._now
        has_no_berth_yet = entry.state == "arrived" and "moored" in self._reader.mapping
        lies_there = entry.state in ("alongside", "arrived") or is_due
        is_laid_by = place.berth in self._known.lay_by and any(map(says_waiting, said))
        if is_laid_by or (entry.state == "alongside" and place.kind == "berth"):
            position.where, position.berth = "alongside", place.berth
        elif (
            has_no_berth_yet
            or (place.kind == "anchorage" and lies_there)
            or (entry.state == "expected" and any(map(says_waiting, said)))
        ):
            position.where = "anchored"
        elif entry.state == "alongside":
            position.where = "arrived"
            where = f"at {place.name[:40]}" if place.name else "with no berth"
            text = f"is alongside {where}, so the plan cannot put it there. Record its berth."
            entry.assume(Concern.CONFLICT, text)
        elif entry.state in ("expected", "arrived"):
            position.where = entry.state
        position.terminal = place.berths if place.kind == "terminal" else ()
        self._settle_places(entry, place)

    def _take_movement(self, entry: Entry, row: Row, origin: _Place, destination: _Place) -> None:
        values, position = entry.values, entry.position
        entry.assumed = [note for note in entry.assumed if note.concern != Concern.UNKNOWN_STATUS]
        at: datetime | None = values.get("moves_at")
        if "moves_at" not in self._reader.mapping:
            at = self._own_time(entry, origin)
        if origin.berth:
            position.where, position.berth = "alongside", origin.berth
        elif origin.kind == "sea":
            is_waiting = any(map(says_waiting, self._reader.cells(row, "status")))
            position.where = "anchored" if is_waiting else "expected"
        else:
            position.where = _away_from_a_berth(origin, destination)
        has_begun = not known("words", "under_way").isdisjoint(folded(c[:40]) for c in row.cells)
        if at and self._now and at < self._now - _UNDER_WAY:
            position.where, position.berth, position.is_overdue = None, None, True
            text = f"was to move at {at:%d %b %H:%M}, and the list does not say whether it did."
            entry.assume(Concern.ODD, text)
        elif at and origin.berth and destination.berth:
            position.moves = [Move("shift", at, destination.berth, has_begun)]
        elif at and origin.berth:
            position.moves = [Move("out", at, origin.berth, has_begun)]
        elif at and destination.kind in ("berth", "terminal"):
            position.moves = [Move("in", at, destination.berth, has_begun)]
        position.terminal = destination.berths if destination.kind == "terminal" else ()
        entry.state = "alongside" if position.berth else "expected"
        self._settle_places(entry, origin, destination)

    def _own_time(self, entry: Entry, origin: _Place) -> datetime | None:
        """Of a movement, in a list with no column for that."""
        values = entry.values
        if origin.berth and "etd" in values:
            return values["etd"]
        if self._eta_is_named and ("etd" in self._reader.mapping or origin.kind == "sea"):
            return None
        entry.position.unstated.add("eta")
        return values.get("eta")

    def _route(self, entry: Entry, row: Row) -> tuple[_Place, _Place] | None:
        """From and to, by their columns, by one cell, or by the way and the berth."""
        values, named = entry.values, self._place(entry.place)
        origin, destination = (
            self._place(values.get(key, "")) for key in ("origin", "destination")
        )
        if origin.kind in ("berth", "anchorage", "sea") and destination != _NOWHERE:
            return origin, destination
        is_timed = "moves_at" in values or entry.state == "moving"
        if origin != _NOWHERE and (destination.kind == "sea" or (destination.berth and is_timed)):
            return origin, destination
        for pair in self._halves(entry.place):
            kinds = {place.kind for place in pair}
            if "sea" in kinds or ("berth" in kinds and is_timed):
                return pair
        cells = {folded(cell) for cell in self._reader.cells(row, "status")}
        is_headed_out = self._reader.table.state == "moving" and mentions(
            self._reader.table.heading, "departures"
        )
        if named.berth and (cells & known("words", "leaving") or is_headed_out):
            return named, _SEA
        if "moves_at" in values and entry.state == "expected":
            return _SEA, named
        is_listed_in = cells & (known("status", "inbound") | {"in"}) and not self._eta_is_named
        return (_SEA, named) if is_listed_in and named.berth else None

    def _halves(self, text: str) -> Iterator[tuple[_Place, _Place]]:
        text = text[:200]
        is_one_berth = self._berths.named(text) and len(self._berths.each(text)) == 1
        if is_one_berth or folded(text) in self._known.places:
            return
        for gap in _BETWEEN_PLACES.finditer(text):
            left, right = text[: gap.start()], text[gap.end() :]
            if left and right and left.count("(") == left.count(")") and right[0] != "(":
                yield self._place(left), self._place(right)

    def _place(self, text: str) -> _Place:
        if berth := self._berths.named(text):
            return _Place("berth", text, (berth,))
        if is_blank(text):
            return _NOWHERE
        name = " ".join(re.sub(r"\([^)]*\)", " ", text[:200]).split()) or text
        if (told := self._known.places.get(folded(name))) is not None:
            berths = tuple(filter(None, map(self._berths.named, told)))
            if told and not berths:
                return _Place("unknown", name)
            return _Place(
                "terminal" if berths[1:] else "berth" if berths else "anchorage", name, berths
            )
        if folded(name) in known("words", "sea"):
            return _SEA
        return _Place("anchorage" if mentions(name, "anchorage") else "unknown", name)

    def _settle_places(self, entry: Entry, *places: _Place) -> None:
        """Only one of the port's berths is left as the row's place."""
        entry.position.unknown_places = [p.name for p in places if p.kind == "unknown"]
        entry.place = next((place.berth for place in places if place.berth), "")
        entry.at_anchor = entry.position.where == "anchored"

    def _fill_from_the_register(self, entry: Entry) -> None:
        values = entry.values
        for key, value in self._known.look_up(values.get("imo"), values.get("name")).items():
            has_own = key == "handling_min" and not _ESTIMATE_WORK.isdisjoint(values)
            if key not in values and not has_own:
                values[key] = value
                entry.position.unstated.add(key)


def _away_from_a_berth(origin: _Place, destination: _Place) -> Where:
    if origin.kind == "terminal":
        return "arrived"
    return "outbound" if destination.kind == "sea" else "anchored"


def joined_movements(entries: Sequence[Entry]) -> list[Entry]:
    """A ship's movements go to the row that says where it is, or else to the first of them."""

    def turn(entry: Entry) -> tuple[bool, datetime]:
        moves = entry.position.moves
        return bool(moves), moves[0].at if moves else datetime.min

    calls: dict[str, list[Entry]] = {}
    absorbed = set()
    for entry in sorted(entries, key=turn):
        ship = entry.values.get("imo") or folded(entry.values.get("name", ""))
        own = calls.setdefault(ship, []) if ship and ship not in known("words", "unnamed") else []
        if call := next((call for call in own if _goes_on_with(call, entry)), None):
            call.position.moves = [*(call.position.moves or ()), *(entry.position.moves or ())]
            absorbed.add(entry)
        else:
            own.append(entry)
    return [entry for entry in entries if entry not in absorbed]


def _goes_on_with(call: Entry, later: Entry) -> bool:
    if not later.position.moves:
        return False
    move, earlier = later.position.moves[0], call.position.moves
    if move.way != "in":
        return earlier[-1].way != "out" if earlier else call.position.where == "alongside"
    if earlier or call.position.where == "alongside":
        return False
    is_near = abs(call.values.get("eta", move.at) - move.at) <= _SAME_CALL
    return is_near or call.position.where == "anchored"
