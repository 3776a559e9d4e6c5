"""The certified gap at 10 s on generated traffic, which no setting was tuned on."""

from benchmarks.common import percent, print_table, scenario
from tidal_core import solve
from tidal_core.studies import Traffic, generate

# The port and rules of each scenario, with new ships over about as many days.
_PORTS = ("paper-200", "safe-40-table", "safe-160", "demand-40-table", "demand-160")
_SEEDS = (11, 12, 13)


def run() -> None:
    print_table(["Like", *(f"Seed {seed}" for seed in _SEEDS)], map(_row, _PORTS))


def _row(name: str) -> list[str]:
    port = scenario(name)
    days = max(ship.eta for ship in port.ships) / 1440
    plans = (
        solve(generate(port, Traffic(ships=len(port.ships), days=days, seed=s))) for s in _SEEDS
    )
    return [name, *("proven" if p.status == "optimal" else percent(p.gap or 0.0) for p in plans)]
