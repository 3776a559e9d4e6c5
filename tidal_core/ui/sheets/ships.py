"""The table of ships."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.port import SIZES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import LABELS, MOVES_OR_TEU
from tidal_core.model.wording.ship_text import (
    cranes_as_text,
    flat_ship,
    nested_pin,
    parse_crane_options,
    parse_cranes,
    parse_handling_by_berth,
    parse_needs,
)
from tidal_core.model.wording.words import count, listing
from tidal_core.ui.sheets.crane_rates import most_cranes
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet

_ALWAYS = ["id", "name"]
_CALL = ["size", "cargo", "eta", "etd", "handling_min", "preferred_berth", "tidal", "teu", "needs"]
_HULL = ["length_m", "beam_m", "draft_m", "draft_out_m", "handling_by_berth"]
COLUMN_GROUPS = {
    "Call": [*_ALWAYS, *_CALL],
    "Costs": [*_ALWAYS, "time_cost", "demurrage_cost", "deviation_cost"],
    "Draft and length": [*_ALWAYS, *_HULL],
    "Quay": [*_ALWAYS, "length_m", "teu", "preferred_berth", "preferred_at_m", "crane_options"],
    "Pins": [*_ALWAYS, "pin_berth", "pin_at_m", "pin_cranes", "pin_enter", "pin_leave"],
}
_WORK_HELP = (
    f"Not used at a quay with cranes once the ship has “{LABELS['crane_options']}”, "
    "which is among the Quay columns."
)


def column_groups(scenario: Scenario) -> list[str]:
    return [*(name for name in COLUMN_GROUPS if name != "Quay" or scenario.quays), "All"]


def columns_shown(scenario: Scenario, group: str) -> list[str] | None:
    """A group leaves out what the port does not use. `None` is all columns."""
    if group not in COLUMN_GROUPS:
        return None
    ships, berths, rules = scenario.ships, scenario.berths, scenario.rules
    has_cranes = most_cranes(scenario) > 0
    used = {
        "size": any(ship.size for ship in ships) or any(berth.size for berth in berths),
        "cargo": any(part.cargo for parts in (ships, berths, rules) for part in parts),
        "beam_m": any(ship.beam_m for ship in ships)
        or any(rule.min_beam_m for rule in rules)
        or any(stretch.max_beams_m for stretch in scenario.channel.stretches),
        "needs": bool(scenario.pools),
        "pin_at_m": bool(scenario.quays) or any(s.pinned.at_m is not None for s in ships),
        "pin_cranes": has_cranes or any(ship.pinned.cranes for ship in ships),
        "crane_options": has_cranes or any(ship.crane_options for ship in ships),
    }
    return [name for name in COLUMN_GROUPS[group] if used.get(name, True)]


def unused_work_note(scenario: Scenario, group: str) -> str | None:
    """For a group of columns that shows a time of cargo work which the cranes' times replace."""
    shown = columns_shown(scenario, group)
    names = [ship.title for ship in scenario.ships if ship.crane_options and ship.handling_min]
    if not (names and most_cranes(scenario)) or (shown and "handling_min" not in shown):
        return None
    return (
        f"At a quay with cranes, “{LABELS['handling_min']}” is not used for "
        f"{count(len(names), 'ship')}: {listing(names, 4)}. "
        f"Change “{LABELS['crane_options']}” among the Quay columns instead."
    )


class ShipSheet(Sheet):
    name = "ships"
    one = "a ship"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        berths = list(scenario.berth_by_id)
        return {
            "id": Column("text", "Tells calls apart. A ship that calls twice has two."),
            "name": Column("text"),
            "size": Column("choice", options=SIZES),
            "cargo": Column("text", "One word, as the berths and the rules have it."),
            "eta": Column("time", "When it reaches the anchorage."),
            "etd": Column("time", "When it should cast off. Later costs demurrage."),
            "handling_min": Column("whole", _WORK_HELP if most_cranes(scenario) else None),
            "preferred_berth": Column("choice", options=berths),
            "tidal": Column("flag", "Sails only in a tide window.", default=False),
            "teu": Column("number", label=MOVES_OR_TEU),
            "needs": Column("text", "Such as `Tugs: 2`, in place of what the port's rules ask."),
            "time_cost": Column("number", default=1),
            "demurrage_cost": Column("number", default=0),
            "deviation_cost": Column("number", default=0),
            "length_m": Column("number"),
            "beam_m": Column("number"),
            "draft_m": Column("number"),
            "draft_out_m": Column("number", "If empty, the same as in."),
            "handling_by_berth": Column(
                "text",
                "Such as `3: 300, 4: 360`. The ship may then use only these berths.",
            ),
            "preferred_at_m": Column(
                "whole", "Of its lower end, on the quay of its preferred berth."
            ),
            "crane_options": Column(
                "text",
                "Such as `2: 600 min, 3: 420 min + 400`: cranes, minutes, and what they cost. "
                "On a quay with cranes it replaces the other times of cargo work.",
                width=480,
            ),
            "pin_berth": Column("choice", options=berths),
            "pin_at_m": Column("whole", "Of its lower end."),
            "pin_cranes": Column("text", "The first and the last, such as `2 to 4`."),
            "pin_enter": Column("time"),
            "pin_leave": Column("time"),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [flat_ship(ship) | cranes_as_text(ship) for ship in scenario.ships]

    def write(self, scenario: Scenario, rows: Sequence[Row]) -> Scenario:
        pools = {pool.id.casefold(): pool.id for pool in scenario.pools}
        exact = {pool.id for pool in scenario.pools}

        def needs(text: str) -> dict[str, int]:
            return {
                name if name in exact else pools.get(name.casefold(), name): units
                for name, units in parse_needs(text).items()
            }

        parsers: dict[str, Callable[[str], Any]] = {
            "handling_by_berth": parse_handling_by_berth,
            "needs": needs,
            "crane_options": parse_crane_options,
            "pin_cranes": parse_cranes,
        }
        ships = [dict(row.cells) for row in rows]
        for (index, ship), (key, parse) in product(enumerate(ships), parsers.items()):
            if isinstance(ship.get(key), str):
                try:
                    ship[key] = parse(ship[key]) or None
                except InputError as error:
                    raise InputError(self.complaint(index, key, str(error))) from None
        return scenario.edit(ships=[nested_pin(ship) for ship in ships])
