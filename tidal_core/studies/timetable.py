"""Search inbound length, outbound length and offset for the timetable that suits this traffic."""

from contextlib import suppress
from itertools import product
from math import inf
from typing import Any, NamedTuple

import pandas as pd

from tidal_core.desk.editing.moves import release_pins
from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.stays import saving
from tidal_core.model.wording.words import percent
from tidal_core.solvers.solve import solve
from tidal_core.studies.lab import Lab, Study, priced_row, solved_rows, unproven_note

TODAY, ON_DEMAND, FOUND = "Today's channel", "On demand", "Found"
_SHORTEST, _LONGEST, _STEP = 60, 240, 10
_OFFSETS = 8
_SHORTLIST, _REFINED, _REFINING_ROUNDS, _FINALISTS = 40, 3, 3, 4
_ESTIMATE_S, _SEARCH_S = 1.0, 0.3


class Timetable(NamedTuple):
    inbound_min: int
    outbound_min: int
    first_inbound: int

    def applied_to(self, scenario: Scenario) -> Scenario:
        return scenario.with_channel(mode="periods", **self._asdict())


def study_timetable(port: Scenario, lab: Lab) -> Study:
    """Screen a grid by FCFS, refine the best by short solves, then solve a few."""
    port, grid = release_pins(port), _grid()
    lab.expect(len(grid) + _SHORTLIST + _REFINING_ROUNDS * _REFINED * 6 + _FINALISTS + 2)

    def estimates(timetables: list[Timetable], quick: bool) -> dict[Timetable, float]:
        return dict(
            lab.each(lambda one: (one, _estimate(one.applied_to(port), lab, quick)), timetables)
        )

    screened = estimates(grid, quick=True)
    tried = estimates(_cheapest(screened, _SHORTLIST), quick=False)
    for _ in range(_REFINING_ROUNDS):
        near = {other for one in _cheapest(tried, _REFINED) for other in _neighbours(one)}
        tried |= estimates(sorted(near - tried.keys()), quick=False)
    finalists = [(FOUND, one.applied_to(port)) for one in _cheapest(tried, _FINALISTS)]
    cases = [(TODAY, port), (ON_DEMAND, port.with_mode("on_demand")), *finalists]

    def price(case: tuple[str, Scenario]) -> dict[str, Any]:
        channel = case[1].channel
        times = {
            key: getattr(channel, key) if channel.periods else None for key in Timetable._fields
        }
        return {"timetable": case[0], **times, **priced_row(lab.solve(case[1]))}

    table = pd.DataFrame(lab.each(price, cases))
    searched = table[table["timetable"] == FOUND] if len(table) else table
    found = solved_rows(searched).sort_values("cost")
    table = pd.concat([table[table["timetable"] != FOUND], found], ignore_index=True)
    best = Timetable(*(int(found.iloc[0][key]) for key in Timetable._fields))
    finding = _finding(port, best, table, len(screened.keys() | tried.keys()))
    return Study(
        "timetable",
        table.astype(dict.fromkeys(Timetable._fields, "Int64")),
        finding + unproven_note(table.dropna(subset="cost")),
        best=best.applied_to(port),
    )


def _grid() -> list[Timetable]:
    lengths = range(_SHORTEST, _LONGEST + 1, 3 * _STEP)
    return [
        Timetable(inward, outward, (inward + outward) * part // _OFFSETS // _STEP * _STEP)
        for inward, outward, part in product(lengths, lengths, range(_OFFSETS))
    ]


def _neighbours(one: Timetable) -> list[Timetable]:
    moved = [
        one._replace(**{key: getattr(one, key) + step})
        for key, step in product(Timetable._fields, (-_STEP, _STEP))
    ]
    return [other for other in moved if _SHORTEST <= min(other[:2]) <= max(other[:2]) <= _LONGEST]


def _cheapest(costs: dict[Timetable, float], most: int) -> list[Timetable]:
    return [one for one in sorted(costs, key=costs.__getitem__)[:most] if costs[one] < inf]


def _estimate(scenario: Scenario, lab: Lab, quick: bool) -> float:
    with suppress(NoPlanError):
        if quick:
            return solve(scenario, "fcfs").total
        if scenario.pools:  # They decide too much to leave out, and make the integer program slow.
            return solve(
                scenario, time_limit=_SEARCH_S, stop=lab.stop, wait_for_compiler=True
            ).total
        loose = scenario.with_channel(headway_min=0)
        return solve(loose, "exact", time_limit=_ESTIMATE_S, stop=lab.stop).total
    return inf


def _finding(port: Scenario, best: Timetable, table: pd.DataFrame, tried: int) -> str:
    costs = table.dropna(subset="cost").groupby("timetable")["cost"].min()
    text = (
        f"Of {tried} timetables tried, the best is {best.inbound_min} min in and "
        f"{best.outbound_min} min out from {port.clock.label(best.first_inbound)}: it costs "
        f"{costs[FOUND]:,.0f}"
    )
    if TODAY in costs:
        share = saving(costs[FOUND], costs[TODAY])
        text += f", {percent(abs(share))} {'less' if share >= 0 else 'more'} than today's"
    if ON_DEMAND in costs:
        text += f", against {costs[ON_DEMAND]:,.0f} on demand"
    head_on = best.applied_to(port).channel.allows_head_on
    return text + " (the paper's rule flatters short periods, as ships may meet)" * head_on + "."
