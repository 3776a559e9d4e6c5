"""A plain CP-SAT interval model: a problem as JSON in, (berth, enter, leave) per ship out.

It runs in an environment of its own, with no starting plan, on 8 workers for 60 s.
"""

import json
import sys
from itertools import permutations
from typing import Any

from ortools.sat.python import cp_model

_MONEY = 1000  # Every benchmark cost is a whole number of thousandths.


class Call:
    def __init__(self, model: Any, data: dict[str, Any], ship: dict[str, Any]) -> None:
        def time() -> Any:
            return model.new_int_var(ship["eta"], data["horizon"] + 1440, "")

        self.enter, self.berthed, self.leave, self.clear = (time() for _ in range(4))
        sail, stay = model.new_int_var(0, 1440, ""), model.new_int_var(0, data["horizon"], "")
        self.inbound = model.new_interval_var(self.enter, sail, self.berthed, "")
        self.outbound = model.new_interval_var(self.leave, sail, self.clear, "")
        self.chosen, self.holds = {}, {}
        self.cost = round(ship["time_cost"] * _MONEY) * (self.leave - ship["eta"])
        for option in ship["options"]:
            berth, here = option["berth"], model.new_bool_var("")
            self.chosen[berth] = here
            self.holds[berth] = model.new_optional_interval_var(
                self.enter, stay, self.leave, here, ""
            )
            self.cost += round(option["deviation"] * _MONEY) * here
            model.add(sail == data["berths"][berth]["sail_min"]).only_enforce_if(here)
            model.add(stay >= option["minutes"]).only_enforce_if(here)
            for start, runs in ((self.enter, option["enter"]), (self.leave, option["leave"])):
                windows = cp_model.Domain.from_intervals([[begin, end - 1] for begin, end in runs])
                model.add_linear_expression_in_domain(start, windows).only_enforce_if(here)
            for closed, reopened in data["berths"][berth]["closures"]:
                before = model.new_bool_var("")
                model.add(self.leave <= closed).only_enforce_if(here, before)
                model.add(self.berthed >= reopened).only_enforce_if(here, ~before)
        model.add_exactly_one(self.chosen.values())
        if "etd" in ship:
            late = model.new_int_var(0, data["horizon"], "")
            model.add(late >= self.leave - ship["etd"])
            self.cost += round(ship["demurrage_cost"] * _MONEY) * late


def solve(data: dict[str, Any]) -> list[tuple[int, int, int]]:
    model = cp_model.CpModel()
    calls = [Call(model, data, ship) for ship in data["ships"]]
    for berth in range(len(data["berths"])):
        model.add_no_overlap(call.holds[berth] for call in calls if berth in call.holds)
    if headway := data["headway"]:
        for passings in ([call.enter for call in calls], [call.clear for call in calls]):
            model.add_no_overlap(
                model.new_fixed_size_interval_var(t, headway, "") for t in passings
            )
    if data["turns_on_demand"]:
        for coming, going in permutations(calls, 2):
            model.add_no_overlap([coming.inbound, going.outbound])
    model.minimize(sum(call.cost for call in calls))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = 60, 8
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return []
    return [
        (berth, solver.value(call.enter), solver.value(call.leave))
        for call in calls
        for berth, here in call.chosen.items()
        if solver.value(here)
    ]


if __name__ == "__main__":
    json.dump(solve(json.load(sys.stdin)), sys.stdout)
