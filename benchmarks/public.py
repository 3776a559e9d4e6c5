"""The public DBAP instances (github.com/elalla/DBAP), from the folder named in DBAP_DIR."""

import os
from pathlib import Path

from benchmarks.common import percent, print_table
from tidal_core import solve
from tidal_core.files.dbap import parse_dbap

# Lagrangian bounds, computed apart from this product.
_LOWER_BOUNDS = {
    "f200x15-01": 12603,
    "f200x15-02": 10314,
    "f200x15-03": 11288,
    "f200x15-04": 15432,
    "f250x20-01": 15632,
    "f250x20-02": 15774,
    "f250x20-03": 16519,
    "f250x20-04": 16423,
}


def run() -> None:
    if not (folder := os.environ.get("DBAP_DIR")):
        print("Skipped: set DBAP_DIR to a folder with the instances, such as f200x15-01.txt.\n")
        return
    header = ["Instance", "Cost at 30 s", "Reference bound", "Above it", "Certified gap"]
    print_table(header, (_row(Path(folder), *instance) for instance in _LOWER_BOUNDS.items()))


def _row(folder: Path, name: str, bound: int) -> list[str]:
    plan = solve(parse_dbap((folder / f"{name}.txt").read_bytes(), name), time_limit=30)
    above = percent(plan.total / bound - 1)
    return [name, f"{plan.total:,.0f}", f"{bound:,}", above, percent(plan.gap or 0.0)]
