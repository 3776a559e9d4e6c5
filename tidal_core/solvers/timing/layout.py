"""Lay the primitives out as a `Port`."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tidal_core.model.inputs.ship import Ship
from tidal_core.model.primitives.parts import (
    Claim,
    Leg,
    Option,
    Passage,
    Precedence,
    Primitives,
    Room,
    Separation,
)
from tidal_core.model.primitives.windows import NEVER, Span, Spans, Windows
from tidal_core.solvers.timing.alone import stay_alone, stay_cost
from tidal_core.solvers.timing.port import (
    INBOUND,
    NOWHERE,
    OUTBOUND,
    OptionRow,
    PassageRow,
    PoolRow,
    Port,
    ShipRow,
)


class Working(NamedTuple):
    """An option that works in an empty port, and its first stay there."""

    row: OptionRow
    option: Option
    enter: int
    leave: int


class Layout:
    def __init__(self, ships: Sequence[Ship], primitives: Primitives) -> None:
        self._spans: list[Spans] = [np.empty((0, 2), np.int64)]
        self._span_count = 0
        self._placed: dict[Windows | tuple[Span, ...], tuple[int, int]] = {}
        self._numbers: dict[Passage, int] = {}
        offered = [
            [
                OptionRow(
                    ship,
                    *option[:2],
                    option.fixed_cost + option.change_min * primitives.change_cost,
                    self._number(option.inward),
                    self._number(option.outward),
                    *self._place(option.closures),
                    *option.room,
                    *option.spot,  # type: ignore[arg-type]
                    *option.handoff,
                )
                for option in options
            ]
            for ship, options in enumerate(primitives.options)
        ]
        self.passages = list(self._numbers)
        self.port = self._port(ships, primitives)
        self.alone: list[tuple[int, int]] = []  # By option: its stay in an empty port.
        self.offered: list[Option] = []  # By option: what it was laid out from.
        self.calls = _link(self.port, primitives.precedences)  # By ship: all stays of its call.
        working: dict[int, list[Working]] = {}
        for call in dict.fromkeys(self.calls):
            working |= _those_that_work(self.port, call, offered, primitives.options)
        for number, ship in enumerate(self.port.ships):
            self._keep(ship, working[number])
        set_hurry(self.port, self.calls, self.alone)
        self._set_turnarounds(primitives)

    def _number(self, passage: Passage) -> int:
        return self._numbers.setdefault(passage, len(self._numbers))

    def _place(self, spans: Windows | tuple[Span, ...]) -> tuple[int, int]:
        if spans not in self._placed:
            rows = spans.spans if isinstance(spans, Windows) else np.array(spans, np.int64)
            self._spans.append(rows.reshape(-1, 2))
            self._placed[spans] = self._span_count, self._span_count + len(rows)
            self._span_count += len(rows)
        return self._placed[spans]

    def _port(self, ships: Sequence[Ship], primitives: Primitives) -> Port:
        passages, claims = [], list[Claim]()
        for windows, separations, pools in self.passages:
            repeat = windows.repeat_from, windows.repeat_every
            passages.append(PassageRow(*self._place(windows), *repeat, len(claims)))
            claims += [*separations, *pools]
        pool_rows, shifts = [], list[tuple[int, int]]()
        for pool in primitives.pools:
            pool_rows.append(PoolRow(len(shifts), len(shifts) + len(pool.units)))
            shifts += pool.units
        opens, closes = _columns(np.concatenate(self._spans))
        duty_begins, duty_units = _columns(np.array(shifts, np.int64).reshape(-1, 2))
        made = [claim for claim in claims if claim.amount]
        return Port(
            ships=[_ship_row(*each) for each in zip(ships, primitives.legs, strict=True)],
            legs=[leg for both in primitives.legs for leg in both],
            options=[],
            passages=passages,
            opens=opens,
            closes=closes,
            claims=claims,
            rooms=[separation.room for separation in primitives.separations],
            same_way=sum(not separation.opposing for separation in primitives.separations),
            pools=pool_rows,
            duty_begins=duty_begins,
            duty_units=duty_units,
            places=max((room.place + 1 for room in primitives.rooms), default=0),
            linked=bool(primitives.precedences),
            reach=max(c.end for c in made) - min(c.begin for c in made) if made else 0,
        )

    def _keep(self, ship: ShipRow, working: Sequence[Working]) -> None:
        port = self.port
        ship.options_from = len(port.options)
        for row, option, enter, leave in working:
            port.options.append(row)
            self.alone.append((enter, leave))
            self.offered.append(option)
        ship.options_to = len(port.options)
        set_least_costs(port, ship, [each.leave for each in working])

    def _set_turnarounds(self, primitives: Primitives) -> None:
        by_berth = defaultdict(list)
        for row in self.port.options:
            by_berth[row.berth].append(row)
        for berth, rows in by_berth.items():
            coming = [self.passages[number] for number in {row.inward for row in rows}]
            going = [self.passages[number] for number in {row.outward for row in rows}]
            least = _turnaround(primitives.rooms[berth], primitives.separations, coming, going)
            for row in rows:
                row.turnaround = least


def _link(port: Port, precedences: Sequence[Precedence]) -> list[tuple[int, ...]]:
    """Tie the rows together. Returns each ship's call."""
    calls: list[tuple[int, ...]] = [(ship,) for ship in range(len(port.ships))]
    for before, after, at_once in precedences:
        one, other = port.ships[before], port.ships[after]
        one.time_cost = one.demurrage_cost = 0.0
        if at_once or not other.entered:  # A return that has happened need not have kept its lag.
            one.after, other.before, other.shifts_in = after, before, at_once
            for ship in (joined := calls[before] + calls[after]):
                calls[ship] = joined
    return calls


