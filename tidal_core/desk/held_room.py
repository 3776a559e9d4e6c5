"""A port without some of its ships. Those that are in still take up their room."""

from collections.abc import Iterable

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import FURTHER_NOTICE
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned, SetAside

Reasons = dict[str, str]  # Why ships are set aside, by id.


def planned_without(scenario: Scenario, plan: Plan, reasons: Reasons) -> Planned:
    """`plan` is for the other ships."""
    if not reasons:
        return Planned(scenario, plan)
    of_calls = {
        stay.id: reasons[ship.id]
        for ship in scenario.ships
        if ship.id in reasons
        for stay in scenario.call_of(ship.id)
    }
    aside = tuple(SetAside(s, of_calls[s.id]) for s in scenario.ships if s.id in of_calls)
    return Planned(without(scenario, reasons), plan, aside, scenario)


def without(scenario: Scenario, ship_ids: Iterable[str]) -> Scenario:
    """The scenario on which the rest is planned. A stay takes its whole call with it.

    Ids that it does not have are passed over.
    """
    known = scenario.ship_by_id.keys() & set(ship_ids)
    absent = {stay.id for ship_id in known for stay in scenario.call_of(ship_id)}
    if not absent:
        return scenario
    channel = list(scenario.channel.closures)
    closures = {berth.id: list(berth.closures) for berth in scenario.berths}
    for ship in (ship for ship in scenario.ships if ship.id in absent):
        enter, berth = ship.pinned.enter or 0, _berth_of(scenario, ship)
        for held in berths_held(scenario, ship):
            closures[held.id].append((enter, FURTHER_NOTICE))
        blocks = scenario.channel.one_way and not ship.shifts_in
        if berth and blocks and not scenario.is_fact(enter + berth.sail_min - 1):
            channel.append((enter, enter + berth.sail_min))  # It is still under way.
    return scenario.edit(
        ships=[ship for ship in scenario.ships if ship.id not in absent],
        berths=[dict(berth) | {"closures": closures[berth.id]} for berth in scenario.berths],
        channel=dict(scenario.channel) | {"closures": channel},
    )


def berths_held(scenario: Scenario, ship: Ship) -> list[Berth]:
    """Those that a ship in port touches or comes too close to; with no mark, all that it might."""
    berth = _berth_of(scenario, ship)
    if berth is None or berth.quay is None:
        return [berth] if berth else []
    lowest, highest = (mark - ship.metres // 2 for mark in (berth.marks[0], berth.marks[1] - 1))
    if ship.pinned.at_m is not None:
        lowest = highest = ship.pinned.at_m
    spacing = scenario.quay_by_id[berth.quay].spacing_m
    low, high = lowest - spacing, highest + ship.metres + spacing
    along = scenario.berths_along(berth.quay)
    return [b for b in along if b.id == berth.id or (b.marks[0] < high and low < b.marks[1])]


def _berth_of(scenario: Scenario, ship: Ship) -> Berth | None:
    """Where it lies or is bound, if it is in port and that is known."""
    if not scenario.is_fact(ship.pinned.enter) or scenario.is_fact(ship.pinned.leave):
        return None
    return scenario.berth_by_id.get(ship.pinned.berth or ship.preferred_berth or "")
