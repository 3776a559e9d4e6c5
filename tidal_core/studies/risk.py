"""Replay a plan under random delays, and plan with a margin against them."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from tidal_core.desk.editing.moves import release_pins
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY, Whole
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.record import Record, unless_empty
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import transits
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.mending.repair import retime
from tidal_core.solvers.problem import Placement, Problem
from tidal_core.solvers.solve import MAX_SEED, solve
from tidal_core.solvers.terms.posing import pose
from tidal_core.solvers.timing.timetable import Timetable


class EtaErrors(Record):
    """By how many minutes ships came after the ETAs that were given so far ahead."""

    ahead_min: tuple[Whole, Whole]  # From, and up to but not including.
    late_min: Annotated[tuple[Whole, ...], Field(min_length=1)]

    def distance(self, ahead: int) -> int:
        return max(0, self.ahead_min[0] - ahead, ahead + 1 - self.ahead_min[1])


class Delays(Record):
    """Each ship's two delays are drawn apart, from exponential distributions with these means.

    With `eta_errors`, arrivals are drawn from those in place of `arrival_min`: for each ship from
    the errors nearest to how far ahead its ETA lies. One whose ETA has passed is not delayed.
    """

    arrival_min: Annotated[float, Field(ge=0, le=7 * DAY)] = 30
    cargo_share: Annotated[float, Field(ge=0, le=5)] = 0.05  # Of its cargo work.
    draws: Annotated[int, Field(ge=1, le=5000)] = 300
    seed: Annotated[int, Field(ge=0, le=MAX_SEED)] = 0
    eta_errors: tuple[EtaErrors, ...] = unless_empty(())


@dataclass(frozen=True)
class Risk:
    costs: NDArray[np.float64]  # One per draw.
    late: dict[str, float]  # Each ship's chance of leaving after its ETD.
    misses_tide: dict[str, float]  # And of sailing on a later tide than planned.
    stranded: int  # Draws in which some ship found no window at all; it is priced a day late.

    @property
    def mean(self) -> float:
        return float(self.costs.mean())

    @property
    def bad_day(self) -> float:
        """The cost that one draw in ten exceeds."""
        return self.quantile(0.9)

    def quantile(self, share: float) -> float:
        return float(np.quantile(self.costs, share))


def delay_risk(planned: Planned, delays: Delays | None = None) -> Risk:
    """Each ship keeps its berth and its place in that queue, and never moves before its time.

    On a quay it keeps its mark and its number of cranes.
    """
    delays = delays or Delays()
    problem = Problem(release_pins(planned.scenario))
    plan, ships = problem.stays_in(planned.plan), problem.scenario.ships
    stays = [planned.visit_by_ship[ship.id] for ship in ships]
    dice = np.random.default_rng(delays.seed)
    luck = dice.exponential(size=(2, delays.draws, len(ships)))
    late_by = luck[0] * delays.arrival_min
    if delays.eta_errors:
        late_by = _as_measured(problem.scenario, delays, dice)
    at_sea = [
        not (row.entered or ship.after) for row, ship in zip(problem.ships, ships, strict=True)
    ]
    work = [(s.done - s.berthed) * (not problem.scenario.is_fact(s.leave)) for s in stays]
    firsts = [call[0] for call in problem.calls]
    arrivals = np.rint(late_by * at_sea)[:, firsts].astype(int).tolist()
    overruns = np.rint(luck[1] * delays.cargo_share * work).astype(int).tolist()
    tide_ends = [_tide_ends(problem.scenario, stays, inbound) for inbound in (True, False)]
    costs, stranded = np.zeros(delays.draws), 0
    late, missed = np.zeros((2, len(ships)))
    for draw, (arrival, overrun) in enumerate(zip(arrivals, overruns, strict=True)):
        replayed, lost = _replay(problem, plan, arrival, overrun)
        stranded += lost
        for ship, stay in replayed.items():
            data = problem.ships[ship]
            costs[draw] += problem.cost(stay) - data.time_cost * arrival[ship]
            late[ship] += stay.leave > data.etd and not stays[ship].later
            missed[ship] += stay.enter > tide_ends[0][ship] or stay.leave > tide_ends[1][ship]

    def chances(counts: NDArray[np.float64]) -> dict[str, float]:
        return dict(zip(problem.scenario.ship_by_id, (counts / delays.draws).tolist(), strict=True))

    return Risk(costs, chances(late), chances(missed), stranded)


def _as_measured(
    scenario: Scenario, delays: Delays, dice: np.random.Generator
) -> NDArray[np.float64]:
    """By draw and ship. An early ship waits for its time, so it counts as punctual."""
    late_by = np.zeros((delays.draws, len(scenario.ships)))
    for index, ship in enumerate(scenario.ships):
        if (ahead := ship.eta - (scenario.now or 0)) > 0:
            errors = min(delays.eta_errors, key=lambda errors: errors.distance(ahead))
            late_by[:, index] = dice.choice(errors.late_min, delays.draws)
    return late_by.clip(min=0)


def _replay(
    problem: Problem, plan: dict[int, Placement], arrival: list[int], overrun: list[int]
) -> tuple[dict[int, Placement], bool]:
    problem = problem.with_overruns({stay.option: overrun[ship] for ship, stay in plan.items()})
    timetable, stays, rows = Timetable(problem), {}, problem.ships
    ahead: dict[int, list[int]] = {}  # By ship, those before it at its berth that can hold it up.
    queues: dict[int, list[int]] = defaultdict(list)

    def ready(ship: int) -> int:
        if rows[ship].entered:
            return plan[ship].enter
        booked = (timetable.stays[s] for s in ahead.get(ship, ()) if s in timetable.stays)
        return max(
            plan[ship].enter, rows[ship].eta + arrival[ship], *map(problem.free_after, booked)
        )

    def choose(ship: int) -> Placement | None:
        option, _, leave, mark = plan[ship]
        return timetable.earliest(option, ready(ship), leave, mark, queueing=True)

    for ship in sorted(
        plan,
        key=lambda s: (not rows[s].entered, _held_from(problem, plan[s]), not rows[s].shifts_in),
    ):
        queue = queues[problem.berth(plan[ship])]
        ahead[ship] = [other for other in queue[-1:] if other != rows[ship].before]
        if timetable.book(ship, choose):
            queue.append(ship)
        else:
            slip = ready(ship) - plan[ship].enter + overrun[ship]
            stays[ship] = plan[ship]._replace(
                enter=ready(ship), leave=plan[ship].leave + slip + DAY
            )
    return stays | timetable.stays, bool(stays)


def _held_from(problem: Problem, stay: Placement) -> int:
    return stay.enter + problem.options[stay.option].held_from


def _tide_ends(scenario: Scenario, stays: list[Stay], inbound: bool) -> list[int]:
    """The last minute at which each transit could start on its planned tide or slack water."""
    book = RuleBook(scenario)
    ends = {
        stay.ship.id: book.last_on_this_tide(route, start)
        for stay, route, start in transits(stays, inbound)
        if not scenario.is_fact(start)
    }
    return [ends.get(stay.ship.id, NEVER) for stay in stays]


def _within_its_terms(problem: Problem, roomy: dict[int, Placement]) -> dict[int, Placement]:
    """Limits and firm orders come before the margin, so it is given up as far as they need."""
    schedule = retime(problem, roomy, no_sooner=True) or retime(problem, roomy)
    return dict(enumerate(schedule or first_come_first_served(problem)))


def plan_with_margin(scenario: Scenario, minutes: int, **options: Any) -> Plan:
    """Berths and entries planned as if all cargo work took `minutes` longer. Options go to `solve`.

    Each ship leaves as early as it can in the window so found. The margin thus lies before the
    window's end and before the next ship.
    """
    padded = [
        s if s.pinned.leave is not None else s.with_work(lambda work: work + minutes)
        for s in scenario.ships
    ]
    problem = pose(scenario, options.pop("promises", None))
    roomy = solve(scenario.edit(ships=padded), **options)
    stays = problem.stays_in(roomy)
    if problem.turns or problem.clearing or problem.is_repair:
        stays = _within_its_terms(problem, stays)
    timetable = Timetable.of(problem, list(stays.values()))

    def early_in_its_window(ship: int) -> Placement | None:
        old = stays[ship]
        windows = problem.passages[problem.options[old.option].outward].windows
        window_opens, _ = windows.between(old.enter, old.leave + 1)[-1]
        return timetable.earliest(old.option, old.enter, window_opens, old.mark)

    for ship in sorted(stays, key=lambda ship: stays[ship].leave):
        timetable.rebook([ship], early_in_its_window, lambda before, after: True)
    return problem.plan([timetable.stays[ship] for ship in stays], roomy).edit(solver="margin")
