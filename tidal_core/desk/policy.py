"""The policy that is proposed to a port, and others to compare its own with."""

from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY

_SLACKS_MIN = (0, 240, 720, 2 * DAY)
_PASSENGER_CARGOES = ("passengers", "cruise", "ferry", "ropax")


def with_usual_policy(scenario: Scenario) -> Scenario:
    """What the port has set already stays."""
    words = [*(w for b in scenario.berths for w in b.cargo), *(s.cargo for s in scenario.ships)]
    used = {(word or "").strip().casefold() for word in words}
    cargo = ("passenger", *(word for word in _PASSENGER_CARGOES if word in used))
    first = PortRule(name="Passenger ships first", cargo=cargo, priority=1)
    has_classes = any(rule.priority or rule.name == first.name for rule in scenario.rules)
    return scenario.edit(
        turn_slack_min=DAY // 2 if scenario.turn_slack_min is None else scenario.turn_slack_min,
        firm_min=DAY if scenario.firm_min is None else scenario.firm_min,
        notice_min=scenario.notice_min or 60,
        rules=scenario.rules if has_classes else [*scenario.rules, first],
    )


def has_policy(scenario: Scenario) -> bool:
    return (scenario.turn_slack_min, scenario.firm_min, scenario.notice_min) != (None, None, 0)


def slacks_to_compare(scenario: Scenario) -> list[int | None]:
    """From strict turn to no limit, with the port's own among them."""
    own = [] if scenario.turn_slack_min is None else [scenario.turn_slack_min]
    return [*sorted({*_SLACKS_MIN, *own}), None]
