"""The files that each export consists of."""

from tidal_core.files.exports import tables
from tidal_core.files.exports.spreadsheets import csv_bytes, workbook_bytes
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.planned import Planned


def plan_workbook(planned: Planned) -> bytes:
    sheets = {
        "Movements": tables.movement_table(planned),
        "Berth plan": tables.berth_table(planned),
        "Costs": tables.cost_table(planned),
        "Ships": tables.ship_table(planned.scenario),
        "Port": tables.port_table(planned.scenario),
    }
    return workbook_bytes(sheets, [planned.scenario.name, *tables.summary_lines(planned)])


def movements_csv(planned: Planned) -> bytes:
    return csv_bytes(tables.movement_table(planned))


def ships_csv(scenario: Scenario) -> bytes:
    return csv_bytes(tables.ship_table(scenario))


def blank_template(scenario: Scenario) -> bytes:
    return workbook_bytes({"Ships": tables.ship_table(scenario.edit(ships=()))})
