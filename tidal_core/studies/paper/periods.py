"""The paper's Table 5: cost by the length of the inbound and outbound periods."""

from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from tidal_core.desk.editing.moves import release_pins
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import saving
from tidal_core.model.wording.words import percent
from tidal_core.studies.lab import (
    Lab,
    Study,
    left_out_note,
    priced_row,
    solved_rows,
    unproven_note,
    verdict,
)
from tidal_core.studies.paper.seeds import over_seeds


def study_periods(port: Scenario, lab: Lab) -> Study:
    generated = bool(lab.settings.ships)
    fleets = (
        [lab.traffic(port, *fleet) for fleet in lab.fleets()] if generated else [release_pins(port)]
    )

    def price(case: tuple[Scenario, int]) -> dict[str, Any]:
        scenario, length = case
        plan = lab.solve(_with_periods(scenario, length))
        return {"period_min": length, **priced_row(plan), "ships": len(scenario.ships)}

    table = pd.DataFrame(
        lab.each(price, [(s, length) for s in fleets for length in lab.settings.lengths])
    )
    rows = solved_rows(table)
    notes = left_out_note(table) + unproven_note(rows)
    if generated:
        table = rows = over_seeds(rows, ["period_min", "ships"])
    means = rows.groupby("period_min")["cost"].mean().astype(float)
    finding = (
        f"Periods of {means.idxmin()} min cost least, {means.min():,.0f}"
        f"{' on average' * generated}, and those of {means.idxmax()} min most, {means.max():,.0f}"
    )
    if generated:
        return Study("periods", table, f"{finding}.{notes}", _against_the_paper(rows))
    compared = pd.concat([rows, todays := _today(fleets[0], rows, lab)])
    if len(todays) and (today := float(todays["cost"].iloc[0])):
        share = saving(means.min(), today)
        gain = f"the best saves {percent(share)}" if share > 0 else "none of these beats it"
        finding += f"; today's channel costs {today:,.0f}, so {gain}"
    best = _with_periods(fleets[0], int(means.sort_values(kind="stable").index[0]))
    finding += f".{unproven_note(compared)}"
    return Study("periods", table, finding, _against_the_paper(rows), best)


def _with_periods(scenario: Scenario, length: int) -> Scenario:
    return scenario.with_channel(mode="periods", inbound_min=length, outbound_min=length)


def _today(port: Scenario, rows: pd.DataFrame, lab: Lab) -> pd.DataFrame:
    """The row for the channel as it runs today; none if it has no plan."""
    inbound, outbound = port.channel.periods or (0, 0)
    if inbound == outbound and len(same := rows[rows["period_min"] == inbound]):
        return same
    plan = next(iter(lab.each(lab.solve, [port])), None)
    return pd.DataFrame([priced_row(plan)]) if plan else rows[:0]


def _against_the_paper(rows: pd.DataFrame) -> list[str]:
    costs = rows.astype({"cost": float}).pivot_table(
        values="cost", index="ships", columns="period_min"
    )
    fleets, paper = len(costs), []

    def judge(claim: str, agree: int) -> None:
        whom = f"{agree} of {fleets} fleet sizes" if fleets > 1 else "these ships"
        so = "so" if agree or fleets > 1 else "not so"
        paper.append(verdict(claim, 2 * agree > fleets, f"it is {so} for {whom}"))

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
