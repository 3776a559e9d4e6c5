"""A plan as tables with the port's words and clock times, for pages and exports alike."""

import pandas as pd

from tidal_core.model.compare import Planned, ship_outcomes
from tidal_core.model.movements import movements


def movement_table(planned: Planned) -> pd.DataFrame:
    local = planned.scenario.clock.local
    columns = ["Starts", "Movement", "Ship", "Id", "Berth", "Ends", "Draft (m)"]
    columns += ["Waited (min)", "Late (min)"]
    rows = [
        (
            local(move.start),
            "In" if move.inbound else "Out",
            move.visit.ship.title,
            move.visit.ship.id,
            move.visit.berth.id,
            local(move.end),
            move.visit.ship.draft(move.inbound),
            move.wait,
            0 if move.inbound else move.visit.late,
        )
        for move in movements(planned.visits)
    ]
    return _without_idle_columns(pd.DataFrame(rows, columns=columns))


def outcome_table(before: Planned, after: Planned) -> pd.DataFrame:
    columns = ["Ship", "Gain", "Berth before", "Berth after", "Wait before (min)"]
    columns += ["Wait after (min)", "Late before (min)", "Late after (min)"]
    rows = [
        (
            ship.after.ship.title,
            ship.gain,
            ship.before.berth.id,
            ship.after.berth.id,
            ship.before.wait,
            ship.after.wait,
            ship.before.late,
            ship.after.late,
        )
        for ship in ship_outcomes(before, after)
    ]
    return pd.DataFrame(rows, columns=columns)


def _without_idle_columns(table: pd.DataFrame) -> pd.DataFrame:
    idle = [name for name in table if len(table) and table[name].isna().all()]
    if table["Id"].equals(table["Ship"]):
        idle.append("Id")
    return table.drop(columns=idle)
