"""Prove the cheapest plan with integer programs."""

from tidal_core.solvers.exact.packing import solve_packing
from tidal_core.solvers.run import Run


def solve_exact(run: Run) -> None:
    if run.problem.scenario.channel.periods:
        solve_packing(run, run.remaining)
