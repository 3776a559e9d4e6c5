"""Reference costs, a stopwatch and Markdown tables."""

import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from tidal_core import Scenario, load

T = TypeVar("T")

HERE = Path(__file__).parent
# The cheapest plans that other methods found in up to 150 s.
BEST_KNOWN = {
    "paper-12": 77_616.25,
    "paper-16": 78_359.6,
    "paper-22": 86_501.475,
    "paper-90": 216_284.15,
    "paper-200": 777_757.5,
    "paper-1000": 2_403_260.3,
    "safe-16": 42_656.325,
    "safe-22": 158_681.175,
    "safe-40-table": 148_913.05,
    "safe-80": 215_928.75,
    "safe-160": 493_770.05,
    "demand-16": 17_619.2,
    "demand-22": 24_323.9,
    "demand-40-table": 65_705.35,
    "demand-80": 66_681.425,
    "demand-160": 148_374.925,
    "jetties-10": 51_258,
    "jetties-45": 387_246,
}


def scenario(name: str) -> Scenario:
    return load(HERE / "scenarios" / f"{name}.json")


def timed(work: Callable[[], T]) -> tuple[T, float]:
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def percent(share: float) -> str:
    return f"{round(share * 100, 2) + 0.0:.2f} %"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
