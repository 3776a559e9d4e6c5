"""A repair of 60 calls under the usual policy: its time, and what five times as long would save."""

from statistics import median

from benchmarks.common import percent, print_table, scenario, timed
from tidal_core import Planned, desk, solve
from tidal_core.desk.policy import with_usual_policy
from tidal_core.model.limits import DAY
from tidal_core.studies import Traffic, generate

_SEEDS, _DELAY_MIN = range(301, 304), 180


def run() -> None:
    header = ["Like", "Median (s)", "Worst (s)", "Cost above 5 s: median", "Worst"]
    print_table(header, map(_row, ("harbour-45", "jetties-45")))


def _row(name: str) -> list[object]:
    seconds, excess = zip(*(_repaired(name, seed) for seed in _SEEDS), strict=True)
    times = [f"{figure:.2f}" for figure in (median(seconds), max(seconds))]
    return [name, *times, percent(median(excess)), percent(max(excess))]


def _repaired(name: str, seed: int) -> tuple[float, float]:
    """On the third day, the next ship that is still at sea reports that it will miss its order."""
    port = with_usual_policy(generate(scenario(name), Traffic(ships=60, days=9, seed=seed)))
    published = Planned(port, solve(port, time_limit=3))
    later = desk.set_now(published, 2 * DAY)
    stay = min((v for v in published.visits if v.ship.eta > 2 * DAY), key=lambda v: v.enter)
    later = desk.delay_ship(later, stay.ship.id, stay.anchor_wait + _DELAY_MIN)
    quick, seconds = timed(lambda: desk.replan(later, published))
    return seconds, quick.total / desk.replan(later, published, time_limit=5).total - 1
