"""A plan as tables with the port's words and clock times, for pages and exports alike."""

import pandas as pd

from tidal_core.desk.explaining.queue import OrderOfService, ahead_of, all_warnings
from tidal_core.desk.publishing.ahead import latest_arrivals
from tidal_core.desk.publishing.changes import aside_sentence
from tidal_core.files.headline import headline
from tidal_core.model.plans.movements import movements
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import Stay, total_cost
from tidal_core.model.rules.local.cover import need
from tidal_core.model.wording.cautions import scenario_cautions
from tidal_core.model.wording.figures import COST_PARTS
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.policy import policy_sentences
from tidal_core.model.wording.ship_text import format_cranes
from tidal_core.model.wording.words import count, duration

_MARKS = [LABELS["from_m"], LABELS["to_m"]]
_ON_A_QUAY = [*_MARKS, "Cranes"]


def movement_table(planned: Planned) -> pd.DataFrame:
    scenario, local = planned.scenario, planned.scenario.clock.local
    columns = [
        "Starts",
        "Movement",
        "Ship",
        "Id",
        "Cargo",
        "From berth",
        "Berth",
        *_ON_A_QUAY,
        "Ends",
        "Draft (m)",
    ]
    columns += [f"{pool.id} needed" for pool in scenario.pools]
    columns += ["Waited (min)", "Late (min)"]
    rows = [
        (
            local(move.start),
            move.way + ", to anchor" * bool(move.stay.later and not move.inbound),
            move.stay.ship.title,
            move.stay.ship.id,
            move.stay.ship.cargo,
            move.route.origin and move.route.origin.id,
            move.stay.berth.id,
            *_on_the_quay(move.stay),
            local(move.end),
            move.stay.ship.draft(move.inbound),
            *(need(scenario, pool, move.route) for pool in scenario.pools),
            move.wait,
            0 if move.inbound else move.stay.late,
        )
        for move in movements(planned.visits, planned.since)
    ]
    return _without_idle_columns(pd.DataFrame(rows, columns=columns))


def berth_table(planned: Planned) -> pd.DataFrame:
    local, berths = planned.scenario.clock.local, list(planned.scenario.berth_by_id)
    columns = ["Berth", "Ship", "Id", *_ON_A_QUAY]
    columns += ["Enters", "Alongside", "Cargo done", "Leaves", "Late (min)"]
    rows = [
        (
            v.berth.id,
            v.ship.title,
            v.ship.id,
            *_on_the_quay(v),
            *map(local, (v.enter, v.berthed, v.done, v.leave)),
            v.late,
        )
        for v in sorted(planned.visits, key=lambda v: (berths.index(v.berth.id), v.enter))
    ]
    return _without_idle_columns(pd.DataFrame(rows, columns=columns))


def arrival_table(planned: Planned, now: int) -> pd.DataFrame:
    """How late each ship that will anchor over an hour may arrive without losing its turn."""
    local = planned.scenario.clock.local
    columns = ["Ship", "Id", "ETA", "May arrive until", "Later by (min)"]
    rows = [
        (each.ship.title, each.ship.id, local(each.ship.eta), local(each.minute), each.later_by)
        for each in latest_arrivals(planned, now)
    ]
    return _without_idle_columns(pd.DataFrame(rows, columns=columns))


def turn_table(planned: Planned) -> pd.DataFrame:
    """The ships that wait at anchor, in order of turn."""
    local = planned.scenario.clock.local
    columns = ["Ship", "Id", "ETA", "Its turn", "Enters", "Its limit", "Leaves after its turn by"]
    rows = [
        (
            each.stay.ship.title,
            each.stay.ship.id,
            local(each.stay.ship.eta),
            each.turn and local(each.turn[0]),
            local(each.stay.enter),
            each.latest and local(each.latest[0]),
            duration(each.lost_min) if each.lost_min > 0 else None,
            round(each.lost_cost, 2) if each.lost_min > 0 else None,
            ahead_of(each) or None,
        )
        for each in OrderOfService(planned).waiting()
    ]
    columns += ["Which costs it", "Came later and go first"]
    return _without_idle_columns(pd.DataFrame(rows, columns=columns))


def aside_table(planned: Planned) -> pd.DataFrame:
    rows = [(each.ship.title, each.ship.id, each.reason) for each in planned.aside]
    return _without_idle_columns(pd.DataFrame(rows, columns=["Ship", "Id", "Reason"]))


def _on_the_quay(stay: Stay) -> tuple[int | None, int | None, str | None]:
    end = None if stay.at_m is None else stay.at_m + stay.ship.metres
    return stay.at_m, end, format_cranes(stay.cranes) if stay.cranes else None


def cost_table(planned: Planned) -> pd.DataFrame:
    columns = ["Ship", "Id", *COST_PARTS.values(), "Total"]
    worked = any(v.cranes for v in planned.visits)
    costs = [
        (v.ship.title, v.ship.id, total_cost(planned.visit_by_ship[s.id] for s in call))
        for v in planned.visits
        if (call := planned.scenario.call_of(v.ship.id))[0].id == v.ship.id
    ]
    rows = [
        (
            title,
            name,
            cost.time,
            cost.demurrage,
            cost.deviation,
            cost.cranes if worked else None,
            cost.total,
        )
        for title, name, cost in [*costs, ("All ships", "All ships", planned.figures.cost)]
    ]
    return _without_idle_columns(pd.DataFrame(rows, columns=columns))


def summary_lines(planned: Planned) -> list[str]:
    """The plan in a line, then all that should be said beside it."""
    scenario, figures = planned.scenario, planned.figures
    first = (
        f"{'. '.join(headline(planned, decimals=2))}. "
        f"{count(figures.ships, 'ship')}, {figures.late_ships} late, mean wait "
        f"{duration(figures.mean_wait)}. Times are {scenario.timezone or 'local'}."
    )
    if planned.since is not None:
        first += f" Movements over by {scenario.clock.label(planned.since)} are left out."
    aside = [aside_sentence(each) for each in planned.aside if not each.ship.after]
    first = " ".join([first, *policy_sentences(scenario)])
    return [first, *aside, *all_warnings(planned), *scenario_cautions(scenario)]


def _without_idle_columns(table: pd.DataFrame) -> pd.DataFrame:
    idle = [
        name
        for name in table
        if (len(table) or name in (*_ON_A_QUAY, "From berth")) and table[name].isna().all()
    ]
    if table["Id"].equals(table["Ship"]):
        idle.append("Id")
    whole = {name: "Int64" for name in _MARKS if name in table}
    return table.astype(whole).drop(columns=idle)
