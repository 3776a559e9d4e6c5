"""The paper's Table 4: what the mix of ship sizes costs."""

from typing import Any

import pandas as pd

from tidal_core.model.inputs.scenario import Scenario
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
from tidal_core.studies.traffic import MIX_NAMES, MIXES, Mix


def study_mix(port: Scenario, lab: Lab) -> Study:
    def price(case: tuple[int, int, Mix]) -> dict[str, Any]:
        plan = lab.solve(lab.traffic(port, *case))
        return {"mix": case[2], "ships": case[0], **priced_row(plan)}

    runs = pd.DataFrame(lab.each(price, [(*fleet, mix) for fleet in lab.fleets() for mix in MIXES]))
    table = over_seeds(solved_rows(runs), ["mix", "ships"])
    means = table.groupby("mix")["cost"].mean().sort_values()
    cheapest, dearest = (MIX_NAMES[mix].lower() for mix in means.index[[0, -1]])
    finding = (
        f"Traffic that is {dearest} costs most, {means.iloc[-1]:,.0f} on average, against "
        f"{means.iloc[0]:,.0f} when it is {cheapest}.{left_out_note(runs)}{unproven_note(table)}"
    )
    costs = table.pivot_table(values="cost", index="ships", columns="mix").reindex(
        columns=list(MIXES)
    )
    ordered = (costs["large"] > costs["medium"]) & (costs["medium"] > costs["small"])
    claim = "mostly large ships cost most, then medium, then small,"
    evidence = f"that is the order for {ordered.sum()} of {len(ordered)} fleet sizes"
    return Study("mix", table, finding, [verdict(claim, bool(ordered.all()), evidence)])
