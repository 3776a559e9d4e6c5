"""The paper's Table 3: its tabu search against the integer program."""

from typing import Any

import pandas as pd

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.visits import excess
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
    finding = (
        f"On {len(rows)} instances ITS came within {gaps.mean():.2f} % of the integer program on "
        f"average ({gaps.max():.2f} % at worst) in {its:.2f} s, and the integer program proved "
        f"{rows['proven'].sum()} of them in {exact:.2f} s each."
    )
    paper = [
        verdict(
            "ITS is within 5 % of the exact cost",
            gaps.max() <= 5,
            f"its worst is {gaps.max():.2f} %",
        ),
        verdict(
            "the exact method is far slower than ITS",
            exact > 2 * its,
            f"{exact:.2f} s against {its:.2f} s",
        ),
    ]
    return Study("solvers", table, finding, paper)
