"""What a port could do to its quays: one more crane, or more metres at either end."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.quay import Quay
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import MAX_CRANES
from tidal_core.model.plans.plan import Plan
from tidal_core.model.plans.stays import visits

_LAST_MARK = 100_000
_LONGER_M, _MOST_QUAYS = 50, 3


class Extension(NamedTuple):
    name: str
    port: Scenario
    start: Plan | None  # Today's plan, by this port's marks.


def more_cranes(port: Scenario, today: Plan | None) -> Iterator[tuple[str, Scenario]]:
    if not any(ship.crane_options for ship in port.ships):
        return
    equipped = [quay for quay in _by_demand(port, today) if 0 < (quay.cranes or 0) < MAX_CRANES]
    for quay in equipped[:_MOST_QUAYS]:
        more = quay.edit(cranes=(quay.cranes or 0) + 1)
        quays = [more if each is quay else each for each in port.quays]
        yield f"One more crane on quay {quay.id}", port.edit(quays=quays)


def longer_quays(port: Scenario, today: Plan | None) -> list[tuple[Extension, Extension]]:
    """For each quay, its last berth made longer, and its first."""
    if any(mark + _LONGER_M > _LAST_MARK for mark in _marks(port)):
        return []
    return [_both_ends(port, quay, today) for quay in _by_demand(port, today)[:_MOST_QUAYS]]


def _both_ends(port: Scenario, quay: Quay, today: Plan | None) -> tuple[Extension, Extension]:
    along, name = port.berths_along(quay.id), f"{_LONGER_M} m more of quay {quay.id}"
    first, last = along[0], along[-1]
    above = _with_berth(port, last.edit(to_m=last.marks[1] + _LONGER_M))
    # No mark is negative, so all move up to make room below the first.
    moved, start = _marks_moved_up(port, today)
    below = _with_berth(moved, moved.berth(first.id).edit(from_m=first.from_m))
    return (
        Extension(f"{name}, beyond its {last.to_m} m mark (berth {last.id})", above, today),
        Extension(f"{name}, before its {first.from_m} m mark (berth {first.id})", below, start),
    )


def _by_demand(port: Scenario, today: Plan | None) -> list[Quay]:
    """Those that have berths, the one whose ships wait longest first."""
    waited = minutes_at_anchor(port, today)
    built = [quay for quay in port.quays if port.berths_along(quay.id)]
    return sorted(built, key=lambda quay: -sum(waited[b.id] for b in port.berths_along(quay.id)))


def minutes_at_anchor(port: Scenario, today: Plan | None) -> Counter[str]:
    """By berth, of the ships that have not yet entered."""
    waited: Counter[str] = Counter()
    for stay in visits(port, today) if today else ():
        waited[stay.berth.id] += 0 if port.is_fact(stay.enter) else stay.anchor_wait
    return waited


def _marks(port: Scenario) -> Iterator[int]:
    yield from (mark for berth in port.berths for mark in berth.marks)
    yield from (max(ship.preferred_at_m or 0, ship.pinned.at_m or 0) for ship in port.ships)


def _with_berth(port: Scenario, changed: Berth) -> Scenario:
    return port.edit(berths=[changed if each.id == changed.id else each for each in port.berths])


def _marks_moved_up(port: Scenario, plan: Plan | None) -> tuple[Scenario, Plan | None]:
    def up(mark: int | None) -> int | None:
        return None if mark is None else mark + _LONGER_M

    berths = [berth.edit(from_m=up(berth.from_m), to_m=up(berth.to_m)) for berth in port.berths]
    ships = [
        s.edit(preferred_at_m=up(s.preferred_at_m), pin=s.pinned.edit(at_m=up(s.pinned.at_m)))
        for s in port.ships
    ]
    moved = plan.edit(calls=[c.edit(at_m=up(c.at_m)) for c in plan.calls]) if plan else None
    return port.edit(berths=berths, ships=ships), moved


def beyond_the_quay(port: Scenario, model: Berth) -> Berth:
    """A copy of a quay's berth that goes on from the quay's last mark."""
    along = port.berths_along(model.quay)
    (begin, end), metres = along[-1].marks, model.marks[1] - model.marks[0]
    onward = -1 if along[-1].position_m < along[0].position_m else 1
    position = along[-1].position_m + onward * (end - begin + metres) / 2
    return model.edit(from_m=end, to_m=end + metres, position_m=position)


def has_room_for_another(port: Scenario, model: Berth) -> bool:
    end = max((berth.marks[1] for berth in port.berths_along(model.quay)), default=0)
    return end + model.marks[1] - model.marks[0] <= _LAST_MARK
