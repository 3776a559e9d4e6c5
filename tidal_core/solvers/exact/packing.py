"""The set-packing model: one binary per ship, berth and start, under fixed periods.

It is exact where ships hinder one another only at a berth; elsewhere it bounds the cost from below.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from tidal_core.model.primitives.windows import Span
from tidal_core.solvers.exact.choices import Choices, Menu, can_wait_for_ever, last_entry
from tidal_core.solvers.exact.program import Budget, Outcome, Program
from tidal_core.solvers.mending.repair import retime
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.run import Run, tolerance

# Of the mean cost of a ship. On a large fleet a wide first program may not end in time.
_FIRST_ALLOWANCE, _CAUTIOUS_ALLOWANCE = 0.3, 0.04
_SURE_TO_FINISH = 300  # Ships. With more, the search gets the linear solution to work on.

OnSchedule = Callable[[Schedule | None], None]


def packing_applies(problem: Problem) -> bool:
    """A shift frees a berth at any minute, so the few starts that it tries would not do."""
    has_quays = any(option.length for option in problem.options)
    return bool(problem.primitives.cycle) and not (has_quays or problem.port.linked)


def packing_is_exact(problem: Problem) -> bool:
    plain = all(room.held_from == room.held_after for room in problem.primitives.rooms)
    return packing_applies(problem) and plain and not problem.port.reach


def solve_packing(run: Run, seconds: float, on_schedule: OnSchedule) -> None:
    """Raise the run's bound, and pass on each solution, retimed to keep every rule."""
    budget = Budget.of(run, seconds)
    menu = Menu(run.problem, budget.over)
    while menu.complete and not budget.over():
        # A linear program finds the waits that are cut too short far more cheaply.
        model = PackingModel(run.problem, menu.choices)
        fractional = model.solve_fractional(budget)
        run.prove(fractional.bound)
        if fractional.values is None or not fractional.finished:
            return
        cut_short = model.cut_short(fractional.values)
        if not cut_short and len(run.problem.ships) > _SURE_TO_FINISH:
            on_schedule(model.schedule_near(fractional.values, budget))
        if not (
            cut_short := cut_short or _solve_whole(run, budget, model, fractional, on_schedule)
        ):
            return
        menu.extend(cut_short)


def _solve_whole(
    run: Run, budget: Budget, model: "PackingModel", fractional: Outcome, on_schedule: OnSchedule
) -> list[int]:
    """Solve over the columns of low reduced cost, adding more until the rest cannot matter.

    A plan that uses any other column costs at least the linear optimum plus the allowance.
    Returns the ships that the solution leaves cut short.
    """
    ships = len(run.problem.ships)
    share = _FIRST_ALLOWANCE if ships <= _SURE_TO_FINISH else _CAUTIOUS_ALLOWANCE
    allowance = share * abs(fractional.bound) / ships + 1e-3
    while not budget.over():
        core = model.core(fractional, allowance, run.best)
        ceiling = fractional.bound + allowance
        outcome = core.solve(
            budget,
            run.best,
            on_bound=partial(_prove_up_to, run, ceiling),
            on_schedule=on_schedule,
        )
        if outcome.values and outcome.finished and outcome.bound <= ceiling + tolerance(ceiling):
            return core.cut_short(outcome.values)
        allowance = min(4 * allowance, max(outcome.bound, ceiling) - fractional.bound)
    return []


def _prove_up_to(run: Run, ceiling: float, bound: float) -> None:
    run.prove(min(bound, ceiling))


