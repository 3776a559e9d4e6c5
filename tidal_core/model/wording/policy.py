"""The order of service and the firmness of orders, as a port would post them."""

import re

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.wording.rule_text import who
from tidal_core.model.wording.words import count, duration


def policy_sentences(scenario: Scenario) -> list[str]:
    """Empty for a port that has set none of it."""
    slack, firm, notice = scenario.turn_slack_min, scenario.firm_min, scenario.notice_min
    said = []
    if slack is not None:
        loses = f"more than {duration(slack)}" if slack else "anything"
        said.append(f"No ship loses {loses} against its turn.")
    classes = sorted((r for r in scenario.rules if r.priority), key=lambda rule: -rule.priority)
    for rule in classes:
        place = "first" if rule.priority == classes[0].priority else "next"
        said.append(f"{re.sub(r'^From', 'Ships from', who(rule))} go {place}.")
    if own := sum(bool(ship.priority) for ship in scenario.ships):
        said.append(f"{count(own, 'ship')} {'has its' if own == 1 else 'have their'} own priority.")
    if firm:
        said.append(f"Orders are firm {duration(firm)} ahead.")
    if notice:
        said.append(f"Pilots get {notice} min notice.")
    return said
