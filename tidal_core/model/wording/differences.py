"""Which inputs differ between two scenarios, in the port's words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from tidal_core.model.inputs.port import Stretch
from tidal_core.model.inputs.quay import Quay
from tidal_core.model.inputs.regulations import PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.ship import Ship
from tidal_core.model.record import Record
from tidal_core.model.wording.labels import CHOICES, LABELS, TIMES
from tidal_core.model.wording.rule_text import rule_sentence
from tidal_core.model.wording.ship_text import (
    flat_ship,
    format_crane_options,
    format_cranes,
    format_handling_by_berth,
    format_needs,
)
from tidal_core.model.wording.words import count, listing, sentence

_OF_THE_PORT = ("objective", "now", "latitude", "longitude", "changeover_min", "shift_min")
_OF_THE_POLICY = ("turn_slack_min", "firm_min", "notice_min")
_ADDED = ("absent", "present")


@dataclass(frozen=True)
class Difference:
    subject: str
    before: str
    after: str

    def __str__(self) -> str:
        if (self.before, self.after) in (_ADDED, _ADDED[::-1]):
            return f"{self.subject}: {'added' if self.after == _ADDED[1] else 'removed'}"
        return f"{self.subject}: {self.before} → {self.after}"


def differences(before: Scenario, after: Scenario) -> list[Difference]:
    """Times are compared on the clock, so the two may count from different starts."""
    old, new = _parts(before), _parts(after)
    found: list[Difference] = []
    for name in old | new:
        if name in old and name in new:
            found += _fields(name, before, old[name], after, new[name])
        else:
            found.append(_presence(name, name in old))
    found += _rule_differences(before, after)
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
    if value is None or value in ((), {}):
        return "none"
    if key in TIMES:
        return scenario.clock.label(value)
    if isinstance(value, tuple):
        return _spell_list(scenario, key, value)
    if isinstance(value, dict):
        return format_needs(value) if key == "needs" else format_handling_by_berth(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else CHOICES.get(key, {}).get(value, str(value))


def _spell_list(scenario: Scenario, key: str, items: tuple[Any, ...]) -> str:
    at = scenario.clock.label
    match key:
        case "points":
            mean = sum(height for _, height in items) / len(items)
            span = f"{at(items[0][0])} to {at(items[-1][0])}"
            return f"{count(len(items), 'reading')}, {span}, mean {mean:.3f} m"
        case "enter_within" | "leave_within":
            return "; ".join(
                " ".join(f"{word} {at(edge)}" for word, edge in edges if edge is not None)
                for edges in (zip(("from", "until"), span, strict=True) for span in items)
            )
        case "closures" | "closed_to_arrivals" | "gaps":
            return listing([f"{at(begin)} to {at(end, beside=begin)}" for begin, end in items])
        case "counts":
            return "; ".join(f"{n} from {at(a)} to {at(b, beside=a)}" for a, b, n in items)
        case "stretches":
            return "; ".join(map(_stretch, items))
        case "pools":
            return ", ".join(pool.number(pool.count) for pool in items)
        case "rules":
            return " ".join(rule_sentence(rule, scenario.pools) for rule in items)
        case "quays":
            return "; ".join(map(_quay, items))
        case "crane_options":
            return format_crane_options(items)
        case "pin_cranes" | "cranes":
            return format_cranes(items)
        case "hours":
            return " to ".join(items)
        case "high_water" | "low_water":
            return f"{items[0]:+} to {items[1]:+} min"
    return ", ".join(items)


def _quay(quay: Quay) -> str:
    return f"{quay.id} ({count(quay.cranes or 0, 'crane')}, {quay.spacing_m:g} m between ships)"


def _stretch(stretch: Stretch) -> str:
    beams = f" up to {stretch.max_beams_m:g} m of beam together" if stretch.max_beams_m else ""
    facts = [f"ships may meet{beams}" if stretch.meeting else "no meeting"]
    if stretch.depth_m is not None:
        facts.append(f"{stretch.depth_m:g} m deep")
    if lag := stretch.tide_lag_min:
        facts.append(f"tide {abs(lag)} min {'later' if lag > 0 else 'earlier'}")
    return f"{stretch.name or 'stretch'} from {stretch.from_min} min ({', '.join(facts)})"


def _parts(scenario: Scenario) -> dict[str, dict[str, Any]]:
    """The port's fields, under the name of what they belong to."""
    stretches = [
        (f"Stretch {stretch.name or number}", stretch)
        for number, stretch in enumerate(scenario.channel.stretches, start=1)
    ]
    records: dict[str, Record] = {
        **told_apart(stretches),
        **{f"Pool {pool.id}": pool for pool in scenario.pools},
        **{f"Quay {quay.id}": quay for quay in scenario.quays},
        **{f"Berth {berth.id}": berth for berth in scenario.berths},
    }
    return {
        "": {key: getattr(scenario, key) for key in (*_OF_THE_PORT, *_OF_THE_POLICY)},
        "Channel": dict(scenario.channel) | {"stretches": ()},
        "Tide": {key: value for key, value in scenario.tide or () if value or key != "surge_m"},
        **{name: dict(record) for name, record in records.items()},
    }


def told_apart(named: list[tuple[str, Any]]) -> dict[str, Any]:
    """Rules and stretches may share a name."""
    apart: dict[str, Any] = {}
    for name, record in named:
        names = (f"{name} ({n})" if n > 1 else name for n in range(1, len(named) + 1))
        apart[next(each for each in names if each not in apart)] = record
    return apart


def _rule_differences(before: Scenario, after: Scenario) -> Iterator[Difference]:
    def words(scenario: Scenario, rule: PortRule | None) -> str:
        return rule_sentence(rule, scenario.pools).removesuffix(".") if rule else "none"

    old, new = (told_apart([(f"Rule {r.name}", r) for r in s.rules]) for s in (before, after))
    for name in old | new:
        was, now = words(before, old.get(name)), words(after, new.get(name))
        if was != now:
            yield Difference(name, was, now)
        else:  # A sentence cuts long lists short.
            yield from _fields(name, before, dict(old[name]), after, dict(new[name]))


def _presence(subject: str, was_there: bool) -> Difference:
    return Difference(subject, *_ADDED[:: -1 if was_there else 1])


def _fields(
    owner: str, before: Scenario, old: Mapping[str, Any], after: Scenario, new: Mapping[str, Any]
) -> Iterator[Difference]:
    for key in {**old, **new}:
        was, now = spell(before, key, old.get(key)), spell(after, key, new.get(key))
        if was != now:
            yield Difference(f"{owner}, {LABELS[key]}" if owner else LABELS[key], was, now)
