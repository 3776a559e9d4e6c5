"""Which inputs differ between two scenarios, in the port's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.wording.labels import CHOICES, LABELS, TIMES
from tidal_core.model.wording.ship_text import flat_ship, format_handling_by_berth
from tidal_core.model.wording.words import count, listing, sentence


@dataclass(frozen=True)
class Difference:
    subject: str
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.subject}: {self.before} → {self.after}"


def differences(before: Scenario, after: Scenario) -> list[Difference]:
    """Times are compared on the clock, so the two may count from different starts."""
    found = [
        *_fields("", before, {"now": before.now}, after, {"now": after.now}),
        *_fields("Channel", before, dict(before.channel), after, dict(after.channel)),
        *_fields("Tide", before, dict(before.tide or {}), after, dict(after.tide or {})),
    ]
    for name in before.berth_by_id | after.berth_by_id:
        old, new = before.berth_by_id.get(name), after.berth_by_id.get(name)
        if old and new:
            found += _fields(f"Berth {name}", before, dict(old), after, dict(new))
        else:
            found.append(_presence(f"Berth {name}", bool(old)))
    for name, ship in (before.ship_by_id | after.ship_by_id).items():
        if name in before.ship_by_id and name in after.ship_by_id:
            found += ship_differences(before, before.ship_by_id[name], after, ship)
        else:
            found.append(_presence(sentence(ship.label), name in before.ship_by_id))
    return found


def ship_differences(before: Scenario, old: Ship, after: Scenario, new: Ship) -> list[Difference]:
    return list(_fields(sentence(new.label), before, flat_ship(old), after, flat_ship(new)))


def spell(scenario: Scenario, key: str, value: Any) -> str:
    """One field's value for a reader."""
    at = scenario.clock.label
    if value is None or value == ():
        return "none"
    if key in TIMES:
        return at(value)
    if key in ("closures", "gaps"):
        return listing([f"{at(begin)} to {at(end, beside=begin)}" for begin, end in value])
    if key == "points":
        heights = [height for _, height in value]
        span = f"{at(value[0][0])} to {at(value[-1][0])}"
        return f"{count(len(value), 'reading')}, {span}, mean {sum(heights) / len(value):.3f} m"
    if isinstance(value, dict):
        return format_handling_by_berth(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else CHOICES.get(key, {}).get(value, str(value))


def _presence(subject: str, was_there: bool) -> Difference:
    return Difference(subject, *("present", "absent")[:: 1 if was_there else -1])


def _fields(
    owner: str, before: Scenario, old: dict[str, Any], after: Scenario, new: dict[str, Any]
) -> Iterator[Difference]:
    for key in old | new:
        was, now = spell(before, key, old.get(key)), spell(after, key, new.get(key))
        if was != now:
            yield Difference(f"{owner}, {LABELS[key]}" if owner else LABELS[key], was, now)
