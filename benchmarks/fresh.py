"""The certified gap at 10 s on generated traffic, which no setting was tuned on."""

from statistics import median

from benchmarks.common import percent, print_table, scenario
from tidal_core import solve
from tidal_core.studies import Traffic, generate

# The port and rules of each scenario, with new ships over about as many days.
_PORTS = ("paper-200", "safe-160", "demand-160", "jetties-45", "harbour-45")
_SEEDS = (21, 22, 23)


def run() -> None:
    print_table(["Like", "Median", "Worst"], map(_row, _PORTS))


def _row(name: str) -> list[str]:
    port = scenario(name)
    days = max(ship.eta for ship in port.ships) / 1440
    fleets = (generate(port, Traffic(ships=len(port.ships), days=days, seed=s)) for s in _SEEDS)
    gaps = [solve(fleet).gap or 0.0 for fleet in fleets]
    return [name, percent(median(gaps)), percent(max(gaps))]
