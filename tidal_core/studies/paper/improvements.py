"""What each of the paper's improvements to tabu search is worth."""

from dataclasses import fields
from typing import Any

import pandas as pd

from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import excess
from tidal_core.solvers.its.params import IMPROVEMENT_NAMES, Improvements, ItsParams
from tidal_core.solvers.problem import Problem
from tidal_core.studies.lab import Lab, Study, solved_rows

ALL, NONE = "All improvements", "None of them"
# Given long enough every variant finds the optimum of a small case; they differ in how soon.
_ITERATIONS = 15


def study_improvements(scenario: Scenario, lab: Lab) -> Study:
    from tidal_core.solvers.its.stepper import TabuSearch  # Loads numba.

    best = lab.solve(scenario)
    if best is None or not scenario.ships:
        raise NoPlanError("This study needs ships that have a plan.")
    problem, names = Problem(scenario), [switch.name for switch in fields(Improvements)]
    variants = {ALL: Improvements()}
    variants |= {f"No {IMPROVEMENT_NAMES[n].lower()}": Improvements(**{n: False}) for n in names}
    variants[NONE] = Improvements(**dict.fromkeys(names, False))

    def search(case: tuple[str, int]) -> dict[str, Any]:
        tabu = TabuSearch(
            problem, ItsParams(max_iterations=_ITERATIONS), case[1], variants[case[0]]
        )
        while not (tabu.finished or lab.stop.is_set()):
            tabu.step()
        return {"variant": case[0], "cost": tabu.best_cost if tabu.best else None}

    seeds = range(lab.settings.seed, lab.settings.seed + lab.settings.repeats)
    runs = pd.DataFrame(lab.each(search, [(name, seed) for seed in seeds for name in variants]))
    runs = solved_rows(runs)
    least = min(best.total, runs["cost"].min())  # A variant may beat a plan that is not proven.
    runs = runs.assign(gap=[100 * excess(cost, least) for cost in runs["cost"]])
    groups = runs.groupby("variant", as_index=False, sort=False)
    table = groups.agg(
        gap_percent=("gap", "mean"),
        lowest=("gap", "min"),
        highest=("gap", "max"),
        runs=("gap", "count"),
    ).round(2)
    table["proven"] = best.status == "optimal"
    gaps = table.set_index("variant")["gap_percent"]
    target = "the optimum" if best.status == "optimal" else "the best plan known"
    singles = gaps.drop([ALL, NONE], errors="ignore")
    whole = f"is {gaps[ALL]:.1f} % above {target}" if ALL in gaps else "has no plan"
    finding = f"After {_ITERATIONS} iterations the whole search {whole}"
    if (singles > gaps.get(ALL, 0)).any():
        worst = str(singles.idxmax()).lower()
        finding += f"; with {worst}, the greatest loss, it is {singles.max():.1f} %"
    return Study("improvements", table, f"{finding}.")
