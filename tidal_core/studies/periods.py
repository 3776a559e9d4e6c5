"""The paper's Table 5: cost by the length of the inbound and outbound periods."""

from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from tidal_core.desk.moves import release_pins
from tidal_core.model.scenario import Scenario
from tidal_core.studies.lab import Lab, Study, priced_row, solved_rows, verdict
from tidal_core.studies.mix import over_seeds


def study_periods(port: Scenario, lab: Lab) -> Study:
    generated = bool(lab.settings.ships)
    fleets = (
        [lab.traffic(port, *fleet) for fleet in lab.fleets()] if generated else [release_pins(port)]
    )

    def price(case: tuple[Scenario, int]) -> dict[str, Any]:
        scenario, length = case
        plan = lab.solve(
            scenario.with_channel(mode="periods", inbound_min=length, outbound_min=length)
        )
        return {"period_min": length, **priced_row(plan), "ships": len(scenario.ships)}

    table = pd.DataFrame(
        lab.each(price, [(s, length) for s in fleets for length in lab.settings.lengths])
    )
    rows = solved_rows(table)
    if generated:
        table = rows = over_seeds(rows, ["period_min", "ships"])
    means = rows.groupby("period_min")["cost"].mean().astype(float)
    finding = (
        f"Periods of {means.idxmin()} min cost least, {means.min():,.0f}"
        f"{' on average' * generated}, and those of {means.idxmax()} min most, {means.max():,.0f}."
    )
    return Study("periods", table, finding, _against_the_paper(rows))


def _against_the_paper(rows: pd.DataFrame) -> list[str]:
    costs = rows.astype({"cost": float}).pivot_table(
        values="cost", index="ships", columns="period_min"
    )
    fleets, paper = len(costs), []

    def judge(claim: str, agree: int) -> None:
        paper.append(
            verdict(
                claim,
                2 * agree > fleets,
                f"it is so for {agree} of {fleets} fleet sizes"
                if fleets > 1
                else f"it is {'' if agree else 'not '}so for these ships",
            )
        )

    if costs.shape[1] >= 4:
        turns = ([way for way, _ in groupby(np.diff(row) > 0)] for row in costs.to_numpy())
        judge(
            "cost rises, falls and rises as periods lengthen",
            sum(t == [True, False, True] for t in turns),
        )
    if 90 in costs and costs.shape[1] > 1:
        judge(
            "90 min is among the cheaper lengths (the best two)",
            int((costs.rank(axis=1)[90] <= 2).sum()),
        )
    if fleets > 1:
        means = costs.mean(axis=1)
        evidence = f"from {means.iloc[0]:,.0f} for the fewest to {means.iloc[-1]:,.0f} for the most"
        paper.append(
            verdict("cost grows with the number of ships", means.is_monotonic_increasing, evidence)
        )
    return paper
