"""A plan as tables with the port's words and clock times, for pages and exports alike."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from tidal_core.desk.ahead import latest_arrivals
from tidal_core.desk.changes import aside_sentence
from tidal_core.files.headline import headline
from tidal_core.files.line_up.fields import HEADERS
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.movements import movements
from tidal_core.model.plans.planned import Planned, ship_outcomes
from tidal_core.model.plans.visits import Visit
from tidal_core.model.rules.local.cover import need
from tidal_core.model.rules.rule import Route
from tidal_core.model.wording.cautions import plan_cautions
from tidal_core.model.wording.differences import spell
from tidal_core.model.wording.figures import COST_PARTS
from tidal_core.model.wording.labels import LABELS, TIMES
from tidal_core.model.wording.rule_text import rule_sentence
from tidal_core.model.wording.ship_text import cranes_as_text, flat_ship, format_cranes
from tidal_core.model.wording.words import count, duration, money

_OF_THE_PORT = ("latitude", "longitude", "changeover_min")
_PORT_COLUMNS = ["Part", "Setting", "Value"]
_MARKS = [LABELS["from_m"], LABELS["to_m"]]
_ON_A_QUAY = [*_MARKS, "Cranes"]
_QUAY_KEYS = ("preferred_at_m", "pin_at_m", "crane_options", "pin_cranes")


def movement_table(planned: Planned) -> pd.DataFrame:
    scenario, local = planned.scenario, planned.scenario.clock.local
    columns = [
        "Starts",
        "Movement",
        "Ship",
        "Id",
        "Cargo",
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
            "In" if move.inbound else "Out",
            move.visit.ship.title,
            move.visit.ship.id,
            move.visit.ship.cargo,
            move.visit.berth.id,
            *_on_the_quay(move.visit),
            local(move.end),
            move.visit.ship.draft(move.inbound),
            *(
                need(scenario, pool, Route(move.visit.ship, move.visit.berth, move.inbound))
                for pool in scenario.pools
            ),
            move.wait,
            0 if move.inbound else move.visit.late,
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


def aside_table(planned: Planned) -> pd.DataFrame:
    rows = [(each.ship.title, each.ship.id, each.reason) for each in planned.aside]
    return _without_idle_columns(pd.DataFrame(rows, columns=["Ship", "Id", "Reason"]))


def _on_the_quay(stay: Visit) -> tuple[int | None, int | None, str | None]:
    end = None if stay.at_m is None else stay.at_m + stay.ship.metres
    return stay.at_m, end, format_cranes(stay.cranes) if stay.cranes else None


def cost_table(planned: Planned) -> pd.DataFrame:
    columns = ["Ship", "Id", *COST_PARTS.values(), "Total"]
    worked = any(v.cranes for v in planned.visits)
    costs = [(v.ship.title, v.ship.id, v.cost) for v in planned.visits]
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


def ship_table(scenario: Scenario) -> pd.DataFrame:
    """Every field of every ship, under the headers that the importer knows."""

    def cell(key: str, value: Any) -> Any:
        if key in TIMES and value is not None:
            moment = scenario.clock.local(value)
            # Only an offset tells the second pass of a repeated hour from the first.
            zoned = moment.replace(tzinfo=scenario.clock.zone).isoformat(" ", "minutes")
            return zoned if moment.fold else moment
        if isinstance(value, dict) and not value:
            return None
        return spell(scenario, key, value) if isinstance(value, bool | dict) else value

    ships = [flat_ship(ship) | cranes_as_text(ship) for ship in scenario.ships]
    used = {
        key: bool(scenario.quays) or any(s[key] is not None for s in ships) for key in _QUAY_KEYS
    }
    used["needs"] = bool(scenario.pools)
    keys = [key for key in HEADERS if key in LABELS and used.get(key, True)]
    rows = [[cell(key, ship[key]) for key in keys] for ship in ships]
    return pd.DataFrame(rows, columns=[HEADERS[key] for key in keys], dtype=object)


def port_table(scenario: Scenario) -> pd.DataFrame:
    """What the port does not use is left out."""
    channel = dict(scenario.channel) | {"stretches": None}
    if not scenario.channel.stretches:
        del channel["meet_at_joins"]
    if not (scenario.channel.periods and scenario.channel.periods_by_clock):
        del channel["periods_by_clock"]
    tide = {key: value for key, value in scenario.tide or () if value or key != "surge_m"}
    rows = [
        *_settings(scenario, "Port", {key: getattr(scenario, key) for key in _OF_THE_PORT}),
        *_settings(scenario, "Channel", channel),
    ]
    for number, stretch in enumerate(scenario.channel.stretches, start=1):
        rows += _settings(scenario, f"Stretch {stretch.name or number}", dict(stretch))
    rows += _settings(scenario, "Tide", tide) + _regulations(scenario)
    for quay in scenario.quays:
        rows += _settings(scenario, f"Quay {quay.id}", dict(quay))
    for berth in scenario.berths:
        rows += _settings(scenario, f"Berth {berth.id}", dict(berth))
    rows += _settings(scenario, "Plan", {"now": scenario.now})
    return pd.DataFrame(rows, columns=_PORT_COLUMNS)


def rule_table(scenario: Scenario) -> pd.DataFrame:
    return pd.DataFrame(_regulations(scenario), columns=_PORT_COLUMNS)


def _regulations(scenario: Scenario) -> list[tuple[str, str, str]]:
    rows = [("Rule", rule.name, rule_sentence(rule, scenario.pools)) for rule in scenario.rules]
    for pool in scenario.pools:
        rows += _settings(scenario, f"Pool {pool.id}", dict(pool))
    return rows


def _settings(
    scenario: Scenario, part: str, values: Mapping[str, Any]
) -> list[tuple[str, str, str]]:
    return [
        (part, LABELS[key], spell(scenario, key, value))
        for key, value in values.items()
        if key not in ("id", "name") and value not in (None, ())
    ]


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
    aside = [aside_sentence(each) for each in planned.aside]
    return [first, *aside, *plan_cautions(scenario, planned.plan)]


def figures_table(plans: Mapping[str, Planned]) -> pd.DataFrame:
    """A column of figures for each named plan."""

    def column(planned: Planned) -> dict[str, str]:
        figures = planned.figures
        return {
            "Cost": money(figures.cost.total, planned.scenario.currency),
            "Proof": planned.plan.verdict,
            "Waiting in all": duration(figures.total_wait),
            "Mean wait": duration(figures.mean_wait),
            "Late ships": f"{figures.late_ships} of {figures.ships}",
            "Lateness in all": duration(figures.total_late),
        }

    table = pd.DataFrame({name: column(planned) for name, planned in plans.items()})
    return table.reset_index(names="Figure")


def outcome_table(before: Planned, after: Planned) -> pd.DataFrame:
    columns = ["Ship", "Gain", "Berth before", "Berth after", "Wait before (min)"]
    columns += ["Wait after (min)", "Late before (min)", "Late after (min)"]
    rows = [
        (
            ship.after.ship.title,
            ship.gain,
            ship.before.berth.id,
            ship.after.berth.id,
            ship.before.wait,
            ship.after.wait,
            ship.before.late,
            ship.after.late,
        )
        for ship in ship_outcomes(before, after)
    ]
    return pd.DataFrame(rows, columns=columns)


def _without_idle_columns(table: pd.DataFrame) -> pd.DataFrame:
    idle = [
        name for name in table if (len(table) or name in _ON_A_QUAY) and table[name].isna().all()
    ]
    if table["Id"].equals(table["Ship"]):
        idle.append("Id")
    whole = {name: "Int64" for name in _MARKS if name in table}
    return table.astype(whole).drop(columns=idle)
