"""Calls that shift berth: `auto` at 10 s. The real months come from CASABLANCA_DIR, if set."""

import os
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.common import percent, print_table, scenario, solved_with_peak
from tidal_core import Scenario, load, solve

# What OR-Tools CP-SAT finds in 60 s. It proves the first two.
_KNOWN = {"shifts-6": 31_078, "shifts-9": 45_813, "shifts-14": 205_783, "harbour-shifts-45": None}
_SEEDS = range(401, 404)


def run() -> None:
    header = ["Port", "Calls", "Stays", "Above the known cost, worst", "Saving: median", "Worst"]
    print_table([*header, "Gap, median", "Peak (MB)"], (_row(*port) for port in _ports()))


def _ports() -> Iterator[tuple[str, Scenario]]:
    yield from ((name, scenario(name)) for name in _KNOWN)
    if folder := os.environ.get("CASABLANCA_DIR"):
        yield from ((file.stem, load(file)) for file in sorted(Path(folder).glob("????-??.json")))


def _row(name: str, port: Scenario) -> list[object]:
    plans, peaks = zip(*(solved_with_peak(port, seed) for seed in _SEEDS), strict=True)
    in_turn, known = solve(port, "fcfs").total, _KNOWN.get(name)
    savings = [1 - plan.total / in_turn for plan in plans]
    return [
        name,
        len(port.calls),
        len(port.ships),
        percent(max(plan.total for plan in plans) / known - 1) if known else "",
        percent(median(savings)),
        percent(min(savings)),
        percent(median(1 - (plan.lower_bound or 0) / plan.total for plan in plans)),
        round(max(peaks)),
    ]
