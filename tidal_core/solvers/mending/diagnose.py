"""Say which ship has no plan, and why, before any solver tries."""

from collections.abc import Iterator

from tidal_core.model.errors import MOST_SHOWN, NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.check import stay_faults
from tidal_core.model.plans.stays import stay_of
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Fault
from tidal_core.model.wording.nowhere import why_nowhere
from tidal_core.solvers.problem import Problem


def refuse_if_impossible(problem: Problem) -> None:
    scenario = problem.scenario
    ships = [s for s, stays in zip(scenario.ships, problem.stays_alone, strict=True) if not stays]
    book = RuleBook(scenario)
    reasons = [why_nowhere(book, ship) for ship in ships[:MOST_SHOWN]]
    reasons = reasons or list(map(why_pins_clash, clashing_pins(problem)))
    if (more := max(len(ships), len(reasons)) - MOST_SHOWN) > 0:
        reasons[MOST_SHOWN:] = [f"... and {more:,} more."]
    if reasons:
        raise NoPlanError("\n".join(reasons))


def clashing_pins(problem: Problem) -> Iterator[Fault]:
    """Pinned ships that break a rule whatever else is decided."""
    shortest_stays = []
    for stays, (inward, _) in zip(problem.stays_alone, problem.primitives.legs, strict=True):
        if not inward.pinned or len(stays) != 1:
            continue
        row = problem.options[stays[0].option]
        if row.first_mark == row.last_mark and row.lowest_crane == row.highest_crane:
            shortest_stays.append(
                stay_of(problem.scenario, problem.slot(stays[0], row.lowest_crane))
            )
    ships = problem.scenario.ship_by_id
    for fault in stay_faults(problem.scenario, shortest_stays):
        # A ship that is free to leave later can wait for the channel, but cannot make room.
        if all(ships[ship].pinned.leave is not None for ship in fault.leaving):
            yield fault


def why_pins_clash(clash: Fault) -> str:
    return f"Two pins contradict each other. {clash} Move or release one."


def gives_way(scenario: Scenario, clash: Fault) -> Ship:
    """A ship that has not entered before one that has, and of those the later."""

    def rank(ship: Ship) -> tuple[bool, int]:
        minute = ship.pinned.time(inbound=ship.id not in clash.leaving)
        return not scenario.is_fact(ship.pinned.enter), minute or 0

    return max(map(scenario.ship, reversed(clash.ships)), key=rank)
