"""Judge a plan by every rule. Shares no timing code with the solvers."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.obstacles import obstacle
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.visits import Visit, total_cost, visits
from tidal_core.model.wording.words import sentence

T = TypeVar("T")

COST_TOLERANCE = 0.01
_BARRED = {
    "closure": "the channel is closed during its transit",
    "tide": "the tide does not allow its transit",
    "period": "its transit does not fit in an {way} period",
}


@dataclass(frozen=True)
class Fault:
    """One broken rule."""

    rule: str
    ships: tuple[str, ...]
    message: str

    def __str__(self) -> str:
        return self.message


def check(scenario: Scenario, plan: Plan) -> list[Fault]:
    """Every rule the plan breaks, in plain words. Empty for a valid plan."""
    if faults := list(_roll_call(scenario, plan)):
        return faults
    stays = visits(scenario, plan)
    return [*visit_faults(scenario, stays), *_false_claims(plan, stays)]


def visit_faults(scenario: Scenario, stays: Sequence[Visit]) -> Iterator[Fault]:
    """The rules that these visits break, alone or between them. Other ships may be absent."""
    for stay in stays:
        for rule, text in _own_faults(scenario, stay):
            yield _fault(rule, text, stay)
    yield from _shared_berths(scenario, stays)
    yield from _short_headways(scenario, stays)
    if scenario.channel.one_way:
        for coming, going in head_on_meetings(scenario, stays):
            at = scenario.clock.label(max(coming.enter, going.leave))
            yield _fault("one way", f"meet head-on in the channel at {at}", coming, going)


def head_on_meetings(scenario: Scenario, stays: Sequence[Visit]) -> list[tuple[Visit, Visit]]:
    """Each (inbound, outbound) pair in the channel together, unless both are already facts."""
    transits = [(stay.enter, stay.berthed, True, stay) for stay in stays]
    transits += [(stay.leave, stay.clear, False, stay) for stay in stays]
    meetings = []
    for one, other in _overlapping(transits, lambda transit: transit[:2]):
        if one[2] != other[2] and one[3] is not other[3] and _ahead(scenario, one[0], other[0]):
            meetings.append((one[3], other[3]) if one[2] else (other[3], one[3]))
    return meetings


def _roll_call(scenario: Scenario, plan: Plan) -> Iterator[Fault]:
    calls = Counter(call.ship for call in plan.calls)
    for ship in scenario.ships:
        if calls[ship.id] != 1:
            text = f"{ship.label} has {calls[ship.id]} calls in the plan; it needs exactly one."
            yield Fault("calls", (ship.id,), sentence(text))
    for call in plan.calls:
        if call.ship not in scenario.ship_by_id:
            yield Fault("calls", (call.ship,), f"The scenario has no ship {call.ship}.")
        elif call.berth not in scenario.berth_by_id:
            text = f"Ship {call.ship} is sent to berth {call.berth}, which the port does not have."
            yield Fault("calls", (call.ship,), text)


def _own_faults(scenario: Scenario, stay: Visit) -> Iterator[tuple[str, str]]:
    ship, berth, pin, at = stay.ship, stay.berth, stay.ship.pinned, scenario.clock.label
    if reason := ship.misfit(berth):
        yield "fit", f"does not fit berth {berth.id}: {reason}"
        return
    if pin.berth not in (None, berth.id):
        yield "pin", f"is pinned to berth {pin.berth} but lies at berth {berth.id}"
    yield from _transit_faults(scenario, stay, inbound=True)
    yield from _transit_faults(scenario, stay, inbound=False)
    for closed, reopened in berth.closures:
        if stay.berthed < reopened and closed < stay.leave:
            span = f"{at(closed)} to {at(reopened, beside=closed)}"
            yield "berth closure", f"lies at berth {berth.id} while it is closed, {span}"


def _transit_faults(scenario: Scenario, stay: Visit, inbound: bool) -> Iterator[tuple[str, str]]:
    pin, at = stay.ship.pinned, scenario.clock.label
    verb, minute, pinned = (
        ("enter", stay.enter, pin.enter) if inbound else ("leave", stay.leave, pin.leave)
    )
    if pinned is not None and pinned != minute:
        yield "pin", f"is pinned to {verb} at {at(pinned)} but {verb}s at {at(minute)}"
    if not _ahead(scenario, minute):
        if pinned is None:
            yield "now", f"{verb}s at {at(minute)}, which is in the past"
        return
    if barred := obstacle(scenario, stay.ship, stay.berth, inbound, minute):
        reason = _BARRED[barred].format(way="inbound" if inbound else "outbound")
        yield barred, f"cannot {verb} at {at(minute)}: {reason}"
    if inbound and minute < stay.ship.eta:
        yield "eta", f"enters at {at(minute)}, before it arrives at {at(stay.ship.eta)}"
    if not inbound and minute < stay.done:
        yield "handling", f"leaves at {at(minute)}, before cargo work ends at {at(stay.done)}"


def _shared_berths(scenario: Scenario, stays: Sequence[Visit]) -> Iterator[Fault]:
    for berth in scenario.berths:
        here = [stay for stay in stays if stay.berth.id == berth.id]
        for first, second in _overlapping(here, lambda stay: (stay.enter, stay.leave)):
            if _ahead(scenario, first.enter, second.enter):
                at = scenario.clock.label(second.enter)
                yield _fault("berth", f"both hold berth {berth.id} at {at}", first, second)


def _short_headways(scenario: Scenario, stays: Sequence[Visit]) -> Iterator[Fault]:
    headway = scenario.channel.headway_min
    inward = [(stay.enter, stay.enter, stay) for stay in stays]
    outward = [(stay.clear, stay.leave, stay) for stay in stays]
    for way, verb, passages in (("inbound", "enter", inward), ("outbound", "clear", outward)):
        for one, other in _overlapping(passages, lambda past: (past[0], past[0] + headway)):
            if _ahead(scenario, one[1], other[1]):
                text = (
                    f"{verb} the channel {other[0] - one[0]} min apart at "
                    f"{scenario.clock.label(other[0])}; the gap must be {headway} min"
                )
                yield _fault(f"{way} headway", text, one[2], other[2])


def _false_claims(plan: Plan, stays: Sequence[Visit]) -> Iterator[Fault]:
    true = total_cost(stays).total
    tolerance = COST_TOLERANCE + 1e-9 * abs(true)
    if plan.cost is not None and abs(plan.total - true) > tolerance:
        yield Fault("cost", (), f"The plan states a cost of {plan.total:,.2f}, not {true:,.2f}.")
    if plan.lower_bound is not None and plan.lower_bound > true + tolerance:
        yield Fault("cost", (), "The plan's lower bound is above its own cost.")


def _overlapping(items: Sequence[T], span: Callable[[T], tuple[int, int]]) -> Iterator[tuple[T, T]]:
    """Each pair whose half-open spans overlap, the earlier first."""
    active: list[tuple[int, int, T]] = []
    for item in sorted(items, key=span):
        begin, end = span(item)
        active = [entry for entry in active if entry[1] > begin]
        yield from ((other, item) for other_begin, _, other in active if other_begin < end)
        active.append((begin, end, item))


def _ahead(scenario: Scenario, *starts: int) -> bool:
    """Whether any of these movements is still to be decided."""
    return scenario.now is None or max(starts) >= scenario.now


def _fault(rule: str, text: str, *stays: Visit) -> Fault:
    names = " and ".join(stay.ship.label for stay in stays)
    return Fault(rule, tuple(stay.ship.id for stay in stays), sentence(f"{names} {text}."))
