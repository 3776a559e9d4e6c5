"""The calls to make after news: which firm orders have changed, and because of what."""

from typing import NamedTuple

from tidal_core.desk.publishing.changes import plan_changes
from tidal_core.desk.replanning import carried_over
from tidal_core.model.plans.check import stay_faults
from tidal_core.model.plans.plan import Slot
from tidal_core.model.plans.planned import Planned
from tidal_core.model.plans.stays import stay_of
from tidal_core.model.rules.under_way import handovers
from tidal_core.model.wording.words import duration, sentence
from tidal_core.solvers.terms.notice import still_ordered


class CallToMake(NamedTuple):
    ship: str
    text: str
    why: str

    def __str__(self) -> str:
        return f"{self.text} {self.why}".strip()


def calls_to_make(published: Planned, planned: Planned) -> list[CallToMake]:
    """The changes that touch a firm order, or give a new one within the firm hours."""
    scenario, told = planned.scenario, carried_over(published, planned.source).call_by_ship
    hurried, calls = at_short_notice(published, planned), []
    for change in plan_changes(published, planned):
        old, new = told.get(change.ship), planned.plan.call_by_ship.get(change.ship)
        if old and new and old.times == new.times and scenario.is_fact(new.enter):
            continue  # Only the guess at its mark has changed.
        minutes = [at for pair in _changed_times(old, new) for at in pair]
        if any(map(scenario.is_firm, minutes)) or change.ship in hurried:
            why = _why(planned, old, new) if old and new else ""
            if change.ship in hurried:
                why += f" That is less than the {duration(scenario.notice_min)} of notice."
            calls.append(CallToMake(change.ship, change.text, why.strip()))
    return calls


def at_short_notice(published: Planned, planned: Planned) -> set[str]:
    """The ships with a movement that is newly ordered, or brought forward, to within the notice."""
    scenario, told = planned.scenario, carried_over(published, planned.source).call_by_ship
    now = scenario.now or 0
    return {
        slot.ship
        for slot in (planned.plan.calls if scenario.notice_min else ())
        for way, minute in enumerate(slot.times)
        if now <= minute < now + scenario.notice_min
        if scenario.ship(slot.ship).pinned.time(inbound=not way) != minute
        if minute < still_ordered(scenario, told.get(slot.ship))[way]
    }


def _changed_times(old: Slot | None, new: Slot | None) -> list[tuple[int, ...]]:
    if not (old and new):
        return [slot.times for slot in (old, new) if slot]
    is_elsewhere = (old.berth, old.at_m, old.cranes) != (new.berth, new.at_m, new.cranes)
    pairs = zip(old.times, new.times, strict=True)
    return [pair for pair in pairs if is_elsewhere or pair[0] != pair[1]]


def _why(planned: Planned, old: Slot, new: Slot) -> str:
    """By what its old order would break: alone, and then beside the others as they now go."""
    scenario, ship = planned.scenario, planned.scenario.ship(old.ship)
    if old.berth not in scenario.berth_by_id:
        return f"The port no longer has berth {old.berth}."
    for lying, coming, due in handovers(scenario):
        if lying.id == ship.id and old.leave > due:
            return sentence(f"{coming.label} is under way for its place.")
    if scenario.stay_after(ship) and old.leave != new.leave == ship.pinned.leave:
        return "It is ordered to move then."
    if scenario.has_entered(ship):
        old = new.edit(leave=old.leave)
    as_told = stay_of(scenario, old, planned.visit_by_ship[ship.id].before)
    others = [stay for stay in planned.visits if stay.ship.id != ship.id]
    alone = list(stay_faults(scenario, [as_told]))
    if fault := next((fault for fault in alone if fault.rule != "pin"), None):
        if fault.rule == "now":
            return "Its time has passed, and it has not moved."
        if fault.rule == "sequence":
            return "Its stay before ends at another time."
        return f"Its order cannot be kept: {fault}"
    if not alone and as_told.cost.total > planned.visit_by_ship[ship.id].cost.total:
        return "It takes room that has come free."
    faults = stay_faults(scenario, [*others, as_told])
    if clash := next((f for f in faults if ship.id in f.ships and f.rule != "pin"), None):
        return f"Its order would now clash: {clash}"
    if alone:
        return "It is pinned so, by hand or by the pilots' list."
    if new.latest and any(at > last for at, last in zip(old.times, new.latest, strict=True)):
        return "It would lose more against its turn than it may."
    return "It makes room for the other changes."
