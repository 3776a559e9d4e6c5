"""`auto` against the best known costs, with the gap that it certifies."""

from collections import defaultdict
from statistics import mean

from benchmarks.common import BEST_KNOWN, percent, print_table, scenario, timed
from tidal_core import solve


def run() -> None:
    rows, families = [], defaultdict(list)
    for name, best in BEST_KNOWN.items():
        plan, seconds = timed(lambda: solve(scenario(name), time_limit=10))  # noqa: B023
        above = plan.total / best - 1
        families[name.split("-")[0]].append(above)
        gap = "proven" if plan.status == "optimal" else percent(plan.gap or 0.0)
        rows.append([name, f"{plan.total:,.2f}", percent(above), gap, f"{seconds:.2f}"])
    print_table(["Scenario", "Cost", "Above best known", "Certified gap", "Seconds"], rows)
    means = (f"{family} {percent(mean(values))}" for family, values in families.items())
    print(f"Mean above best known: {', '.join(means)}.\n")
