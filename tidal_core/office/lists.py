"""A port's list held against the live plan: a row for each difference, with the records for it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from tidal_core.files.line_up.port_list import PortList, Sighting
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.new_start import ship_later_by
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.record import Record
from tidal_core.model.wording.differences import spell
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.ship_text import WINDOWS
from tidal_core.model.wording.words import count, listing
from tidal_core.office import reports
from tidal_core.office.calls import IN_VIEW_MIN, PortCall, Way
from tidal_core.office.edits import free_id
from tidal_core.office.live import Live
from tidal_core.office.matching import is_same_ship, match
from tidal_core.office.records import Booking, Listed, Particulars, Recorded, Unlisted
from tidal_core.office.whereabouts import Finding, Kind, Whereabouts

_MANY_MISSING = 10


@dataclass(frozen=True)
class Row:
    call: str
    ship: str
    kind: Kind
    text: str
    records: tuple[Record, ...] = ()
    against: str | None = None  # The person whose entry it contradicts.
    needs: str | None = None  # The key of a row without which it makes no sense.

    @property
    def key(self) -> str:
        return f"{self.call} {self.kind.name} {self.against or ''}"

    def __str__(self) -> str:
        return f"{self.ship}: {self.text}"


@dataclass(frozen=True)
class Comparison:
    instant: int
    rows: list[Row]
    warnings: list[str]
    listed: dict[str, Sighting]  # By call.
    quiet: list[Record] = field(default_factory=list)  # Where the list agrees, it takes over.
    toggled: frozenset[str] = frozenset()  # Rows that the dispatcher has ticked or unticked.

    def is_possible(self, row: Row) -> bool:
        return not row.needs or any(r.key == row.needs and self.is_accepted(r) for r in self.rows)

    def is_accepted(self, row: Row) -> bool:
        return (row.against is None) != (row.key in self.toggled) and self.is_possible(row)

    @property
    def records(self) -> list[Record]:
        declined = [row for row in self.rows if not self.is_accepted(row)]
        absent = {row.call for row in declined if row.kind in (Kind.NEW, Kind.BACK)}
        elsewhere = absent | {row.call for row in declined if row.kind.is_of_place}
        placed = {call for call, row in self.listed.items() if row.where not in (None, "arrived")}
        placed -= {call for call, row in self.listed.items() if row.is_casting_off}
        named = [call for call in self.listed if call not in absent]
        seen = [call for call in named if call in placed - elsewhere]
        in_order = sorted(self.rows, key=lambda row: row.kind not in (Kind.NEW, Kind.BACK))
        accepted = [record for row in in_order if self.is_accepted(row) for record in row.records]
        return [
            *accepted,
            *self.quiet,
            Listed(at=self.instant, named=tuple(named), seen=tuple(seen)),
        ]

    @property
    def particulars(self) -> list[dict[str, Any]]:
        """What the register may learn from."""
        rows = [row for row in self.rows if row.kind in (Kind.NEW, Kind.PARTICULARS)]
        declined = {row.call for row in rows if not self.is_accepted(row)}
        return [row.stated for call, row in self.listed.items() if call not in declined]

    @property
    def summary(self) -> str:
        taken = [row.kind for row in self.rows if row.records and self.is_accepted(row)]
        parts = [f"{taken.count(kind)} {kind.counted}" for kind in Kind if kind in taken]
        if declined := sum(not self.is_accepted(row) for row in self.rows):
            parts.append(f"{declined} not accepted")
        return f"{', '.join(parts) or 'no differences'}."


def compare(
    live: Live, port_list: PortList, complete: bool, is_taken: Callable[[str], bool]
) -> Comparison:
    """With `complete`, the list has every ship that is in port or expected."""
    at, last = min(port_list.instant or live.minute, live.minute), live.records.last_list
    if last is not None and at < last <= live.minute:
        raise InputError(
            f"A list of {live.label(last)} is merged already, and this one is of {live.label(at)}."
        )
    calls, sightings = list(live.records.announced()), port_list.sightings
    matches, listed = match(calls, sightings, at), dict[str, tuple[PortCall, Sighting]]()
    rows, warnings = list[Row](), list[str]()
    for index, sighting in enumerate(sightings):
        if call := matches.get(index):
            listed[call.id] = call, sighting
        elif _is_a_call(sighting, at):
            wanted = sighting.guessed["id"]
            call = PortCall(free_id(wanted, lambda id_: id_ in listed or is_taken(id_)))
            rows.append(_new(live, call, sighting))
            listed[call.id] = call, sighting
    absent = _absent(calls, listed, port_list, complete)
    if len(absent) >= max(_MANY_MISSING, len(live.scenario.calls) / 2):
        warnings.append(
            f"{count(len(absent), 'ship')} of the plan's {len(live.scenario.calls)} are missing "
            "from this list. Check that it is the whole list."
        )
    if overdue := _looks_old(port_list):
        warnings.append(
            f"This looks like an old list: {count(overdue, 'movement')} in it should have been "
            "over hours ago, and none is still to come. Check the file, or give the list's time "
            "under “How the list is read”."
        )
    first = {row.call: row for row in rows}
    first |= {row.call: row for call, seen in listed.values() for row in _back(call, seen)}
    here = [pair for pair in listed.values() if pair[0].id in first or not pair[0].off_plan]
    rows, quiet = list(first.values()), list[Record]()
    places = Whereabouts(live, at, complete).findings(here, absent)
    seen = {call.id: sighting for call, sighting in here}
    for call in [*(call for call, _ in here), *absent]:
        found = places[call.id]
        if told := seen.get(call.id):
            after = call.with_(record for finding in found for record in finding.records)
            if call.id not in first or first[call.id].kind == Kind.BACK:
                found += _particulars(live, after, told, quiet)
            found += _pilots(live, after, told)
        needs = first[call.id].key if call.id in first else None
        rows += [Row(call.id, call.title, *finding, needs=needs) for finding in found]
    rows.sort(key=lambda row: (row.against is None, list(Kind).index(row.kind)))
    return _held_against_the_plan(live, Comparison(at, rows, warnings, seen, quiet))


def port_with_its_needs(port: Scenario, port_list: PortList) -> Scenario:
    """With the pools, and the berths' cargoes, that the user added while reading the list."""
    read = port_list.reading.scenario
    cargoes = {berth.id: berth.cargo for berth in read.berths}
    pools = [pool for pool in read.pools if all(pool.id != own.id for own in port.pools)]
    berths = [berth.edit(cargo=cargoes.get(berth.id, berth.cargo)) for berth in port.berths]
    return port.edit(berths=berths, pools=[*port.pools, *pools])


