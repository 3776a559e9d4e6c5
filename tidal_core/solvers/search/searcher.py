"""Rounds of annealing, each over a stretch of the plan, merged into the best so far."""

import math
import time
from typing import cast

import numpy as np

from tidal_core.solvers.compiled.arrays import EMPTY_PORT, Ints, Records, as_arrays, records
from tidal_core.solvers.compiled.dice import new_dice
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.run import Run
from tidal_core.solvers.search.anneal import anneal, lay_out
from tidal_core.solvers.search.board import empty_board, unplaced_stays
from tidal_core.solvers.search.habits import (
    AFTER_A_FAVOUR,
    BACKLOG,
    BACKLOG_POLISH,
    POLISH,
    QUAY_POLISH,
    QUAY_STRETCH,
    STRETCH,
    WHOLE_QUEUE,
    Cooling,
)
from tidal_core.solvers.search.merge import merge
from tidal_core.solvers.search.ruin import empty_hand
from tidal_core.solvers.timing.port import NOWHERE, Port
from tidal_core.solvers.timing.rows import StayRow

_SLICE_S = 0.02
_SHARE_EVERY_S = 0.2
_TANGLED_SHIPS_PER_BERTH = 2  # In port at once, on average, the anchorage included.
_BACKLOG_SHIPS_PER_BERTH = 20  # In the whole of a tangled plan.
_STRETCH_SHIPS_PER_BERTH = (2, 25)
_QUAY_STRETCH_SHIPS = (10, 40)
_RIVALS_AT_BERTHS = (5, 20)
# The share of stretches made only of ships that vie for a place.
_AMONG_RIVALS_AT_BERTHS, _AMONG_RIVALS_ON_QUAYS = 0.8, 0.6
_FAVOURS = 0.7  # The share of rounds, at berths.
_FAVOUR_WEIGHT, _FAVOUR_STEPS, _FAVOUR_REACH_IN_STAYS = 30, 400, 3


def compile_search() -> None:
    port = as_arrays(Problem(EMPTY_PORT).port)
    board, stays = empty_board(port), unplaced_stays(0)
    nobody = np.zeros(0, np.int64)
    lay_out(port, board, stays, nobody)
    anneal(port, board, stays, empty_hand(), POLISH.habits, new_dice(0), nobody, 0, 1.0, 1.0)
    merge(port, stays, stays, np.zeros((2, 0), np.int64), np.zeros(0))


