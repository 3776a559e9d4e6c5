"""Weeks lived under uncertain ETAs and cargo times: what firm orders spare, and what they cost."""

import random
from collections import Counter
from collections.abc import Iterator
from multiprocessing import get_context
from statistics import median
from typing import NamedTuple

from benchmarks.common import percent, print_table, scenario
from tidal_core import Plan, Planned, Scenario, check, desk, priced, solve
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.limits import DAY
from tidal_core.model.plans.stays import Stay
from tidal_core.office.planning import SOLVE_S
from tidal_core.solvers.warm_up import compile_auto
from tidal_core.studies import Traffic, generate

_PORTS, _SEEDS = ("harbour-45", "jetties-45"), range(301, 304)
_STEP_MIN, _IN_VIEW_MIN, _SOON_MIN, _NOTICEABLE_MIN = 120, 3 * DAY, DAY // 2, 30
# So many hours ahead an ETA is revised, and so much of its first error is left.
_REVISIONS = ((4, 0.0), (12, 0.35), (24, 0.65), (48, 0.85), (72, 1.0))
_MEAN_ERROR_MIN, _WORK_SPREAD = 360, 0.15


class Fate(NamedTuple):
    """What is not known of a call at first. The ship's own ETA is the true one."""

    ship: Ship
    late_by: float
    work_factor: float

    @property
    def truth(self) -> Ship:
        return self._worked(self.work_factor)

    def as_known(self, now: int, stay: Stay | None) -> Ship:
        if stay is None or stay.enter >= now:
            return self.ship.edit(eta=self._announced(now))
        by_cranes = {option.cranes: option.minutes for option in self.ship.crane_options}
        usual = by_cranes.get(stay.work.cranes if stay.work else 0, self.ship.handling_min or 0)
        half = self.work_factor**0.5
        is_ending = stay.berthed + usual * min(half, self.work_factor) <= now + 2 * _STEP_MIN
        return self._worked(self.work_factor if is_ending else half)

    def _announced(self, now: int) -> int:
        etas = [self.ship.eta - 30 * round(self.late_by * left / 30) for _, left in _REVISIONS]
        for index, (hours, _) in enumerate(_REVISIONS):
            if min(etas[: index + 2]) <= now + 60 * hours:
                return etas[index]
        return etas[-1]

    def _worked(self, factor: float) -> Ship:
        return self.ship.with_work(lambda minutes: round(minutes * factor))


class Week(NamedTuple):
    """The counts are per call."""

    cost: float
    retold_for_others: float
    rebooked: float
    faults: int


def run() -> None:
    header = ["Like", "Orders", "Retold for others", "Rebooked", "Cost above free", "Faults"]
    print_table(header, (row for name in _PORTS for row in _rows(name)))


def _rows(name: str) -> Iterator[list[object]]:
    """Each figure is the median of the seeds, and in brackets their worst."""
    cases = [(fresh(name, s).edit(firm_min=f), s) for s in _SEEDS for f in (None, DAY)]
    with get_context("spawn").Pool(2, compile_auto) as pool:  # One at a time takes half an hour.
        lived = pool.starmap(live, cases, chunksize=1)
    free, firm = lived[::2], lived[1::2]
    for label, weeks in (("free", free), ("firm", firm)):
        retold, rebooked = ([week[column] for week in weeks] for column in (1, 2))
        dearer = [week.cost / other.cost - 1 for week, other in zip(weeks, free, strict=True)]
        yield [
            name,
            label,
            *(f"{median(each):.2f} ({max(each):.2f})" for each in (retold, rebooked)),
            f"{percent(median(dearer))} ({percent(max(dearer))})",
            sum(week.faults for week in weeks),
        ]


def fresh(name: str, seed: int) -> Scenario:
    port = scenario(name)
    days = max(ship.eta for ship in port.ships) / DAY
    return generate(port, Traffic(ships=len(port.ships), days=days, seed=seed))


def live(port: Scenario, seed: int, seconds: float = SOLVE_S) -> Week:
    luck, counts = random.Random(seed), Counter[str]()
    fates = [
        Fate(
            ship,
            luck.expovariate(1 / _MEAN_ERROR_MIN) * luck.choice([1, 1, -1]),
            luck.lognormvariate(0, _WORK_SPREAD),
        )
        for ship in port.ships
    ]
    now, last = -_STEP_MIN, None
    while not last or len(last.visits) < len(fates) or any(v.leave >= now for v in last.visits):
        today = _as_known(port, fates, now, last)
        plan = (
            desk.replan(today, last, time_limit=seconds)
            if last
            else solve(today, time_limit=seconds)
        )
        planned = Planned(today, plan)
        counts.update(_phone_calls(last, planned, now) if last else ())
        last, now = planned, now + _STEP_MIN
    truth = port.edit(ships=[fate.truth for fate in fates])
    lived = priced(truth, Plan(calls=last.plan.calls))
    retold, rebooked = (counts[kind] / len(fates) for kind in ("retold for others", "rebooked"))
    return Week(lived.total, retold, rebooked, len(check(truth, lived)))


def _as_known(port: Scenario, fates: list[Fate], now: int, last: Planned | None) -> Scenario:
    stays = last.visit_by_ship if last else {}
    pins = {ship.id: ship.pin for ship in desk.set_now(last, now).ships} if last else {}
    ships = [
        fate.as_known(now, stays.get(fate.ship.id)).edit(pin=pins.get(fate.ship.id))
        for fate in fates
        if fate.ship.eta <= now + _IN_VIEW_MIN
    ]
    return port.edit(now=now, ships=ships)


def _phone_calls(before: Planned, after: Planned, now: int) -> Iterator[str]:
    for old in before.visits:
        new = after.visit_by_ship[old.ship.id]
        moved = old.berth.id != new.berth.id
        if moved and min(old.enter, new.enter) < now + DAY:
            yield "rebooked"
        has_news = old.ship.edit(pin=None) != new.ship.edit(pin=None)
        for was, is_, elsewhere in ((old.enter, new.enter, moved), (old.leave, new.leave, False)):
            is_retold = elsewhere or abs(was - is_) >= _NOTICEABLE_MIN
            if is_retold and now <= min(was, is_) < now + _SOON_MIN and not has_news:
                yield "retold for others"
