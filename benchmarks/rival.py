"""`auto` at 3 s beside OR-Tools CP-SAT at 60 s."""

import json
import subprocess
from typing import Any

from benchmarks.common import BEST_KNOWN, HERE, print_table, scenario
from tidal_core import Plan, Scenario, solve
from tidal_core.model.limits import DAY
from tidal_core.solvers.problem import Problem, Stay

_PYTHON = HERE.parent / ".venv-cpsat" / "bin" / "python"


def run() -> None:
    if not _PYTHON.exists():
        print("Skipped: `make benchmarks` sets up OR-Tools.\n")
        return
    header = ["Scenario", "`auto`, 3 s", "CP-SAT, 60 s", "CP-SAT / `auto`"]
    print_table(header, map(_row, BEST_KNOWN))


def _row(name: str) -> list[str]:
    ours, theirs = solve(scenario(name), time_limit=3).total, _cp_sat(scenario(name))
    if theirs is None:
        return [name, f"{ours:,.2f}", "no plan", ""]
    return [name, f"{ours:,.2f}", f"{theirs.total:,.2f}", f"{theirs.total / ours:.3f}"]


def _cp_sat(port: Scenario) -> Plan | None:
    problem = Problem(port)
    horizon = max(call.leave for call in solve(port, "fcfs").calls) + DAY
    data = {
        "headway": problem.headway,
        "turns_on_demand": port.channel.mode == "on_demand",
        "horizon": horizon,
        "berths": [berth.to_dict() for berth in port.berths],
        "ships": [
            ship.to_dict() | {"options": _options(problem, index, horizon)}
            for index, ship in enumerate(port.ships)
        ],
    }
    command = [_PYTHON, HERE / "cp_sat_model.py"]
    stays = json.loads(subprocess.check_output(command, input=json.dumps(data).encode()))
    return problem.plan([Stay(*stay) for stay in stays]) if stays else None


def _options(problem: Problem, ship: int, horizon: int) -> list[dict[str, Any]]:
    """The rival is given the same ready-made windows that our solvers get."""
    first = problem.inward[ship].first
    return [
        {"berth": berth, "minutes": option.minutes, "deviation": option.deviation}
        | {
            way: legs[ship].windows.starts_between(first, horizon, problem.minutes_needed[berth])
            for way, legs in (("enter", problem.inward), ("leave", problem.outward))
        }
        for berth, option in problem.options[ship].items()
    ]
