"""The paper's order-variable model, with rows for each primitive. Proves small cases."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, permutations, product
from typing import NamedTuple

from tidal_core.model.primitives.parts import Claim, Passage, Separation
from tidal_core.model.primitives.windows import NEVER
from tidal_core.solvers.exact.horizon import latest_leaves
from tidal_core.solvers.exact.orders import Either, Moment, Orders, grouped, negated
from tidal_core.solvers.exact.pools import Use, keep_within
from tidal_core.solvers.exact.program import Budget
from tidal_core.solvers.exact.quays import QuayStay, keep_cranes_in_order, quay_stay, side_by_side
from tidal_core.solvers.problem import Placement, Problem, Schedule
from tidal_core.solvers.run import Run
from tidal_core.solvers.timing.alone import passage_of
from tidal_core.solvers.timing.links import are_linked
from tidal_core.solvers.timing.port import INBOUND, NOWHERE, OUTBOUND, OptionRow

MOST_SHIPS = 60  # Beyond this the rows for pairs of ships take longer to build than to help.
_MOST_WINDOWS = 50_000


class StayModel(NamedTuple):
    options: dict[int, OptionRow]  # By the binary that chooses each.
    numbers: dict[int, int]  # Their numbers in the problem.
    enter: Moment
    leave: Moment
    entered: bool
    spot: QuayStay | None


class Transit(NamedTuple):
    ship: int
    way: int
    start: Moment
    passages: dict[int, Passage]  # By the option's binary.
    fact: bool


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
        self._problem, self._program = problem, Orders("ordering")
        self._windows_left = _MOST_WINDOWS
        # Times count from here, to keep the coefficients small.
        self._origin = min(ship.first for ship in problem.ships)
        self._constant = math.fsum(s.time_cost * (self._origin - s.eta) for s in problem.ships)
        self._transits: list[Transit] = []
        self._stays = [self._stay(*each) for each in enumerate(latest_leaves(problem, best_cost))]
        for ship, stay in enumerate(self._stays):
            self._demurrage(ship, stay.leave)
            self._closures(stay)
            if (before := problem.ships[ship].before) != NOWHERE:
                self._precedence(self._stays[before], stay, problem.ships[ship].shifts_in)
        for a, b in combinations(range(len(self._stays)), 2):
            self._room(self._stays[a], self._stays[b], are_linked(problem.port, a, b))
        self._no_ring()
        for index, separation in enumerate(problem.primitives.separations):
            for one, other in combinations(self._transits, 2):
                self._separation(index, separation, one, other)
        for index, pool in enumerate(problem.primitives.pools):
            keep_within(self._program, pool, list(self._uses(index)), self._origin)

    def _stay(self, ship: int, latest: dict[int, int]) -> StayModel:
        """One option, both transits in its windows, and time between them for cargo work."""
        problem, program = self._problem, self._program
        numbers = {program.binary(problem.options[n].fixed_cost): n for n in latest}
        options = {flag: problem.options[number] for flag, number in numbers.items()}
        program.equal(((flag, 1) for flag in options), 1)
        alone = {stay.option: stay for stay in problem.stays_alone[ship]}
        entries = {f: (alone[n].enter, latest[n] - options[f].minutes) for f, n in numbers.items()}
        leaves = {flag: (alone[n].leave, latest[n]) for flag, n in numbers.items()}
        enter = self._transit(ship, INBOUND, options, entries)
        leave = self._transit(ship, OUTBOUND, options, leaves)
        work = [(flag, -option.minutes) for flag, option in options.items()]
        program.at_least([*leave.terms, *negated(enter.terms), *work], 0)
        spot = quay_stay(program, options, enter)
        return StayModel(options, numbers, enter, leave, problem.ships[ship].entered, spot)

    def _transit(
        self, ship: int, way: int, options: dict[int, OptionRow], ranges: dict[int, tuple[int, int]]
    ) -> Moment:
        problem, program, origin = self._problem, self._program, self._origin
        leg = problem.port.legs[2 * ship + way]
        passages = {flag: problem.passages[passage_of(o, way)] for flag, o in options.items()}
        opens, closes = [], []
        for windows, flags in grouped(passages, lambda passage: passage.windows).items():
            first, last = min(ranges[f][0] for f in flags), max(ranges[f][1] for f in flags)
            runs = windows.between(first, min(last, leg.last) + 1, _MOST_WINDOWS)
            self._windows_left -= len(runs)
            if self._windows_left <= 0:
                raise TooLargeError
            taken = flags if len(runs) == len(flags) == 1 else [program.binary() for _ in runs]
            if taken is not flags:
                program.equal([*((flag, -1) for flag in flags), *((w, 1) for w in taken)], 0)
            for window, (begin, end) in zip(taken, runs, strict=True):
                opens.append((window, begin - origin))
                closes.append((window, end - 1 - origin))
        earliest, latest = min(at for _, at in opens), max(at for _, at in closes)
        cost = 0 if way == INBOUND else problem.ships[ship].time_cost
        start = program.variable(earliest, latest, cost=cost, whole=False)
        program.at_most([(start, -1), *opens], 0)
        program.at_least([(start, -1), *closes], 0)
        program.at_most(
            [(start, -1), *((f, first - origin) for f, (first, _) in ranges.items())], 0
        )
        moment = Moment([(start, 1)], 0, earliest, latest)
        self._transits.append(Transit(ship, way, moment, passages, leg.fact))
        return moment

    def _demurrage(self, ship: int, leave: Moment) -> None:
        data = self._problem.ships[ship]
        if data.etd < NEVER and leave.latest > (due := data.etd - self._origin):
            most, rate = leave.latest - due, data.demurrage_cost
            late = self._program.variable(0, most, cost=rate, whole=False)
            self._program.at_most([*leave.terms, (late, -1)], due)

    def _closures(self, stay: StayModel) -> None:
        port = self._problem.port
        ranges = grouped(stay.options, lambda row: range(row.closures_from, row.closures_to))
        for closures, flags in ranges.items():
            for at in closures:
                closed, over = (Moment.at(m[at] - self._origin) for m in (port.opens, port.closes))
                self._program.either((stay.leave, closed), (over, stay.enter), whenever=[[flags]])

    def _precedence(self, before: StayModel, after: StayModel, at_once: bool) -> None:
        lags = [(flag, -option.lag) for flag, option in before.options.items()]
        add = self._program.equal if at_once else self._program.at_least
        add([*after.enter.terms, *negated(before.leave.terms), *lags], 0)
        kinds = grouped(before.options, lambda option: option.kind)
        for kind, flags in grouped(after.options, lambda option: option.follows).items():
            self._program.equal([*((f, 1) for f in flags), *((f, -1) for f in kinds[kind])], 0)

    def _no_ring(self) -> None:
        """Each shift gets a rank. Within a minute, it ranks above those whose place it takes."""
        program, rows = self._program, enumerate(self._problem.ships)
        moves = [
            (self._stays[r.before], self._stays[s])
            for s, r in rows
            if r.shifts_in and not r.entered
        ]
        most = len(moves)
        ranks = [Moment([(program.variable(0, most, whole=False), 1)], 0, 0, most) for _ in moves]
        for (rank, (origin, goal)), (other_rank, (left, other)) in permutations(
            zip(ranks, moves, strict=True), 2
        ):
            orders = [
                (goal.enter + 1, other.enter),
                (other.enter + 1, goal.enter),
                (other_rank + 1, rank),
            ]
            mine, theirs = (grouped(s.options, lambda row: row.place) for s in (goal, left))
            shared = [[mine[place], theirs[place]] for place in mine if place in theirs]
            if not (goal.spot and left.spot):
                program.either(*orders, whenever=shared)
                continue
            program.either(*orders, *side_by_side(goal.spot, left.spot), whenever=shared)
            mine, theirs = (grouped(s.options, lambda row: row.berth) for s in (goal, left))
            by_berth = [
                [mine[berth], theirs[berth], _elsewhere(origin, berth), _elsewhere(other, berth)]
                for berth in mine.keys() & theirs.keys()
            ]
            program.either(*orders, whenever=by_berth)

    def _room(self, one: StayModel, other: StayModel, linked: bool) -> None:
        if one.entered and other.entered:
            return
        mine, theirs = (grouped(stay.options, lambda row: row.place) for stay in (one, other))
        shared = {place: [mine[place], theirs[place]] for place in mine if place in theirs}
        (a_from, a_until), (b_from, b_until) = _held(one), _held(other)
        orders = [(a_until, b_from), (b_until, a_from)]
        if one.spot and other.spot:
            orders += side_by_side(one.spot, other.spot)
            keep_cranes_in_order(self._program, one.spot, other.spot)
        if not linked:
            self._program.either(*orders, whenever=list(shared.values()))

    def _separation(self, index: int, separation: Separation, one: Transit, other: Transit) -> None:
        facts = one.fact + other.fact
        applies = one.ship != other.ship and (one.way != other.way) == separation.opposing
        if not applies or facts == 2 or (separation.kept_by_windows and not facts):
            return
        claims = (_claimed(t, lambda passage: passage.separations[index]) for t in (one, other))
        for a, b in product(*claims):
            if a.units + b.units > separation.room:
                both = [[*a.given, *b.given]]
                self._program.either((a.end, b.begin), (b.end, a.begin), whenever=both)

    def _uses(self, pool: int) -> Iterator[Use]:
        for transit in self._transits:
            yield from _claimed(transit, lambda passage: passage.pools[pool])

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
            Placement(
                c.numbers[max(c.numbers, key=values.__getitem__)],
                minute(c.enter),
                minute(c.leave),
                math.floor(values[c.spot.mark.terms[0][0]] + 0.01) if c.spot else 0,
            )
            for c in self._stays
        ]


def _elsewhere(stay: StayModel, berth: int) -> Either:
    return [flag for flag, option in stay.options.items() if option.berth != berth]


def _held(stay: StayModel) -> tuple[Moment, Moment]:
    return (
        stay.enter.shifted({flag: row.held_from for flag, row in stay.options.items()}),
        stay.leave.shifted({flag: row.held_after for flag, row in stay.options.items()}),
    )


def _claimed(transit: Transit, pick: Callable[[Passage], Claim]) -> Iterable[Use]:
    """One use for each amount that the transit claims under any of its options."""
    claims = {flag: pick(passage) for flag, passage in transit.passages.items()}
    for amount, flags in grouped(claims, lambda claim: claim.amount).items():
        if amount:
            begin = transit.start.shifted({flag: claims[flag].begin for flag in flags})
            end = transit.start.shifted({flag: claims[flag].end for flag in flags})
            given: list[Either] = [] if len(flags) == len(claims) else [flags]
            yield Use(begin, end, amount, given, transit.fact)
