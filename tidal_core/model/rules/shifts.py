"""A call's stays follow on from one another: by a shift, or by way of the anchorage."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from tidal_core.model.plans.stays import Stay
from tidal_core.model.rules.berths import too_close
from tidal_core.model.rules.rule import Fault, Rule, fault


class StaysFollowOn(Rule):
    def faults(self, stays: Sequence[Stay]) -> Iterator[Fault]:
        at, shifts = self.scenario.clock.label, defaultdict(list)
        for stay in stays:
            if (before := stay.before) is None or not self.is_ahead(before.leave, stay.enter):
                continue
            if not stay.ship.shifts_in:
                if stay.enter < before.clear:
                    text = (
                        f"enters again at {at(stay.enter)}, but is out only at {at(before.clear)}"
                    )
                    yield replace(fault("sequence", text, stay), leaving=(before.ship.id,))
            elif stay.enter != before.leave:
                text = (
                    f"shifts to berth {stay.berth.id} at {at(stay.enter)}, but leaves berth "
                    f"{before.berth.id} at {at(before.leave)}"
                )
                yield replace(fault("sequence", text, stay), leaving=(before.ship.id,))
            else:
                shifts[stay.enter].append(stay)
        for minute, together in shifts.items():
            if ring := self._ring(together):
                text = f"shift at {at(minute)}, each to a place that another has yet to leave"
                yield fault("ring", text, *ring)

    def _ring(self, shifts: list[Stay]) -> list[Stay]:
        by_id = {stay.ship.id: stay for stay in shifts}
        waits_for = {
            name: [other.ship.id for other in shifts if self._takes_its_place(stay, other)]
            for name, stay in by_id.items()
        }
        try:
            TopologicalSorter(waits_for).prepare()
        except CycleError as ring:
            return [by_id[name] for name in ring.args[1][1:]]
        return []

    def _takes_its_place(self, stay: Stay, other: Stay) -> bool:
        """On a quay: its berth, or any of its metres."""
        assert stay.before and other.before
        vacated = other.before.berth.id
        by_berth = stay.before.berth.id != stay.berth.id == vacated != other.berth.id
        return stay is not other and (by_berth or too_close(self.scenario, stay, other.before))
