"""The records, read in order: what is known of each call, and which reports stand."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

from tidal_core.model.inputs.calls import stay_id
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY
from tidal_core.model.record import Record
from tidal_core.model.wording.words import sentence
from tidal_core.office import reports
from tidal_core.office.records import (
    Booking,
    Ended,
    Event,
    Fact,
    Listed,
    Order,
    Particulars,
    Recorded,
    Unlisted,
    call_of,
)

IN_VIEW_MIN = (
    30 * DAY
)  # For so long after its last news, a list may still name a call that is over.
_SAME_CALL_MIN = 2 * DAY
WORK_KEYS = ("handling_min", "handling_by_berth", "crane_options")
Way = tuple[int, bool]  # A stay, and whether it is the way in.


@dataclass
class PortCall:
    id: str
    rows: list[Recorded] = field(default_factory=list)
    stated: dict[str, Any] = field(default_factory=dict)
    guessed: dict[str, Any] = field(default_factory=dict)
    terminal: tuple[str, ...] = ()
    typed_by: dict[str, str] = field(default_factory=dict)  # By key, the person who last gave it.
    stays: tuple[dict[str, Any], ...] = ({},)  # As in `Particulars`.
    extra_work: Counter[int] = field(default_factory=Counter)  # By stay.
    ready_from: dict[Way, Recorded] = field(default_factory=dict)  # The latest such report.
    facts: dict[tuple[Event, int], Recorded] = field(default_factory=dict)
    orders: dict[Way, Order] = field(default_factory=dict)
    open_orders: dict[Way, Order] = field(default_factory=dict)  # No fact has answered them.
    bookings: dict[Way, Booking] = field(default_factory=dict)
    off_plan: Recorded | None = None  # What cancelled or unlisted it.
    seen: int | None = None  # When a list last had it where the plan has it.
    announced: Recorded | None = None

    @property
    def keys(self) -> dict[str, Any]:
        return self.guessed | self.stated

    @property
    def label(self) -> str:
        return self.stated.get("name") or f"ship {self.id}"

    @property
    def title(self) -> str:
        return self.stated.get("name") or self.id

    @property
    def was_listed(self) -> bool:
        return any(isinstance(row.record, Listed) for row in self.rows)

    @property
    def eta(self) -> int:
        arrived = self.fact("arrived", 0)
        return self.keys["eta"] if arrived is None else arrived.at or 0

    def said(self, event: Event, stay: int) -> Fact | None:
        """The last word on it, which may be a doubt or that it has not happened."""
        row = self.facts.get((event, stay))
        return row.record if row and isinstance(row.record, Fact) else None

    def fact(self, event: Event, stay: int) -> Fact | None:
        return said if (said := self.said(event, stay)) and said.has_happened else None

    def began(self, stay: int) -> Fact | None:
        return self.fact("shifted", stay) or self.fact("entered", stay)

    def ended(self, stay: int) -> Fact | None:
        return self.fact("shifted", stay + 1) or self.fact("left", stay)

    def movements(self) -> list[Fact]:
        """Those that have happened, in their order."""
        facts = (self.fact(*key) for key in self.facts if key[0] != "arrived")
        return sorted(filter(None, facts), key=lambda fact: (fact.stay, not fact.inbound))

    @property
    def _last_begun(self) -> int:
        return max((stay for _, stay in self.facts if self.began(stay)), default=0)

    @property
    def stay_count(self) -> int:
        """Those that are planned, those that it has had, and any more that the pilots have."""
        number = max(len(self.stays), self._last_begun + 1)
        while (number, True) in self.bookings:
            number += 1
        return number

    @property
    def stay(self) -> int:
        """The one that it is in, or is bound for."""
        last = self._last_begun
        return last + 1 if self.ended(last) and last + 1 < self.stay_count else last

    def own(self, stay: int) -> dict[str, Any]:
        return self.stays[stay] if stay < len(self.stays) else {}

    def has_own_work(self, stay: int) -> bool:
        return any(self.own(stay).get(key) for key in WORK_KEYS)

    @property
    def main_stay(self) -> int:
        """The one that `stated` tells of: its first, unless others have been put before it."""
        return next(stay for stay in count() if not self.has_own_work(stay))

    @property
    def entry(self) -> Fact | None:
        return self.began(self.stay)

    @property
    def leaving(self) -> Fact | None:
        return self.ended(self.stay)

    def booked_off(self, stay: int) -> Booking | None:
        """The pilots' time for leaving that berth, by a shift or for the sea."""
        onward = self.bookings.get((stay + 1, True))
        return onward if onward and onward.shift else self.bookings.get((stay, False))

    def author(self, fact: Fact) -> str | None:
        """If a person recorded it."""
        return self.facts[fact.event, fact.stay].by if fact.source == "person" else None

    def said_at(self, event: Event) -> int | None:
        said = self.entry if event == "entered" and self.entry else self.said(event, self.stay)
        if event == "left" and not (said and said.at):
            said = self.said("shifted", self.stay + 1)
        return said.at if said else None

    def denied_at(self, event: Event, stay: int) -> int | None:
        """When someone last said that it had not happened."""
        said = self.said(event, stay)
        return self.facts[event, stay].instant if said and said.at is None else None

    def held_by(self, inbound: bool, instant: int) -> str | None:
        """The person by whose word it does not move as early as this."""
        row = self.ready_from.get((self.stay, inbound))
        if row and isinstance(row.record, reports.NotReady) and row.record.until > instant:
            return row.by
        return self.typed_by.get("eta") if inbound and self.eta > instant else None

    def unconfirmed(self) -> list[Fact]:
        said = (self.said(*key) for key in self.facts)
        return [fact for fact in said if fact and fact.awaits_answer]

    def fault(self) -> str | None:
        """Why its records cannot all be true."""
        if self.announced is None:
            has_news = any(not isinstance(row.record, Order) for row in self.rows)
            return "has had other news since it was added" if has_news else None
        if self.off_plan and self.began(0):
            return "has entered, so its call cannot be cancelled"
        stays = range(1 + max((stay for _, stay in self.facts), default=0))
        times = [
            fact.at if fact else None for n in stays for fact in (self.began(n), self.ended(n))
        ]
        known = [time for time in times if time is not None]
        if None in times[: len(known)]:
            return "cannot have left a berth that it had not come to"
        if known != sorted(known) or any(
            a == b for a, b in zip(known[::2], known[1::2], strict=False)
        ):
            return "must leave a berth after it comes there"
        return None

    def with_(self, records: Iterable[Record]) -> "PortCall":
        call = PortCall(self.id)
        for row in [*self.rows, *map(Recorded, records)]:
            call.add(row)
        return call

    def add(self, row: Recorded) -> None:
        self.rows.append(row)
        match record := row.record:
            case Particulars():
                self.announced = row if record.announces else self.announced
                self.guessed = self.guessed | record.guessed
                self.terminal = self.terminal if record.terminal is None else record.terminal
                self._state(record.stated, row.by if record.source == "person" else None)
                if record.stays:
                    self._plan(record.stays)
            case Fact():
                self.facts[record.event, record.stay] = row
                if record.event != "arrived":
                    self.open_orders.pop((record.stay, record.inbound), None)
            case Order():
                way = record.stay, record.inbound
                self.orders[way] = self.open_orders[way] = record
            case Booking() if record.at is None:
                self.bookings.pop((record.stay, record.inbound), None)
            case Booking():  # It is accepted in place of any earlier word on that movement.
                self.bookings[record.stay, record.inbound] = record
                self.ready_from.pop((record.stay, record.inbound), None)
            case Listed() if self.id in record.seen:
                self.seen = record.at
            case Unlisted():
                self.off_plan = None if record.again else row
            case reports.CallReport() if self.announced:
                self._hear(row)

    def _hear(self, row: Recorded) -> None:
        match report := row.record:
            case reports.Late():
                self._state({"eta": self.eta + report.minutes}, row.by)
            case reports.NewEta():
                self._state({"eta": report.at}, row.by)
            case reports.Anchored():
                fact = Fact(call=self.id, event="arrived", at=report.at, source="person")
                self.facts["arrived", 0] = row._replace(record=fact)
            case reports.NotReady():
                self.ready_from[report.stay, report.inbound] = row
                self._unbook(report.stay, report.inbound)
            case reports.SlowerWork():
                self.extra_work[report.stay] += report.minutes
                self.typed_by["handling_min"] = row.by
                self._put_back_its_leaving(row, report)
            case reports.Cancelled() if report.stay:
                self._plan(tuple(map(self.own, range(report.stay))))
            case reports.Cancelled():
                self.off_plan = row

    def _plan(self, stays: tuple[dict[str, Any], ...]) -> None:
        for stay, own in enumerate(stays):
            if any(own.get(key) != self.own(stay).get(key) for key in WORK_KEYS):
                del self.extra_work[stay]
        self.stays = stays
        self.bookings = {way: each for way, each in self.bookings.items() if way[0] < len(stays)}

    def _put_back_its_leaving(self, row: Recorded, report: reports.SlowerWork) -> None:
        """The pilots' time says when its work was to end, better than any estimate."""
        if booking := self.booked_off(report.stay):
            until = (booking.at or 0) + report.minutes
            self.bookings[booking.stay, booking.inbound] = booking.edit(at=until)
            held = reports.NotReady(call=self.id, stay=report.stay, inbound=False, until=until)
            self.ready_from[report.stay, False] = row._replace(record=held)

    def _state(self, keys: dict[str, Any], person: str | None) -> None:
        """A person's word also overrules the list's arrival and the pilots' times."""
        self.stated = self.stated | keys
        for key in keys:
            self.typed_by.pop(key, None)
        if not keys.keys().isdisjoint(WORK_KEYS):
            del self.extra_work[self.main_stay]
        if person is None:
            return
        self.typed_by |= dict.fromkeys(keys, person)
        if "eta" in keys:
            self.facts.pop(("arrived", 0), None)
        if "eta" in keys or "pin" in keys:
            self._unbook(self.stay, True)
        if not keys.keys().isdisjoint(["pin", *WORK_KEYS]):
            self._unbook(self.stay, False)

    def _unbook(self, stay: int, inbound: bool) -> None:
        if not (inbound and stay):  # A later stay may be on the plan only by its booking.
            self.bookings.pop((stay, inbound), None)


