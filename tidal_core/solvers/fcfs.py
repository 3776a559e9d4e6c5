"""First come, first served: a competent dispatcher who never looks ahead (paper 4.3)."""

import math
from collections.abc import Mapping
from functools import partial
from itertools import groupby
from typing import NamedTuple

from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.turns import priority
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.timing.alone import mark_cost
from tidal_core.solvers.timing.timetable import Timetable


class NoPlaceError(NoPlanError):
    def __init__(self, ship: Ship) -> None:
        super().__init__(ship)
        self.ship = ship

    def __str__(self) -> str:
        return (
            f"First come, first served finds no place for {self.ship.label}: "
            "the ships before it take every berth or window it could use."
        )


class Queue(NamedTuple):
    stays: dict[int, Placement]
    stuck: list[int]  # The ships that found no place, in the order in which they tried.


def first_come_first_served(problem: Problem) -> Schedule:
    if problem.in_turn is not None:
        return problem.in_turn
    stays, stuck = book_in_turn(problem)
    if stuck:
        raise NoPlaceError(problem.scenario.ships[stuck[0]])
    return [stays[ship] for ship in range(len(problem.ships))]


def book_in_turn(problem: Problem, booked: Mapping[int, Placement] | None = None) -> Queue:
    """Ships pinned to a time are booked first, and then each class from the highest down.

    A ship that this leaves with no window of its own is booked before all classes instead.
    """
    scenario = problem.scenario
    classes = [priority(scenario, ship) for ship in scenario.ships]
    untried = {
        index
        for index, ship in enumerate(scenario.ships)
        if any(classes) or ship.enter_within or ship.leave_within
    }
    queue = _book(problem, classes, booked or {})
    while (ship := next((ship for ship in queue.stuck if ship in untried), None)) is not None:
        untried.remove(ship)
        promoted = [*classes[:ship], max(classes) + 1, *classes[ship + 1 :]]
        trial = _book(problem, promoted, booked or {})
        if ship in trial.stays and untried.issuperset(set(trial.stuck) - set(queue.stuck)):
            classes, queue = promoted, trial
    return queue


def _book(problem: Problem, classes: list[int], booked: Mapping[int, Placement]) -> Queue:
    timetable, stuck = Timetable.of(problem, list(booked.values())), []
    ships = [ship for ship in range(len(classes)) if ship not in booked]
    ships.sort(key=lambda ship: arrival_rank(problem, ship))

    def class_of(ship: int) -> float:
        return max(
            math.inf if problem.ships[stay].pinned or stay in booked else classes[stay]
            for stay in problem.calls[ship]
        )

    for _, alike in groupby(sorted(ships, key=class_of, reverse=True), class_of):
        timetable.give_way_to_all_booked()
        stuck += timetable.book_all(list(alike), partial(_best_queue, timetable))
    return Queue(timetable.stays, stuck)


def arrival_rank(problem: Problem, ship: int) -> tuple[int, bool, bool, int, bool, int]:
    data, (inward, outward) = problem.scenario.ships[ship], problem.primitives.legs[ship]
    return (
        [*problem.clearing, ship].index(ship),
        not inward.pinned,
        not outward.pinned and not inward.pinned,
        min((stay.enter for stay in problem.stays_alone[ship]), default=NEVER),
        not problem.scenario.needs_tide(data),
        data.eta,
    )


def _best_queue(timetable: Timetable, ship: int) -> Placement | None:
    problem = timetable.problem
    data = problem.ships[ship]

    def rank(stay: Placement) -> tuple[float, int, int]:
        option = problem.options[stay.option]
        late = data.demurrage_cost * max(0, stay.leave - data.etd)
        return (
            round(option.fixed_cost + mark_cost(option, stay.mark) + late, 6),
            stay.leave,
            stay.option,
        )

    def at_best(alone: Placement) -> tuple[float, int, int]:
        end = -NEVER if data.pinned else timetable.queue_end(alone.option)
        leave = max(alone.leave, end + problem.options[alone.option].minutes)
        return rank(alone._replace(leave=leave))

    best = None
    for hope in sorted(map(at_best, problem.stays_alone[ship])):
        if best and hope > rank(best):
            break
        stay = timetable.earliest(hope[2], queueing=True)
        if stay and (best is None or rank(stay) < rank(best)):
            best = stay
    return best
