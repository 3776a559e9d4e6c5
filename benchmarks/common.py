"""Reference costs, a stopwatch and Markdown tables."""

import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

import psutil

from tidal_core import Plan, Scenario, load, solve

T = TypeVar("T")

HERE = Path(__file__).parent
# The cheapest plans that any method has found in up to 150 s.
BEST_KNOWN = {
    "paper-12": 77_616.25,
    "paper-16": 78_359.6,
    "paper-22": 86_501.475,
    "paper-90": 216_284.15,
    "paper-200": 777_757.5,
    "paper-1000": 2_403_260.3,
    "safe-16": 42_656.325,
    "safe-22": 158_681.175,
    "safe-40-table": 148_912.8,
    "safe-80": 215_928.25,
    "safe-160": 492_871.35,
    "demand-16": 17_619.2,
    "demand-22": 23_616.33,
    "demand-40-table": 63_017.55,
    "demand-80": 66_604.38,
    "demand-160": 146_025.2,
    "jetties-10": 51_258,
    "jetties-45": 387_246,
    "harbour-8": 35_326,
    "harbour-12": 107_092,
    "harbour-20": 143_701,
    "harbour-45": 403_063,
    "harbour-90": 501_290,
    "harbour-360": 3_223_797,
}


def scenario(name: str) -> Scenario:
    return load(HERE / "scenarios" / f"{name}.json")


def timed(work: Callable[[], T]) -> tuple[T, float]:
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def solved_with_peak(port: Scenario, seed: int = 0) -> tuple[Plan, float]:
    """In MB; sampled, as the system's own peak would include a parent's from before a fork."""
    with ThreadPoolExecutor(1) as pool:
        solving, peak = pool.submit(solve, port, time_limit=10, seed=seed), 0
        while not solving.done():
            peak = max(peak, psutil.Process().memory_info().rss)
            time.sleep(0.02)
        return solving.result(), peak / 2**20


def percent(share: float) -> str:
    return f"{round(share * 100, 2) + 0.0:.2f} %"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
