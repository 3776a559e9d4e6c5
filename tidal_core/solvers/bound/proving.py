"""How the time for the bound is spent: one climb, then cases while they pay, else more climbs."""

from collections.abc import Callable

from tidal_core.solvers.bound.ascent import FIRST_STRIDE, LAST_STRIDE, Ascent, Summit
from tidal_core.solvers.bound.branching import Prices, branch
from tidal_core.solvers.mending.repair import retime
from tidal_core.solvers.problem import Schedule
from tidal_core.solvers.run import Run
from tidal_core.solvers.timing.port import Port

_OUT_OF_REACH = 0.1  # At such a gap, time spent on the plan gains more than further climbs.
_NARROW = 0.001
_HINTING_SPLITS = (8, 32, 128)  # Each hint takes the search some time to polish.
# Cases go on while each such share of the time, or so many splits, closes this much of the gap.
_PATIENCE, _LEAST_SPLITS, _WORTH_GOING_ON = 0.1, 3, 0.05


def prove(
    run: Run, port: Port, schedule: Schedule, on_hint: Callable[[Schedule | None], None]
) -> None:
    """Raise the run's bound. Each set of prices also hints at a plan."""
    ascent = Ascent(run, port, schedule)

    def hint(summit: Summit) -> None:
        if not run.over:
            on_hint(retime(run.problem, ascent.hint(summit), lambda: run.over))

    root = ascent.climb(FIRST_STRIDE, LAST_STRIDE, 300, 0.18 * run.remaining)
    hint(root)
    prices = Prices(ascent.market)
    if _split_cases(ascent, root, hint):
        return
    prices.restore(ascent.market)
    for steps, share in ((600, 0.2), (1500, 0.3)):
        if run.over or _gap(run) > _OUT_OF_REACH:
            return
        hint(ascent.climb(0.1, LAST_STRIDE, steps, share * run.remaining))
    if _gap(run) < _NARROW:
        ascent.climb(LAST_STRIDE, LAST_STRIDE / 1000, 2000, 0.2 * run.remaining)


def _split_cases(ascent: Ascent, root: Summit, hint: Callable[[Summit], None]) -> bool:
    """Whether that raised the bound beyond what further climbs would."""
    run = ascent.run
    if _gap(run) < _NARROW:
        return False
    patience, first = _PATIENCE * run.remaining, run.bound
    since, splits_then, bound_then = run.seconds, 0, run.bound
    for splits, cheaper in enumerate(branch(ascent, root), start=1):
        if splits in _HINTING_SPLITS:
            hint(cheaper)
        if _gap(run) < _NARROW / 10:
            break
        if run.seconds > since + patience and splits >= splits_then + _LEAST_SPLITS:
            if run.bound - bound_then < _WORTH_GOING_ON * (run.cost - bound_then):
                break
            since, splits_then, bound_then = run.seconds, splits, run.bound
    return run.bound - first > _NARROW * abs(first)


def _gap(run: Run) -> float:
    return (run.cost - run.bound) / max(abs(run.cost), 1e-9)
