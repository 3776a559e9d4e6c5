"""Judge a plan by every rule. Shares no timing code with the solvers."""

from collections import Counter
from collections.abc import Iterator, Sequence

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.stays import Stay, total_cost, visits
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.rules.rule import Fault, fault, transits
from tidal_core.model.wording.words import sentence

COST_TOLERANCE = 0.01


def broken_rules(scenario: Scenario, plan: Plan) -> list[Fault]:
    """The public `check` adds the limits that only a timetable can work out."""
    if faults := list(_roll_call(scenario, plan)):
        return faults
    stays = visits(scenario, plan)
    return [*stay_faults(scenario, stays), *_false_claims(plan, stays)]


def stay_faults(scenario: Scenario, stays: Sequence[Stay]) -> Iterator[Fault]:
    """The rules that these stays break, alone or between them. Other ships may be absent."""
    book = RuleBook(scenario)
    for stay in stays:
        if reason := book.misfit(stay.ship, stay.berth):
            yield fault("fit", f"does not fit berth {stay.berth.id}: {reason}", stay)
    for stay, route, start in transits(stays):
        if not scenario.is_fact(start) and (obstacle := book.obstacle(route, start)):
            rule, reason = obstacle
            text = f"cannot {route.verb} at {scenario.clock.label(start)}: {reason}"
            yield fault(rule.cause, text, stay)
    for rule in book.rules:
        yield from rule.faults(stays)


def _roll_call(scenario: Scenario, plan: Plan) -> Iterator[Fault]:
    slots = Counter(slot.ship for slot in plan.calls)
    for ship in scenario.ships:
        if slots[ship.id] != 1:
            text = f"{ship.label} has {slots[ship.id]} calls in the plan; it needs exactly one."
            yield Fault("calls", (ship.id,), sentence(text))
    for slot in plan.calls:
        if slot.ship not in scenario.ship_by_id:
            yield Fault("calls", (slot.ship,), f"The scenario has no ship {slot.ship}.")
        elif slot.berth not in scenario.berth_by_id:
            text = f"Ship {slot.ship} is sent to berth {slot.berth}, which the port does not have."
            yield Fault("calls", (slot.ship,), text)
        elif slot.cranes and not scenario.quays:
            yield Fault("cranes", (slot.ship,), f"Ship {slot.ship} has cranes, and the port none.")


def _false_claims(plan: Plan, stays: Sequence[Stay]) -> Iterator[Fault]:
    true = total_cost(stays).total
    tolerance = COST_TOLERANCE + 1e-9 * abs(true)
    if plan.cost is not None and abs(plan.total - true) > tolerance:
        yield Fault("cost", (), f"The plan states a cost of {plan.total:,.2f}, not {true:,.2f}.")
    if plan.lower_bound is not None and plan.lower_bound > true + tolerance:
        yield Fault("cost", (), "The plan's lower bound is above its own cost.")
