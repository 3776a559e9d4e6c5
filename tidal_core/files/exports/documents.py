"""The files that each export consists of."""

from dataclasses import replace

import pandas as pd

from tidal_core.files.exports import tables
from tidal_core.files.exports.input_tables import port_table, ship_table
from tidal_core.files.exports.spreadsheets import csv_bytes, workbook_bytes
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned
from tidal_core.model.rules.turns import has_turns
from tidal_core.model.wording.words import listing


def plan_workbook(planned: Planned) -> bytes:
    scenario, aside = planned.source, [each.ship for each in planned.aside]
    sheets = {
        "Movements": tables.movement_table(planned),
        "Berth plan": tables.berth_table(planned),
        "Costs": tables.cost_table(planned),
        "Ships": ship_table(scenario.edit(ships=[*planned.scenario.ships, *aside])),
        "Port": port_table(scenario),
    }
    if has_turns(scenario):
        sheets["Turns"] = tables.turn_table(planned)
    # The titles stay on screen, so a line for each ship set aside could hide the movements.
    headline, *cautions = tables.summary_lines(replace(planned, aside=()))
    if aside:
        sheets["Set aside"] = tables.aside_table(planned)
        names = listing([ship.label for ship in aside])
        cautions.insert(0, f"No time yet for {names}: see the sheet “Set aside”.")
    return workbook_bytes(sheets, [scenario.name, headline, *cautions])


def movements_csv(planned: Planned) -> bytes:
    table = tables.movement_table(planned)
    if planned.aside:
        aside = tables.aside_table(planned).assign(Movement="Set aside")
        table = pd.concat([table.astype(object), aside.astype(object)])
        if "Id" in table:  # Either part leaves it out where it only repeats the name.
            table["Id"] = table["Id"].where(table["Id"].notna(), table["Ship"].to_numpy())
    return csv_bytes(table)


def ships_csv(scenario: Scenario) -> bytes:
    return csv_bytes(ship_table(scenario))


def blank_template(scenario: Scenario) -> bytes:
    return workbook_bytes({"Ships": ship_table(scenario.edit(ships=()))})
