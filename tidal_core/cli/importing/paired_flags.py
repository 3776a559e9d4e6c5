"""The flags of `tidal-berth import` that pair a name with a value."""

import math

from tidal_core.files.line_up.settings import LEAST_TONNES_PER_DAY, MOST_TONNES_PER_DAY, cargo_key
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario

_EXAMPLES = {
    "--map": "eta=Arrival",
    "--only": "Terminal=East",
    "--means": "S=departure",
    "--unit": "Draft=ft",
    "--berth-map": "max_draft_m=Depth",
    "--cargo": "Tanker=J1,J2",
    "--rate": "Grain=8000",
    "--place": "East=1,2",
    "--pool": "Tugs=4",
}


def pairs(flag: str, given: list[str] | None) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for text in given or ():
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{flag} {text} needs an equals sign, as in {flag} {_EXAMPLES[flag]}.")
        found.setdefault(key.strip(), []).extend([value.strip()] if value else [])
    return found


def single(flag: str, given: list[str] | None) -> dict[str, str]:
    return {key: "".join(values[-1:]) for key, values in pairs(flag, given).items()}


def named_berths(flag: str, given: list[str] | None, port: Scenario) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for word, lists in pairs(flag, given).items():
        names = found.setdefault(cargo_key(word), [])
        for text in lists:
            names += [text] if text in port.berth_by_id else map(str.strip, text.split(","))
    return {word: list(filter(None, names)) for word, names in found.items()}


def daily_rates(given: list[str] | None) -> dict[str, int]:
    rates = _numbers("--rate", given, LEAST_TONNES_PER_DAY, MOST_TONNES_PER_DAY)
    return {cargo_key(word): rate for word, rate in rates.items()}


def pool_counts(given: list[str] | None) -> dict[str, int]:
    return _numbers("--pool", given, 0, math.inf)


def _numbers(flag: str, given: list[str] | None, least: int, most: float) -> dict[str, int]:
    numbers = {}
    for name, values in pairs(flag, given).items():
        text = "".join(values[-1:])
        if not (text.isdecimal() and len(text) < 10 and least <= int(text) <= most):
            within = f" from {least} to {most}" * (most < math.inf)
            raise InputError(
                f"{flag} {name}={text} needs a whole number{within}, in digits alone, as in "
                f"{flag} {_EXAMPLES[flag]}."
            )
        numbers[name] = int(text)
    return numbers
