"""A rule while it is being written, and how it becomes part of a scenario. No widgets here."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any, Self

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.regulations import Pool, PortRule
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.wording.labels import LABELS
from tidal_core.model.wording.rule_text import who
from tidal_core.model.wording.words import listing

# They give a rule's shape. Its figures differ from port to port, so each is asked for.
USUAL_RULES: dict[str, dict[str, Any]] = {
    "Pilotage": {"pools": ["Pilots"], "need Pilots": 1},
    "Tugs by length": {"pools": ["Tugs"], "by length": True},
    "Daylight": {"daylight": True},
    "Hours": {"hours": True},
    "Slack water": {"high_water": True, "low_water": True},
    "Priority": {"by class": True},
    "Another rule": {},
}
POSITION = ("latitude", "longitude", "timezone")
SPANS = {
    "hours": ("From (clock time)", "Until (clock time)"),
    "high_water": ("Before high water (min)", "After high water (min)"),
    "low_water": ("Before low water (min)", "After low water (min)"),
}
_AS_ANSWERED = (
    "name",
    "min_length_m",
    "min_beam_m",
    "min_draft_m",
    "cargo",
    "berths",
    "way",
    "at",
    "priority",
)
_numbers = count()


class UnansweredError(InputError):
    """Nothing is wrong yet, but something is still to be filled in."""


@dataclass
class RuleDraft:
    answers: dict[str, Any]
    replaces: PortRule | None = None
    number: int = field(default_factory=lambda: next(_numbers))

    @classmethod
    def usual(cls, scenario: Scenario, title: str) -> Self:
        answers, taken = dict(USUAL_RULES[title]), {rule.name for rule in scenario.rules}
        stem = title if answers else "Rule"
        names = (stem if number == 1 else f"{stem} {number}" for number in count(1))
        answers["name"] = next(name for name in names if name not in taken)
        pools = {name: pool_id(scenario, name) for name in answers.get("pools", ())}
        needs = {f"need {own}": answers.get(f"need {name}") for name, own in pools.items()}
        return cls(answers | needs | {"pools": list(pools.values())})

    @classmethod
    def of(cls, rule: PortRule) -> Self:
        answers = {key: getattr(rule, key) for key in (*_AS_ANSWERED, "daylight")}
        answers["priority"] = rule.priority or None
        for key, labels in SPANS.items():
            if span := getattr(rule, key):
                first = span[0] if key == "hours" else -span[0]
                answers |= {key: True, labels[0]: first, labels[1]: span[1]}
        needs = {f"need {name}": units for name, units in (rule.needs or {}).items()}
        lists = {"cargo": [*rule.cargo], "berths": [*rule.berths], "pools": [*(rule.needs or ())]}
        return cls(answers | needs | lists, rule)

    def new_pools(self, scenario: Scenario) -> list[str]:
        known = {pool.id for pool in scenario.pools}
        return [
            name for name in self.answers.get("pools", ()) if pool_id(scenario, name) not in known
        ]

    def lacks_tide(self, scenario: Scenario) -> bool:
        """A table with no turn of the tide in it is as good as none."""
        if not (self.answers.get("high_water") or self.answers.get("low_water")):
            return False
        tide = scenario.tide
        return not (isinstance(tide, TideTable) and (tide.high_waters or tide.low_waters))

    def applied(self, scenario: Scenario) -> tuple[Scenario, PortRule]:
        """The port with this rule, and with the pools and the position that were given for it."""
        answers = self.answers
        if missing := list(self._unanswered(scenario)):
            raise UnansweredError(f"Still to give: {listing(missing, 10)}.")
        try:
            rule = self._rule(scenario)
            if not rule.asks_anything:
                raise UnansweredError("Say when these ships may sail, or what they need.")
            if rule.priority and who(rule) == "All ships":
                raise UnansweredError("Say which ships go first.")
            pools = [{"id": n, "count": answers[f"count {n}"]} for n in self.new_pools(scenario)]
            lacking = [key for key in POSITION if rule.daylight and getattr(scenario, key) is None]
            return scenario.edit(
                rules=self._among(scenario.rules, rule),
                pools=[*scenario.pools, *pools],
                **{key: answers[key] for key in lacking},
            ), rule
        except InputError as error:
            raise type(error)(*map(_labelled, error.complaints)) from None

    def _unanswered(self, scenario: Scenario) -> Iterator[str]:
        answers = self.answers
        asked = {"name": "a name"}
        if answers.get("by length"):
            asked["min_length_m"] = "the length from which it holds"
        if answers.get("by class"):
            asked["priority"] = "their class of priority"
        if answers.get("daylight"):
            lacking = [key for key in POSITION if getattr(scenario, key) is None]
            asked |= {key: f"the port's {LABELS[key].lower()}" for key in lacking}
        for key, labels in SPANS.items():
            asked |= {label: f"“{label}”" for label in labels if answers.get(key)}
        for name in answers.get("pools", ()):
            asked[f"need {name}"] = f"how many {plural(name)} a ship needs"
        for name in self.new_pools(scenario):
            asked[f"count {name}"] = f"how many {plural(name)} the port has"
        yield from (words for key, words in asked.items() if answers.get(key) in (None, ""))
        if self.lacks_tide(scenario):
            yield "a tide table"

    def _rule(self, scenario: Scenario) -> PortRule:
        answers = self.answers
        fields = {key: answers.get(key) for key in (*_AS_ANSWERED, "daylight")}
        for key, labels in SPANS.items():
            if answers.get(key):
                first, last = (answers[label] for label in labels)
                fields[key] = (_clock(first), _clock(last)) if key == "hours" else (-first, last)
        needs = {pool_id(scenario, n): answers[f"need {n}"] for n in answers.get("pools", ())}
        rule = PortRule.from_dict(fields | {"needs": needs or None})
        if rule.hours and rule.hours[0] == rule.hours[1]:
            raise InputError("The hours end as they begin, which limits nothing. Correct one.")
        return rule

    def _among(self, rules: Sequence[PortRule], rule: PortRule) -> list[PortRule]:
        """The rule it replaces may have followed a berth or a pool meanwhile, or be gone."""
        old = self.replaces
        places = [at for at, other in enumerate(rules) if old and other.name == old.name]
        at = min(places, key=lambda at: rules[at] != old, default=len(rules))
        if any(other.name == rule.name for other in rules) and not (old and old.name == rule.name):
            raise InputError(f"Another rule is named “{rule.name}”. Give this one its own name.")
        return [*rules[:at], rule, *rules[at + 1 :]]


def pool_id(scenario: Scenario, name: str) -> str:
    """The port's own spelling, if it has this pool: "tug" is "Tugs"."""

    def stem(text: str) -> str:
        return text.strip().casefold().removesuffix("s")

    alike = [pool.id for pool in scenario.pools if stem(pool.id) == stem(name)]
    return name if name in alike or not alike else alike[0]


def plural(name: str) -> str:
    return Pool.model_construct(id=name, count=0).plural


def _clock(text: str) -> str:
    """Port rules also write 06:00 as 0600, 6.00, 6h00 or 6."""
    found = re.fullmatch(r"(\d{1,2})[:.h]?(\d\d)?", text.strip())
    return f"{found[1]}:{found[2] or '00'}" if found else text


def _labelled(complaint: Any) -> str:
    keys = [step for step in complaint.path if step in LABELS]
    return f"{LABELS[keys[-1]]}: {complaint.message}" if keys else str(complaint)
