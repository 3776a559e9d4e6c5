"""What it is worth to dredge, to build or hire more, or to work faster."""

from collections.abc import Sequence
from math import inf
from typing import Any

import pandas as pd

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.planned import Planned
from tidal_core.studies.capacity.options import can_dredge, options
from tidal_core.studies.capacity.quay_options import longer_quays
from tidal_core.studies.lab import Lab, Study, priced_row, solved_rows

Way = tuple[str, Scenario, Plan | None]  # To carry out an option, and the plan to search on from.


def study_capacity(port: Scenario, lab: Lab) -> Study:
    cases = len(_cases(port, None))
    lab.expect(cases + 1)
    first = today = next(iter(lab.each(lab.solve, [port])), None)
    if first and first.status != "optimal":
        # Each option searches on from the first plan. So must the port as it is, or the extra
        # search would pass for a saving.
        lab.expect(cases + 2)
        today = next(iter(lab.each(lambda one: lab.solve(one, start=first), [port])), None) or first

    def price(ways: Sequence[Way]) -> dict[str, Any]:
        name, plan = _best({name: lab.solve(one, start=start) for name, one, start in ways})
        changed = next(one for each, one, _ in ways if each == name)
        return {"option": name, **priced_row(plan), **_saving(today, plan), **_hours(changed, plan)}

    as_it_is = {"option": "As it is", **priced_row(today), "saving": 0.0 if today else None}
    table = pd.DataFrame([as_it_is | _hours(port, today), *lab.each(price, _cases(port, today))])
    best = solved_rows(table[1:]).sort_values("cost", kind="stable").iloc[0]
    finding = _finding(today, best, table[1:].drop(index=best.name))
    if table.dropna(subset="cost")["proven"].all():
        table = table.drop(columns=["saving_at_least", "saving_at_most"], errors="ignore")
    caveat = (
        "" if can_dredge(port) else " Dredging can be priced only with a tide table and drafts."
    )
    return Study("capacity", table, finding + caveat)


def _cases(port: Scenario, today: Plan | None) -> list[Sequence[Way]]:
    return [*([(*option, today)] for option in options(port, today)), *longer_quays(port, today)]


def _best(plans: dict[str, Plan | None]) -> tuple[str, Plan | None]:
    """The cheapest way. It is proven only if no other way could be cheaper."""
    totals = {name: plan.total if plan else inf for name, plan in plans.items()}
    name = min(totals, key=totals.__getitem__)
    best = plans[name]
    floor = min((_floor(plan) for plan in plans.values() if plan), default=inf)
    if best and floor < _floor(best):
        best = best.edit(status="feasible", lower_bound=floor)
    return name, best


def _saving(today: Plan | None, plan: Plan | None) -> dict[str, float]:
    """Between the plans found, and the range in which that between the best possible ones lies."""
    if today is None or plan is None:
        return {}
    return {
        "saving": round(today.total - plan.total, 3),
        "saving_at_least": round(max(0.0, _floor(today) - plan.total), 3),
        "saving_at_most": round(today.total - _floor(plan), 3),
    }


def _hours(scenario: Scenario, plan: Plan | None) -> dict[str, float]:
    if plan is None:
        return {}
    figures = Planned(scenario, plan).figures
    return {
        "waiting_h": round(figures.total_wait / 60, 1),
        "late_h": round(figures.total_late / 60, 1),
    }


def _floor(plan: Plan) -> float:
    return plan.total if plan.status == "optimal" else plan.lower_bound or 0.0


def _finding(today: Plan | None, best: "pd.Series[Any]", others: pd.DataFrame) -> str:
    name = f"“{best['option']}”"
    if today is None:
        return f"No plan was found for the port as it is. {name} has one, at {best['cost']:,.0f}."
    saves = f"saves {best['saving']:,.0f} of {today.total:,.0f}"
    least, most = best["saving_at_least"], best["saving_at_most"]
    rivalled = (others["saving_at_most"] > least).any()
    if least == most and not rivalled:
        if most <= 0:
            return f"No option saves anything on these ships' {today.total:,.0f}."
        return f"{name} is worth most to these ships: it {saves}."
    longer = "Give each solve more time to narrow this."
    if best["saving"] <= 0:
        return f"No option saves anything in the plans found, but not all are proven. {longer}"
    doubts = [f"its true saving lies between {least:,.0f} and {most:,.0f}"] if least < most else []
    doubts += ["another option may be worth more"] if rivalled else []
    return (
        f"{name} {saves} in the plans found. Not all are proven: {', and '.join(doubts)}. {longer}"
    )
