"""From where a list has each ship to what must have happened since the list before."""

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import Any, NamedTuple

from tidal_core.files.line_up.port_list import Sighting
from tidal_core.model.record import Record
from tidal_core.office.calls import PortCall, berthed_at
from tidal_core.office.live import Live
from tidal_core.office.records import Event, Fact, Movement, Particulars, Unlisted

_LATE_MIN = 360  # A movement may still be under way so long after the pilots' time.
_SHORTEST_STAY_MIN = 180  # Sooner than this at another berth, one of the two is a mistake.
_SAME_ARRIVAL_MIN = 60  # A phone call and a list may differ by this much.


class Kind(Enum):
    """Of difference, in the order in which they are shown: its heading, and how it is counted."""

    LEFT = "Left", "left"
    ALONGSIDE = "Came alongside", "came alongside"
    MOVED = "Moved", "moved"
    NOT_YET = "Has not moved", "not moved yet"
    UNDER_WAY = "Under way", "under way"
    ARRIVED = "Arrived at anchor", "arrived at anchor"
    VANISHED = "Taken off the plan", "taken off the plan"
    BACK = "Listed again", "listed again"
    PILOTS = "Pilots' time", "with pilots' times"
    ETA = "New ETA", "with a new ETA"
    PARTICULARS = "Particulars", "with other particulars"
    NEW = "New call", "new"
    NOTE = "Note", "noted"

    def __init__(self, heading: str, counted: str) -> None:
        self.heading, self.counted = heading, counted

    @property
    def is_of_place(self) -> bool:
        return self in (Kind.LEFT, Kind.ALONGSIDE, Kind.MOVED, Kind.NOT_YET, Kind.VANISHED)


class Finding(NamedTuple):
    kind: Kind
    text: str
    records: tuple[Record, ...] = ()
    against: str | None = None  # The person whose entry it contradicts.


