"""The table of ships."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import product
from typing import Any

from tidal_core.desk.explaining.situation import status
from tidal_core.model.errors import MISSING, InputError
from tidal_core.model.inputs.port import SIZES
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.labels import LABELS, MOVES_OR_TEU
from tidal_core.model.wording.ship_text import (
    WINDOWS,
    cranes_as_text,
    flat_ship,
    nested_pin,
    parse_crane_options,
    parse_cranes,
    parse_handling_by_berth,
    parse_needs,
    parse_windows,
    windows_as_text,
)
from tidal_core.ui.sheets.crane_options import most_cranes
from tidal_core.ui.sheets.sheet import Cells, Column, Row, Sheet

_WINDOWS_HELP = (
    "When its transit may start, such as `2026-03-02 03:10 to 04:40; from 2026-03-05 08:00`. "
    "If empty, at any time."
)
_WORK_HELP = (
    f"Not used at a quay with cranes once the ship has “{LABELS['crane_options']}”, "
    "which is among the Quay columns."
)


class ShipSheet(Sheet):
    name = "ships"
    one = "a ship"

    def columns(self, scenario: Scenario) -> Mapping[str, Column]:
        berths = list(scenario.berth_by_id)
        stays = {
            "after": Column("text", "The id of the stay before this one, in the same call."),
            "by_anchorage": Column(
                "flag", "It sails out and in again. Else it shifts.", default=False
            ),
        }
        return {
            "id": Column("text", "Tells calls apart. A ship that calls twice has two."),
            "name": Column("text"),
            **(
                {}
                if scenario.now is None
                else {"status": Column("text", label="Status", read_only=True)}
            ),
            **(stays if any(ship.after for ship in scenario.ships) else {}),
            "imo": Column("text", "Its seven digits. Lists and the register know a ship by it."),
            "agent": Column("text"),
            "size": Column("choice", options=SIZES),
            "cargo": Column("text", "One word, as the berths and the rules have it."),
            "eta": Column("time", "When it reaches the anchorage."),
            "etd": Column("time", "When it should cast off. Later costs demurrage."),
            "handling_min": Column("whole", _WORK_HELP if most_cranes(scenario) else None),
            "preferred_berth": Column("choice", options=berths),
            "tidal": Column("flag", "Sails only in a tide window.", default=False),
            "teu": Column("number", label=MOVES_OR_TEU),
            "needs": Column("text", "Such as `Tugs: 2`, in place of what the port's rules ask."),
            "priority": Column(
                "whole",
                "From 1 to 9: a higher class goes first. With 0, the port's rules decide.",
                default=0,
            ),
            "time_cost": Column(
                "number", "From its ETA until it leaves. At 1, cost is minutes.", default=1
            ),
            "demurrage_cost": Column("number", "For each minute past its ETD.", default=0),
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
            **dict.fromkeys(WINDOWS, Column("text", _WINDOWS_HELP, width=300)),
        }

    def read(self, scenario: Scenario) -> list[Cells]:
        return [
            flat_ship(ship)
            | cranes_as_text(ship)
            | windows_as_text(ship, scenario.clock)
            | ({} if scenario.now is None else {"status": status(scenario, ship)})
            for ship in scenario.ships
        ]

    def ties_rows(self, before: Scenario, after: Scenario) -> bool:
        old, new = ([call for call in each.calls if len(call) > 1] for each in (before, after))
        return old != new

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
            **dict.fromkeys(WINDOWS, partial(parse_windows, clock=scenario.clock)),
        }
        ships = _still_joined(scenario, rows)
        for index, (ship, row) in enumerate(zip(ships, rows, strict=True)):
            ship.pop("status", None)
            eta, etd = ship.get("eta"), ship.get("etd")
            # An ETA may well slip past the ETD. An ETD that is typed before it is a mistake.
            if None not in (eta, etd) and ship["etd"] < eta and etd != (row.saved or {}).get("etd"):
                raise InputError(
                    self.complaint(index, "etd", "is before the ETA. Give a later one.")
                )
        for (index, ship), (key, parse) in product(enumerate(ships), parsers.items()):
            if isinstance(ship.get(key), str):
                try:
                    ship[key] = parse(ship[key]) or None
                except InputError as error:
                    raise InputError(self.complaint(index, key, str(error))) from None
        if idle := [index for index, ship in enumerate(ships) if _lacks_only_work(ship)]:
            raise InputError(*(self.complaint(index, "handling_min", MISSING) for index in idle))
        return scenario.edit(ships=[nested_pin(ship) for ship in ships])


def _still_joined(scenario: Scenario, rows: Sequence[Row]) -> list[Cells]:
    """A stay follows the one before it when that is renamed, and moves up when it is deleted."""
    ids = {row.saved["id"]: row.cells.get("id") for row in rows if row.saved}
    there, ships = {row.cells.get("id") for row in rows}, [dict(row.cells) for row in rows]
    for ship in ships:
        while (after := ship.get("after")) in scenario.ship_by_id and after not in there:
            ship["after"] = ids[after] if after in ids else scenario.ship(after).after
    return ships


def _lacks_only_work(ship: Cells) -> bool:
    """The model would say so in the words of a scenario file, not of the table."""
    has_other_work = ship.get("handling_by_berth") or ship.get("crane_options")
    return ship.get("eta") is not None and ship.get("handling_min") is None and not has_other_work
