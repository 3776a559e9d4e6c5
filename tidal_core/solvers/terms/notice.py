"""Pilots get notice of a movement that is newly ordered or brought forward."""

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan, Slot, Times
from tidal_core.model.primitives.parts import Leg, Option
from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.problem import Problem

_LAPSES_MIN = 10  # After its time, an order that was not carried out must be given anew.


def still_ordered(scenario: Scenario, slot: Slot | None) -> Times:
    """The times for which pilots have had their notice; `NEVER` for those that they have not."""
    enter, leave = slot.times if slot else (NEVER, NEVER)
    lapsed = (scenario.now or 0) - _LAPSES_MIN
    return NEVER if enter <= lapsed else enter, NEVER if leave <= lapsed else leave


def with_notice(problem: Problem, orders: Plan) -> Problem:
    """Pins and ships that clear a berth need none. Nor does a ship that it would leave no time."""
    scenario = problem.scenario
    if not scenario.notice_min:
        return problem
    soonest = (scenario.now or 0) + scenario.notice_min
    legs, options = {}, {}
    for index, ship in enumerate(scenario.ships):
        slot, (inward, outward) = orders.call_by_ship.get(ship.id), problem.primitives.legs[index]
        enter, leave = still_ordered(scenario, slot)
        if set(problem.calls[index]).isdisjoint(problem.clearing):
            legs[index] = _from(inward, min(soonest, enter)), _from(outward, min(soonest, leave))
        if slot and enter < soonest and not inward.pinned:
            options[index] = _elsewhere_from(problem, index, orders, soonest)
    noticed = problem.narrowed(legs, options)
    if all(noticed.stays_alone):
        return noticed
    timely = {
        ship for ship, call in enumerate(noticed.calls) if all(noticed.stays_alone[s] for s in call)
    }
    return problem.narrowed(
        {ship: legs[ship] for ship in timely & legs.keys()},
        {ship: options[ship] for ship in timely & options.keys()},
    )


def _from(leg: Leg, minute: int) -> Leg:
    return leg if leg.pinned else leg._replace(first=max(leg.first, minute))


def _elsewhere_from(problem: Problem, ship: int, orders: Plan, soonest: int) -> list[Option]:
    """Another berth, mark or number of cranes is a new order too."""
    as_ordered = problem.option_as_in(ship, orders)
    others = [
        option._replace(inward=option.inward.between(soonest, 2 * NEVER))
        for option in problem.primitives.options[ship]
    ]
    return [as_ordered, *others] if as_ordered else others
