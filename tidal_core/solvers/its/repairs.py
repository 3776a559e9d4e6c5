"""The two repairs (paper 3.4), made on each neighbour before it is priced."""

from typing import NamedTuple

import numpy as np

from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Route
from tidal_core.solvers.compiled.arrays import Ints, Records, record
from tidal_core.solvers.compiled.jit import inline, step
from tidal_core.solvers.its.decoder import Decoder, decode, first_stay, free_after, may_hinder
from tidal_core.solvers.its.solution import Solution, shift, within_reach
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.timing.alone import stay_cost
from tidal_core.solvers.timing.port import NOWHERE

TIDE = record(needed=bool, last_enter=int, last_leave=int)


class Repairs(NamedTuple):
    nearest_fit: Ints  # [ship, berth]: that berth if the ship fits it, else the nearest it does.
    tides: Records  # [ship]: the last minutes of its nearest tides, in and out.
    queue_ends: Ints  # [berth]
    longest_sail: int


def new_repairs(problem: Problem, decoder: Decoder) -> Repairs:
    return Repairs(
        nearest_fit=_nearest_fit(problem, decoder),
        tides=_nearest_tides(problem),
        queue_ends=decoder.queue_ends.copy(),
        longest_sail=max((berth.sail_min for berth in problem.scenario.berths), default=0),
    )


def _nearest_fit(problem: Problem, decoder: Decoder) -> Ints:
    positions = np.array([berth.position_m for berth in problem.scenario.berths])
    fits = decoder.options != NOWHERE
    nearest = np.zeros(fits.shape, np.int64)
    for berth, position in enumerate(positions):
        distances = np.where(fits, abs(positions - position), np.inf)
        nearest[:, berth] = np.where(fits[:, berth], berth, distances.argmin(axis=1))
    return nearest


def _nearest_tides(problem: Problem) -> Records:
    scenario = problem.scenario
    book, tides = RuleBook(scenario), np.array([(False, NEVER, NEVER)] * len(problem.ships), TIDE)
    for ship, data in enumerate(scenario.ships):
        if scenario.needs_tide(data) and not problem.ships[ship].pinned:
            soonest = min(problem.stays_alone[ship], key=lambda stay: stay.leave)
            berth = scenario.berths[problem.berth(soonest)]
            last_enter = book.last_on_this_tide(Route(data, berth, True), soonest.enter)
            last_leave = book.last_on_this_tide(Route(data, berth, False), soonest.leave)
            tides[ship] = (True, last_enter, last_leave)
    return tides


@step
def repair_fit(repairs: Repairs, solution: Solution) -> bool:
    """Repair 1, first part: a ship at a berth it does not fit goes to the nearest that it does."""
    repaired = False
    for place in range(len(solution)):
        row = solution[place]
        fitting = repairs.nearest_fit[row.ship, row.berth]
        repaired |= fitting != row.berth
        row.berth = fitting
    return repaired


@step
def repair_lateness(
    repairs: Repairs, decoder: Decoder, solution: Solution, moved: int, cost: float
) -> float:
    """Repair 1, second part: a ship made late by the one before it takes a berth free sooner.

    Like `repair_tides`, it takes a decoded solution, the place of the move and the cost, keeps
    only changes that make it cheaper, and returns the new cost.
    """
    first, end = within_reach(solution, moved)
    for place in range(first, end):
        ship = solution[place].ship
        timing, data = decoder.timings[ship], decoder.port.ships[ship]
        if timing.leave > data.etd and timing.berth_free > data.eta:
            cost = _try_freer_berth(repairs, decoder, solution, place, cost)
    return cost


@step
def repair_tides(
    repairs: Repairs, decoder: Decoder, solution: Solution, moved: int, cost: float
) -> float:
    """Repair 2: a ship that misses its tide takes a berth free sooner, or else moves ahead."""
    first, end = within_reach(solution, moved)
    for place in range(first, end):
        ship = solution[place].ship
        if _misses_tide(repairs, decoder, ship):
            if decoder.timings[ship].berth_free > decoder.port.ships[ship].eta:
                cost = _try_freer_berth(repairs, decoder, solution, place, cost)
            if _misses_tide(repairs, decoder, ship):
                cost = _try_moving_ahead(repairs, decoder, solution, place, cost)
    return cost


@inline
def _misses_tide(repairs: Repairs, decoder: Decoder, ship: int) -> bool:
    tide, timing = repairs.tides[ship], decoder.timings[ship]
    return timing.enter > tide.last_enter or timing.leave > tide.last_leave


@inline
def _is_on_a_quay(decoder: Decoder, ship: int, berth: int) -> bool:
    """A quay has no queue to compare: its ships are placed among all that come before them."""
    option = decoder.options[ship, berth]
    return option != NOWHERE and decoder.port.options[option].length > 0


@step
def _try_freer_berth(
    repairs: Repairs, decoder: Decoder, solution: Solution, place: int, cost: float
) -> float:
    """Of the berths that come free before its own, try the one cheapest for the ship."""
    row, queue_ends = solution[place], repairs.queue_ends
    ship, own = row.ship, row.berth
    for berth in range(len(queue_ends)):
        queue_ends[berth] = -NEVER
    for earlier in range(place):
        queue_ends[solution[earlier].berth] = free_after(decoder, solution[earlier].ship)
    best, least = NOWHERE, decoder.timings[ship].cost
    for berth in range(len(queue_ends)):
        if queue_ends[berth] < queue_ends[own] and not _is_on_a_quay(decoder, ship, berth):
            option, _, leave, _ = first_stay(decoder, ship, berth, queue_ends[berth])
            if (
                leave < NEVER
                and stay_cost(decoder.port, decoder.port.options[option], leave) < least
            ):
                best, least = berth, stay_cost(decoder.port, decoder.port.options[option], leave)
    if best == NOWHERE:
        return cost
    row.berth = best
    new_cost = decode(decoder, solution)
    if new_cost < cost:
        return new_cost
    row.berth = own
    return decode(decoder, solution)


@step
def _try_moving_ahead(
    repairs: Repairs, decoder: Decoder, solution: Solution, home: int, cost: float
) -> float:
    """Pass earlier ships that need no tide, nearest first, until the ship catches its own."""
    ship, place = solution[home].ship, home
    for target in range(home - 1, within_reach(solution, home)[0] - 1, -1):
        other = solution[target].ship
        if repairs.tides[other].needed or not may_hinder(decoder, ship, other):
            continue
        if decoder.timings[other].leave < decoder.port.ships[ship].eta - repairs.longest_sail:
            break  # Ships this far ahead have gone before it arrives.
        shift(solution, place, target)
        place, new_cost = target, decode(decoder, solution)
        if not _misses_tide(repairs, decoder, ship):
            if new_cost < cost:
                return new_cost
            break
    shift(solution, place, home)
    return decode(decoder, solution)
