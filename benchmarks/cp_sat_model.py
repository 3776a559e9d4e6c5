"""A plain CP-SAT interval model: primitives as JSON in, a stay for each ship out.

It runs in an environment of its own, from the plan it is given, on 8 workers for 60 s. It knows
nothing of pins and facts, which no benchmark has.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise, permutations
from typing import Any

from ortools.sat.python import cp_model

Json = dict[str, Any]

_MONEY = 1000  # Every benchmark cost is a whole number of thousandths.
_DAY = 1440


class Call:
    def __init__(self, model: Any, horizon: int, ship: Json) -> None:
        self._model, self._horizon, self.options = model, horizon, ship["options"]
        self.starts = self.enter, self.leave = self._time(), self._time()
        self.chosen = [model.new_bool_var("") for _ in self.options]
        model.add_exactly_one(self.chosen)
        self.cost = round(ship["time_cost"] * _MONEY) * (self.leave - ship["eta"])
        for option, here in zip(self.options, self.chosen, strict=True):
            self.cost += round(option["fixed_cost"] * _MONEY) * here
            model.add(self.leave >= self.enter + option["minutes"]).only_enforce_if(here)
            for start, way in zip(self.starts, option["ways"], strict=True):
                windows = cp_model.Domain.from_intervals([[a, b - 1] for a, b in way["windows"]])
                model.add_linear_expression_in_domain(start, windows).only_enforce_if(here)
            for closed, over in option["closures"]:
                before = model.new_bool_var("")
                model.add(self.leave <= closed).only_enforce_if(here, before)
                model.add(self.enter >= over).only_enforce_if(here, ~before)
        self.mark = self.crane = 0
        if any(option["length"] for option in self.options):
            self._lie_on_a_quay()
        if ship["etd"] < horizon:
            late = model.new_int_var(0, horizon + _DAY, "")
            model.add(late >= self.leave - ship["etd"])
            self.cost += round(ship["demurrage_cost"] * _MONEY) * late

    def _lie_on_a_quay(self) -> None:
        model, furthest = self._model, max(option["last_mark"] for option in self.options)
        self.mark, away = (model.new_int_var(0, furthest, "") for _ in range(2))
        self.crane = model.new_int_var(0, max(o["highest_crane"] for o in self.options), "")
        self.cost += round(max(option["metre_cost"] for option in self.options) * _MONEY) * away
        for option, here in zip(self.options, self.chosen, strict=True):
            for value, low, high in (
                (self.mark, "first_mark", "last_mark"),
                (self.crane, "lowest_crane", "highest_crane"),
            ):
                model.add_linear_constraint(value, option[low], option[high]).only_enforce_if(here)
            for sign in (1, -1) if option["metre_cost"] else ():
                model.add(away >= sign * (self.mark - option["best_mark"])).only_enforce_if(here)

    def of_option(self, key: str) -> Any:
        return sum(
            option[key] * here for option, here in zip(self.options, self.chosen, strict=True)
        )

    def _time(self) -> Any:
        return self._model.new_int_var(-_DAY, self._horizon + 2 * _DAY, "")

    def holds(self) -> Iterator[tuple[Json, Any, Any]]:
        """Each option, its binary, and the interval for which it holds its place."""
        length = self._model.new_int_var(0, self._horizon + _DAY, "")
        for option, here in zip(self.options, self.chosen, strict=True):
            begin, end = self.enter + option["held_from"], self.leave + option["held_after"]
            yield option, here, self._model.new_optional_interval_var(begin, length, end, here, "")

    def claims(self, way: int, kind: str, index: int) -> list[tuple[Any, float]]:
        """An interval for each distinct claim of its options, with the amount."""
        alike = defaultdict(list)
        for option, here in zip(self.options, self.chosen, strict=True):
            alike[tuple(option["ways"][way][kind][index])].append(here)
        intervals = []
        for (begin, end, amount), flags in alike.items():
            if amount:
                self._model.add((given := self._model.new_bool_var("")) == sum(flags))
                start, make = (
                    self.starts[way] + begin,
                    self._model.new_optional_fixed_size_interval_var,
                )
                intervals.append((make(start, end - begin, given, ""), amount))
        return intervals


def _separate(model: Any, calls: list[Call], index: int, separation: Json) -> None:
    claims = [[call.claims(way, "separations", index) for way in (0, 1)] for call in calls]
    if not separation["opposing"]:
        for way in (0, 1):
            model.add_no_overlap(interval for both in claims for interval, _ in both[way])
        return
    for (coming, _), (_, going) in permutations(claims, 2):
        if coming and going and coming[0][1] + going[0][1] > separation["room"]:
            model.add_no_overlap(interval for interval, _ in coming + going)


def _share(model: Any, calls: list[Call], index: int, units: list[list[int]], horizon: int) -> None:
    most = max(number for _, number in units)
    uses = [use for call in calls for way in (0, 1) for use in call.claims(way, "pools", index)]
    for (begin, number), (end, _) in pairwise([*units, [horizon + 2 * _DAY, 0]]):
        if number < most and (begin := max(begin, -_DAY)) < end:
            uses.append((model.new_fixed_size_interval_var(begin, end - begin, ""), most - number))
    model.add_cumulative([use[0] for use in uses], [int(use[1]) for use in uses], most)


def _keep_apart(model: Any, stays: list[tuple[Call, Json, Any, Any]]) -> None:
    """At one berth, or along one quay."""
    times = [interval for *_, interval in stays]
    if not stays[0][1]["length"]:
        model.add_no_overlap(times)
        return
    fixed = model.new_optional_fixed_size_interval_var
    metres = [fixed(call.mark, option["length"], here, "") for call, option, here, _ in stays]
    model.add_no_overlap_2d(times, metres)
    worked = [(call, option, here) for call, option, here, _ in stays if option["cranes"]]
    if not worked:
        return
    work = [
        fixed(c.enter + o["work_from"], o["work_until"] - o["work_from"], h, "")
        for c, o, h in worked
    ]
    cranes = max(option["highest_crane"] + option["cranes"] - 1 for _, option, _ in worked)
    model.add_cumulative(work, [option["cranes"] for _, option, _ in worked], cranes)
    here = defaultdict(list)
    for call, _, flag in worked:
        here[call].append(flag)
    for pair in combinations(here, 2):
        ways = []
        for one, other in permutations(pair):
            ways += [before := model.new_bool_var(""), below := model.new_bool_var("")]
            done = one.enter + one.of_option("work_until")
            model.add(done <= other.enter + other.of_option("work_from")).only_enforce_if(before)
            model.add(one.mark + one.of_option("length") <= other.mark).only_enforce_if(below)
            model.add(one.crane + one.of_option("cranes") <= other.crane).only_enforce_if(below)
        model.add(sum(ways) >= sum(here[pair[0]]) + sum(here[pair[1]]) - 1)


def _start_from(model: Any, calls: list[Call], stays: list[list[int]]) -> None:
    """CP-SAT follows only a whole hint, so it first works out every other variable."""
    for call, (number, enter, leave, mark) in zip(calls, stays, strict=True):
        for option, here in zip(call.options, call.chosen, strict=True):
            model.add_hint(here, option["number"] == number)
            if option["number"] == number and option["length"]:
                model.add_hint(call.mark, mark)
        model.add_hint(call.enter, enter)
        model.add_hint(call.leave, leave)
    solver = cp_model.CpSolver()
    solver.parameters.fix_variables_to_their_hinted_value = True
    solver.parameters.stop_after_first_solution = True
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        sys.exit("The model refuses a valid plan, so it is no fair rival.")
    model.clear_hints()
    for index, value in enumerate(solver.response_proto.solution):
        model.add_hint(model.get_int_var_from_proto_index(index), value)


def solve(data: Json) -> list[tuple[int, ...]]:
    model, horizon = cp_model.CpModel(), data["horizon"]
    calls = [Call(model, horizon, ship) for ship in data["ships"]]
    places = defaultdict(list)
    for call in calls:
        for option, here, interval in call.holds():
            places[option["place"]].append((call, option, here, interval))
    for stays in places.values():
        _keep_apart(model, stays)
    for index, separation in enumerate(data["separations"]):
        _separate(model, calls, index, separation)
    for index, units in enumerate(data["pools"]):
        _share(model, calls, index, units, horizon)
    model.minimize(sum(call.cost for call in calls))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = 60, 8
    _start_from(model, calls, data["start"])
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return []
    return [
        (option["number"], *map(solver.value, (call.enter, call.leave, call.mark)))
        for call in calls
        for option, here in zip(call.options, call.chosen, strict=True)
        if solver.value(here)
    ]


if __name__ == "__main__":
    json.dump(solve(json.load(sys.stdin)), sys.stdout)
