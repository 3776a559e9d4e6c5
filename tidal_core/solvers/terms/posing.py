"""The problem that a solver is given: the scenario's, on the terms that its plan must keep."""

from collections.abc import Mapping
from typing import NamedTuple

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan, Times
from tidal_core.model.rules.turns import has_turns
from tidal_core.solvers.fcfs import book_in_turn
from tidal_core.solvers.mending.diagnose import refuse_if_impossible
from tidal_core.solvers.mending.repair import retime
from tidal_core.solvers.problem import Problem, Stay
from tidal_core.solvers.terms.clearing import cleared
from tidal_core.solvers.terms.firm import FirmOrders
from tidal_core.solvers.terms.notice import with_notice
from tidal_core.solvers.terms.turns import turns_in, within_limits


class Promises(NamedTuple):
    """What binds a plan that follows another. Times count from the new scenario's start."""

    orders: Plan | None  # As published.
    passed_over: Mapping[str, float]  # By ship, what it could have saved even without the news.
    turns_at_arrival: Mapping[str, Times]
    reopened: bool = False  # Then any firm order may change, at its price.


def pose(scenario: Scenario, promises: Promises | None = None) -> Problem:
    """Raises `NoPlanError`, naming the ship, where it is plain that there is no plan."""
    orders, passed_over, at_arrival, reopened = promises or Promises(None, {}, {})
    problem = cleared(scenario)
    refuse_if_impossible(problem)
    if orders is not None:
        problem = with_notice(problem, orders)
    firm = FirmOrders(problem, orders) if orders is not None and scenario.firm_min else None
    if firm and firm.ways:
        queue, in_turn = _around_the_orders(firm, passed_over, orders)
        problem = firm.priced(firm.problem if reopened else queue)
    elif has_turns(scenario):
        queue, in_turn = problem, book_in_turn(problem).stays
    else:
        return problem
    if has_turns(scenario):
        problem = within_limits(problem, turns_in(queue, in_turn, at_arrival))
    stays = problem.adopted(queue, in_turn)
    if len(stays) == len(scenario.ships):
        problem.in_turn = [stays[ship] for ship in range(len(stays))]
    return problem


def gains_passed_over(scenario: Scenario, orders: Plan) -> dict[str, float]:
    """For `Promises`, from the published plan's own scenario at the present minute."""
    return FirmOrders(with_notice(cleared(scenario), orders), orders).gains()


def _around_the_orders(
    firm: FirmOrders, passed_over: Mapping[str, float], orders: Plan | None
) -> tuple[Problem, dict[int, Stay]]:
    """First come, first served around the orders that hold. None does if that strands a ship."""
    problem, pinned = firm.held(firm.holding(passed_over))
    stays, stuck = book_in_turn(problem, pinned)
    if stuck and orders and not retime(problem, problem.stays_in(orders), no_sooner=True):
        return firm.problem, book_in_turn(firm.problem).stays
    return problem, stays
