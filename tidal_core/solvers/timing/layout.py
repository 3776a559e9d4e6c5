"""Lay the primitives out as a `Port`."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from tidal_core.model.inputs.ship import Ship
from tidal_core.model.primitives.parts import (
    Claim,
    Leg,
    Option,
    Passage,
    Primitives,
    Room,
    Separation,
)
from tidal_core.model.primitives.windows import NEVER, Span, Spans, Windows
from tidal_core.solvers.timing.alone import stay_alone, stay_cost
from tidal_core.solvers.timing.port import OptionRow, PassageRow, PoolRow, Port, ShipRow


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
                    *primitives.rooms[option.berth],
                    *option.spot,  # type: ignore[arg-type]
                )
                for option in options
            ]
            for ship, options in enumerate(primitives.options)
        ]
        self.passages = list(self._numbers)
        self.port = self._port(ships, primitives)
        self.alone: list[tuple[int, int]] = []  # By option: its stay in an empty port.
        self.offered: list[Option] = []  # By option: what it was laid out from.
        for ship, rows, options in zip(self.port.ships, offered, primitives.options, strict=True):
            self._keep_those_that_work(ship, zip(rows, options, strict=True))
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
            reach=max(c.end for c in made) - min(c.begin for c in made) if made else 0,
        )

    def _keep_those_that_work(
        self, ship: ShipRow, rows: Iterable[tuple[OptionRow, Option]]
    ) -> None:
        port = self.port
        ship.options_from = len(port.options)
        for row, option in rows:
            enter, leave = stay_alone(port, row, -NEVER)
            if leave < NEVER:
                port.options.append(row)
                self.alone.append((enter, leave))
                self.offered.append(option)
        ship.options_to = len(port.options)
        set_least_costs(port, ship, [leave for _, leave in self.alone[ship.options_from :]])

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
