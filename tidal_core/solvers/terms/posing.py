"""The problem that a solver is given: the scenario's, on the terms that its plan must keep."""

from collections.abc import Mapping, Set
from dataclasses import replace
from typing import NamedTuple

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.check import stay_faults
from tidal_core.model.plans.plan import Plan, Times
from tidal_core.model.plans.stays import Stay, stay_of
from tidal_core.model.rules.turns import Turn, has_turns, turn_of
from tidal_core.solvers.fcfs import book_in_turn
from tidal_core.solvers.mending.diagnose import refuse_if_impossible
from tidal_core.solvers.mending.repair import retime
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.terms.clearing import cleared
from tidal_core.solvers.terms.firm import FirmOrders
from tidal_core.solvers.terms.notice import with_notice


class Promises(NamedTuple):
    """What binds a plan that follows another. Times count from the new scenario's start."""

    orders: Plan | None  # As published.
    passed_over: Mapping[str, float]  # By ship, what it could have saved even without the news.
    turns_at_arrival: Mapping[str, Times]
    reopened: bool = False  # Then any firm order may change, at its price.
    spared: Set[int] = frozenset()  # Ships that may not be asked to make way.


def pose(scenario: Scenario, promises: Promises | None = None) -> Problem:
    """Raises `NoPlanError`, naming the ship, where it is plain that there is no plan."""
    promises, problem = promises or Promises(None, {}, {}), cleared(scenario)
    refuse_if_impossible(problem)
    if (orders := promises.orders) is not None:
        problem = with_notice(problem, orders)
    firm = FirmOrders(problem, orders) if orders is not None and scenario.firm_min else None
    if orders and firm and firm.ways:
        problem, queue, in_turn = _repair(firm, orders, promises)
    elif has_turns(scenario):
        queue, in_turn = problem, book_in_turn(problem).stays
    else:
        return problem
    if has_turns(scenario):
        problem = _within_limits(problem, _turns_in(queue, in_turn, promises.turns_at_arrival))
    stays = problem.adopted(queue, in_turn)
    if len(stays) == len(scenario.ships):
        problem.in_turn = [stays[ship] for ship in range(len(stays))]
    return problem


def _turns_in(
    problem: Problem, in_turn: Mapping[int, Placement], at_arrival: Mapping[str, Times]
) -> dict[int, Turn]:
    """A ship's turn is its place in first come, first served, and limits how late it may move."""
    scenario = problem.scenario
    return {
        index: turn_of(scenario, ship, (stay.enter, stay.leave), at_arrival.get(ship.id))
        for index, ship in enumerate(scenario.ships)
        if (stay := in_turn.get(index))
    }


def _within_limits(problem: Problem, turns: dict[int, Turn]) -> Problem:
    legs = {
        ship: (inward.until(latest[0]), outward.until(latest[1]))
        for ship, (inward, outward) in enumerate(problem.primitives.legs)
        if ship in turns and (latest := turns[ship].latest)
    }
    limited = problem.narrowed(legs)
    limited.turns = turns
    return limited


def gains_passed_over(scenario: Scenario, orders: Plan) -> dict[str, float]:
    """For `Promises`, from the published plan's own scenario at the present minute."""
    return FirmOrders(with_notice(cleared(scenario), orders), orders).gains()


def _repair(
    firm: FirmOrders, orders: Plan, promises: Promises
) -> tuple[Problem, Problem, dict[int, Placement]]:
    """The problem to solve, the one with all orders pinned that hold, and the turns in that.

    Where those orders would strand a ship, any of them may change.
    """
    holding = firm.holding(promises.passed_over)
    queue = firm.held(holding)
    standing = firm.standing(queue)
    in_turn, stuck = book_in_turn(queue, standing)
    standing |= {ship: in_turn[ship] for ship in standing.keys() & in_turn.keys()}
    if stuck and not retime(queue, queue.stays_in(orders), no_sooner=True):
        return firm.priced(firm.problem), firm.problem, book_in_turn(firm.problem).stays
    if promises.reopened:
        return firm.priced(firm.problem), queue, in_turn
    yielding = firm.in_the_way(holding) - promises.spared
    held = firm.held({ship: ways for ship, ways in holding.items() if ship not in yielding})
    held = held if stuck else firm.not_put_back(held, standing)
    return firm.priced(held, yielding), queue, in_turn


def unreached(problem: Problem, orders: Plan, plan: Plan) -> set[int]:
    """The ships `in_the_way` that no chain of clashes links to the news, if the plan moves any.

    Such a move is a gain of another kind, which is only offered.
    """
    scenario = problem.scenario
    moves = {
        ship: (stay_of(scenario, old), stay_of(scenario, new))
        for ship, new in enumerate(plan.calls)
        if (old := orders.call_by_ship.get(new.ship)) and old.berth in scenario.berth_by_id
        if scenario.is_firm(old.enter) and stay_of(scenario, old) != stay_of(scenario, new)
    }

    def clash(*stays: Stay) -> bool:
        return any(len(fault.ships) > 1 for fault in stay_faults(scenario, stays))

    def is_retold(ship: int) -> bool:
        old, new = moves[ship]
        return replace(old, leave=new.leave) != new or scenario.is_firm(old.leave)

    reached = [ship for ship in moves if ship not in problem.in_the_way]
    for ship in reached:
        was, goes = moves[ship]
        reached += [
            other
            for other, (old, new) in moves.items()
            if other not in reached
            if other in problem.calls[ship] or clash(goes, old) or clash(was, new)
        ]
    stray = moves.keys() - set(reached)
    return set(problem.in_the_way) - set(reached) if any(map(is_retold, stray)) else set()
