"""The certified gap on generated traffic, from seeds on which nothing was tuned."""

from statistics import median

from benchmarks.common import percent, print_table, scenario
from tidal_core import solve
from tidal_core.model.limits import DAY
from tidal_core.studies import Traffic, generate

# The port and rules of each scenario, with as many new ships over as many days; and the seconds.
_CASES = (
    ("paper-1000", 10),
    ("safe-160", 10),
    ("demand-22", 10),
    ("demand-80", 2),
    ("demand-160", 2),
    ("demand-160", 10),
    ("harbour-45", 10),
)
_SEEDS = range(201, 207)


def run() -> None:
    print_table(["Like", "Seconds", "Median", "Worst"], (_row(*case) for case in _CASES))


def _row(name: str, seconds: int) -> list[object]:
    port = scenario(name)
    days = max(ship.eta for ship in port.ships) / DAY
    fleets = (generate(port, Traffic(ships=len(port.ships), days=days, seed=s)) for s in _SEEDS)
    gaps = [solve(fleet, time_limit=seconds).gap or 0.0 for fleet in fleets]
    return [name, seconds, percent(median(gaps)), percent(max(gaps))]
