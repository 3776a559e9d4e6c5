"""What one dispatcher can do to the live plan. Each action is one step, which they can undo.

Each returns what they should be told.
"""

import sqlite3
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import dropwhile, product

from tidal_core.desk.editing.rebasing import news, rebase
from tidal_core.desk.editing.reports import not_moved
from tidal_core.desk.editing.settling import settled
from tidal_core.files.cells.vocabulary import folded
from tidal_core.files.containers.grid import Grid
from tidal_core.files.line_up.port_list import PortList, read_port_list
from tidal_core.files.line_up.settings import LineUpOptions, PortListOptions
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.vessel import Vessel
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.record import Record
from tidal_core.model.rules.under_way import same_place
from tidal_core.model.wording.differences import Difference
from tidal_core.model.wording.words import count, listing, sentence
from tidal_core.office import edits, lists, register, reports
from tidal_core.office.calls import PortCall, Records, Way, berthed_at
from tidal_core.office.live import Live
from tidal_core.office.office import PORT, Office, read
from tidal_core.office.records import Ended, Fact, Order, Recorded, call_of, dumped, parsed
from tidal_core.store import journal, records, shelf
from tidal_core.store.journal import Author, Kind, Line

Edit = Callable[[Scenario], Scenario]
REVERTIBLE_LINES = 200
_PLACES = "places"
_SAME_PHONE_CALL_MIN = 15  # A colleague's change this recent may be the same news.


@dataclass
class _Step:
    text: str = ""  # For the log, which also gives the differences.
    added: list[Record] = field(default_factory=list)
    port: Scenario | None = None
    told: list[str] = field(default_factory=list)
    withdrawn: list[Recorded] = field(default_factory=list)
    kind: Kind = "step"


