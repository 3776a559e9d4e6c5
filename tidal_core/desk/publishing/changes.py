"""What pilots and agents must be told when one plan follows another."""

from collections.abc import Iterator
from dataclasses import dataclass

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.planned import Planned, SetAside
from tidal_core.model.plans.visits import Visit
from tidal_core.model.wording.words import sentence

MINOR_MIN = 10


@dataclass(frozen=True)
class Change:
    ship: str
    text: str
    minor: bool = False  # Only times changed, each by less than `MINOR_MIN`.

    def __str__(self) -> str:
        return self.text


def plan_changes(before: Planned, after: Planned) -> list[Change]:
    """One line per ship whose berth, mark, cranes or times differ, the soonest first.

    Ships newly set aside follow, then those that no longer call. The plans may count from different
    starts. If `after` has a `since`, what has already happened is left out.
    """
    stays = sorted(after.visits, key=lambda stay: stay.enter)
    moved = filter(None, (_change(before, after, stay) for stay in stays))
    aside = [
        Change(each.ship.id, aside_sentence(each))
        for each in after.aside
        if not _was_aside(before, after, each.ship)
    ]
    gone = [Change(s.id, sentence(f"{s.label} no longer calls.")) for s in _gone(before, after)]
    return [*moved, *aside, *gone]


def aside_sentence(aside: SetAside) -> str:
    return sentence(f"{aside.ship.label} is set aside, with no time yet. {aside.reason}")


def is_back(before: Planned, scenario: Scenario, ship: Ship) -> bool:
    """Whether the call that had this ship's id `before` had sailed, and this one is due later."""
    then = before.scenario
    left = then.ship(ship.id).pinned.leave
    if left is None or not then.is_fact(left):
        return False
    left = scenario.clock.at_instant(then.clock.instant(left))
    return ship.eta > left and ship.pinned.leave != left  # A ship can come and go before its ETA.


def _change(before: Planned, after: Planned, stay: Visit) -> Change | None:
    ship, clock = stay.ship, after.scenario.clock
    old = before.visit_by_ship.get(ship.id)
    if old and not _is_same_to_pilots(before, after, old.ship, ship):
        old = None
    times = _times(after, stay)
    if after.since is not None:
        facts = {"enters": ship.pinned.enter, "leaves": ship.pinned.leave}
        times = {verb: at for verb, at in times.items() if not after.scenario.is_fact(facts[verb])}
    if not times:
        return None
    old_place, old_times = (_place(old), _times(before, old)) if old else ({}, {})
    place = {what: new for what, new in _place(stay).items() if old_place.get(what) != new}
    times = {verb: at for verb, at in times.items() if old_times.get(verb) != at}
    if not (place or times):
        return None

    def labelled(instants: dict[str, int]) -> dict[str, str]:
        return {verb: clock.label(clock.at_instant(at)) for verb, at in instants.items()}

    told = old_place | labelled(old_times)
    parts = [
        f"{what} {new}" + (f" (was {told[what]})" if what in told else "")
        for what, new in (place | labelled(times)).items()
    ]
    news = "" if old else " now has a time" if _was_aside(before, after, ship) else " is new"
    minor = not place and all(abs(at - old_times[verb]) < MINOR_MIN for verb, at in times.items())
    return Change(ship.id, sentence(f"{ship.label}{news}: {', '.join(parts)}."), minor)


def _gone(before: Planned, after: Planned) -> Iterator[Ship]:
    stays = before.visits
    calling = {each.ship.id: each.ship for each in after.aside}
    calling |= {stay.ship.id: stay.ship for stay in after.visits}
    if after.since is not None:  # A ship that came in and is gone has sailed.
        since = before.scenario.clock.at_instant(after.scenario.clock.instant(after.since))
        stays = [stay for stay in stays if stay.enter >= since]
        calling |= after.source.ship_by_id
    for ship in [*(stay.ship for stay in stays), *(each.ship for each in before.aside)]:
        if ship.id not in calling or not _is_same_to_pilots(before, after, ship, calling[ship.id]):
            yield ship


def _was_aside(before: Planned, after: Planned, ship: Ship) -> bool:
    return any(
        each.ship.id == ship.id and _is_same_to_pilots(before, after, each.ship, ship)
        for each in before.aside
    )


def _is_same_to_pilots(before: Planned, after: Planned, old: Ship, new: Ship) -> bool:
    """They know a ship by its name. Only in a live plan does an id pass to a later call."""
    if after.since is None:
        return True
    now, stay = after.scenario, before.visit_by_ship.get(old.id)
    if stay is None:
        return old.name == new.name
    enter = now.clock.at_instant(before.scenario.clock.instant(stay.enter))
    if now.is_fact(enter) and new.pinned.enter == enter:
        return True  # Whatever it is called now.
    return old.name == new.name and not is_back(before, now, new)


def _place(stay: Visit) -> dict[str, str]:
    place = {"berth": stay.berth.id}
    if stay.at_m is not None:
        place["mark"] = f"{stay.at_m} m"
    if stay.cranes:
        first, last = stay.cranes
        place["cranes"] = f"{first} only" if first == last else f"{first} to {last}"
    return place


def _times(planned: Planned, stay: Visit) -> dict[str, int]:
    instant = planned.scenario.clock.instant
    return {"enters": instant(stay.enter), "leaves": instant(stay.leave)}
