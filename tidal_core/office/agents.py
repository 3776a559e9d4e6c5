"""What one agent may know: the facts of its own ships, and their times in the published plan.

Nothing here holds a cost, another agent's ship, or text in which the office could have named one.
"""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from tidal_core.desk.explaining.queue import OrderOfService
from tidal_core.desk.explaining.situation import status
from tidal_core.desk.publishing.changes import MINOR_MIN, Issue, plan_changes
from tidal_core.model.inputs.calls import CallStays
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.movements import Movement
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.waiting import Waiting
from tidal_core.model.wording.words import sentence
from tidal_core.office import reports
from tidal_core.office.live import Live
from tidal_core.office.records import Fact

Mark = Literal["done", "estimated", "assumed", "firm", "outlook", "under review"]

_ORDER = ("Coming in", "Shifting", "Alongside", "At anchor", "Expected", "Left")
# Our own words by cause: the title of a rule or a pool is the office's text, and may name a ship.
_CAUSES = {
    "berth": "berth held by another ship",
    "berth closure": "berth closed",
    "closure": "channel closed",
    "cranes": "cranes busy",
    "firm": "it keeps its firm order",
    "gap": "gap between ships",
    "notice": "notice to pilots",
    "oncoming": "oncoming traffic",
    "period": "channel runs the other way",
    "pin": "its time is fixed",
    "slack": "time in hand",
    "tide": "tide",
    "window": "the ship is not ready",
}


def agent_id(name: str | None) -> str:
    """Lists spell one agent in several ways, so case and spaces do not count."""
    return "".join(unicodedata.normalize("NFKC", name or "").casefold().split())


def agents(live: Live) -> dict[str, tuple[str, int]]:
    """By `agent_id`, in its order: the name and the number of calls. "" has those with no agent."""
    firsts = [call[0] for call in live.scenario.calls]
    names = {agent_id(ship.agent): ship.agent or "" for ship in reversed(firsts)}
    calls = Counter(agent_id(ship.agent) for ship in firsts)
    return {key: (names[key], calls[key]) for key in sorted(names)}


@dataclass(frozen=True)
class Move:
    """One movement. All times here are minutes since 1970."""

    way: Literal["In", "Shift", "Out"]
    berth: str | None
    at: int | None = None  # `None` if it has neither happened nor been published.
    mark: Mark | None = None
    waits: tuple[tuple[str, int], ...] = ()  # Causes and minutes from now on, the longest first.


@dataclass(frozen=True)
class AgentsShip:
    name: str
    status: str
    eta: int | None = None
    has_arrived: bool = False  # By a report or a list, and not only by its ETA.
    berth: str | None = None  # Where it lies.
    place: tuple[int, int] | None = None  # In the queue at anchor, and the queue's length.
    turn: int | None = None  # When it would enter in order of arrival.
    moves: tuple[Move, ...] = ()
    note: str = ""
    changes: tuple[str, ...] = ()  # Since the issue before.


def ships_of(agent: str, live: Live, issue: Issue | None, before: Issue | None) -> list[AgentsShip]:
    """Those in port first. The live records say whose a ship is, whatever was published."""
    if not (own := agent_id(agent)):
        return []
    view = _View(live, issue.planned if issue else None, before.planned if before else None)
    ships = [view.ship(call) for call in live.scenario.calls if agent_id(call[0].agent) == own]
    ships.sort(key=lambda ship: (_ORDER.index(ship.status), ship.place or (1e9,), ship.eta))
    return [*ships, *view.withdrawn(own)]