@dataclass(frozen=True)
class Dispatcher:
    office: Office
    author: Author
    seen: Scenario | None = None  # What is on their screen.

    def change(self, edit: Edit, text: str = "", *, corrects: bool = False) -> list[str]:
        """Only an edit that `corrects` may alter what has happened."""
        with self.office.changing() as (db, live):
            wanted = edits.on_the_same_clock(live.scenario, edit(live.scenario))
            return self._take(db, live, self._edit(db, live, wanted, text, corrects), wanted)

    def report(self, report: reports.Report) -> list[str]:
        with self.office.changing() as (db, live):
            if report.id in live.records.reports:  # A second click.
                return []
            report = live.of_its_call(report)
            added = _with_consequences(live, [report], self.author)
            return self._take(db, live, _Step(report.said(live.scenario), added))

    def end_report(self, report_id: str, *, withdraw: bool = False) -> list[str]:
        """It is over from now on; or with `withdraw`, it was never true."""
        with self.office.changing() as (db, live):
            report, row = next((e for e in live.standing() if e[0].id == report_id), (None, None))
            if not (report and row):
                raise InputError("That report no longer stands. See the log.")
            ended = Ended(
                report=report_id, call=call_of(report), at=None if withdraw else live.instant
            )
            text = (
                f"{'Withdrew' if withdraw else 'Ended'} the report of {row.by}: {live.said(report)}"
            )
            if why := live.records.with_([ended]).fault(ended.call, live.records):
                raise InputError(why)
            return self._take(db, live, _Step(text, [ended]))

    def apply_what_if(
        self, base: Scenario, made: Sequence[reports.Report], mine: Scenario
    ) -> list[str]:
        """`mine` is `base` with the reports `made` in it, and with any edits."""
        with self.office.changing() as (db, live):
            still_there = {ship.id for ship in base.ships if ship.id in live.scenario.ship_by_id}
            told = [
                f"Not applied: {live.why_gone(ship.id)}"
                for ship in base.ships
                if not ship.after
                and ship.id not in still_there
                and mine.ship_by_id.get(ship.id) != ship
            ]
            made = [each for each in made if call_of(each) in (None, *base.ship_by_id)]
            for report in made:
                base = _tried(report, base)
            made = [live.of_its_call(r) for r in made if call_of(r) in (None, *still_there)]
            heard = _with_consequences(live, made, self.author)
            after = live.with_(live.records.with_(heard, self.author.name, live.minute))
            wanted = edits.on_the_same_clock(live.scenario, rebase(base, mine, after.scenario))
            step = self._edit(db, after, wanted, "Applied a what-if.", corrects=False)
            if not (heard or step.added or step.port):
                why = [text.removeprefix("Not applied: ") for text in told]
                raise InputError("Nothing was applied.", *why or ["The live plan has it already."])
            return self._take(db, live, replace(step, added=heard + step.added, told=told))

    def confirm(self, asked: Sequence[Fact]) -> list[str]:
        """All went as planned."""
        if len(asked) == 1:
            return self.answer(asked[0], asked[0].at)
        with self.office.changing() as (db, live):
            facts = [_answered(live, fact, fact.at) for fact in asked]
            text = f"Confirmed {count(len(asked), 'movement')} as planned."
            return self._take(db, live, _Step(text, _with_consequences(live, facts, self.author)))

    def answer(self, asked: Fact, at: int | None, *, not_until: int | None = None) -> list[str]:
        """It began `at` that time. With `None` it has not yet, and will `not_until` then."""
        with self.office.changing() as (db, live):
            new: list[Record] = [_answered(live, asked, at)]
            label = live.call(asked.call).label
            text = f"{label} has not {asked.event} yet."
            if at is not None:
                as_planned = ", as planned" if at == asked.at else ""
                text = f"{label} {asked.event} {live.label(at)}{as_planned}."
            elif not_until is not None:
                new.append(
                    reports.NotReady(
                        call=asked.call, stay=asked.stay, inbound=asked.inbound, until=not_until
                    )
                )
                text = f"{text[:-1]}, and will not until {live.label(not_until)}."
            step = _Step(sentence(text), _with_consequences(live, new, self.author))
            return self._take(db, live, step)

    def correct(self, facts: Sequence[Fact]) -> list[str]:
        """Times and berths of one call in the logbook, however long ago."""
        with self.office.changing() as (db, live):
            records.reopen(db, {fact.call for fact in facts})
            live = live.with_(read(records.current(db)))
            call, changed = live.records.calls[facts[0].call], []
            for fact in facts:
                _refuse_the_future(live, fact.at)
                old = call.fact(fact.event, fact.stay)
                was = f", not {_when_and_where(live, old)}" if old else ""
                changed.append(f"{fact.event} {_when_and_where(live, fact)}{was}")
            text = f"Corrected the logbook: {call.label} {'; '.join(changed)}."
            if why := live.records.with_(facts).fault(call.id):
                raise InputError(why)
            corrected = call.with_(facts)
            others = read(records.of_calls_since(db, corrected.eta)).announced()
            told = list(_sharing_a_berth(live, corrected, others))
            return self._take(db, live, _Step(text, list(facts), told=told))

    def name_place(self, name: str, berths: Sequence[str]) -> None:
        """For all lists to come: a terminal with these berths, or with none an anchorage."""
        port, database = self.office.live().scenario, self.office.database
        places = {folded(name): [port.berth(berth).id for berth in berths]}
        database.remember(_PLACES, (database.preference(_PLACES) or {}) | places)

    def read_list(
        self, content: str | Sequence[Grid], options: LineUpOptions, as_of: int | None = None
    ) -> PortList:
        live = self.office.live()
        _refuse_the_future(live, as_of and as_of - 1)
        known = PortListOptions(
            places=self.office.database.preference(_PLACES) or {},
            lay_by=[berth.id for berth in live.scenario.berths if berth.lay_by],
            look_up=live.register.look_up,
        )
        return read_port_list(content, live.scenario, replace(options, port_list=known), as_of)

    def compare(self, port_list: PortList, *, complete: bool) -> lists.Comparison:
        """What `accept` would come to."""
        live = self.office.live()
        with self.office.database.transaction(writing=False) as db:
            return lists.compare(live, port_list, complete, partial(records.has_call, db))

    def accept(
        self, port_list: PortList, *, complete: bool, toggled: Collection[str] = ()
    ) -> lists.Comparison:
        """All but what contradicts a person, and with the rows that are `toggled` the other way.

        The list is compared anew, so that a colleague's entry of a moment ago is not overruled.
        """
        with self.office.changing() as (db, live):
            port = edits.edited_port(live, lists.port_with_its_needs(live.scenario, port_list))
            found = lists.compare(live, port_list, complete, partial(records.has_call, db))
            found = replace(found, toggled=frozenset(toggled))
            register.write(db, live.register.learned(found.particulars))
            live = replace(live, register=register.Register.read(db))
            self._take(db, live, _Step(f"Merged a list: {found.summary}", found.records, port))
        return found

    def register(self, vessels: Sequence[Vessel], removed: Sequence[str] = ()) -> list[str]:
        """It is no part of a plan, so it needs none to be live, and Undo leaves it alone."""
        with self.office.database.transaction() as db:
            known = register.Register.read(db).by_imo
            changed = [vessel for vessel in vessels if known.get(vessel.imo) != vessel]
            removed = [imo for imo in removed if imo in known]
            register.write(db, changed, removed)
            for verb, some in (
                ("Registered", changed),
                ("Struck off", [known[i] for i in removed]),
            ):
                if names := [vessel.name or vessel.imo for vessel in some]:
                    self.office.note(db, self.author, f"{verb} {listing(names, 4)}.")
        return []

    # Undo

    def can_revert(self, *, redo: bool = False) -> bool:
        with self.office.database.transaction(writing=False) as db:
            return self._revertible(db, redo) is not None

    def last_step(self) -> int:
        """The number of the line that Undo would take back, or 0."""
        with self.office.database.transaction(writing=False) as db:
            return line.number if (line := self._revertible(db, redo=False)) else 0

    def revert(self, *, redo: bool = False) -> list[str]:
        """It withdraws that step's own records, unless later ones rest on them."""
        with self.office.changing() as (db, live):
            if (line := self._revertible(db, redo)) is None:
                raise InputError(f"You have no step to {'redo' if redo else 'undo'}.")
            step = _Step(line.text, kind="redo" if redo else "undo")
            own = [row for row in live.records.rows if row.step == line.number]
            again = [parsed(row.body) for row in records.withdrawn_by(db, line.number)]
            after = Records(row for row in live.records.rows if row.step != line.number).with_(
                again
            )
            kept = {}
            for call in filter(None, map(call_of, [*(row.record for row in own), *again])):
                if why := after.fault(call, live.records) or _overtaken(live, call, line, redo):
                    kept[call] = f"Left as it is: {why}"
            step.withdrawn = [row for row in own if call_of(row.record) not in kept]
            step.added = [record for record in again if call_of(record) not in kept]
            step.told = list(kept.values())
            ports = [shelf.get(db, slot) for slot in _slots(line.number)]
            if ports[0] and ports[1]:
                step.port = rebase(ports[1].scenario, ports[0].scenario, live.port, overrule=False)
            _close(db, line.number, line.number)
            return self._take(db, live, step, undone=line)

    def _revertible(self, db: sqlite3.Connection, redo: bool) -> Line | None:
        """The author's last step, or for `redo` the last undo since then."""
        for line in journal.revertible(db, self.author):
            if (line.kind == "undo") == redo:
                return line
            if redo and line.kind == "step":
                break
        return None

    # Every step

    def _edit(
        self, db: sqlite3.Connection, live: Live, wanted: Scenario, text: str, corrects: bool
    ) -> _Step:
        new = edits.edited_calls(live, wanted, partial(records.has_call, db), corrects=corrects)
        added = _with_consequences(live, new, self.author)
        return _Step(text, added, edits.edited_port(live, wanted))

    def _take(
        self,
        db: sqlite3.Connection,
        live: Live,
        step: _Step,
        wanted: Scenario | None = None,
        undone: Line | None = None,
    ) -> list[str]:
        if not (step.added or step.port or undone):
            return step.told
        gone = {row.number for row in step.withdrawn}
        rows = [row for row in live.records.rows if row.number not in gone]
        if step.port and (names := edits.renames(live.port, step.port)):
            rows = [_renamed(db, row, names) for row in rows]
        number = journal.last_number(db) + 1
        records.withdraw(db, gone, number)
        self.office.write(db, step.added, self.author, number)
        records.file(
            db,
            Records(rows).with_(step.added, instant=live.minute).stale(live.instant),
            live.minute,
        )
        after = live.with_(read(records.current(db)), step.port)
        _refuse_new_troubles(live, after)
        changed = news(live.scenario, after.scenario)
        told = [*self._overlaps(db, live, changed), *step.told] if not undone else step.told
        if wanted and (missed := edits.not_as_typed(live.scenario, wanted, after.scenario)):
            if not changed:
                raise InputError(*missed)
            told += missed
        if undone and not told:
            done = {each.subject for each in changed}
            if left := [each.subject for each in undone.differences if each.subject not in done]:
                told.append(
                    f"Changed since by others or by the clock, and so kept: {listing(left)}."
                )
        journal.write(db, Line(live.minute, self.author, step.kind, step.text, tuple(changed)))
        if step.port:
            for slot, port in zip(_slots(number), (live.port, step.port), strict=True):
                shelf.put(db, slot, shelf.Shelved(port, None, {}))
            shelf.put(db, PORT, shelf.Shelved(step.port, None, shelf.notes(db, PORT)))
        _close(db, 0, number - REVERTIBLE_LINES)
        self.office.remember(db, after)
        return told

    def _overlaps(
        self, db: sqlite3.Connection, live: Live, changed: list[Difference]
    ) -> Iterator[str]:
        mine, clock = {each.subject: each for each in changed}, live.scenario.clock
        missed = news(self.seen, live.scenario) if self.seen and self.seen != live.scenario else []
        unseen = {each.subject for each in missed}
        for line in journal.latest(db, REVERTIBLE_LINES):
            is_recent = line.instant >= live.instant - _SAME_PHONE_CALL_MIN
            for theirs in line.differences:
                ours = mine.pop(theirs.subject, None)
                by_another = line.author.id != self.author.id
                if ours and (theirs.subject in unseen or (is_recent and by_another)):
                    at = clock.label(clock.at_instant(line.instant), beside=live.scenario.now)
                    yield (
                        f"{line.author.name} changed this too, at {at}. {theirs}. "
                        f"You made it {ours.after}; Undo takes that back."
                    )


