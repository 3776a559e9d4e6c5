"""One solve in progress: the best schedule, the best bound and the clock, shared by its workers."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from queue import Empty, SimpleQueue
from typing import NamedTuple

from tidal_core.model.plans.plan import Plan
from tidal_core.solvers.mending.repair import without_idling
from tidal_core.solvers.mending.steady import steadied
from tidal_core.solvers.mending.ties import in_order_of_arrival
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.progress import OnProgress, Progress

_POLL_S = 0.02
_GRACE_S = 0.15  # For workers to hand in what they hold once time is up.
_WRAP_UP_S_PER_SHIP = 0.0002  # Tidying and checking the final plan count toward the limit.
_STEADYING_S = 0.3  # So does taking back idle changes in a repair.


def tolerance(cost: float) -> float:
    """Costs closer than this are the same cost."""
    return 1e-6 + 1e-9 * abs(cost)


class RunSettings(NamedTuple):
    """What a `Run` is given beside its problem."""

    solver: str
    time_limit: float
    started: float
    stop: threading.Event | None
    progress: OnProgress | None


class Run:
    def __init__(
        self,
        problem: Problem,
        solver: str,
        time_limit: float,
        started: float,
        stop: threading.Event | None = None,
        progress: OnProgress | None = None,
    ) -> None:
        self.problem, self.solver = problem, solver
        self.best: Schedule | None = None
        self.cost = math.inf
        self.earlier: Plan | None = None
        self.familiar: dict[int, Placement] = {}  # Its stays: kept wherever they cost no more.
        self.bound = -math.inf  # Infinite once it is proven that no plan exists.
        self._started = started
        self._held_at: float | None = None
        self._limit = time_limit - _WRAP_UP_S_PER_SHIP * len(problem.ships)
        self._limit -= problem.is_repair * min(_STEADYING_S, time_limit / 4)
        self._stop, self._progress = stop or threading.Event(), progress
        self.closed = False
        self._lock = threading.Lock()
        self._news: SimpleQueue[Progress | BaseException | None] = SimpleQueue()

    @property
    def seconds(self) -> float:
        return (self._held_at or time.monotonic()) - self._started

    @property
    def remaining(self) -> float:
        return max(0.0, self._limit - self.seconds)

    @property
    def stopped(self) -> bool:
        return self.closed or self._stop.is_set()

    @property
    def proven(self) -> bool:
        return self.bound == math.inf or self.cost - self.bound <= tolerance(self.cost) < math.inf

    @property
    def has_bound(self) -> bool:
        return math.isfinite(self.bound)

    @property
    def over(self) -> bool:
        return self.stopped or self.proven or self.remaining <= 0

    @contextmanager
    def clock_held(self) -> Iterator[None]:
        """For a one-off compile, which is no part of the solve's time."""
        self._held_at = time.monotonic()
        try:
            yield
        finally:
            self._started, self._held_at = time.monotonic() - self.seconds, None

    def offer(self, schedule: Schedule | None) -> None:
        """Keep a valid schedule if it is the cheapest so far."""
        if schedule is None:
            return
        cost = self.problem.total(schedule)
        with self._lock:
            if not self.closed and cost + tolerance(cost) < self.cost:
                self.best, self.cost = schedule, cost
                self.report()

    def prove(self, bound: float) -> None:
        """Record that no plan costs less than `bound`."""
        with self._lock:
            if not self.closed and bound > self.bound:
                self.bound = bound
                self.report()

    def report(self, iteration: int | None = None, current_cost: float | None = None) -> None:
        if self._progress and self.best is not None:
            news = self._news_of(self.best)
            self._news.put(replace(news, iteration=iteration, current_cost=current_cost))

    def _news_of(self, schedule: Schedule) -> Progress:
        bound = min(self.bound, self.cost) if self.bound > -math.inf else None
        cost, plan = self.cost, partial(self._plan, schedule, self.bound)
        if self.problem.is_repair:
            cost, bound = cost - self.problem.change_costs(schedule), None
        return Progress(self.seconds, cost, bound, plan)

    def plan(self) -> Plan | None:
        return None if self.best is None else self._plan(self.best, self.bound)

    def _plan(self, schedule: Schedule, bound: float) -> Plan:
        # ITS and FCFS are reported as they are: tidying would flatter the paper's methods.
        if bound > -math.inf:
            schedule = without_idling(self.problem, in_order_of_arrival(self.problem, schedule))
        steady = steadied(self.problem, schedule, self.familiar)
        plan = self._with_proof(self.problem.plan(steady, self.earlier), steady, bound)
        if self.problem.is_repair:  # Its bound is about cost and changes together.
            plan = plan.edit(status="feasible", lower_bound=None, gap_min=None)
        return plan.edit(solver=self.solver, seconds=round(self.seconds, 3))

    def _with_proof(self, plan: Plan, schedule: Schedule, bound: float) -> Plan:
        optimal = abs(plan.total - bound) <= 2 * tolerance(bound) < math.inf
        # A bound above a real plan could only be a numerical accident, and proves nothing.
        proven = round(bound, 6) if -math.inf < bound < plan.total else None
        return plan.edit(
            status="optimal" if optimal else "feasible",
            lower_bound=plan.total if optimal else proven,
        )

    def work(self, *workers: Callable[[], None]) -> None:
        """Run each worker on its own thread and pass on their news until the run is over.

        A worker caught in a library call cannot hold the caller past the time limit or Stop.
        """
        for worker in workers:
            threading.Thread(target=self._guard, args=(worker,), name="solver").start()
        running, give_up = len(workers), math.inf
        try:
            while running and time.monotonic() < give_up:
                running -= self._relay(_POLL_S)
                if self.over:
                    give_up = min(give_up, time.monotonic() + _GRACE_S)
        finally:
            self.closed = True
        while not self._news.empty():
            self._relay(0)

    def _guard(self, worker: Callable[[], None]) -> None:
        try:
            worker()
        except BaseException as error:
            self._news.put(error)
        else:
            self._news.put(None)

    def _relay(self, timeout: float) -> bool:
        """Deliver one piece of news on the caller's thread. True if a worker has finished."""
        try:
            news = self._news.get(timeout=timeout)
        except Empty:
            return False
        if isinstance(news, BaseException):
            raise news
        if news is not None and self._progress:
            self._progress(news)
        return news is None