class Whereabouts:
    def __init__(self, live: Live, at: int, complete: bool) -> None:
        """`at` is the time of the list."""
        self._live, self._at, self._complete = live, at, complete
        self._port = live.scenario
        self._latest = min(at, live.instant - 1)  # A fact lies before `now`.
        self._freed: dict[str | None, int] = {}  # By berth, when its last ship left.
        self._wanted: dict[str | None, int] = {}  # By berth, when the pilots had the next one in.

    def findings(
        self, listed: Sequence[tuple[PortCall, Sighting]], absent: Sequence[PortCall]
    ) -> dict[str, list[Finding]]:
        """Those that leave a berth go first, so that no estimate puts two ships there at once."""
        for call, row in listed:
            booking = call.bookings.get((call.stay, True))
            if row.berth and booking and booking.at and not _known(call.entry):
                self._wanted[row.berth] = booking.at
        for call in self._live.records.announced():
            if (left := _known(call.leaving)) and call.entry:
                self._free(call.entry.berth, left.at or 0)
        found = {call.id: list(self._missing(call)) for call in absent}
        for call, row in sorted(listed, key=lambda pair: (bool(pair[1].berth), not pair[0].entry)):
            found[call.id] = [] if self._has_later_news(call) else list(self._of(call, row))
        for call in [*absent, *(call for call, _ in listed if not call.off_plan)]:
            records = [record for finding in found[call.id] for record in finding.records]
            if records and (why := call.with_(records).fault()):
                text = f"{found[call.id][0].text} That cannot be recorded, as it {why}."
                found[call.id] = [Finding(Kind.NOTE, text)]
        return found

    def _has_later_news(self, call: PortCall) -> bool:
        return any(fact and (fact.at or 0) > self._at for fact in (call.entry, call.leaving))

    def _of(self, call: PortCall, row: Sighting) -> Iterator[Finding]:
        """Stays that it was only assumed to have gone on to are borne out, or else taken back."""
        back, call = self._back_to_where_it_is(call, row)
        assumed = [
            f
            for f in call.movements()
            if f.awaits_answer and (f.stay < call.stay or (row.berth and f.inbound))
        ]
        borne_out = [
            f.edit(source="list", estimated=True)
            for f in assumed
            if call.stay and _is_at(call, row)
        ]
        found = list(self._since_what_is_known(call.with_(borne_out), row))
        where = f"lies at berth {row.berth}" if row.berth else "is at anchor"
        if borne_out and not (found and found[0].kind.is_of_place):
            found.insert(0, Finding(Kind.MOVED, f"{where}, as was ordered."))
        elif back and not (found and found[0].kind.is_of_place):
            text = f"still {where}; it had been taken to go on from there."
            found.insert(0, Finding(Kind.NOT_YET, text))
        for finding in found[:1]:
            yield finding._replace(records=(*back, *borne_out, *finding.records))
        yield from found[1:]

    def _back_to_where_it_is(self, call: PortCall, row: Sighting) -> tuple[list[Fact], PortCall]:
        """To the first stay that agrees with the row, or else to the last that is known."""
        steps: list[tuple[list[Fact], PortCall]] = [([], call)]
        while row.where in ("alongside", "anchored") and call.stay:
            since = (call.stay - 1, True)
            assumed = [f for f in call.movements() if (f.stay, not f.inbound) >= since]
            if _known(call.ended(call.stay - 1)) or not all(f.awaits_answer for f in assumed):
                break
            call = call.with_(undone := [_undone(fact) for fact in assumed])
            steps.append(([*steps[-1][0], *undone], call))
        return next((step for step in reversed(steps) if _is_at(step[1], row)), steps[-1])

    def _since_what_is_known(self, call: PortCall, row: Sighting) -> Iterator[Finding]:
        match row.where:
            case "alongside":
                place = self._alongside(call, row)
            case "departed" | "outbound":
                place = self._gone(call, row)
            case "cancelled":
                place = self._cancelled(call)
            case "expected" | "anchored":
                place = self._outside(call, row)
            case _:  # An ETA after an entry that was only assumed still tells that it is outside.
                is_later = call.entry and (row.eta or 0) > max(call.entry.at or 0, call.eta)
                place = self._outside(call, row) if is_later and not _known(call.entry) else None
        yield from filter(
            None, [place, self._arrival(call.with_(place.records if place else ()), row)]
        )

    # By where the list has it

    def _alongside(self, call: PortCall, row: Sighting) -> Finding | None:
        entry, left = _known(call.entry), _known(call.leaving)
        if entry is None:
            return self._came(call, row, call.stay)
        is_there = entry.berth in (None, row.berth)
        if left and (left.to_anchor or not is_there) and left.source != "person":
            return self._came(call, row, call.stay + 1)
        back = self._not_done(call, "left")
        person = call.author(left) if left else None
        if not is_there:
            return self._moved(call, row, entry, back, person)
        exact = self._exact_entry(row) if entry.estimated and entry.event == "entered" else None
        if back:
            said = f"{person} has it as having left" if person else "it had been taken to leave"
            text = (
                f"still lies at berth {row.berth}; {said} {self._live.label(call.said_at('left'))}."
            )
            return Finding(Kind.NOT_YET, text, back, person)
        if exact is not None or entry.berth is None:
            fact = entry.edit(
                berth=row.berth, at=exact or entry.at, estimated=entry.estimated and not exact
            )
            return Finding(Kind.ALONGSIDE, self._lies(fact), (fact,))
        return None

    def _came(self, call: PortCall, row: Sighting, stay: int) -> Finding:
        order, booking = call.orders.get((stay, True)), call.bookings.get((stay, True))
        sail, freed = self._port.sail_min(row.berth), self._freed.get(row.berth)
        earlier = call.ended(stay - 1)
        floors = [call.seen, earlier.at if earlier else None, call.denied_at("entered", stay)]
        if not (
            any(floors) or call.entry
        ):  # It is new: by the last whole list, or else about halfway through.
            work = (call.keys | self._live.register.look_up(row.imo, row.name) | call.stated).get(
                "handling_min"
            )
            last = self._live.records.last_list if self._complete else None
            floors.append(last or self._latest - sail - (work or 0))
        eta = row.eta or call.stated.get("eta") or 0
        if 0 < eta < self._latest:
            floors.append(eta)
        first = min(max(filter(None, floors), default=_time(call.entry) or 0), self._latest)
        if freed is not None:
            first = max(first, min(freed - sail, self._latest))
        berthed = row.times.get("berthed")
        hints = [_time(booking), berthed and berthed - sail, _time(order)]
        if hints[0] and hints[0] < eta < self._latest:  # The pilots did not keep that time.
            hints[0] = None
        at = exact = self._exact_entry(row)
        if at is None:
            at = self._estimate(first, max(first, self._latest - sail), hints, not_before=freed)
        fact = self._fact(
            call, "entered", at, stay=stay, berth=row.berth, at_m=row.at_m, estimated=exact is None
        )
        text = self._lies(fact)
        if order and order.berth != row.berth:
            text += f" The published plan had it at berth {order.berth}."
        if person := call.held_by(True, self._at):
            text += f" {person} has it as coming later."
        back = self._not_done(call, "left") if stay == call.stay else ()
        if row.eta and row.eta <= at and not (call.fact("arrived", 0) or "arrived" in row.times):
            back += (
                self._fact(call, "arrived", row.eta, stay=0),
            )  # Its last ETA is the best guess.
        return Finding(Kind.ALONGSIDE, text, (fact, *back, *self._laid_by(call, fact)), person)

    def _moved(
        self, call: PortCall, row: Sighting, entry: Fact, back: tuple[Fact, ...], person: str | None
    ) -> Finding:
        recorder, has_no_time = self._unseen(call, entry), (entry.at or 0) >= self._latest
        has_lain_there = berthed_at(entry, self._port) + _SHORTEST_STAY_MIN < self._latest
        if (recorder and not (person or has_lain_there)) or has_no_time:
            fact = entry.edit(source="list", berth=row.berth, at_m=row.at_m, cranes=None)
            text = (
                f"lies at berth {row.berth}, where {recorder or 'the last list'} has {entry.berth}."
            )
            return Finding(Kind.MOVED, text, (*back, fact), recorder)
        first = self._since_it_berthed(call, entry)
        hints = [_time(each.get((call.stay + 1, True))) for each in (call.bookings, call.orders)]
        at = self._estimate(first, self._latest, hints, not_before=self._freed.get(row.berth))
        fact = self._fact(call, "shifted", at, stay=call.stay + 1, berth=row.berth, at_m=row.at_m)
        self._free(entry.berth, at)
        text = f"shifted from berth {entry.berth} to {row.berth} {self._when(fact)}."
        return Finding(Kind.MOVED, text, (*back, fact, *self._laid_by(call, fact)), person)

    def _laid_by(self, call: PortCall, entry: Fact) -> tuple[Particulars, ...]:
        """A wait at a lay-by berth that was not planned comes before the stays that were."""
        berth, own = self._port.berth_by_id.get(entry.berth or ""), call.own(entry.stay)
        if not (berth and berth.lay_by) or berth.id in (own.get("handling_by_berth") or ()):
            return ()
        stays = [call.own(stay) for stay in range(max(entry.stay, len(call.stays)))]
        stays.insert(entry.stay, {"handling_by_berth": {berth.id: 0}})
        return (Particulars(call=call.id, source="list", stays=tuple(stays)),)

    def _outside(self, call: PortCall, row: Sighting) -> Finding | None:
        entry = _known(call.entry)
        if _known(call.leaving):
            return None
        is_due_in = any(move.way == "in" for move in row.moves or ())
        person = self._unseen(call, entry) if entry else None
        if entry and not person and (row.where == "anchored" or is_due_in):
            return self._left(call, row, to_anchor=True)
        if not (back := (*self._not_done(call, "entered"), *self._not_done(call, "left"))):
            return None
        person = call.author(entry) if entry else None
        said = f"{person} has it as having entered" if person else "it had been taken to enter"
        where = "at anchor" if row.where == "anchored" else "not in yet"
        text = f"is {where}; {said} {self._live.label(call.said_at('entered'))}."
        return Finding(Kind.NOT_YET, text, back, person)

    def _gone(self, call: PortCall, row: Sighting) -> Finding | None:
        if left := _known(call.leaving):
            sailed = row.times.get("sailed")
            is_better = left.estimated and not left.to_anchor and sailed and sailed <= self._latest
            return self._left(call, row) if is_better else None
        if call.entry:
            return self._left(call, row, to_anchor=row.where == "outbound")
        going = "has departed" if row.where == "departed" else "is bound for sea"
        return self._off_plan(call, f"{going}, and was never seen at a berth.")

    def _cancelled(self, call: PortCall) -> Finding | None:
        if entry := _known(call.began(0)):
            text = (
                f"is cancelled by the list, but entered {self._live.label(entry.at)}. It is kept."
            )
            return Finding(Kind.NOTE, text)
        return self._off_plan(call, "is cancelled.")

    def _missing(self, call: PortCall) -> Iterator[Finding]:
        if self._has_later_news(call):
            return
        if entry := call.entry:
            left, person = self._left(call, None), self._unseen(call, entry)
            text = f"is no longer listed, so it {left.text}"
            yield left._replace(
                text=text + (f" {person} recorded its entry." if person else ""), against=person
            )
            return
        added = call.announced.record if call.announced else None
        is_typed = (
            isinstance(added, Particulars) and added.source == "person" and not call.was_listed
        )
        person = call.announced.by if call.announced and is_typed else None
        text = f"is not listed; {person} added it." if person else "is no longer listed."
        if found := self._off_plan(call, f"{text} It returns if it is listed again."):
            yield found._replace(against=person)

    def _arrival(self, call: PortCall, row: Sighting) -> Finding | None:
        """At the anchorage or the bar, which is never the berthing."""
        known, came = call.fact("arrived", 0), call.began(0)
        given = row.times.get("arrived", row.eta if row.where in ("anchored", "arrived") else None)
        person = call.author(known) if known else None
        if call.off_plan or (came and (given is None or given > (came.at or 0))):
            return None
        if given is not None and given <= self._at:
            if known and abs((known.at or 0) - given) <= (_SAME_ARRIVAL_MIN if person else 0):
                return None
            fact = self._fact(call, "arrived", given, stay=0, estimated=False)
            if known and person:
                text = f"since {self._when(fact)}, where {person} has {self._when(known)}."
                return None if came else Finding(Kind.ARRIVED, text, (fact,), person)
        elif row.where in ("anchored", "arrived") and not known:
            at = self._estimate(min(call.seen or self._latest, self._latest), self._latest, [])
            fact = self._fact(call, "arrived", at, stay=0)
        elif known and row.where == "expected" and (row.eta or 0) > self._at:
            text = f"is expected again; it had been at anchor since {self._live.label(known.at)}."
            return Finding(Kind.ARRIVED, text, (known.edit(source="list", at=None),), person)
        else:
            return None
        text = f"since {self._when(fact)}."
        person = call.typed_by.get("eta") if call.eta > self._at else None
        if person:
            text += f" {person} has its ETA as {self._live.label(call.eta)}."
        return Finding(Kind.ARRIVED, text, (fact,), person)

    # What they share

    def _left(self, call: PortCall, row: Sighting | None, to_anchor: bool = False) -> Finding:
        entry, times = call.entry, row.times if row else {}
        assert entry
        order, booking = (each.get((call.stay, False)) for each in (call.orders, call.bookings))
        first = self._since_it_berthed(call, entry)
        exact = times.get("sailed")
        if exact is None or not (entry.at or 0) < exact <= self._latest:
            next_in = self._wanted.get(entry.berth)
            last = (
                min(self._latest, next_in + self._port.sail_min(entry.berth))
                if next_in
                else self._latest
            )
            hints = [_time(booking), next_in, times.get("etd"), _time(order)]
            exact, at = None, self._estimate(first, max(first, last), hints)
        else:
            at = exact
        fact = self._fact(call, "left", at, berth=entry.berth, estimated=exact is None)
        self._free(entry.berth, at)
        person = call.held_by(False, self._at)
        bound = " for the anchorage" if to_anchor else ""
        text = f"left berth {entry.berth}{bound} {self._when(fact)}."
        if person:
            text += f" {person} has it as leaving later."
        earlier = (entry.edit(at=at - 1),) if at <= (entry.at or 0) else ()
        records: tuple[Record, ...] = (*earlier, fact.edit(to_anchor=to_anchor))
        if call.stay + 1 < call.stay_count and not (to_anchor and row and row.where != "outbound"):
            text += " Its later stays are off."
            records += (_ending_with(call, call.stay),)
        return Finding(Kind.LEFT, text, records, person)

    def _off_plan(self, call: PortCall, text: str) -> Finding | None:
        if call.off_plan:
            return None
        if call.stay:  # It has been at a berth, and only its return is off.
            return Finding(Kind.VANISHED, text, (_ending_with(call, call.stay - 1),))
        back = *self._not_done(call, "entered"), *self._not_done(call, "left")
        return Finding(Kind.VANISHED, text, (*back, Unlisted(call=call.id)))

    def _since_it_berthed(self, call: PortCall, entry: Fact) -> int:
        floors = [berthed_at(entry, self._port) + 1, call.seen, call.denied_at("left", call.stay)]
        return min(max(filter(None, floors)), self._latest)

    def _estimate(
        self, first: int, last: int, hints: Sequence[int | None], not_before: int | None = None
    ) -> int:
        """The first hint that can be true, or else halfway. The pilots' may be a little out."""
        pilots, *others = hints or [None]
        if pilots is not None and first - _LATE_MIN <= pilots <= self._latest:
            return max(pilots, first)
        first = max(first, min(not_before or first, last))
        return next((at for at in others if at and first <= at <= last), (first + last + 1) // 2)

    def _exact_entry(self, row: Sighting) -> int | None:
        moored = row.times.get("moored")
        return moored - self._port.sail_min(row.berth) if moored and moored <= self._at else None

    def _unseen(self, call: PortCall, entry: Fact) -> str | None:
        """Who recorded it, if no list has borne that out since."""
        recorded = call.facts[entry.event, entry.stay].instant
        return call.author(entry) if call.seen is None or call.seen < recorded else None

    def _not_done(self, call: PortCall, event: Event) -> tuple[Fact, ...]:
        said = [call.entry if event == "entered" and call.entry else call.said(event, call.stay)]
        if event == "left":
            said.append(call.said("shifted", call.stay + 1))
        return tuple(_undone(fact) for fact in said if fact and fact.at is not None)

    def _fact(self, call: PortCall, event: Event, at: int, **more: Any) -> Fact:
        common = {"call": call.id, "stay": call.stay, "source": "list", "estimated": True}
        return Fact.from_dict(common | {"event": event, "at": at} | more)

    def _free(self, berth: str | None, at: int) -> None:
        self._freed[berth] = max(at, self._freed.get(berth, at))

    def _lies(self, entry: Fact) -> str:
        return f"lies at berth {entry.berth}, having entered {self._when(entry)}."

    def _when(self, fact: Fact) -> str:
        label = self._live.label(fact.at)
        return f"about {label} (estimated)" if fact.estimated else label


def _is_at(call: PortCall, row: Sighting) -> bool:
    if row.where == "alongside":
        return call.entry is not None and call.entry.berth == row.berth
    left = call.ended(call.stay - 1) if call.stay else None
    return row.where == "anchored" and left is not None and left.event == "left"


def _undone(fact: Fact) -> Fact:
    return fact.edit(source="list", at=None, doubt=None, estimated=None, to_anchor=None)


def _ending_with(call: PortCall, stay: int) -> Particulars:
    return Particulars(call=call.id, source="list", stays=tuple(map(call.own, range(stay + 1))))


def _time(movement: Movement | None) -> int | None:
    return movement.at if movement else None


def _known(fact: Fact | None) -> Fact | None:
    """Unless it is only assumed."""
    return None if fact and fact.awaits_answer else fact
