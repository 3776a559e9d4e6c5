"""The figures of two plans, and each ship under both."""

from collections.abc import Mapping

import pandas as pd

from tidal_core.model.plans.planned import Planned, ship_outcomes
from tidal_core.model.wording.words import duration, money


def figures_table(plans: Mapping[str, Planned]) -> pd.DataFrame:
    """A column of figures for each named plan."""

    def column(planned: Planned) -> dict[str, str]:
        figures = planned.figures
        return {
            "Cost": money(figures.cost.total, planned.scenario.currency),
            "Proof": planned.plan.verdict,
            "Waiting in all": duration(figures.total_wait),
            "Mean wait": duration(figures.mean_wait),
            "Late ships": f"{figures.late_ships} of {figures.ships}",
            "Lateness in all": duration(figures.total_late),
        }

    table = pd.DataFrame({name: column(planned) for name, planned in plans.items()})
    return table.reset_index(names="Figure")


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
