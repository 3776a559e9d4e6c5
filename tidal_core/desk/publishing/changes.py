"""What pilots and agents must be told when one plan follows another."""

from dataclasses import dataclass

from tidal_core.model.inputs.ship import Ship
from tidal_core.model.plans.planned import Planned, SetAside
from tidal_core.model.plans.stays import Stay
from tidal_core.model.primitives.windows import NEVER
from tidal_core.model.wording.words import sentence

MINOR_MIN = 10


@dataclass(frozen=True)
class Issue:
    """A plan as it goes out to pilots and agents."""

    planned: Planned
    instant: int  # When it was issued, in minutes since 1970.
    by: str = ""
    published: bool = True  # Otherwise a draft.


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
        if not (each.ship.after or _was_aside(before, each.ship))
    ]
    gone = [Change(ship.id, _no_longer(before, ship)) for ship in _gone(before, after)]
    return [*moved, *aside, *gone]


def aside_sentence(aside: SetAside) -> str:
    return sentence(f"{aside.ship.label} is set aside, with no time yet. {aside.reason}")


def _no_longer(before: Planned, ship: Ship) -> str:
    stay = before.visit_by_ship.get(ship.id)
    berth = f"berth {stay.berth.id}" if stay else "another berth"
    return sentence(f"{ship.label} no longer {f'goes on to {berth}' if ship.after else 'calls'}.")


def _change(before: Planned, after: Planned, stay: Stay) -> Change | None:
    ship, clock = stay.ship, after.scenario.clock
    old = before.visit_by_ship.get(ship.id)
    times = _times(after, stay)
    if after.since is not None:
        facts = dict.fromkeys(("enters", "shifts"), ship.pinned.enter) | {
            "leaves": ship.pinned.leave
        }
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
    news = "" if old else " now has a time" if _was_aside(before, ship) else " is new"
    if stay.before:
        how = "from" if ship.shifts_in else "by the anchorage from"
        news = f", {how} berth {stay.before.berth.id}"
    elif stay.later and old and "leaves" in times:
        news = ", before its next stay" if stay.later.shifts_in else ", to anchor"
    moves = (abs(at - old_times.get(verb, -NEVER)) for verb, at in times.items())
    minor = not place and all(minutes < MINOR_MIN for minutes in moves)
    return Change(ship.id, sentence(f"{ship.label}{news}: {', '.join(parts)}."), minor)


def _gone(before: Planned, after: Planned) -> list[Ship]:
    stays = before.visits
    calling = {*(each.ship.id for each in after.aside), *after.visit_by_ship}
    if after.since is not None:  # A ship that came in and is gone has sailed.
        since = before.scenario.clock.at_instant(after.scenario.clock.instant(after.since))
        stays = [stay for stay in stays if stay.enter >= since]
        calling.update(after.source.ship_by_id)
    ships = [*(stay.ship for stay in stays), *(each.ship for each in before.aside)]
    gone = {ship.id: ship for ship in ships if ship.id not in calling}
    return [ship for ship in gone.values() if ship.after in (None, *calling)]


def _was_aside(before: Planned, ship: Ship) -> bool:
    return any(each.ship.id == ship.id for each in before.aside)


def _place(stay: Stay) -> dict[str, str]:
    place = {"berth": stay.berth.id}
    if stay.at_m is not None:
        place["mark"] = f"{stay.at_m} m"
    if stay.cranes:
        first, last = stay.cranes
        place["cranes"] = f"{first} only" if first == last else f"{first} to {last}"
    return place


def _times(planned: Planned, stay: Stay) -> dict[str, int]:
    instant = planned.scenario.clock.instant
    times = {"shifts" if stay.ship.shifts_in else "enters": instant(stay.enter)}
    return times if stay.shifts_out else times | {"leaves": instant(stay.leave)}
