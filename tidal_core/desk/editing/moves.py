"""Overrule the plan: pin a ship where the dispatcher wants it, and let it go again."""

from collections.abc import Iterable, Sequence

from tidal_core.desk.editing.snapping import Spot, spots_at_berth, spots_on_quay
from tidal_core.model.errors import InputError, NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Pin, Ship
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.model.wording.words import sentence
from tidal_core.solvers.mending.diagnose import refuse_if_impossible
from tidal_core.solvers.problem import Problem

_MOST_TRIED = 4


def move_ship(
    scenario: Scenario,
    ship_id: str,
    berth_id: str,
    minute: int | None,
    at_m: int | None = None,
    *,
    around: Sequence[Stay] = (),
) -> Scenario:
    """Pin the ship to the berth and to the nearest minute at which it may enter.

    With no `minute`, the time stays free. With `at_m`, it is pinned to the nearest mark with room
    on that berth's quay, and to the berth that then holds its middle; `around` is the plan whose
    ships it should not displace for the sake of a few metres. Raises `InputError`, saying why, if
    it cannot be.
    """
    ship, berth, book = _movable(scenario, ship_id), scenario.berth(berth_id), RuleBook(scenario)
    if at_m is None:
        spots = spots_at_berth(book, ship, berth, minute)
    elif berth.quay is None:
        raise InputError(
            f"Berth {berth.id} is not on a quay, so it has no marks. Leave the mark out."
        )
    else:
        spots = spots_on_quay(book, ship, Spot(berth, minute, at_m), around)
    # Cranes are numbered along the quay, so those it was given suit no other berth.
    kept = {ship.pinned.berth: ship.pinned.cranes}
    pins = [
        Pin(berth=here.id, enter=enter, at_m=mark, cranes=kept.get(here.id))
        for here, enter, mark in spots[:_MOST_TRIED]
    ]
    return _first_possible(scenario, ship, pins)


def give_cranes(
    scenario: Scenario, ship_id: str, berth_id: str, cranes: tuple[int, int]
) -> Scenario:
    """Pin the ship to these cranes at this berth. What else is pinned stays."""
    ship = _movable(scenario, ship_id)
    return _first_possible(scenario, ship, [ship.pinned.edit(berth=berth_id, cranes=cranes)])


def _movable(scenario: Scenario, ship_id: str) -> Ship:
    ship = scenario.ship(ship_id)
    if scenario.is_fact(ship.pinned.enter):
        raise InputError(
            sentence(f"{ship.label} has already entered. Correct its actual times instead.")
        )
    return ship


def _first_possible(scenario: Scenario, ship: Ship, pins: Sequence[Pin]) -> Scenario:
    refusals = []
    for pin in pins:
        moved = scenario.with_ship(ship.id, pin=pin)
        try:
            refuse_if_impossible(Problem(moved))
        except NoPlanError as error:
            refusals.append(str(error))
        else:
            return moved
    raise InputError(refusals[0])


def release_pins(scenario: Scenario, ship_ids: Iterable[str] | None = None) -> Scenario:
    """Of these ships, or of all. Facts stay, with their marks and cranes."""
    chosen = set(scenario.ship_by_id if ship_ids is None else ship_ids)

    def released(ship: Ship) -> Ship:
        if ship.id not in chosen or not scenario.open_pin(ship):
            return ship
        return ship.edit(
            pin=ship.pinned.edit(leave=None) if scenario.is_fact(ship.pinned.enter) else None
        )

    return scenario.edit(ships=[released(ship) for ship in scenario.ships])


def describe_pin(scenario: Scenario, ship: Ship) -> str:
    """Such as "berth 4, in Mon 2 Mar 12:40"."""
    pin, at = scenario.open_pin(ship), scenario.clock.label
    if pin is None:
        return ""
    parts = [f"berth {pin.berth}"] * (pin.berth is not None)
    if pin.at_m is not None:
        parts.append(f"{pin.at_m} to {pin.at_m + ship.metres} m")
    parts += [name_cranes(pin.cranes)] * bool(pin.cranes)
    times = {"shifts" if ship.shifts_in else "in": pin.enter}
    times["shifts on" if scenario.shifts_out(ship) else "out"] = pin.leave
    return ", ".join(
        parts + [f"{way} {at(time)}" for way, time in times.items() if time is not None]
    )
