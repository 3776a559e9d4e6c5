"""Whether the parts of a scenario, each sound by itself, agree with one another."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from tidal_core.model.errors import MISSING, Complaint
from tidal_core.model.inputs.port import Berth
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.inputs.tide import TideTable

if TYPE_CHECKING:
    from tidal_core.model.inputs.scenario import Scenario

Finding = tuple[str, str]  # A key, and what is wrong with it.


def disagreements(scenario: "Scenario") -> Iterator[Complaint]:
    for noun, rows in (
        ("Berth", scenario.berths),
        ("Ship", scenario.ships),
        ("Pool", scenario.pools),
        ("Quay", scenario.quays),
    ):
        yield from _duplicates(noun, [row.id for row in rows])
    has_drafts = any(ship.draft(inbound=False) for ship in scenario.ships)
    lacks_depth = any(stretch.depth_m is None for stretch, _ in scenario.channel.reaches)
    if isinstance(scenario.tide, TideTable) and has_drafts and lacks_depth:
        message = "is missing. Drafts and a tide table need the channel's depth; set it first."
        yield Complaint("channel, depth_m", message, ("channel", "depth_m"))
    for index, berth in enumerate(scenario.berths):
        for key, message in _of_berth(scenario, berth):
            yield Complaint(f"Berth {berth.id}, {key}", message, ("berths", index, key))
    for index, ship in enumerate(scenario.ships):
        for key, message in _of_ship(scenario, ship):
            yield Complaint(f"{ship.menu_label}, {key}", message, ("ships", index, key))
    for index, rule in enumerate(scenario.rules):
        for key, message in _of_rule(scenario, rule):
            yield Complaint(f"Rule {rule.name}, {key}", message, ("rules", index, key))


def _duplicates(noun: str, ids: list[str]) -> Iterator[Complaint]:
    seen: Counter[str] = Counter()
    for index, name in enumerate(ids):
        seen[name] += 1
        if seen[name] == 2:
            message = "is a duplicate. Give each its own id."
            yield Complaint(f"{noun} {name}, id", message, (f"{noun.lower()}s", index, "id"))


def _of_berth(scenario: "Scenario", berth: Berth) -> Iterator[Finding]:
    if berth.quay is None:
        return
    begin, end = berth.marks
    if berth.quay not in scenario.quay_by_id:
        yield "quay", f"there is no quay {berth.quay}. Choose one of the port's, or add it."
    elif berth.from_m is None or berth.to_m is None:
        yield from ((key, MISSING) for key in ("from_m", "to_m") if getattr(berth, key) is None)
    elif end <= begin:
        yield "to_m", f"must lie beyond its first mark, {begin} m."
    else:
        along = scenario.berths_along(berth.quay)
        for other in along[: along.index(berth)]:
            if begin < other.marks[1]:
                span = f"berth {other.id}, which runs from {other.from_m} to {other.to_m} m"
                yield "from_m", f"lies within {span}. The berths of a quay must not overlap."


def _of_ship(scenario: "Scenario", ship: Ship) -> Iterator[Finding]:
    pin = ship.pinned
    named = [("preferred_berth", ship.preferred_berth), ("pin", pin.berth)]
    named += [("handling_by_berth", berth) for berth in ship.handling_by_berth or ()]
    yield from _unknown_berths(scenario, named)
    yield from _of_needs(scenario, ship.needs or {})
    if pin.enter is not None and pin.leave is not None and pin.leave <= pin.enter:
        yield "pin", "it must leave after it enters. Correct one of the two times."
    if scenario.is_fact(pin.leave) and pin.enter is None:
        yield "pin", "it has already left, so pin the time at which it entered too."
    for berth, minutes in (ship.handling_by_berth or {}).items():
        if not minutes and berth in scenario.berth_by_id and not scenario.berth(berth).lay_by:
            text = f"must be at least 1 at berth {berth}. Only at a lay-by berth may it be 0."
            yield "handling_by_berth", text
    if before := scenario.ship_by_id.get(ship.after or ""):
        if ship.shifts_in and pin.enter != before.pinned.leave:
            text = f"it shifts in the minute in which it leaves its stay {before.id}"
            yield "pin", f"{text}, which is pinned to another time. Release one of the two."
        elif scenario.has_entered(ship) and not scenario.has_left(before):
            yield "pin", f"it has entered again, so record when it left its stay {before.id} too."


def _of_rule(scenario: "Scenario", rule: PortRule) -> Iterator[Finding]:
    yield from _unknown_berths(scenario, [("berths", berth) for berth in rule.berths])
    yield from _of_needs(scenario, rule.needs or {})
    if rule.priority and (rule.berths or rule.way):
        yield (
            "priority",
            "goes by neither berth nor way. Clear those, or give it a rule of its own.",
        )
    if rule.daylight and None in (scenario.latitude, scenario.longitude, scenario.timezone):
        yield "daylight", "needs the port's latitude, longitude and time zone. Set them first."
    for key in ("high_water", "low_water"):
        if getattr(rule, key) and not isinstance(scenario.tide, TideTable):
            yield key, "needs a tide table. Import one first, or remove the rule."


def _unknown_berths(scenario: "Scenario", named: list[tuple[str, str | None]]) -> Iterator[Finding]:
    for key, berth in named:
        if berth is not None and berth not in scenario.berth_by_id:
            yield key, f"there is no berth {berth}. Choose one of the port's, or add it."


def _of_needs(scenario: "Scenario", needs: Mapping[str, int]) -> Iterator[Finding]:
    pools = {pool.id: pool for pool in scenario.pools}
    for name, units in needs.items():
        if name not in pools:
            yield "needs", f"there is no pool {name}. Choose one of the port's, or add it."
        elif units > pools[name].most:
            asked = f"asks for {pools[name].number(units)}, and the port has {pools[name].most}"
            yield "needs", f"{asked}. Lower the need, or raise the pool's count."
