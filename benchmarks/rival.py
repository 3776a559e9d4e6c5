"""`auto` at 3 s beside OR-Tools CP-SAT at 60 s."""

import json
import subprocess
from dataclasses import asdict
from typing import Any

from benchmarks.common import HERE, print_table, scenario
from tidal_core import Plan, Scenario, solve
from tidal_core.model.limits import DAY
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.problem import Placement, Problem

_PYTHON = HERE.parent / ".venv-cpsat" / "bin" / "python"
_CASES = (
    "demand-80",
    "jetties-45",
    "harbour-45",
    "harbour-90",
    "harbour-360",
)


def run() -> None:
    if not _PYTHON.exists():
        print("Skipped: `make benchmarks` sets up OR-Tools.\n")
        return
    header = ["Scenario", "`auto`, 3 s", "CP-SAT, 60 s", "CP-SAT / `auto`"]
    print_table(header, map(_row, _CASES))


def _row(name: str) -> list[str]:
    ours, theirs = solve(scenario(name), time_limit=3).total, _cp_sat(scenario(name))
    if theirs is None:
        return [name, f"{ours:,.2f}", "no plan", ""]
    return [name, f"{ours:,.2f}", f"{theirs.total:,.2f}", f"{theirs.total / ours:.3f}"]


def _cp_sat(port: Scenario) -> Plan | None:
    problem = Problem(port)
    start = first_come_first_served(problem)
    horizon = max(stay.leave for stay in start) + DAY
    primitives = problem.primitives
    data = {
        "horizon": horizon,
        "start": [list(map(int, stay)) for stay in start],
        "separations": [each._asdict() for each in primitives.separations],
        "pools": [pool.units for pool in primitives.pools],
        "ships": [
            asdict(ship) | {"options": [_option(problem, s.option, horizon) for s in stays]}
            for ship, stays in zip(problem.ships, problem.stays_alone, strict=True)
        ],
    }
    command = [_PYTHON, HERE / "cp_sat_model.py"]
    stays = json.loads(subprocess.check_output(command, input=json.dumps(data).encode()))
    return problem.plan([Placement(*stay) for stay in stays]) if stays else None


def _option(problem: Problem, number: int, horizon: int) -> dict[str, Any]:
    """The rival is given the same ready-made primitives that our solvers get."""
    port, row = problem.port, problem.options[number]
    closures = range(row.closures_from, row.closures_to)
    return asdict(row) | {
        "number": number,
        "closures": [(port.opens[at], port.closes[at]) for at in closures],
        "ways": [
            passage._asdict()
            | {"windows": passage.windows.between(port.ships[row.ship].first, horizon)}
            for passage in (problem.passages[row.inward], problem.passages[row.outward])
        ],
    }