def _with_consequences(live: Live, new: Sequence[Record], author: Author) -> list[Record]:
    """With the assumptions that they overturn. Raises where they would overturn a known fact."""
    for report in (record for record in new if isinstance(record, reports.Report)):
        scenario = live.scenario
        if isinstance(report, reports.CallReport):
            scenario = not_moved(scenario, live.call(report.ship).id, inbound=True)
        report.on(scenario)
    after, added = live.records.with_(new, author.name, live.minute), list(new)
    for call in dict.fromkeys(filter(None, map(call_of, new))):
        own, first = [record for record in new if call_of(record) == call], len(added)
        for fact in _contradicted(live.records.calls.get(call), after.calls[call], own):
            if not fact.awaits_answer:
                raise InputError(
                    sentence(
                        f"{after.calls[call].label} is known to have {fact.event} "
                        f"{live.label(fact.at)}. If it did not, click it on the chart and correct "
                        "its actual times first."
                    )
                )
            added.append(fact.edit(source="person", at=None, doubt=None))
        if why := after.calls[call].with_(added[first:]).fault():
            raise InputError(sentence(f"{after.calls[call].label} {why}."))
    return [*added, *_behind_a_ship_that_stays(live, live.records.with_(added))]


def _behind_a_ship_that_stays(live: Live, after: Records) -> Iterator[Fact]:
    """An entry that was only assumed is in doubt once the ship before it has not left after all."""
    scenario = live.scenario
    placed = [
        (ship, berth, *after.stays[ship.id])
        for ship in scenario.ships
        if ship.id in after.stays and (berth := scenario.berth_by_id.get(ship.pinned.berth or ""))
    ]
    staying = [
        (ship, berth)
        for ship, berth, call, stay in placed
        if scenario.has_left(ship) and call.began(stay) and not call.ended(stay)
    ]
    for ship, berth, call, stay in placed:
        ahead = (
            other
            for other, lies_at in staying
            if (other.pinned.enter or 0) < (ship.pinned.enter or 0)
            and same_place(scenario, (other, lies_at), (ship, berth))
        )
        if (entry := call.began(stay)) and entry.awaits_answer and (other := next(ahead, None)):
            assumed = (
                fact for fact in call.movements() if fact.awaits_answer and fact.stay >= stay
            )
            yield from (f.edit(doubt=f"{other.label} had not left its place") for f in assumed)


