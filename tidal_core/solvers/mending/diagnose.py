"""Say which ship has no plan, and why, before any solver tries."""

from collections.abc import Iterator

from tidal_core.model.errors import MOST_SHOWN, NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.check import stay_faults
from tidal_core.model.plans.stays import Stay, stay_of
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Fault
from tidal_core.model.wording.nowhere import why_nowhere
from tidal_core.model.wording.words import listing, sentence
from tidal_core.solvers.problem import Problem
from tidal_core.solvers.timing.port import INBOUND, OptionRow


def refuse_if_impossible(problem: Problem) -> None:
    scenario = problem.scenario
    ships = [s for s, stays in zip(scenario.ships, problem.stays_alone, strict=True) if not stays]
    book = RuleBook(scenario)
    reasons = list(dict.fromkeys(why_nowhere(book, ship) for ship in ships[:MOST_SHOWN]))
    reasons = reasons or list(map(why_pins_clash, clashing_pins(problem)))
    if (more := max(len(ships), len(reasons)) - MOST_SHOWN) > 0:
        reasons[MOST_SHOWN:] = [f"... and {more:,} more."]
    if reasons:
        raise NoPlanError("\n".join(reasons))


def clashing_pins(problem: Problem) -> Iterator[Fault]:
    """Pinned ships that break a rule whatever else is decided."""
    yield from _deadlock(problem)
    shortest: dict[int, Stay] = {}
    for call in dict.fromkeys(problem.calls):
        for ship in call:
            if len(stays := problem.stays_alone[ship]) != 1:
                continue
            row, before = problem.options[stays[0].option], shortest.get(problem.ships[ship].before)
            if row.first_mark == row.last_mark and row.lowest_crane == row.highest_crane:
                slot = problem.slot(stays[0], row.lowest_crane)
                shortest[ship] = stay_of(problem.scenario, slot, before)
    legs = problem.primitives.legs
    shortest_stays = [shortest[ship] for ship in sorted(shortest) if legs[ship][INBOUND].pinned]
    ships = problem.scenario.ship_by_id
    for fault in stay_faults(problem.scenario, shortest_stays):
        # A ship that is free to leave later can wait for the channel, but cannot make room.
        if all(ships[ship].pinned.leave is not None for ship in fault.leaving):
            yield fault


def _deadlock(problem: Problem) -> Iterator[Fault]:
    """Ships alongside, each of which can shift only to where another of them lies."""

    def options(ship: int) -> list[OptionRow]:
        return [problem.options[stay.option] for stay in problem.stays_alone[ship]]

    def blocks(holder: int, wanted: OptionRow) -> bool:
        return all(
            held.place == wanted.place
            and wanted.last_mark < held.first_mark + max(1, held.length)
            and held.last_mark < wanted.first_mark + max(1, wanted.length)
            for held in options(holder)
        )

    rows = problem.ships
    wants = {
        row.before: options(ship)
        for ship, row in enumerate(rows)
        if row.shifts_in and not row.entered and rows[row.before].entered
    }
    while free := [
        ship
        for ship, own in wants.items()
        if not all(any(blocks(other, o) for other in wants if other != ship) for o in own)
        or not any(blocks(ship, o) for other in wants if other != ship for o in wants[other])
    ]:
        wants = {ship: own for ship, own in wants.items() if ship not in free}
    if ships := [problem.scenario.ships[ship] for ship in wants]:
        names = listing([ship.label for ship in ships])
        text = f"{names} can each shift only to where another of them lies."
        yield Fault("ring", tuple(ship.id for ship in ships), sentence(text))


def why_pins_clash(clash: Fault) -> str:
    if clash.rule == "ring":
        return (
            f"{clash} Ships cannot swap berths at once: send one by the anchorage or a lay-by "
            "berth, or give it another berth."
        )
    return f"Two pins contradict each other. {clash} Move or release one."


def gives_way(scenario: Scenario, clash: Fault) -> Ship:
    """A ship that has not entered before one that has, and of those the later."""

    def rank(ship: Ship) -> tuple[bool, int]:
        minute = ship.pinned.time(inbound=ship.id not in clash.leaving)
        return not scenario.is_fact(ship.pinned.enter), minute or 0

    return max(map(scenario.ship, reversed(clash.ships)), key=rank)