class _View:
    def __init__(self, live: Live, published: Planned | None, before: Planned | None) -> None:
        self._live, self._scenario = live, live.scenario
        self._published, self._before = published, before
        self._stays = published.visit_by_ship if published else {}
        self._aside = {each.ship.id for each in published.aside} if published else set()

    def ship(self, call: CallStays) -> AgentsShip:
        scenario, record = self._scenario, self._live.call(call[0].id)
        present = next((stay for stay in call if not scenario.has_left(stay)), call[-1])
        state, has_entered = status(scenario, present), scenario.has_entered(present)
        queue = self._queue if state == "At anchor" else []
        has_turn = present.id in self._stays and not (has_entered or present.shifts_in)
        if present.id in self._aside:
            note = "The port has no time for it yet. Call the port."
        else:
            is_told = call[0].id in self._stays or state == "Left"
            note = "" if is_told else "It is not in a published plan yet."
        return AgentsShip(
            name=sentence(present.label),
            status="Shifting" if state == "Coming in" and present.shifts_in else state,
            eta=scenario.clock.instant(call[0].eta),
            has_arrived=bool(record.fact("arrived", 0) or record.began(0)),
            berth=present.pinned.berth if has_entered and state != "Left" else None,
            place=(queue.index(present.id) + 1, len(queue)) if has_turn and queue else None,
            turn=self._turn(present.id) if has_turn else None,
            moves=tuple(self._moves(call)),
            note=note,
            changes=self._changes_of(call[0].id),
        )

    def withdrawn(self, own: str) -> Iterator[AgentsShip]:
        """Calls of the last two issues that are off the plan, and have not sailed."""
        issues = filter(None, (self._before, self._published))
        told = {call[0].id: call[0] for planned in issues for call in planned.source.calls}
        for ship in (ship for ship in told.values() if ship.id not in self._scenario.ship_by_id):
            call = self._live.records.calls.get(ship.id)
            agent = call.keys.get("agent") if call and call.announced else ship.agent
            has_sailed = call.leaving if call else ship.pinned.leave is not None
            if agent_id(agent) == own and not has_sailed:
                why = call.off_plan.record if call and call.off_plan else None
                yield AgentsShip(
                    sentence(ship.label),
                    "Cancelled" if isinstance(why, reports.Cancelled) else "Off the plan",
                    note="Any times that it had no longer hold.",
                    changes=self._changes_of(ship.id),
                )

    # Turns

    @cached_property
    def _order(self) -> OrderOfService:
        assert self._published
        return OrderOfService(self._published)

    def _turn(self, ship_id: str) -> int | None:
        turn = self._order.turn(self._stays[ship_id])
        return None if turn is None else self._instant(turn)

    @cached_property
    def _queue(self) -> list[str]:
        """Who is at anchor now, by their published turns. Those that have none come last."""

        def rank(ship: Ship) -> tuple[bool, int, int]:
            stay = self._stays.get(ship.id)
            turn = (self._turn(ship.id) or self._instant(stay.enter)) if stay else 0
            return stay is None, turn, ship.eta

        ships = (s for s in self._scenario.ships if status(self._scenario, s) == "At anchor")
        return [ship.id for ship in sorted(ships, key=rank)]

    # Movements

    def _instant(self, published_minute: int) -> int:
        """An issue counts from the midnight of its own day."""
        assert self._published
        return self._published.scenario.clock.instant(published_minute)

    def _moves(self, call: CallStays) -> Iterator[Move]:
        is_in_doubt = False  # Once one time cannot hold, nor can those after it.
        for ship in call:
            record, number = self._live.records.stays[ship.id]
            stay, entry = self._stays.get(ship.id), record.began(number)
            berth = entry.berth if entry else stay.berth.id if stay else None
            ways = [(Move("Shift" if ship.shifts_in else "In", berth), entry)]
            if not self._scenario.shifts_out(ship):
                ways.append((Move("Out", berth), record.ended(number)))
            for move, fact in ways:
                order = Movement(stay, move.way != "Out") if stay else None
                if fact:
                    yield replace(move, at=fact.at, mark=_mark_of(fact))
                elif (
                    order and order.way == move.way and (order.inbound or not order.stay.shifts_out)
                ):
                    is_in_doubt = is_in_doubt or self._is_overtaken(ship, order)
                    yield self._ordered(move, order, is_in_doubt)
                else:
                    yield move

    def _ordered(self, move: Move, order: Movement, is_in_doubt: bool) -> Move:
        at = self._instant(order.start)
        if is_in_doubt:
            return replace(move, at=at, mark="under review")
        is_firm = self._scenario.is_firm(self._scenario.clock.at_instant(at))
        return replace(move, at=at, mark="firm" if is_firm else "outlook", waits=self._waits(order))

    def _is_overtaken(self, ship: Ship, order: Movement) -> bool:
        """By the facts; or for a firm order, by a draft that is still to be published."""
        scenario, draft = self._scenario, self._live.planned
        minute = scenario.clock.at_instant(self._instant(order.start))
        if scenario.is_fact(minute) or ship.eta > minute:
            return True
        if not (draft and scenario.is_firm(minute)):
            return False
        new = draft.visit_by_ship.get(ship.id)
        return (
            new is None
            or (order.inbound and new.berth.id != order.stay.berth.id)
            or abs(Movement(new, order.inbound).start - minute) >= MINOR_MIN
        )

    @cached_property
    def _waiting(self) -> Waiting:
        assert self._published
        return Waiting(self._published)

    def _waits(self, order: Movement) -> tuple[tuple[str, int], ...]:
        if not order.wait:
            return ()
        stay = order.stay.before if order.way == "Shift" and order.stay.before else order.stay
        now, minutes = self._live.instant - self._instant(0), Counter[str]()
        for wait in self._waiting.of(stay.ship.id):
            if wait.at_anchor == (order.way == "In") and wait.end > now:
                minutes[_in_our_words(wait.cause)] += wait.end - max(wait.begin, now)
        return tuple(minutes.most_common())

    # Changes

    @cached_property
    def _changes(self) -> dict[str, list[str]]:
        """By call. Each text tells of that ship alone."""
        before, after = self._before, self._published
        if not (before and after):
            return {}
        calls = {s.id: call[0] for p in (before, after) for call in p.source.calls for s in call}
        found: dict[str, list[str]] = {}
        for change in plan_changes(before, replace(after, since=after.scenario.now)):
            ship, text = calls[change.ship], change.text
            if change.ship in self._aside:  # The reason is the office's own, and may name others.
                text = sentence(f"{ship.label} has no time for now.")
            found.setdefault(ship.id, []).append(text)
        return found

    def _changes_of(self, call_id: str) -> tuple[str, ...]:
        return tuple(self._changes.get(call_id, ()))


def _mark_of(fact: Fact) -> Mark:
    return "assumed" if fact.awaits_answer else "estimated" if fact.estimated else "done"


def _in_our_words(cause: str) -> str:
    if cause.startswith("pool "):
        return "tugs, pilots or other services busy"
    return _CAUSES.get(cause, "a rule of the port")