def _contradicted(before: PortCall | None, call: PortCall, new: list[Record]) -> list[Fact]:
    """The first movement that the news overturns, and all that followed it."""
    if before is None:
        return []

    def is_overturned(fact: Fact) -> bool:
        if call.off_plan or (fact == call.began(0) and before.eta != call.eta > (fact.at or 0)):
            return True
        ways = {(fact.stay, fact.inbound)}
        if fact.event == "shifted":
            ways.add((fact.stay - 1, False))
        if any(_holds_back(record) in ways for record in new):
            return True
        if fact.event == "entered":
            earlier = call.ended(fact.stay - 1) if fact.stay else fact.edit(at=-NEVER)
        else:
            earlier = call.began(fact.stay - (fact.event == "shifted"))
        return fact.awaits_answer and not (earlier and (earlier.at or 0) < (fact.at or 0))

    return list(dropwhile(lambda fact: not is_overturned(fact), call.movements()))


def _holds_back(record: Record) -> Way | None:
    match record:
        case reports.NotReady():
            return record.stay, record.inbound
        case reports.SlowerWork():
            return record.stay, False
        case reports.Cancelled():
            return record.stay, True
    return None


def _sharing_a_berth(live: Live, call: PortCall, others: Iterable[PortCall]) -> Iterator[str]:
    """Only at single berths: one of a quay may hold two short ships."""
    port = live.scenario

    def lying(one: PortCall) -> Iterator[tuple[str, int, int]]:
        for stay in range(one.stay + 1):
            came, left = one.began(stay), one.ended(stay)
            if came and (berth := port.berth_by_id.get(came.berth or "")) and not berth.quay:
                until = left.at or 0 if left else live.instant
                yield berth.id, berthed_at(came, port), until

    for other in (other for other in others if other.id != call.id):
        for (here, since, until), (there, begin, end) in product(lying(call), lying(other)):
            if here == there and max(since, begin) < min(until, end):
                yield sentence(
                    f"{call.label} and {other.label} are now both recorded at berth {here} at "
                    f"{live.label(max(since, begin))}. Correct the other too, or undo this."
                )