class PackingModel:
    def __init__(self, problem: Problem, choices: Sequence[Choices]) -> None:
        self._problem, self._choices = problem, choices
        self._program = Program("packing")
        self._columns: dict[int, Placement] = {}
        self._later_still: dict[int, int] = {}
        for ship, choice in enumerate(choices):
            self._one_stay_per_ship(ship, choice)
        self._one_ship_per_berth()

    def _one_stay_per_ship(self, ship: int, choices: Choices) -> None:
        row = list(self._program.binaries(choices.stays.values()))
        self._columns |= zip(row, choices.stays, strict=True)
        if choices.later_still < math.inf:
            row.append(self._program.binary(choices.later_still))
            self._later_still[row[-1]] = ship
        self._program.one_of(row)

    def _one_ship_per_berth(self) -> None:
        by_berth: dict[int, dict[int, Span]] = defaultdict(dict)
        options, ships, entered = self._problem.options, self._problem.ships, set()
        for column, stay in self._columns.items():
            option = options[stay.option]
            plain = option.held_from == option.held_after
            begin, end = (stay.enter, stay.leave) if plain else self._surely_held(stay)
            if begin < end:
                by_berth[option.berth][column] = begin, end
            if ships[option.ship].entered:
                entered.add(column)
        for held in by_berth.values():
            for clique in _cliques(held):
                # Ships that have entered may share a berth with each other, but with no other.
                facts = entered.intersection(clique)
                free = [column for column in clique if column not in facts] if facts else clique
                for row in [[*free, fact] for fact in sorted(facts)] or [free]:
                    if len(row) > 1:
                        self._program.one_of(row, or_none=True)

    def _surely_held(self, stay: Placement) -> Span:
        """If a berth can come free in mid-window, a column stands for any entry in it."""
        return last_entry(self._problem, stay), self._problem.free_after(stay)

    def solve_fractional(self, budget: Budget) -> Outcome:
        return self._program.relax(budget)

    def solve(
        self,
        budget: Budget,
        best: Schedule | None,
        on_bound: Callable[[float], None],
        on_schedule: OnSchedule,
    ) -> Outcome:
        return self._program.solve(
            budget,
            start=self._values_of(best) if best else None,
            on_bound=on_bound,
            on_solution=lambda values: on_schedule(self.schedule_near(values, budget)),
            presolve="off",
        )

    def core(self, fractional: Outcome, allowance: float, best: Schedule | None) -> "PackingModel":
        """The model cut down to the best plan's columns and those of low reduced cost."""
        limit = allowance + tolerance(fractional.bound)
        choices = [Choices({}, math.inf) for _ in self._choices]
        for column, stay in self._columns.items():
            ship = self._ship(stay)
            if fractional.reduced_costs[column] <= limit or (best and _same(stay, best[ship])):
                choices[ship].stays[stay] = self._choices[ship].stays[stay]
        for column, ship in self._later_still.items():
            if fractional.reduced_costs[column] <= limit:
                choices[ship] = Choices(choices[ship].stays, self._choices[ship].later_still)
        return PackingModel(self._problem, choices)

    def _values_of(self, schedule: Schedule) -> dict[int, float] | None:
        values = {
            c: float(_same(stay, schedule[self._ship(stay)])) for c, stay in self._columns.items()
        }
        complete = sum(values.values()) == len(schedule)
        return values | dict.fromkeys(self._later_still, 0.0) if complete else None

    def _ship(self, stay: Placement) -> int:
        return self._problem.options[stay.option].ship

    def schedule_near(self, values: Sequence[float], budget: Budget) -> Schedule | None:
        """Each ship's likeliest stay, retimed to keep every rule."""
        taken = sorted((c for c in self._columns if values[c] > 0.01), key=values.__getitem__)
        stays = {self._ship(stay): stay for stay in map(self._columns.__getitem__, taken)}
        return retime(self._problem, stays, lambda: budget.run.closed)

    def cut_short(self, values: Sequence[float]) -> list[int]:
        """The ships that would rather wait longer than the model lets them."""
        waiting = (ship for column, ship in self._later_still.items() if values[column] > 1e-6)
        return [ship for ship in waiting if not can_wait_for_ever(self._problem, ship)]


def _cliques(held: dict[int, Span]) -> list[list[int]]:
    """The largest sets of columns at one berth that all overlap."""
    begins = sorted({begin for begin, _ in held.values()})
    moments = sorted({begins[bisect_left(begins, end) - 1] for _, end in held.values()})
    cliques: list[list[int]] = [[] for _ in moments]
    for column, (begin, end) in held.items():
        for index in range(bisect_left(moments, begin), bisect_left(moments, end)):
            cliques[index].append(column)
    return cliques


def _same(one: Placement, other: Placement) -> bool:
    return (one.option, one.leave) == (other.option, other.leave)