def _looks_old(port_list: PortList) -> int:
    """How many of its movements are long past, if those are all that it has."""
    rows = port_list.sightings
    return 0 if any(row.moves for row in rows) else sum(row.is_overdue for row in rows)


def _is_a_call(row: Sighting, now: int) -> bool:
    """Of a row that matches none: whether there is anything left to plan."""
    if row.where in ("departed", "cancelled", "outbound"):
        return False
    return row.where is not None or (row.eta or now) > now - IN_VIEW_MIN


def _absent(
    calls: list[PortCall], listed: dict[str, Any], port_list: PortList, complete: bool
) -> list[PortCall]:
    """Those that the list shows to be gone. A row that could not be read shows nothing."""
    here = [row for row in port_list.sightings if row.where in ("anchored", "alongside")]

    def is_absent(call: PortCall) -> bool:
        if call.id in listed or call.off_plan or (call.leaving and not call.leaving.awaits_answer):
            return False
        if any(is_same_ship(call, row) for row in port_list.unread):
            return False
        return complete or bool(call.entry and any(is_same_ship(call, row) for row in here))

    return list(filter(is_absent, calls))


def _new(live: Live, call: PortCall, row: Sighting) -> Row:
    guessed = {key: value for key, value in row.guessed.items() if key != "id"}
    record = Particulars(
        call=call.id,
        source="list",
        announces=True,
        stated=row.stated,
        guessed=guessed,
        terminal=row.terminal or None,
        stays=({}, *row.later_stays) if row.later_stays else None,
    )
    call.add(Recorded(record))
    known = live.register.look_up(row.imo, row.name)
    text = f"ETA {live.label(row.eta)}" if row.eta else "with no ETA"
    if "draft_m" not in row.stated:
        usual = known.get("draft_m")
        text += f"; its usual draft of {usual:g} m is assumed" if usual else "; no draft is known"
    return Row(call.id, call.title, Kind.NEW, f"{text}.", (record,))


