"""From the calls to single measurements within a span: one wait, one stay, one movement."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.turns import priority
from tidal_core.office import reports
from tidal_core.office.calls import PortCall, berthed_at
from tidal_core.office.eta_errors import errors_of
from tidal_core.office.history import Certainty, History, Span, Time, arrival
from tidal_core.office.records import Fact

NOT_GIVEN = "Not given"
Kind = Literal["call", "wait", "alongside", "occupied", "movement", "out of turn", "eta"]


class Measurement(NamedTuple):
    kind: Kind
    certainty: Certainty
    minutes: int | None  # How long, or how much later than was said.
    call: str
    ship: str
    cargo: str
    agent: str
    berth: str
    at: int
    detail: str = ""  # The way of a movement, the band of an ETA, or the ships that were passed.
    length_m: float | None = None


def measure(history: History, port: Scenario, span: Span) -> list[Measurement]:
    return list(_Measurer(history, port, span).all())


class _Measurer:
    def __init__(self, history: History, port: Scenario, span: Span) -> None:
        self._history, self._port, self._span = history, port, span
        self._book = RuleBook(port)
        self._keys = {call.id: history.keys(call) for call in history.calls}
        self._ships: dict[str, Ship | None] = {}
        self._spellings: dict[tuple[str, str], str] = {}

    def all(self) -> Iterator[Measurement]:
        for call in self._history.calls:
            yield from self._of_its_entry(call)
            yield from self._occupied(call)
            yield from self._movements(call)
            yield from self._etas(call)
        yield from self._out_of_turn()

    def _one(
        self, kind: Kind, call: PortCall, berth: str | None, when: Time, minutes: int | None = None
    ) -> Measurement:
        keys = self._keys[call.id]
        return Measurement(
            kind,
            when.certainty,
            minutes,
            call.id,
            keys.get("name") or call.id,
            self._group(call, "cargo"),
            self._group(call, "agent"),
            berth or NOT_GIVEN,
            when.at,
            length_m=keys.get("length_m"),
        )

    def _group(self, call: PortCall, key: str) -> str:
        """Lists differ in case and spaces, so the first spelling stands for all."""
        text = " ".join((self._keys[call.id].get(key) or "").split()) or NOT_GIVEN
        return self._spellings.setdefault((key, text.casefold()), text)

    def _of_its_entry(self, call: PortCall) -> Iterator[Measurement]:
        if (came := call.began(0)) is None or not self._span.has(came.at or 0):
            return
        entry = Time.of(came)
        yield self._one("call", call, came.berth, entry)
        if arrived := arrival(call):
            when = _no_surer(entry, arrived)
            yield self._one("wait", call, came.berth, when, entry.at - arrived.at)
        if call.leaving:
            for began, berthed, ended in self._stays(call):
                when = _no_surer(entry, berthed, ended)
                yield self._one("alongside", call, began.berth, when, max(0, ended.at - berthed.at))

    def _stays(self, call: PortCall) -> Iterator[tuple[Fact, Time, Time]]:
        """One that has not ended lasts until now."""
        for stay in range(call.stay + 1):
            if began := call.began(stay):
                berthed = Time.of(began)._replace(at=berthed_at(began, self._port))
                ended = call.ended(stay)
                now = berthed._replace(at=self._history.kept.end)
                yield began, berthed, Time.of(ended) if ended else now

    def _occupied(self, call: PortCall) -> Iterator[Measurement]:
        span = covered(self._span, self._history)
        for began, berthed, ended in self._stays(call):
            if minutes := span.overlap(berthed.at, ended.at):
                yield self._one("occupied", call, began.berth, _no_surer(berthed, ended), minutes)

    def _movements(self, call: PortCall) -> Iterator[Measurement]:
        for fact in call.movements():
            if self._span.has((when := Time.of(fact)).at):
                order = call.orders.get((fact.stay, fact.inbound))
                berth = (call.began(fact.stay) or fact).berth
                later_by = when.at - order.at if order else None
                found = self._one("movement", call, berth, when, later_by)
                yield found._replace(detail=fact.event.capitalize())

    def _etas(self, call: PortCall) -> Iterator[Measurement]:
        if (arrived := arrival(call)) and self._span.has(arrived.at):
            berth = came.berth if (came := call.began(0)) else None
            for band, error in errors_of(call, arrived.at).items():
                yield self._one("eta", call, berth, arrived, error)._replace(detail=band)

    def _out_of_turn(self) -> Iterator[Measurement]:
        queue = [(when, call) for call in self._history.calls if (when := arrival(call))]
        waiting: list[tuple[Time, PortCall]] = []
        for arrived, call in sorted(queue, key=lambda pair: pair[0].at):
            waiting = [(when, other) for when, other in waiting if _waits(other, arrived.at)]
            if (came := call.began(0)) and self._span.has(came.at or 0):
                passed = {
                    other.id: max([when.certainty, *_certainties(other.began(0))])
                    for when, other in waiting
                    if when.at < arrived.at and self._was_passed(other, call, came)
                }
                if passed:  # The surest of them is enough to show it.
                    certainty = max(arrived.certainty, *_certainties(came), min(passed.values()))
                    found = self._one(
                        "out of turn", call, came.berth, Time(came.at or 0, certainty)
                    )
                    names = (self._keys[other].get("name") or other for other in passed)
                    yield found._replace(detail=", ".join(names))
            waiting.append((arrived, call))

    def _was_passed(self, other: PortCall, call: PortCall, came: Fact) -> bool:
        """Whether `other` was waiting, ready and entitled to the berth that `call` was given."""
        held = other.ready_from.get((0, True))
        if not _waits(other, came.at or 0) or self._priority(other) < self._priority(call):
            return False
        if (
            held
            and isinstance(held.record, reports.NotReady)
            and held.record.until > (came.at or 0)
        ):
            return False
        if (later := other.began(0)) and later.berth == came.berth:
            return True
        ship, berth = self._ship(other), self._port.berth_by_id.get(came.berth or "")
        if not (ship and berth) or (other.terminal and berth.id not in other.terminal):
            return False
        return self._book.misfit(ship, berth) is None

    def _priority(self, call: PortCall) -> int:
        return priority(self._port, ship) if (ship := self._ship(call)) else 0

    def _ship(self, call: PortCall) -> Ship | None:
        """Only to ask what it is and where it fits, so without its times."""
        if call.id not in self._ships:
            timeless = dict.fromkeys(["etd", "pin", "enter_within", "leave_within", "after"])
            keys = self._keys[call.id] | call.own(0) | timeless | {"id": call.id, "eta": 0}
            try:
                self._ships[call.id] = Ship.from_dict(keys)
            except InputError:
                self._ships[call.id] = None
        return self._ships[call.id]


def covered(span: Span, history: History) -> Span:
    """The part of it for which there is a logbook. A berth is not idle before that, or tomorrow."""
    begin = max(span.begin, history.kept.begin)
    return Span(begin, max(begin, min(span.end, history.kept.end)))


def by_call(stays: list[Measurement]) -> list[Measurement]:
    """Each call's stays added up."""
    minutes, least_sure = Counter[str](), dict[str, Measurement]()
    for stay in sorted(stays, key=lambda stay: stay.certainty):
        minutes[stay.call] += stay.minutes or 0
        least_sure[stay.call] = stay
    return [stay._replace(minutes=minutes[call]) for call, stay in least_sure.items()]


def _waits(call: PortCall, instant: int) -> bool:
    return (came := call.began(0)) is None or (came.at or 0) > instant


def _certainties(fact: Fact | None) -> list[Certainty]:
    return [Time.of(fact).certainty] if fact else []


def _no_surer(time: Time, *others: Time) -> Time:
    return time._replace(certainty=max(each.certainty for each in (time, *others)))
