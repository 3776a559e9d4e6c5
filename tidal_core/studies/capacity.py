"""What it is worth to dredge, to add a berth, or to work cargo faster."""

from itertools import count
from typing import Any

import pandas as pd

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.limits import MAX_BERTHS
from tidal_core.studies.lab import Lab, Study, priced_row, solved_rows

_DREDGE_M, _FASTER = 0.5, 1.1
_QUAY_M = {"small": 150, "medium": 220, "large": 400}


def study_capacity(port: Scenario, lab: Lab) -> Study:
    options = {"Work cargo 10 % faster": port.edit(ships=[_faster(ship) for ship in port.ships])}
    can_dredge = isinstance(port.tide, TideTable) and port.channel.depth_m is not None
    if can_dredge:
        depth = (port.channel.depth_m or 0) + _DREDGE_M
        options["Dredge half a metre"] = port.with_channel(depth_m=depth)
    if len(port.berths) < MAX_BERTHS:
        for size, model in {berth.size: berth for berth in port.berths}.items():
            options[f"Add a {size} berth"] = _with_another(port, model)
    lab.expect(len(options) + 1)
    today = next(iter(lab.each(lab.solve, [port])), None)

    def price(name: str) -> dict[str, Any]:
        return {"option": name, **priced_row(lab.solve(options[name], start=today))}

    table = pd.DataFrame(
        [{"option": "As it is", **priced_row(today)}, *lab.each(price, list(options))]
    )
    rows = solved_rows(table[1:]).sort_values("cost")
    table["saving"] = (today.total - table["cost"]).round(3) if today else None
    name, cost = rows.iloc[0][["option", "cost"]]
    worth = (
        f"saves {today.total - cost:,.0f} of {today.total:,.0f}"
        if today
        else f"makes a plan possible, at {cost:,.0f}"
    )
    caveat = "" if can_dredge else " (dredging can be priced only with a tide table and drafts)"
    return Study("capacity", table, f"“{name}” is worth most to these ships: it {worth}{caveat}.")


def _faster(ship: Ship) -> Ship:
    return ship.with_work(lambda minutes: max(1, round(minutes / _FASTER)))


def _with_another(port: Scenario, model: Berth) -> Scenario:
    """A berth like `model`, at the end of the quay."""
    name = next(name for n in count(1) if (name := f"new {n}") not in port.berth_by_id)
    end = max(berth.position_m for berth in port.berths) + _QUAY_M[model.size]

    def welcome(ship: Ship) -> Ship:
        times = ship.handling_by_berth or {}
        return (
            ship.edit(handling_by_berth=times | {name: times[model.id]})
            if model.id in times
            else ship
        )

    berth = model.edit(id=name, position_m=end, closures=())
    return port.edit(berths=[*port.berths, berth], ships=[welcome(ship) for ship in port.ships])
