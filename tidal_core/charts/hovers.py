"""What the pointer tells of a stay and of a transit."""

from tidal_core.charts.style import literal
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.movements import Movement
from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.cranes import name_cranes
from tidal_core.model.rules.local.cover import units_needed
from tidal_core.model.wording.figures import cost_in_parts
from tidal_core.model.wording.words import duration, listing, sentence


def stay_hover(scenario: Scenario, stay: Stay) -> str:
    ship, at, currency = stay.ship, scenario.clock.label, literal(scenario.currency)
    coming, going = (_needs(scenario, Movement(stay, inbound)) for inbound in (True, False))
    lateness = f"{duration(stay.late)} late" if stay.late else "on time"
    waits = f"waits {duration(stay.anchor_wait)} at anchor"
    comes, before = f"Enters {at(stay.enter)}", f"ETA {at(ship.eta)}, {waits}"
    if stay.before and ship.shifts_in:
        comes, before = f"Shifts from berth {literal(stay.before.berth.id)} {at(stay.enter)}", ""
    elif stay.before:
        before = f"After berth {literal(stay.before.berth.id)}, {waits}"
    goes = (
        "shifts on" if stay.shifts_out else "leaves for the anchorage" if stay.later else "leaves"
    )
    going = "" if stay.shifts_out else going
    lines = [
        f"<b>{literal(sentence(ship.label))}</b>, berth {literal(stay.berth.id)}",
        _on_the_quay(stay),
        f"Cargo: {literal(ship.cargo)}" if ship.cargo else "",
        before,
        f"{comes}, alongside {at(stay.berthed, beside=stay.enter)}{coming}",
        f"Cargo done {at(stay.done)}, {goes} {at(stay.leave, beside=stay.done)}{going}",
        "" if ship.etd is None or stay.later else f"ETD {at(ship.etd)}, {lateness}",
        "" if stay.later and not stay.cost.total else f"Cost {cost_in_parts(stay.cost, currency)}",
    ]
    return "<br>".join(filter(None, lines))


def movement_hover(scenario: Scenario, move: Movement) -> str:
    at = scenario.clock.label
    return (
        f"{literal(sentence(move.stay.ship.label))} {move.way.lower()} "
        f"{at(move.start)} to {at(move.end, beside=move.start)}{_needs(scenario, move)}"
    )


def _on_the_quay(stay: Stay) -> str:
    if stay.at_m is None:
        return ""
    cranes = f", with {name_cranes(stay.cranes)}" if stay.cranes else ""
    return f"Lies from {stay.at_m} to {stay.at_m + stay.ship.metres} m{cranes}"


def _needs(scenario: Scenario, move: Movement) -> str:
    needs = units_needed(scenario, move.route)
    return f", with {literal(listing(needs))}" if needs else ""
