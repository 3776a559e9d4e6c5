"""A ship that has entered cannot turn back, so whoever lies in its place must be gone in time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.stays import Stay
from tidal_core.model.wording.words import sentence


class Handover(NamedTuple):
    """One ship is under way for the place where another still lies."""

    lying: Ship
    coming: Ship
    due: int  # The last minute at which `lying` can leave without holding up `coming`.


def handovers(scenario: Scenario) -> list[Handover]:
    """The most pressing first."""
    placed = [
        (ship, berth, (ship.pinned.enter or 0) + scenario.minutes_in(ship, berth))
        for ship in scenario.ships
        if scenario.has_entered(ship) and not scenario.has_left(ship)
        if (berth := scenario.berth_by_id.get(ship.pinned.berth or ""))
    ]
    found = [
        Handover(lying, coming, berthed - (scenario.changeover_min or 0))
        for coming, bound_for, berthed in placed
        if not scenario.is_fact(berthed)
        for lying, lies_at, since in placed
        if since < berthed and same_place(scenario, (lying, lies_at), (coming, bound_for))
    ]
    return sorted(found, key=lambda handover: handover.due)


def held_ships(scenario: Scenario, stays: Sequence[Stay]) -> Iterator[str]:
    """A warning for each ship under way whose place this plan does not clear in time."""
    at, by_ship = scenario.clock.label, {stay.ship.id: stay for stay in stays}
    for lying, coming, due in handovers(scenario):
        going, arriving = by_ship.get(lying.id), by_ship.get(coming.id)
        if going and arriving and going.leave > due:
            free = going.leave + (scenario.changeover_min or 0)
            yield sentence(
                f"Hold {coming.label} until {at(free)}. It is under way and would be at berth "
                f"{arriving.berth.id} at {at(arriving.berthed)}, but {lying.label} cannot leave "
                f"there before {at(going.leave)}."
            )


def same_place(scenario: Scenario, *ships: tuple[Ship, Berth]) -> bool:
    (one, here), (other, there) = ships
    if here.quay is None or here.quay != there.quay:
        return here.id == there.id
    if one.pinned.at_m is None or other.pinned.at_m is None:  # Then their berths are all we know.
        room = here.marks[1] - here.marks[0] - scenario.quay_by_id[here.quay].spacing_m
        return here.id == there.id and one.metres + other.metres > room
    apart = other.pinned.at_m - one.pinned.at_m
    return max(apart - one.metres, -apart - other.metres) < scenario.quay_by_id[here.quay].spacing_m
