"""Which columns of the ships are shown together. What the port does not use is left out."""

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable, TideWindows
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.ship_text import WINDOWS
from tidal_core.model.wording.words import count, listing
from tidal_core.ui.sheets.crane_options import most_cranes

_ALWAYS = ["id", "name", "status"]
_CALL = ["size", "cargo", "eta", "etd", "handling_min", "preferred_berth", "tidal", "teu", "needs"]
_STAYS = ["after", "by_anchorage"]
_KNOWN_BY = ["imo", "agent"]
_HULL = ["length_m", "beam_m", "draft_m", "draft_out_m", "handling_by_berth"]
_GROUPS = {
    "Call": [*_ALWAYS, *_STAYS, *_CALL, *_KNOWN_BY],
    "Costs": [*_ALWAYS, "time_cost", "demurrage_cost", "deviation_cost", "priority"],
    "Draft and length": [*_ALWAYS, *_HULL],
    "Quay": [*_ALWAYS, "length_m", "teu", "preferred_berth", "preferred_at_m", "crane_options"],
    "Pins": [*_ALWAYS, "pin_berth", "pin_at_m", "pin_cranes", "pin_enter", "pin_leave", *WINDOWS],
}


def column_groups(scenario: Scenario) -> list[str]:
    return [*(name for name in _GROUPS if name != "Quay" or scenario.quays), "All"]


def columns_shown(scenario: Scenario, group: str) -> list[str] | None:
    """`None` is all columns."""
    if group not in _GROUPS:
        return None
    used = _used(scenario)
    shown = [name for name in _GROUPS[group] if used.get(name, True)]
    return shown + _deciding_measures(scenario) if group == "Call" else shown


def _used(scenario: Scenario) -> dict[str, bool]:
    ships, berths, rules = scenario.ships, scenario.berths, scenario.rules
    has_cranes = most_cranes(scenario) > 0
    return {
        "size": any(ship.size for ship in ships) or any(berth.size for berth in berths),
        "cargo": any(part.cargo for parts in (ships, berths, rules) for part in parts),
        **dict.fromkeys(_KNOWN_BY, any(ship.imo or ship.agent for ship in ships)),
        **dict.fromkeys(_STAYS, any(ship.after for ship in ships)),
        "status": scenario.now is not None,
        "tidal": isinstance(scenario.tide, TideWindows),
        "beam_m": any(ship.beam_m for ship in ships)
        or any(rule.min_beam_m for rule in rules)
        or any(stretch.max_beams_m for stretch in scenario.channel.stretches),
        "needs": bool(scenario.pools),
        "pin_at_m": bool(scenario.quays) or any(s.pinned.at_m is not None for s in ships),
        "pin_cranes": has_cranes or any(ship.pinned.cranes for ship in ships),
        "crane_options": has_cranes or any(ship.crane_options for ship in ships),
    }


def _deciding_measures(scenario: Scenario) -> list[str]:
    """Those that the port goes by, so that a new ship can be typed in one row."""
    berths, rules = scenario.berths, scenario.rules
    decides = {
        "length_m": any(berth.quay or berth.max_length_m for berth in berths)
        or any(rule.min_length_m for rule in rules),
        "draft_m": isinstance(scenario.tide, TideTable)
        or any(berth.max_draft_m for berth in berths)
        or any(rule.min_draft_m for rule in rules),
        "handling_by_berth": any(ship.after and ship.handling_by_berth for ship in scenario.ships),
    }
    return [name for name, does in decides.items() if does]


def unused_work_note(scenario: Scenario, group: str) -> str | None:
    """For a group of columns that shows a time of cargo work which the cranes' times replace."""
    shown = columns_shown(scenario, group)
    names = [ship.title for ship in scenario.ships if ship.crane_options and ship.handling_min]
    if not (names and most_cranes(scenario)) or (shown and "handling_min" not in shown):
        return None
    return (
        f"At a quay with cranes, “{LABELS['handling_min']}” is not used for "
        f"{count(len(names), 'ship')}: {listing(names, 4)}. "
        f"Change “{LABELS['crane_options']}” among the Quay columns instead."
    )
