"""Published instances, as scenarios with a best.json, from the folder named in PUBLISHED_DIR."""

import json
import os
from pathlib import Path
from statistics import mean

from benchmarks.common import percent, print_table
from tidal_core import load, solve

_SETS = ("channel", "cranes")
_ROUNDING = 0.0005  # Hours are rounded to minutes, so a smaller gain is no record.


def run() -> None:
    if not (folder := os.environ.get("PUBLISHED_DIR")):
        print("Skipped: set PUBLISHED_DIR to a folder with the instances and their best.json.\n")
        return
    published = json.loads((Path(folder) / "best.json").read_text("utf-8"))
    above = {}
    for name, best in published.items():
        if name.startswith(_SETS):
            cost = solve(load(Path(folder) / f"{name}.json"), time_limit=10).total
            above[name] = (cost - best["offset"]) / best["unit"] / best["published"] - 1
    rows = []
    for kind in _SETS:
        for proven in (True, False):
            names = [n for n in above if n.startswith(kind) and published[n]["proven"] == proven]
            values, worst = [above[name] for name in names], max(names, key=above.__getitem__)
            state = "proven optima" if proven else "open"
            rows.append(
                [kind, state, len(names), percent(mean(values)), percent(above[worst]), worst]
            )
    print_table(["Set", "Published values", "Instances", "Mean above", "Worst", "Worst is"], rows)
    records = [f"{name} ({percent(share)})" for name, share in above.items() if share < -_ROUNDING]
    print(f"Below the published value: {', '.join(records) or 'none'}.\n")
