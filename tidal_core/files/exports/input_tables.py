"""A scenario's ships, port and rules as tables."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from tidal_core.files.line_up.fields import HEADERS
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.differences import spell
from tidal_core.model.wording.labels import LABELS, TIMES
from tidal_core.model.wording.policy import policy_sentences
from tidal_core.model.wording.rule_text import rule_sentence
from tidal_core.model.wording.ship_text import WINDOWS, cranes_as_text, flat_ship, windows_as_text

_OF_THE_PORT = ("latitude", "longitude", "changeover_min")
_PORT_COLUMNS = ["Part", "Setting", "Value"]
_QUAY_KEYS = ("preferred_at_m", "pin_at_m", "crane_options", "pin_cranes")


def ship_table(scenario: Scenario) -> pd.DataFrame:
    """Every field of every ship, under the headers that the importer knows."""

    def cell(key: str, value: Any) -> Any:
        if key in TIMES and value is not None:
            moment = scenario.clock.local(value)
            return scenario.clock.iso(value) if moment.fold else moment
        if isinstance(value, dict) and not value:
            return None
        return spell(scenario, key, value) if isinstance(value, bool | dict) else value

    ships = [
        flat_ship(ship) | cranes_as_text(ship) | windows_as_text(ship, scenario.clock)
        for ship in scenario.ships
    ]
    used = {
        key: bool(scenario.quays) or any(s[key] is not None for s in ships) for key in _QUAY_KEYS
    }
    used |= {
        key: any(ship[key] for ship in ships)
        for key in ("imo", "agent", "priority", "after", "by_anchorage", *WINDOWS)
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
    if any(ship.shifts_in for ship in scenario.ships):
        rows += _settings(scenario, "Port", {"shift_min": scenario.shift_min})
    for number, stretch in enumerate(scenario.channel.stretches, start=1):
        rows += _settings(scenario, f"Stretch {stretch.name or number}", dict(stretch))
    rows += _settings(scenario, "Tide", tide) + _regulations(scenario)
    for quay in scenario.quays:
        rows += _settings(scenario, f"Quay {quay.id}", dict(quay))
    for berth in scenario.berths:
        rows += _settings(scenario, f"Berth {berth.id}", dict(berth))
    rows += [("Policy", "", said) for said in policy_sentences(scenario)]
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
        if key not in ("id", "name") and value not in (None, ()) and (value or key != "lay_by")
    ]
