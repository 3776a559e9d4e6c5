"""What every study shares: its settings, its result, and many solves spread over the cores."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Annotated, TypeVar

import pandas as pd
from joblib import Parallel, delayed
from pydantic import Field

from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import MAX_DAYS, MAX_SHIPS, Period
from tidal_core.model.plans.plan import Plan
from tidal_core.model.record import Record
from tidal_core.solvers.solve import MAX_SEED, MAX_TIME_LIMIT, Solver, solve
from tidal_core.studies.traffic import Mix, Traffic, generate

Case = TypeVar("Case")
Result = TypeVar("Result")

PAPER_FLEETS = (12, 14, 16, 18, 20, 22)
PAPER_LENGTHS = (90, 110, 130, 150, 170, 190)


class StudySettings(Record):
    # Sizes of generated fleets. Where none are given, `periods` uses the scenario's own ships.
    ships: Annotated[
        tuple[Annotated[int, Field(ge=1, le=MAX_SHIPS)], ...], Field(max_length=30)
    ] = ()
    days: Annotated[float, Field(gt=0, le=MAX_DAYS)] = 1.0  # Over which they arrive.
    repeats: Annotated[int, Field(ge=1, le=100)] = 3  # Fleets of each size.
    lengths: Annotated[tuple[Period, ...], Field(min_length=1, max_length=100)] = PAPER_LENGTHS
    time_limit: Annotated[float, Field(gt=0, le=MAX_TIME_LIMIT)] = 3.0  # For each solve.
    seed: Annotated[int, Field(ge=0, le=MAX_SEED - 100)] = 0


@dataclass(frozen=True)
class Study:
    name: str
    table: pd.DataFrame
    finding: str
    paper: list[str] = field(default_factory=list)  # Whether each of its conclusions holds here.
    best: Scenario | None = None  # Where the study recommends a change.
    complete: bool = True


class Lab:
    def __init__(
        self,
        settings: StudySettings,
        stop: threading.Event | None = None,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        self.settings, self.stop = settings, stop or threading.Event()
        self._progress = progress or (lambda done, total: None)
        self._done = self._total = 0

    def expect(self, cases: int) -> None:
        """For a study in stages: count the later ones from the start."""
        self._total = cases

    def each(self, work: Callable[[Case], Result], cases: Sequence[Case]) -> list[Result]:
        """The results in order, without those that Stop cut short."""

        def attempt(case: Case) -> list[Result]:
            result = [] if self.stop.is_set() else [work(case)]
            return [] if self.stop.is_set() else result

        self._total, results = max(self._total, self._done + len(cases)), []
        # Threads: the kernels and HiGHS release the GIL, and Stop reaches a solve at once.
        pool = Parallel(n_jobs=-1, prefer="threads", return_as="generator", batch_size=1)
        for result in pool(delayed(attempt)(case) for case in cases):
            results += result
            self._done += 1
            self._progress(self._done, self._total)
        return results

    def solve(
        self, scenario: Scenario, solver: Solver = "auto", start: Plan | None = None
    ) -> Plan | None:
        """`None` where there is no plan."""
        limit, seed = self.settings.time_limit, self.settings.seed
        try:
            return solve(
                scenario,
                solver,
                time_limit=limit,
                seed=seed,
                start=start,
                stop=self.stop,
                wait_for_compiler=True,
            )
        except NoPlanError:
            return None

    def fleets(self) -> list[tuple[int, int]]:
        """(ships, seed) for each fleet to generate."""
        seeds = range(self.settings.seed, self.settings.seed + self.settings.repeats)
        return [(ships, seed) for ships in self.settings.ships or PAPER_FLEETS for seed in seeds]

    def traffic(self, port: Scenario, ships: int, seed: int, mix: Mix = "normal") -> Scenario:
        return generate(port, Traffic(ships=ships, days=self.settings.days, mix=mix, seed=seed))


def priced_row(plan: Plan | None) -> dict[str, float | bool | None]:
    """A cost never stands without saying whether it is proven."""
    if plan is None:
        return {"cost": None, "proven": False, "lower_bound": None}
    return {"cost": plan.total, "proven": plan.status == "optimal", "lower_bound": plan.lower_bound}


def solved_rows(table: pd.DataFrame, column: str = "cost") -> pd.DataFrame:
    rows = table.dropna(subset=column) if column in table else table
    if rows.empty:
        raise NoPlanError(
            "The study has no result: it was stopped too early, or none of its cases has a plan. "
            "Check that the tide table covers them and that the periods are long enough."
        )
    return rows


def unproven_note(rows: pd.DataFrame) -> str:
    """To follow a finding that compares costs."""
    if rows["proven"].all():
        return ""
    return " Not every cost is proven the least, so more time may change the order and the savings."


def left_out_note(runs: pd.DataFrame) -> str:
    """To follow a finding that compares means: one that lacks its hardest case looks cheap."""
    missing = runs["cost"].isna().sum()
    return f" The means leave out {missing} of {len(runs)} cases, with no plan." if missing else ""


def verdict(claim: str, holds: bool, evidence: str) -> str:
    return f"That {claim} {'holds' if holds else 'does not hold'} here: {evidence}."