def _back(call: PortCall, row: Sighting) -> Iterator[Row]:
    if call.off_plan and row.where not in ("departed", "cancelled", "outbound"):
        by = call.off_plan.by if isinstance(call.off_plan.record, reports.Cancelled) else None
        text = f"is listed, though {by} cancelled it." if by else "is listed again."
        yield Row(call.id, call.title, Kind.BACK, text, (Unlisted(call=call.id, again=True),), by)


def _particulars(live: Live, call: PortCall, row: Sighting, quiet: list[Record]) -> list[Finding]:
    """`call` is as the list's own facts leave it."""
    if call.leaving or call.off_plan or row.where in ("departed", "cancelled"):
        return []
    stated, found = dict(row.stated), []
    is_past = (came := call.began(0)) and (row.eta or 0) > (came.at or 0)
    if call.fact("arrived", 0) or is_past:
        stated.pop("eta", None)
    if call.entry:
        stated = {
            k: v for k, v in stated.items() if k not in ("pin", "preferred_berth", "preferred_at_m")
        }
    if "needs" in stated:  # The file may tell of one pool only.
        stated["needs"] = (call.stated.get("needs") or {}) | stated["needs"]
    has = call.guessed | live.register.look_up(row.imo, row.name) | call.stated
    agreed = {
        k: v
        for k, v in stated.items()
        if v == has.get(k) and (k not in call.stated or k in call.typed_by)
    }
    if call.extra_work[call.main_stay]:
        agreed.pop("handling_min", None)
    guessed = (
        {"size": row.guessed["size"]}
        if row.guessed.get("size") != call.guessed.get("size")
        and "size" in row.guessed
        and "length_m" in stated
        else {}
    )
    is_anywhere = len(row.terminal) == len(live.scenario.berths)
    is_news = row.terminal not in ((), call.terminal) and not (call.entry or is_anywhere)
    terminal = row.terminal if is_news else None
    if agreed or guessed:
        quiet.append(Particulars(call=call.id, source="list", stated=agreed, guessed=guessed))
    groups: dict[tuple[Kind, str | None], dict[str, Any]] = {}
    for key in (key for key, value in stated.items() if value != has.get(key)):
        kind = Kind.ETA if key == "eta" else Kind.PARTICULARS
        groups.setdefault((kind, call.typed_by.get(key)), {})[key] = stated[key]
    if terminal:
        groups.setdefault((Kind.PARTICULARS, None), {})
    for (kind, person), keys in groups.items():
        bound = terminal if (kind, person) == (Kind.PARTICULARS, None) else None
        parts = [_spelled(live, key, has.get(key), value, person) for key, value in keys.items()]
        parts += [f"bound for berth {listing(bound)}"] if bound else []
        record = Particulars(call=call.id, source="list", stated=keys, terminal=bound)
        found.append(Finding(kind, f"{'; '.join(parts)}.", (record,), person))
    if row.later_stays and call.stay_count == call.stay + 1:
        stays = (*map(call.own, range(call.stay_count)), *row.later_stays)
        berths = listing([b for stay in row.later_stays for b in stay.get("handling_by_berth", ())])
        record = Particulars(call=call.id, source="list", stays=stays)
        found.append(
            Finding(
                Kind.PARTICULARS,
                f"goes on to {f'berth {berths}' if berths else 'another berth'}.",
                (record,),
            )
        )
    return found


