"""The default studies on the paper's port, and ITS against the optimum."""

from statistics import mean

from benchmarks.common import percent, print_table, scenario, timed
from tidal_core import Scenario, example, solve
from tidal_core.solvers.its.search import compile_its
from tidal_core.studies import Traffic, generate, run_study


def run() -> None:
    compile_its()
    names = ("periods", "solvers", "mix", "timetable", "capacity")
    results = [timed(lambda: run_study(name, example())) for name in names]  # noqa: B023
    print_table(
        ["Study", "Seconds"], ([study.name, f"{seconds:.1f}"] for study, seconds in results)
    )
    for study, _ in results:
        print(*(f"- {line}" for line in (study.finding, *study.paper)), sep="\n")
    fleets = [
        Traffic(ships=ships, days=1, seed=seed)
        for ships in (12, 16, 22)
        for seed in range(100, 105)
    ]
    sets = {
        "paper-12, -16 and -22": [scenario(f"paper-{ships}") for ships in (12, 16, 22)],
        "15 generated, 12 to 22 ships": [generate(example(), fleet) for fleet in fleets],
    }
    print()
    print_table(
        ["ITS, five seeds each", "Mean gap", "Worst gap", "Slowest run (s)"],
        ([name, *_its(scenarios)] for name, scenarios in sets.items()),
    )
    print_table(
        ["`exact`", "Seconds", "Status"],
        (
            [name, f"{plan.seconds:.2f}", plan.status]
            for name in ("paper-22", "paper-90")
            if (plan := solve(scenario(name), "exact"))
        ),
    )


def _its(scenarios: list[Scenario]) -> list[str]:
    gaps, seconds = [], []
    for case in scenarios:
        optimum = solve(case, "exact", time_limit=60).total
        plans = [solve(case, "its", seed=seed) for seed in range(5)]
        gaps += [plan.total / optimum - 1 for plan in plans]
        seconds += [plan.seconds or 0.0 for plan in plans]
    return [percent(mean(gaps)), percent(max(gaps)), f"{max(seconds):.2f}"]