class Records:
    def __init__(self, rows: Iterable[Recorded]) -> None:
        self.rows = list(rows)
        self.calls: dict[str, PortCall] = {}
        self.reports: dict[str, Recorded] = {}  # Each as far as it holds.
        self.last_list: int | None = None
        ends = {r.record.report: r.record.at for r in self.rows if isinstance(r.record, Ended)}
        for row in self.rows:
            record = row.record
            if isinstance(record, reports.Report):
                if record.id in ends:
                    if (shorter := _cut_short(record, ends[record.id])) is None:
                        continue
                    row = row._replace(record=shorter)
                self.reports[record.id] = row
            if isinstance(record, Listed):
                self.last_list = record.at
            for call in record.named if isinstance(record, Listed) else [call_of(record)]:
                if call is not None:
                    self.calls.setdefault(call, PortCall(call)).add(row)

    def with_(self, records: Iterable[Record], by: str = "", instant: int = 0) -> "Records":
        return Records([*self.rows, *(Recorded(record, by, instant) for record in records)])

    def announced(self) -> Iterator[PortCall]:
        return (call for call in self.calls.values() if call.announced)

    @cached_property
    def stays(self) -> dict[str, tuple[PortCall, int]]:
        """By their ids in the scenario."""
        return {
            stay_id(call.id, stay): (call, stay)
            for call in self.announced()
            for stay in range(call.stay_count)
        }

    def fault(self, call_id: str | None, before: "Records | None" = None) -> str | None:
        """Why these records cannot stand for that call, or in place of those `before`."""
        if (call := self.calls.get(call_id or "")) is None:
            return None
        old = before.calls.get(call.id) if before else call
        is_back = (
            call.announced
            and not call.off_plan
            and not (old and old.announced and not old.off_plan)
        )
        if is_back and any(_is_twin(call, other) for other in self.announced()):
            return sentence(f"{call.label} is on the plan already, as another call.")
        why = call.fault()
        return why and sentence(f"{(old if old and old.announced else call).label} {why}.")

    def stale(self, instant: int) -> list[int]:
        """The numbers of the records that nothing can bear on any more."""
        long_ago = instant - IN_VIEW_MIN
        holding = {r.id for r in self.port_reports() if r.end is None or r.end > long_ago}

        def is_stale(row: Recorded) -> bool:
            if call := self.calls.get(call_of(row.record) or ""):
                return call.rows[-1].instant < long_ago and bool(
                    call.off_plan or call.leaving or not call.announced
                )
            report = getattr(row.record, "report", None) or getattr(row.record, "id", None)
            return report not in holding

        return [row.number for row in self.rows if row.instant < long_ago and is_stale(row)]

    def port_reports(self) -> list[reports.PortReport]:
        """Of several low tides, only the last."""
        found = [
            r.record for r in self.reports.values() if isinstance(r.record, reports.PortReport)
        ]
        superseded = [report for report in found if isinstance(report, reports.LowTide)][:-1]
        return [report for report in found if report not in superseded]


def berthed_at(entry: Fact | Booking, port: Scenario) -> int:
    is_shift = entry.shift if isinstance(entry, Booking) else entry.event == "shifted"
    return (entry.at or 0) + (port.shift_min if is_shift else port.sail_min(entry.berth))


def _is_twin(call: PortCall, other: PortCall) -> bool:
    if (
        other is call
        or other.off_plan
        or other.leaving
        or abs(call.eta - other.eta) > _SAME_CALL_MIN
    ):
        return False
    key = "imo" if call.stated.get("imo") and other.stated.get("imo") else "name"
    own, others = ((each.stated.get(key) or "").casefold() for each in (call, other))
    return bool(own) and own == others


def _cut_short(report: reports.Report, at: int | None) -> Record | None:
    if at is not None and isinstance(report, reports.NotReady):
        return report.edit(until=min(at, report.until), closes=None)
    if at is not None and isinstance(report, reports.LowTide):
        return report.edit(metres=0)
    if at is not None and isinstance(report, reports.PortReport) and at > report.begin:
        return report.edit(end=min(at, report.end or at))
    return None
