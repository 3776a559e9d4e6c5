"""Beat the solver: a student's order and berths, timed by the rules."""

from collections.abc import Sequence
from functools import cache

from tidal_core.files.json_files import load
from tidal_core.model.errors import InputError
from tidal_core.model.plans.planned import Planned
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.words import sentence
from tidal_core.paths import DATA_DIR
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.solve import solve
from tidal_core.solvers.timing.timetable import Timetable

Attempt = Sequence[tuple[str, str]]  # (ship, berth), in inbound order.


@cache
def challenge() -> Planned:
    """The small case, with its optimum."""
    scenario = load(DATA_DIR / "lesson.json")
    return Planned(scenario, solve(scenario))


def first_attempt() -> Attempt:
    """First come, first served: the score to improve on."""
    slots = solve(challenge().scenario, "fcfs").calls
    return [(slot.ship, slot.berth) for slot in sorted(slots, key=lambda slot: slot.enter)]


def timed(attempt: Attempt) -> Planned:
    """Each ship enters as early as it may, but not before the one ahead of it in the order."""
    scenario = challenge().scenario
    problem = Problem(scenario)
    ships = list(scenario.ship_by_id)
    if sorted(ship for ship, _ in attempt) != sorted(ships):
        raise InputError("Give each ship exactly one place in the order.")
    timetable, previous = Timetable(problem), -NEVER
    for ship_id, berth_id in attempt:
        ship = scenario.ship(ship_id)
        if reason := RuleBook(scenario).misfit(ship, scenario.berth(berth_id)):
            raise InputError(sentence(f"{ship.label} does not fit berth {berth_id}: {reason}."))
        [option] = problem.options_at(number := ships.index(ship_id), berth_id)
        stay = timetable.earliest(option, previous)
        assert stay, "the lesson's windows repeat for ever"
        timetable.book(number, {number: stay}.get)
        previous = stay.enter
    return Planned(scenario, problem.plan([timetable.stays[ship] for ship in range(len(ships))]))
