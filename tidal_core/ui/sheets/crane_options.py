"""Ships' crane options, worked out from their moves. No widgets here."""

from collections import defaultdict

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.crane_rates import CraneRates
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.words import count, listing


def most_cranes(scenario: Scenario) -> int:
    return max((quay.cranes or 0 for quay in scenario.quays), default=0)


def with_crane_options(
    scenario: Scenario, rates: CraneRates, replace: bool
) -> tuple[Scenario, str]:
    """And what was done, naming the ships that were passed over or lost their one number."""
    there, passed_over = most_cranes(scenario), defaultdict(list)
    ships, renumbered = [], []
    for ship in scenario.ships:
        fields = dict(ship)
        if reason := _reason_to_pass(scenario, ship, replace):
            passed_over[reason].append(ship.title)
        else:
            options = rates.options(ship.teu or 0, ship.length_m or 0, there)
            fields["crane_options"] = options
            renumbered += _renumbering(ship, options[0]["cranes"], options[-1]["cranes"])
        ships.append(fields)
    filled = len(ships) - sum(map(len, passed_over.values()))
    lines = [f"{why} ({len(names):,}): {listing(names, 4)}." for why, names in passed_over.items()]
    if renumbered:
        told = f"({len(renumbered):,}): {listing(renumbered, 4)}."
        lines.insert(0, f"Their only number of cranes was changed {told}")
    if not filled:
        raise InputError(" ".join(["No ship was filled in.", *lines]))
    return scenario.edit(ships=ships), " ".join([f"Filled in {count(filled, 'ship')}.", *lines])


def _renumbering(ship: Ship, fewest: float, most: float) -> list[str]:
    """A single number may be one that the terminal has agreed, so its loss is told."""
    had = [option.cranes for option in ship.crane_options]
    if len(had) != 1 or had[0] == fewest == most:
        return []
    now = f"{fewest:g}" if fewest == most else f"{fewest:g} to {most:g}"
    return [f"{ship.title} (was {had[0]}, now {now})"]


def _reason_to_pass(scenario: Scenario, ship: Ship, replace: bool) -> str | None:
    reasons = {
        "Already in, or pinned to cranes": scenario.is_fact(ship.pinned.enter)
        or ship.pinned.cranes,
        "Keeping the options they have": ship.crane_options and not replace,
        "No moves or TEU": not ship.teu,
        "No length": not ship.length_m,
    }
    return next((reason for reason, holds in reasons.items() if holds), None)