def _those_that_work(
    port: Port, call: Sequence[int], rows: list[list[OptionRow]], options: list[list[Option]]
) -> dict[int, list[Working]]:
    """Each stay's legs are first narrowed to what the others of its call allow."""
    legs, pairs = port.legs, list(pairwise(call))
    for before, after in pairs:
        if port.ships[after].shifts_in:
            legs[2 * after] = legs[2 * after].until(legs[2 * before + OUTBOUND].last)
    for before, after in reversed(pairs):
        shortest = min((row.minutes for row in rows[after]), default=0)
        lag = min((row.lag for row in rows[before]), default=0)
        legs[2 * after] = legs[2 * after].until(legs[2 * after + OUTBOUND].last - shortest)
        legs[2 * before + OUTBOUND] = legs[2 * before + OUTBOUND].until(legs[2 * after].last - lag)
    working: dict[int, list[Working]] = {}
    for ship in call:
        data = port.ships[ship]
        if earlier := working.get(data.before):
            data.first = max(data.first, min(each.leave + each.row.lag for each in earlier))
            legs[2 * ship] = legs[2 * ship]._replace(first=data.first)
        offered = zip(rows[ship], options[ship], strict=True)
        tried = (Working(row, option, *stay_alone(port, row, -NEVER)) for row, option in offered)
        working[ship] = [each for each in tried if each.leave < NEVER]
    for before, after in reversed(pairs):
        if kinds := {each.row.follows for each in working[after]}:
            working[before] = [each for each in working[before] if each.row.kind in kinds]
    return working


def set_hurry(port: Port, calls: Sequence[Sequence[int]], alone: Sequence[tuple[int, int]]) -> None:
    def soonest(ship: ShipRow, way: int) -> int:
        return min((each[way] for each in alone[ship.options_from : ship.options_to]), default=0)

    for ship, call in zip(port.ships, calls, strict=True):
        if ship.after != NOWHERE and ship.options_from < ship.options_to:
            last, option = port.ships[call[-1]], port.options[ship.options_from]
            is_late = soonest(last, OUTBOUND) >= last.etd
            ship.hurry_from = soonest(port.ships[ship.after], INBOUND) - option.lag
            ship.hurry_cost = last.time_cost + (last.demurrage_cost if is_late else 0.0)
            ship.turn_cost = ship.hurry_cost * option.minutes


def set_least_costs(port: Port, ship: ShipRow, leaves: Sequence[int]) -> None:
    """From when it would leave an empty port by each of its options."""
    rows = port.options[ship.options_from : ship.options_to]
    for row, leave in zip(rows, leaves, strict=True):
        row.least_cost = stay_cost(port, row, leave)
    ship.least_cost = min((row.least_cost for row in rows), default=math.inf)
    rate = ship.time_cost + ship.demurrage_cost * (ship.etd < NEVER)
    ship.turn_cost = rate * min((row.minutes for row in rows), default=0)


def _columns(table: Spans) -> list[Sequence[int]]:
    """Views that Python indexes quickly, and that take no more room than the numbers."""
    return [np.ascontiguousarray(column).data for column in table.T]


def _ship_row(ship: Ship, legs: tuple[Leg, Leg]) -> ShipRow:
    etd, (inward, outward) = NEVER if ship.etd is None else ship.etd, legs
    costs = ship.time_cost, ship.demurrage_cost
    return ShipRow(
        ship.eta, etd, *costs, inward.first, inward.fact, inward.pinned or outward.pinned
    )


def _turnaround(
    room: Room, separations: list[Separation], coming: list[Passage], going: list[Passage]
) -> int:
    """The berth must be free, and the time between the two forbidden to no pair of ships."""
    forbidden = []
    for index, separation in enumerate(separations):
        first, second = (_least(p.separations[index] for p in way) for way in (going, coming))
        if separation.opposing and first.amount + second.amount > separation.room:
            forbidden.append((first.begin - second.end, first.end - second.begin))
    minutes = room.held_after - room.held_from
    for low, high in sorted(forbidden):
        minutes = high if low < minutes < high else minutes
    return minutes


def _least(claims: Iterable[Claim]) -> Claim:
    begins, ends, amounts = zip(*claims, strict=True)
    return Claim(max(begins), min(ends), min(amounts))
