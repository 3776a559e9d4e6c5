"""`auto` against the best known costs, with the gap that it certifies."""

from collections import defaultdict
from statistics import mean

from benchmarks.common import BEST_KNOWN, percent, print_table, scenario, timed
from tidal_core import solve


def run() -> None:
    rows, excesses, gaps = [], [], defaultdict(list)
    for name, best in BEST_KNOWN.items():
        plan, seconds = timed(lambda: solve(scenario(name), time_limit=10))  # noqa: B023
        excesses.append(plan.total / best - 1)
        gaps[name.split("-")[0]].append(plan.gap or 0.0)
        gap = "proven" if plan.status == "optimal" else percent(plan.gap or 0.0)
        rows.append([name, f"{plan.total:,.2f}", percent(excesses[-1]), gap, f"{seconds:.2f}"])
    print_table(["Scenario", "Cost", "Above best known", "Certified gap", "Seconds"], rows)
    print(f"Above best known: mean {percent(mean(excesses))}, worst {percent(max(excesses))}.")
    means = (f"{rules} {percent(mean(values))}" for rules, values in gaps.items())
    print(f"Mean certified gap: {', '.join(means)}.\n")
