"""Where a row's ship is, or is bound: its berth, and whether it has come or gone."""

import re
from itertools import groupby

from tidal_core.files.cells.vocabulary import folded, known, mentions
from tidal_core.files.cells.words import has_digit, is_blank
from tidal_core.files.containers.grid import Row
from tidal_core.files.line_up.calls.movements import Movement
from tidal_core.files.line_up.columns.evidence import is_dated, sample
from tidal_core.files.line_up.notes import Concern
from tidal_core.files.line_up.rows.entry import Entry
from tidal_core.files.line_up.rows.entry_reader import EntryReader
from tidal_core.files.line_up.wording.mapping import fields_named, is_bare
from tidal_core.files.line_up.wording.places import Berths
from tidal_core.files.line_up.wording.status import GONE, STATES, State, state_of_cell
from tidal_core.model.wording.words import listing


class Whereabouts:
    def __init__(self, reader: EntryReader, berths: Berths) -> None:
        self._reader, self._berths = reader, berths
        stand_ins, table = reader.columns.stand_ins, reader.table
        self._dated = {
            name
            for name in reader.mapping.keys() & {"etd", "arrived", "moored", "sailed"}
            if any(map(is_dated, sample(table, reader.mapping[name][0])))
        }
        self._sailed = "etd" if stand_ins.get("etd") == "sailed" else "sailed"
        # Beside estimates, an actual time tells how far a call has got. A log has only actuals.
        is_log = bool(fields_named(reader.mapping.get("eta", ())) & {"arrived", "moored"})
        staying = (not self._filled(row, self._sailed) for row in reader.table.rows)
        self._times_tell = not is_log and any(staying)
        said = {folded(c) for row in reader.table.rows for c in reader.cells(row, "status")}
        # Arrivals and sailings in one table, each row with the one time of its movement.
        self._lists_moves = (
            "etd" not in reader.mapping
            and bool(said & (known("status", "inbound") | known("words", "entering")))
            and "moving" in map(state_of_cell, said)
        )
        routes = [self._route(row) for row in reader.table.rows]
        self._lists_passages = all(any(_is_sea(route[end]) for route in routes) for end in (0, 1))
        # From a port's other places the sea is reached, or they are reached from it.
        self._inside = {p for route in routes if any(map(_is_sea, route)) for p in route}
        # With no time but that of berthing, and a ship to a berth, it is a report of who is in.
        places = [
            cell for row in reader.table.rows for cell in reader.cells(row, "preferred_berth")
        ]
        is_report = stand_ins.get("eta") == "moored" and self._sailed not in reader.mapping
        self._headed = reader.table.state
        if is_report and places and len(set(places)) == len(places):
            self._headed = self._headed or "alongside"

    def read(self, entry: Entry, row: Row) -> None:
        self._read_berth(entry, row)
        glossary, section = self._reader.glossary, self._reader.table.places.get(row.number, "")
        headed = state_of_cell(glossary.status(section)) if section in glossary else self._headed
        if self._lists_moves and headed == "alongside":  # Such as the label of another tab.
            headed = None
        entry.state = self._stated(entry, row) or headed
        if entry.state in (None, "expected", "arrived"):
            entry.state = self._shown(row) or entry.state
        if entry.at_anchor and entry.state in ("alongside", "arrived"):
            entry.state = "expected"

    def _route(self, row: Row) -> tuple[str, str]:
        cells = self._reader.cells
        return "".join(cells(row, "origin")), "".join(cells(row, "destination"))

    def movement(self, entry: Entry, row: Row) -> Movement | None:
        """Where the row's one time is when its ship leaves the port, or shifts to a berth."""
        reader = self._reader
        is_listed = self._lists_moves or "origin" in reader.mapping
        if not (is_listed and entry.state == "moving" and "eta" in entry.values):
            return None
        if "etd" in reader.mapping:
            return None
        said = {folded(cell) for cell in reader.cells(row, "status")}
        origin, destination = self._route(row)
        if said & known("words", "leaving") or _is_sea(destination):
            return Movement(entry, None)
        if berth := self._berths.named(destination or ("" if origin else entry.place)):
            return Movement(entry, berth)
        said = {word for word in said if word and state_of_cell(word) != "expected"}
        return None if said or not self._berths.named(origin) else Movement(entry, None)

    def name_berths(self, entry: Entry) -> None:
        """By the port's ids, once the row's other cells are read."""
        pinned = entry.values.pop("pin_berth", "")
        entry.values.pop("preferred_berth", None)
        names = self._berths.each(entry.place)
        entry.shown_at = list(dict.fromkeys(filter(None, map(self._berths.named, names))))
        place = entry.place
        if names and not self._berths.named(place) and not entry.at_anchor:
            # Where a ship lies is a fact, for which another of the berths cannot stand in.
            if entry.shown_at and entry.state not in ("alongside", "arrived"):
                text = f"{place[:40]!r} has several berths; {entry.shown_at[0]} is preferred."
                entry.assume(Concern.ODD, text)
                place = entry.shown_at[0]
            elif not entry.shown_at and not is_blank(place):
                place = listing(names, 4)
        for name, text in (("preferred_berth", place), ("pin_berth", pinned)):
            if berth := self._berths.named(text):
                entry.values[name] = berth
            elif not is_blank(text) and not mentions(text, "anchorage"):
                entry.assume(Concern.NO_BERTH, f"the port has no berth {text[:40]}.")

    def find_stays(self, entry: Entry, row: Row) -> None:
        """In "4, 7" it lies at one after the other. "4/7" is a choice, or one ship across both."""
        names = map(self._berths.named, re.split(r"\s*(?:[,;|\n→]|-*>)\s*", entry.place[:200]))
        berths = [berth for berth, _ in groupby(names)]
        if len(berths) < 2 or None in berths or len(self._berths.each(entry.place)) < 2:
            return
        if entry.state in ("alongside", "arrived"):  # Nothing says at which of them it is by now.
            return
        entry.assumed = [note for note in entry.assumed if "has several berths" not in note.text]
        entry.stays = [entry.part(preferred_berth=berth) for berth in berths]
        for sources, key in ((("moored", "berthed"), "berthed"), (("etd", "sailed"), "etd")):
            listed = (self._reader.listed_times(entry, row, name) for name in sources)
            times = next((each for each in listed if len(each) == len(berths)), [])
            for stay, time in zip(entry.stays, times, strict=False):
                stay.values[key] = time

    def _read_berth(self, entry: Entry, row: Row) -> None:
        own = self._reader.cells(row, "preferred_berth")
        others = [
            *self._reader.cells(row, "destination"),
            self._reader.table.places.get(row.number),
            *(self._reader.cells(row, "origin") if self._headed == "alongside" else ()),
        ]
        written = [text for text in own if self._berths.named(text) or not is_blank(text)]
        places = written or [text for text in others if text]
        entry.place = next(filter(self._berths.named, places), None) or "".join(written[:1])
        if not self._berths.named(entry.place):
            entry.at_anchor = any(mentions(text, "anchorage") for text in places)

    def _stated(self, entry: Entry, row: Row) -> State | None:
        cells = [cell for cell in self._reader.cells(row, "status") if not is_blank(cell)]
        states = set(map(state_of_cell, cells))
        if states == {None}:
            origin = folded("".join(self._reader.cells(row, "origin")))
            if self._lists_moves and origin and origin not in known("words", "sea"):
                return "moving"  # The table has its own word for an arrival, and this is not it.
            entry.assume(Concern.UNKNOWN_STATUS, f"has the status {cells[0][:40]!r}.")
        for name in ("eta", "revised_eta", "berthed", "etd"):  # Such as "Omit" in place of a time.
            words = [cell for cell in self._reader.cells(row, name) if not has_digit(cell)]
            states |= {state_of_cell(cell) for cell in words} - {"moving"}
        if bare := _without_cancellation(entry.values.get("name", "")):
            entry.values["name"] = bare  # By which a merge finds it.
            return "cancelled"
        for cell in self._reader.cells(row, "remarks"):
            for gone in GONE:
                if folded(cell).removeprefix("call ") in known("status", gone):
                    return gone
            if state_of_cell(cell) == "cancelled":
                entry.assume(Concern.ODD, f"is planned, though its remark is {cell[:60]!r}.")
        return next((state for state in STATES if state in states), None)

    def _shown(self, row: Row) -> State | None:
        """By where it moves from and to, or by the actual times that are filled in."""
        reader = self._reader
        origin, destination = self._route(row)
        one_time = all(map(is_bare, reader.mapping.get("eta", ())))
        to_sea = _is_sea(destination) and not _is_sea(origin)
        from_inside = origin in self._inside and not (
            _is_sea(origin) or mentions(origin, "anchorage")
        )
        if self._berths.named(origin) or (one_time and to_sea):
            return "moving"
        if self._lists_passages and not self._lists_moves and origin and from_inside:
            return "moving"
        actuals: dict[str, State] = {
            self._sailed: "departed",
            "moored": "alongside",
            "arrived": "arrived",
        }
        shown = (state for name, state in actuals.items() if self._filled(row, name))
        return next(shown, None) if self._times_tell else None

    def _filled(self, row: Row, name: str) -> bool:
        """Some systems write a zero date for none."""
        cells = self._reader.cells(row, name)[:1]
        if name in self._dated:  # A clock time among dates has slipped in from the next column.
            cells = list(filter(is_dated, cells))
        return any(
            set(cell) & set("123456789") and not cell.startswith(("0001", "1900", "1899", "1970"))
            for cell in cells
        )


def _without_cancellation(name: str) -> str | None:
    """The ship's own name, if it is such as "Alder (cancelled)" or "OMIT - Alder"."""
    found = name.split()
    kept = [word for word in found if folded(word) not in known("status", "cancelled")]
    return " ".join(kept).strip(" -–:*") if len(kept) < len(found) else None


def _is_sea(place: str) -> bool:
    return folded(place) in known("words", "sea")
