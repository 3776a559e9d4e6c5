"""The paper's order-variable model, with rows for every other rule. Proves small cases."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, permutations
from typing import NamedTuple

from tidal_core.solvers.exact.horizon import latest_leaves
from tidal_core.solvers.exact.program import Budget, Program
from tidal_core.solvers.problem import Problem, Schedule, Stay
from tidal_core.solvers.run import Run

MOST_SHIPS = 60  # Beyond this the rows for pairs of ships take longer to build than to help.
_MOST_WINDOWS = 50_000


class Moment(NamedTuple):
    """A time as a sum of variables and a constant, and the range it can take."""

    terms: list[tuple[int, float]]
    constant: int
    earliest: int
    latest: int

    def __add__(self, minutes: int) -> "Moment":  # type: ignore[override]
        return Moment(self.terms, *(value + minutes for value in self[1:]))


class Call(NamedTuple):
    berths: dict[int, int]  # The binary for each berth.
    enter: Moment
    berthed: Moment
    leave: Moment
    clear: Moment


class TooLargeError(Exception):
    """The ships have too many windows to choose from."""


def solve_ordering(run: Run, seconds: float) -> None:
    budget, known = Budget.of(run, seconds), run.cost
    try:
        model = OrderingModel(run.problem, known)
    except TooLargeError:
        return
    model.solve(run, budget, known)


class OrderingModel:
    """Holds only plans that cost at most `best_cost`."""

    def __init__(self, problem: Problem, best_cost: float) -> None:
        self._problem, self._program = problem, Program("ordering")
        self._windows_left = _MOST_WINDOWS
        # Times count from here, to keep the coefficients small.
        self._origin = min(leg.first for leg in problem.inward)
        self._constant = math.fsum(s.time_cost * (self._origin - s.eta) for s in problem.ships)
        self._calls = [
            self._call(ship, latest)
            for ship, latest in enumerate(latest_leaves(problem, best_cost))
        ]
        for ship in range(len(self._calls)):
            self._demurrage(ship)
            self._berth_closures(ship)
        for one, other in combinations(range(len(self._calls)), 2):
            self._one_ship_per_berth(one, other)
            self._headway(one, other)
        for coming, going in permutations(range(len(self._calls)), 2):
            self._one_way(coming, going)

    def _call(self, ship: int, latest: dict[int, int]) -> Call:
        """One berth that fits, both transits in its windows, and time between for cargo work."""
        problem, program, options = self._problem, self._program, self._problem.options[ship]
        alone = {stay.berth: stay for stay in problem.stays_alone[ship]}
        berths = {berth: program.binary(options[berth].deviation) for berth in latest}
        program.equal(((chosen, 1) for chosen in berths.values()), 1)
        entries = {b: (alone[b].enter, latest[b] - options[b].minutes) for b in latest}
        enter = self._transit(ship, True, berths, entries)
        leave = self._transit(ship, False, berths, {b: (alone[b].leave, latest[b]) for b in latest})
        work = [(chosen, -options[berth].minutes) for berth, chosen in berths.items()]
        program.at_least([*leave.terms, *_negated(enter), *work], 0)
        sails = [problem.sail[berth] for berth in berths]
        sailing = list(zip(berths.values(), sails, strict=True))

        def after_sailing(start: Moment) -> Moment:
            ends = start.earliest + min(sails), start.latest + max(sails)
            return Moment([*start.terms, *sailing], 0, *ends)

        return Call(berths, enter, after_sailing(enter), leave, after_sailing(leave))

    def _transit(
        self, ship: int, inbound: bool, berths: dict[int, int], ranges: dict[int, tuple[int, int]]
    ) -> Moment:
        problem, program = self._problem, self._program
        leg = problem.leg(ship, inbound)
        opens, closes = [], []
        for berth, (first, last) in ranges.items():
            length = problem.minutes_needed[berth]
            runs = leg.windows.starts_between(first, min(last, leg.last) + 1, length, _MOST_WINDOWS)
            self._windows_left -= len(runs)
            if self._windows_left <= 0:
                raise TooLargeError
            taken = [berths[berth]] if len(runs) == 1 else [program.binary() for _ in runs]
            if len(runs) != 1:
                program.equal([(berths[berth], -1), *((window, 1) for window in taken)], 0)
            for window, (begin, end) in zip(taken, runs, strict=True):
                opens.append((window, begin - self._origin))
                closes.append((window, end - 1 - self._origin))
        earliest, latest = min(at for _, at in opens), max(at for _, at in closes)
        cost = 0 if inbound else problem.ships[ship].time_cost
        start = program.variable(earliest, latest, cost=cost, whole=False)
        program.at_most([(start, -1), *opens], 0)
        program.at_least([(start, -1), *closes], 0)
        return Moment([(start, 1)], 0, earliest, latest)

    def _demurrage(self, ship: int) -> None:
        data, leave = self._problem.ships[ship], self._calls[ship].leave
        if data.etd is not None and leave.latest > (due := data.etd - self._origin):
            late = self._program.variable(
                0, leave.latest - due, cost=data.demurrage_cost, whole=False
            )
            self._program.at_most([*leave.terms, (late, -1)], due)

    def _berth_closures(self, ship: int) -> None:
        call = self._calls[ship]
        for berth, chosen in call.berths.items():
            for closure in self._problem.closures[berth]:
                closed, reopened = (Moment([], *[m - self._origin] * 3) for m in closure)
                berthed = call.enter + self._problem.sail[berth]
                self._either((call.leave, closed), (reopened, berthed), whenever=[[chosen]])

    def _one_ship_per_berth(self, one: int, other: int) -> None:
        a, b = self._calls[one], self._calls[other]
        both = [[a.berths[berth], b.berths[berth]] for berth in a.berths if berth in b.berths]
        if both and not (self._problem.inward[one].fact and self._problem.inward[other].fact):
            self._either((a.leave, b.enter), (b.leave, a.enter), whenever=both)

    def _headway(self, one: int, other: int) -> None:
        problem, a, b = self._problem, self._calls[one], self._calls[other]
        passings = (problem.inward, a.enter, b.enter), (problem.outward, a.clear, b.clear)
        for legs, first, second in passings if problem.headway else ():
            if not (legs[one].fact and legs[other].fact):
                self._either((first + problem.headway, second), (second + problem.headway, first))

    def _one_way(self, coming: int, going: int) -> None:
        inward, outward = self._problem.inward[coming], self._problem.outward[going]
        in_periods = self._problem.scenario.channel.periods and not (inward.fact or outward.fact)
        if self._problem.one_way and not in_periods and not (inward.fact and outward.fact):
            a, b = self._calls[coming], self._calls[going]
            self._either((a.berthed, b.leave), (b.clear, a.enter))

    def _either(
        self, *orders: tuple[Moment, Moment], whenever: Sequence[Sequence[int]] = ((),)
    ) -> None:
        """One of the (earlier, later) orders holds, whenever all binaries of a group are set."""
        if any(earlier.latest <= later.earliest for earlier, later in orders):
            return
        holds = []
        for earlier, later in orders:
            if earlier.earliest <= later.latest:
                holds.append((self._program.binary(), 1))
                big = earlier.latest - later.earliest
                terms = _summed([*earlier.terms, *_negated(later), (holds[-1][0], big)])
                self._program.at_most(terms, big + later.constant - earlier.constant)
        for group in whenever:
            self._program.at_least([*holds, *((flag, -1) for flag in group)], 1 - len(group))

    def solve(self, run: Run, budget: Budget, best_cost: float) -> None:
        self._program.solve(
            budget,
            on_bound=lambda bound: run.prove(min(best_cost, bound + self._constant)),
            on_solution=lambda values: run.offer(self._schedule(values)),
            objective_bound=best_cost - self._constant + 1e-3,
            mip_feasibility_tolerance=1e-8,  # A binary multiplies up to months of minutes.
        )

    def _schedule(self, values: Sequence[float]) -> Schedule:
        def minute(moment: Moment) -> int:
            # Rounding every time down keeps each difference of whole minutes.
            return self._origin + math.floor(values[moment.terms[0][0]] + 0.01)

        return [
            Stay(
                max(call.berths, key=lambda b: values[call.berths[b]]),
                *map(minute, (call.enter, call.leave)),
            )
            for call in self._calls
        ]


def _negated(moment: Moment) -> list[tuple[int, float]]:
    return [(variable, -factor) for variable, factor in moment.terms]


def _summed(terms: list[tuple[int, float]]) -> list[tuple[int, float]]:
    sums: dict[int, float] = defaultdict(float)
    for variable, factor in terms:
        sums[variable] += factor
    return list(sums.items())
