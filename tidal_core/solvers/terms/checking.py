"""Judge a plan by the port's rules and by the terms that are worked out from its scenario."""

from collections.abc import Iterator
from contextlib import suppress

from tidal_core.model.errors import NoPlanError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.check import broken_rules
from tidal_core.model.plans.plan import Plan
from tidal_core.model.rules.rule import Fault
from tidal_core.model.rules.turns import Turn, beyond_limit, has_turns, turn_of
from tidal_core.model.rules.under_way import handovers
from tidal_core.model.wording.words import sentence
from tidal_core.solvers.terms.clearing import Deadlines, clearing
from tidal_core.solvers.terms.posing import pose


def check(scenario: Scenario, plan: Plan) -> list[Fault]:
    """Every rule the plan breaks, in plain words. Empty for a valid plan."""
    released, deadlines = clearing(scenario)
    faults = broken_rules(released, plan)
    if any(fault.rule == "calls" for fault in faults):
        return faults
    return [*_not_cleared(scenario, plan, deadlines), *faults, *_out_of_turn(scenario, plan)]


def _not_cleared(scenario: Scenario, plan: Plan, deadlines: Deadlines) -> Iterator[Fault]:
    at = scenario.clock.label
    for lying, coming, due in handovers(scenario):
        slot, last = plan.call_by_ship[lying.id], deadlines.get(lying.id)
        if last is not None and slot.leave > last >= due:
            text = (
                f"{lying.label} leaves at {at(slot.leave)}, but must leave by {at(last)}: "
                f"{coming.label} is under way for its place."
            )
            yield Fault("berth", (lying.id, coming.id), sentence(text), (lying.id,))


def _out_of_turn(scenario: Scenario, plan: Plan) -> Iterator[Fault]:
    if has_turns(scenario):
        for ship, turn in _turns(scenario, plan).items():
            yield from beyond_limit(scenario, plan.call_by_ship[ship], turn)


def _turns(scenario: Scenario, plan: Plan) -> dict[str, Turn]:
    """In a plan that may follow another, turns depend on orders that only it has seen."""
    may_follow = scenario.now is not None or scenario.firm_min or scenario.notice_min
    stated = {
        slot.ship: turn_of(scenario, scenario.ship(slot.ship), slot.turn, slot.turn_at_arrival)
        for slot in plan.calls
        if slot.turn
    }
    if may_follow and stated:
        return stated
    with suppress(NoPlanError):
        return {scenario.ships[ship].id: turn for ship, turn in pose(scenario).turns.items()}
    return {}