def _spelled(live: Live, key: str, old: Any, new: Any, person: str | None) -> str:
    if key in ("pin", "crane_options", *WINDOWS):
        return f"{'its pin' if key == 'pin' else LABELS[key]} as in the list"
    origin = live.scenario.clock.instant(0)
    was, now = (
        spell(live.scenario, key, ship_later_by({key: v}, -origin)[key]) for v in (old, new)
    )
    return f"{LABELS[key]} {now}" + (f", where {person} has {was}" if person else f" (was {was})")


def _pilots(live: Live, call: PortCall, row: Sighting) -> Iterator[Finding]:
    """The pilots' time for a movement is offered as its order."""
    if row.moves is None or row.where is None or call.off_plan:
        return
    clock, stay = live.scenario.clock, call.stay + bool(call.leaving)
    wanted, parts, person, sooner = dict[Way, Booking](), [], None, list[Record]()
    for move in row.moves:
        at, inbound = clock.instant(clock.minute(move.at)), move.way == "in"
        is_shift = move.way == "shift"
        lies_at = wanted.get((stay, True)) or call.began(stay)
        if is_shift and not (move.berth and lies_at and lies_at.berth != move.berth):
            continue  # It is there already, or only moves along its berth.
        if move.has_begun and not (inbound and call.began(stay)):
            text = (
                f"has been under way since {live.label(at)}. The plan keeps that "
                "movement first until a list has it done, or you record its actual time."
            )
            yield Finding(Kind.UNDER_WAY, text)
        stay, inbound = stay + is_shift, inbound or is_shift
        if (stay, inbound) not in wanted and not (inbound and call.began(stay)):
            wanted[stay, inbound] = Booking(
                call=call.id, stay=stay, inbound=inbound, shift=is_shift, at=at, berth=move.berth
            )
    is_open = {way: not (call.began if way[1] else call.ended)(way[0]) for way in call.bookings}
    new = [booking for way, booking in wanted.items() if call.bookings.get(way) != booking]
    new += [
        b.edit(at=None) for way, b in call.bookings.items() if is_open[way] and way not in wanted
    ]
    for booking in new:
        way = "to shift" if booking.shift else "in" if booking.inbound else "out"
        if booking.at is None:
            parts.append(f"no longer has a time {way}")
            continue
        berth = (
            f" {'to' if booking.inbound else 'from'} berth {booking.berth}" if booking.berth else ""
        )
        parts.append(f"{way.removeprefix('to ')}{berth} {live.label(booking.at)}")
        if order := call.open_orders.get((booking.stay, booking.inbound)):
            other = f" to berth {order.berth}" if order.berth != booking.berth else ""
            if other or order.at != booking.at:
                parts[-1] += f" (published: {live.label(order.at)}{other})"
        if held := call.held_by(booking.inbound and not booking.shift, booking.at):
            person = held
            parts[-1] += f", against what {held} has entered"
            if booking.inbound and call.eta > booking.at:
                eta = min(row.eta or booking.at, booking.at)
                sooner.append(Particulars(call=call.id, source="list", stated={"eta": eta}))
    if parts:
        yield Finding(Kind.PILOTS, f"{'; '.join(parts)}.", (*sooner, *new), person)


def _held_against_the_plan(live: Live, found: Comparison) -> Comparison:
    """Each of the pilots' times that the port's rules do not allow says so."""
    after = live.with_(live.records.with_(found.records))
    rows = [
        replace(row, text=f"{row.text} The plan differs: {after.unkept[row.call]}.")
        if row.kind == Kind.PILOTS and row.call in after.unkept
        else row
        for row in found.rows
    ]
    return replace(found, rows=rows)