def _answered(live: Live, asked: Fact, at: int | None) -> Fact:
    if asked not in live.to_confirm():
        raise InputError("Someone has just answered for that movement. See the log.")
    _refuse_the_future(live, at)
    return asked.edit(source="person", at=at, doubt=None)


def _refuse_the_future(live: Live, at: int | None) -> None:
    if at is not None and at >= live.instant:
        raise InputError(f"That time is still to come: it is {live.label(live.minute)}.")


def _when_and_where(live: Live, fact: Fact) -> str:
    has_berth = fact.berth and fact.event in ("entered", "shifted")
    return live.label(fact.at) + (f" to berth {fact.berth}" if has_berth else "")


def _overtaken(live: Live, call_id: str, line: Line, redo: bool) -> str | None:
    """A redo must not overrule what a colleague or a list has said of the call since the undo."""
    call = live.records.calls.get(call_id)
    later = [row for row in call.rows if row.step > line.number] if call and redo else []
    others = [r for r in later if r.by != line.author.name and not isinstance(r.record, Order)]
    return sentence(f"{call.label} has had other news since.") if call and others else None


def _tried(report: reports.Report, scenario: Scenario) -> Scenario:
    try:
        return settled(report.on(scenario))
    except InputError:  # It rested on an edit that was made before it.
        return scenario


def _refuse_new_troubles(before: Live, after: Live) -> None:
    if new := [text for text in after.troubles if text not in before.troubles]:
        raise InputError(*(text.removeprefix("Not in the plan: ") for text in new))
    for ship in after.scenario.ships:
        call, stay = after.records.stays[ship.id]
        entry = call.began(stay)
        if entry and entry.berth and not (call.ended(stay) or ship.pinned.berth):
            raise InputError(sentence(f"{ship.label} lies at berth {entry.berth}, so it stays."))


def _renamed(db: sqlite3.Connection, row: Recorded, names: edits.Renamed) -> Recorded:
    record = row.record.from_dict(edits.renamed(row.record.to_dict(), names))
    if record != row.record:
        records.rewrite(db, row.number, dumped(record))
    return row._replace(record=record)


def _close(db: sqlite3.Connection, first: int, last: int) -> None:
    """Those steps stay in the log, and can no longer be taken back."""
    if closed := journal.close(db, first, last):
        shelf.remove(db, *(slot for number in closed for slot in _slots(number)))


def _slots(number: int) -> tuple[str, str]:
    return f"before {number}", f"after {number}"
