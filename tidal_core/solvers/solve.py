"""The one entry point to every solver."""

import threading
import time
from contextlib import suppress
from functools import partial
from typing import Literal, get_args

from tidal_core.model.errors import InputError, NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.solvers.fcfs import first_come_first_served
from tidal_core.solvers.its.params import ItsParams
from tidal_core.solvers.least_minutes import least_minutes
from tidal_core.solvers.mending.repair import if_valid, retime
from tidal_core.solvers.problem import Problem, Schedule
from tidal_core.solvers.progress import OnProgress
from tidal_core.solvers.run import Run, RunSettings
from tidal_core.solvers.terms.posing import Promises, pose, unreached

Solver = Literal["auto", "exact", "its", "fcfs"]
SOLVERS: tuple[Solver, ...] = get_args(Solver)
DEFAULT_TIME_LIMIT = 10.0
MAX_TIME_LIMIT = 86_400
MAX_SEED = 2**32 - 1
_FIRST_REPAIR = 0.8  # Of the time. The rest is for taking back what the news did not call for.


def solve(
    scenario: Scenario,
    solver: Solver = "auto",
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    params: ItsParams | None = None,
    start: Plan | None = None,
    promises: Promises | None = None,
    stop: threading.Event | None = None,
    progress: OnProgress | None = None,
    wait_for_compiler: bool = False,
) -> Plan:
    """The best plan found within `time_limit` seconds, or until `stop` is set.

    `auto` and `exact` seek the scenario's `objective`; the paper's two methods know only cost.
    The first two begin from `start`, a plan for this or an earlier version of the scenario,
    and depart from it only where that gains. `desk.replan` gives the `promises` of a
    published plan, which every solver keeps. `params` tunes ITS.
    `progress` is called on the caller's thread as the plan improves.
    The search is compiled on its first use on a machine. With `wait_for_compiler` the clock
    stands still for that; without, the limit holds and that one plan may be poor.
    Raises `NoPlanError`, naming the ship and the reason, where there is no plan.
    """
    started = time.monotonic()
    _refuse_bad_settings(solver, time_limit, seed)
    problem = pose(scenario, promises)
    settings = RunSettings(solver, time_limit, started, stop, progress)
    solved = partial(_solved, seed=seed, params=params, wait_for_compiler=wait_for_compiler)
    if not (promises and promises.orders and problem.in_the_way):
        return solved(problem, settings, start)
    plan = solved(problem, settings._replace(time_limit=_FIRST_REPAIR * time_limit), start)
    if spared := unreached(problem, promises.orders, plan):
        rest = settings._replace(started=time.monotonic() - (plan.seconds or 0))
        return solved(pose(scenario, promises._replace(spared=spared)), rest, plan)
    return plan


def _solved(
    problem: Problem,
    settings: RunSettings,
    start: Plan | None,
    seed: int,
    params: ItsParams | None,
    wait_for_compiler: bool,
) -> Plan:
    solver, run = settings.solver, Run(problem, *settings)

    # Solvers are imported on use: the first screen must not wait for numba or HiGHS.
    def optimise(run: Run, known: Schedule | None) -> None:
        run.offer(known)
        _begin(run, problem, start)
        from tidal_core.solvers.portfolio import Portfolio

        portfolio = Portfolio(run, seed, wait_for_compiler)
        run.work(*(portfolio.auto() if solver == "auto" else portfolio.exact()))

    if solver == "fcfs":
        run.offer(first_come_first_served(problem))
        run.work()
    elif solver == "its":
        from tidal_core.solvers.its.search import solve_its

        run.work(lambda: solve_its(run, params or ItsParams(), seed))
    elif problem.scenario.objective == "cost":
        optimise(run, None)
    else:
        run = least_minutes(problem, settings, optimise)
    if (plan := run.plan()) is None:
        raise NoPlanError(_why_no_plan(run))
    return plan


def _begin(run: Run, problem: Problem, start: Plan | None) -> None:
    """With the plans and the bound that cost no search. The run's own problem may be reweighted."""
    if start is not None:
        run.earlier, run.familiar = start, problem.stays_in(start)
        run.offer(if_valid(problem, run.familiar))
        run.offer(retime(problem, run.familiar, lambda: run.over))
        if problem.is_repair:
            run.offer(retime(problem, run.familiar, lambda: run.over, no_sooner=True))
    with suppress(NoPlanError):
        run.offer(first_come_first_served(problem))
    run.prove(run.problem.least_cost)


def _refuse_bad_settings(solver: str, time_limit: float, seed: int) -> None:
    if solver not in SOLVERS:
        raise InputError(f"There is no solver {solver!r}. Choose from {', '.join(SOLVERS)}.")
    if not 0 < time_limit <= MAX_TIME_LIMIT:
        raise InputError(f"The time limit must be above 0 and at most {MAX_TIME_LIMIT:,} seconds.")
    if not 0 <= seed <= MAX_SEED:
        raise InputError(f"The seed must be a whole number from 0 to {MAX_SEED:,}.")


def _why_no_plan(run: Run) -> str:
    try:
        first_come_first_served(run.problem)
    except NoPlanError as stuck:
        verdict = "No plan exists." if run.proven else "No plan was found in the time allowed."
        return f"{verdict} {stuck} Release a pin or extend the tide table."
    return "The search ended before it found a plan. Let it run longer, or choose auto."
