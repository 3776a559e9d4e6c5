"""The paper's Table 3: its tabu search against the integer program."""

from typing import Any

import pandas as pd

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import excess
from tidal_core.studies.lab import Lab, Study, solved_rows, verdict


def study_solvers(port: Scenario, lab: Lab) -> Study:
    def compare(fleet: tuple[int, int]) -> dict[str, Any]:
        scenario = lab.traffic(port, *fleet)
        its, exact = lab.solve(scenario, "its"), lab.solve(scenario, "exact")
        row: dict[str, Any] = dict(zip(("ships", "seed"), fleet, strict=True))
        if its is None or exact is None:
            return row | {"gap_percent": None}
        return row | {
            "its_cost": its.total,
            "its_seconds": its.seconds,
            "exact_cost": exact.total,
            "exact_seconds": exact.seconds,
            "proven": exact.status == "optimal",
            "gap_percent": round(100 * excess(its.total, exact.total), 3),
        }

    table = pd.DataFrame(lab.each(compare, lab.fleets()))
    rows = solved_rows(table, "gap_percent")
    gaps, its, exact = rows["gap_percent"], rows["its_seconds"].mean(), rows["exact_seconds"].mean()
    proven = rows[rows["proven"].astype(bool)]
    finding = (
        f"On {len(rows)} instances ITS cost {abs(gaps.mean()):.2f} % "
        f"{'more' if gaps.mean() >= 0 else 'less'} than the integer program on average "
        f"({gaps.max():+.2f} % at worst) in {its:.2f} s. The integer program took {exact:.2f} s "
        f"on average and proved {len(proven)} of them."
    )
    if left_out := len(table) - len(rows):
        finding += f" For {left_out} more, one of the two found no plan."
    claim, worst = "ITS is within 5 % of the exact cost", gaps.max()
    if worst <= 5 and len(proven) < len(rows):
        near = f"That {claim} cannot be told here: only {len(proven)} of {len(rows)} are proven."
    else:
        near = verdict(claim, worst <= 5, f"its worst is {worst:.2f} %")
    speed = verdict(
        "the exact method is far slower than ITS",
        exact > 2 * its,
        f"{exact:.2f} s against {its:.2f} s",
    )
    return Study("solvers", table, finding, [near, speed])
