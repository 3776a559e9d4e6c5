"""A ship's turn is its place in first come, first served, and limits how late it may move."""

from collections.abc import Mapping

from tidal_core.model.plans.plan import Times
from tidal_core.model.rules.turns import Turn, turn_of
from tidal_core.solvers.problem import Placement, Problem


def turns_in(
    problem: Problem, in_turn: Mapping[int, Placement], at_arrival: Mapping[str, Times]
) -> dict[int, Turn]:
    scenario = problem.scenario
    return {
        index: turn_of(scenario, ship, (stay.enter, stay.leave), at_arrival.get(ship.id))
        for index, ship in enumerate(scenario.ships)
        if (stay := in_turn.get(index))
    }


def within_limits(problem: Problem, turns: dict[int, Turn]) -> Problem:
    legs = {
        ship: (inward.until(latest[0]), outward.until(latest[1]))
        for ship, (inward, outward) in enumerate(problem.primitives.legs)
        if ship in turns and (latest := turns[ship].latest)
    }
    limited = problem.narrowed(legs)
    limited.turns = turns
    return limited