class Searcher:
    def __init__(self, run: Run, port: Port, *seed: int) -> None:
        self._run, self._port = run, port
        ships = len(port.ships)
        self._ships = cast(Records, port.ships)
        self._board, self._best = empty_board(run.problem.port), unplaced_stays(ships)
        self._has_quays = any(option.length for option in run.problem.options)
        self._hand, self._dice = empty_hand(), new_dice(*seed)
        self._luck = np.random.default_rng(seed)
        self._scratch = np.zeros((2, ships), np.int64), np.zeros(ships)
        self._by_arrival = np.argsort(self._ships["first"], kind="stable")
        self._turn_cost = float(np.mean(self._ships["turn_cost"])) + 1e-9
        self._steps_per_second = 20_000.0
        self._shared_at = -math.inf
        self.steps = 0

    def polish(self, start: Schedule | None = None) -> None:
        """Cool all of a promising schedule, or of the best, gently enough to keep its shape."""
        self._share()
        stays = self._best.copy() if start is None else self._stays(start)
        plan = QUAY_POLISH if self._has_quays else BACKLOG_POLISH if self._has_backlog() else POLISH
        self._round(stays, self._by_arrival, plan)

    def shake(self) -> None:
        """One round on the best plan, of the kind that suits it."""
        if self._has_quays:
            self._melt_a_stretch()
        elif self._is_tangled():
            plan = BACKLOG if self._has_backlog() else WHOLE_QUEUE
            self._round(self._best.copy(), self._by_arrival, plan)
        elif self._luck.random() < _FAVOURS:
            self._favour_a_ship()
        else:
            self._melt_a_stretch()

    def _favour_a_ship(self) -> None:
        """Overrate a dear ship's time until it has its way, then let its neighbours recover.

        To catch its tide a ship may need a dozen others to move, which heat seldom brings about.
        """
        weights = self._excess() ** 1.5 + 1e-9
        ship = self._luck.choice(len(weights), p=weights / weights.sum())
        overrated = self._ships.copy()
        for cost in ("time_cost", "demurrage_cost", "least_cost"):
            overrated[cost][ship] *= _FAVOUR_WEIGHT
        port, neighbours = self._port._replace(ships=overrated), self._neighbours(ship)
        self._lay_out(port, self._best)
        stays = self._board.bookings.stays.copy()
        seeds = np.concatenate([neighbours, np.full(1 + len(neighbours) // 2, ship)])
        habits, heat = AFTER_A_FAVOUR.habits, self._turn_cost
        steps = min(_FAVOUR_STEPS, self._batch())
        anneal(port, self._board, stays, self._hand, habits, self._dice, seeds, steps, heat, 1.0)
        self.steps += steps
        self._round(stays, neighbours, AFTER_A_FAVOUR)

    def _neighbours(self, ship: int) -> Ints:
        """It, and the ships that are in port or waiting while it could be."""
        firsts, stay = self._ships["first"], self._best[ship]
        reach = firsts[ship] + _FAVOUR_REACH_IN_STAYS * (stay["leave"] - stay["enter"])
        near = (self._best["leave"] >= firsts[ship]) & (firsts <= min(stay["leave"], reach))
        near[ship] = True
        return np.flatnonzero(near)

    def _melt_a_stretch(self) -> None:
        """More often a dear one."""
        order, excess = self._by_arrival, self._excess()
        weights = excess + 0.3 * excess.mean() + 1e-9
        ship = self._luck.choice(len(order), p=weights / weights.sum())
        if self._has_quays:
            plan, size = QUAY_STRETCH, int(self._draw(_QUAY_STRETCH_SHIPS))
            order = self._rivals(ship) if self._luck.random() < _AMONG_RIVALS_ON_QUAYS else order
        elif self._luck.random() < _AMONG_RIVALS_AT_BERTHS:
            plan, size, order = STRETCH, int(self._draw(_RIVALS_AT_BERTHS)), self._rivals(ship)
        else:
            size = max(10, int(self._draw(_STRETCH_SHIPS_PER_BERTH) * self._port.places))
            plan = STRETCH
        centre = int(np.argmax(order == ship))
        first = max(0, min(centre - size // 2, len(order) - size))
        self._round(self._best.copy(), order[first : first + size], plan)

    def _rivals(self, ship: int) -> Ints:
        """By arrival, the ships that could lie where this one could; at berths, only there."""
        options = cast(Records, self._port.options)
        shared = np.isin(options["place"], options["place"][options["ship"] == ship])
        if self._has_quays:
            return self._by_arrival[np.isin(self._by_arrival, options["ship"][shared])]
        return self._by_arrival[~np.isin(self._by_arrival, options["ship"][~shared])]

    def _is_tangled(self) -> bool:
        """Whether queues are so long that no stretch of the plan can improve on its own."""
        arrivals, leaves = self._ships["eta"], self._best["leave"]
        in_port = (leaves - arrivals).sum() / max(1, leaves.max() - arrivals.min())
        return bool(in_port > _TANGLED_SHIPS_PER_BERTH * self._port.places)

    def _has_backlog(self) -> bool:
        return len(self._best) > _BACKLOG_SHIPS_PER_BERTH * self._port.places and self._is_tangled()

    def _lay_out(self, port: Port, stays: Records) -> None:
        held_from = stays["enter"] + cast(Records, port.options)["held_from"][stays["option"]]
        lay_out(port, self._board, stays, np.lexsort((held_from, stays["leave"])))

    def _batch(self) -> int:
        """Steps between two looks at the clock: few at first, until the speed is known."""
        return min(1 + int(self._steps_per_second * _SLICE_S), 20 + self.steps)

    def _round(self, stays: Records, focus: Ints, plan: Cooling) -> None:
        port, board, run = self._port, self._board, self._run
        self._lay_out(port, stays)
        hot = self._draw(plan.hot) * self._turn_cost
        cold = 1e-9 + plan.cold * min(self._turn_cost, 8 * float(self._excess().mean()))
        seconds = min(0.9 * run.remaining, plan.most_of_the_time * (run.seconds + run.remaining))
        affordable = self._steps_per_second * seconds
        steps = 1 + int(min(self._draw(plan.steps_per_ship) * len(focus), affordable))
        cooling, taken = (cold / hot) ** (1 / steps), 0
        while taken < steps and not run.over:
            batch = min(steps - taken, self._batch())
            heat, started = hot * cooling**taken, time.perf_counter()
            anneal(
                port,
                board,
                self._best,
                self._hand,
                plan.habits,
                self._dice,
                focus,
                batch,
                heat,
                cooling,
            )
            speed = batch / max(1e-6, time.perf_counter() - started)
            self._steps_per_second += 0.3 * (speed - self._steps_per_second)
            merge(port, self._best, board.bookings.stays, *self._scratch)
            taken, self.steps = taken + batch, self.steps + batch
            if run.seconds > self._shared_at + min(_SHARE_EVERY_S, run.seconds / 4):
                self._share()
        self._share()

    def _draw(self, bounds: tuple[float, float]) -> float:
        return math.exp(self._luck.uniform(*np.log(bounds)))

    def _excess(self) -> Records:
        """What each ship pays above its cost in an empty port."""
        excess = np.maximum(0, self._best["cost"] - self._ships["least_cost"])
        return np.where(self._best["option"] == NOWHERE, 10 * self._turn_cost, excess)

    def _share(self) -> None:
        """Merge with what other workers have found, and hand in the result."""
        self._shared_at = self._run.seconds
        if (theirs := self._run.best) is not None:
            merge(self._port, self._best, self._stays(theirs), *self._scratch)
        if self._best["cost"].sum() < self._run.cost and (self._best["option"] != NOWHERE).all():
            self._run.offer(
                [Placement(*row) for row in self._best[list(Placement._fields)].tolist()]
            )

    def _stays(self, schedule: Schedule) -> Records:
        cost = self._run.problem.cost
        return records([StayRow(*stay, cost=cost(stay)) for stay in schedule], StayRow)
