"""Four real months of Casablanca with 12 h of slack, from the folder named in CASABLANCA_DIR."""

import os
from pathlib import Path
from statistics import median

from benchmarks.common import percent, print_table
from tidal_core import load, solve

# The cost of first come, first served, and the least known with 12 h of slack.
_MONTHS = {
    "2024-03": (7_440_772, 7_399_936),
    "2024-11": (4_685_851, 4_632_926),
    "2025-05": (7_243_593, 7_122_073),
    "2025-08": (7_305_291, 7_239_653),
}
_SEEDS = range(301, 304)


def run() -> None:
    if not (folder := os.environ.get("CASABLANCA_DIR")):
        print("Skipped: set CASABLANCA_DIR to a folder with files such as 2024-03-flat.json.\n")
        return
    header = ["Month", "Calls", "Of the best known saving: median", "Worst"]
    print_table(header, (_row(Path(folder), month) for month in _MONTHS))


def _row(folder: Path, month: str) -> list[object]:
    scenario = load(folder / f"{month}-flat.json").edit(turn_slack_min=720)
    in_turn, best = _MONTHS[month]
    costs = [solve(scenario, time_limit=10, seed=seed).total for seed in _SEEDS]
    shares = [(in_turn - cost) / (in_turn - best) for cost in costs]
    return [month, len(scenario.ships), percent(median(shares)), percent(min(shares))]
