"""`exact` on small cases under a real port's rules."""

from benchmarks.common import print_table, scenario, timed
from tidal_core import solve

_CASES = ("jetties-10", "harbour-8")


def run() -> None:
    print_table(["Scenario", "Cost", "Status", "Seconds"], map(_row, _CASES))


def _row(name: str) -> list[str]:
    plan, seconds = timed(lambda: solve(scenario(name), "exact", time_limit=60))
    return [name, f"{plan.total:,.0f}", plan.status, f"{seconds:.1f}"]
