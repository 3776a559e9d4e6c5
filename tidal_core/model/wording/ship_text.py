"""A ship as one flat row, for tables that people edit: its pin, times by berth and needs."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from tidal_core.model.errors import InputError
from tidal_core.model.inputs.ship import Pin, Ship

_PAIR = r"\s*(.+?)\s*[:=]\s*(\d{1,9})\s*(?:[,;]|$)"


def flat_ship(ship: Ship) -> dict[str, Any]:
    pin = {f"pin_{key}": value for key, value in ship.pinned}
    return {key: value for key, value in ship if key != "pin"} | pin


def nested_pin(row: Mapping[str, Any]) -> dict[str, Any]:
    """The row with `pin_berth`, `pin_enter` and `pin_leave` gathered under `pin`."""
    ship = dict(row)
    pin = {key: ship.pop(f"pin_{key}", None) for key in Pin.model_fields}
    return ship | {"pin": pin}


def format_handling_by_berth(minutes: Mapping[str, int]) -> str:
    return _format_pairs(minutes)


def parse_handling_by_berth(text: str) -> dict[str, int]:
    return _parse_pairs(text, "minutes by berth, such as 3: 300, 4: 360")


def format_needs(needs: Mapping[str, int]) -> str:
    """Such as "Tugs: 2, Pilots: 1"."""
    return _format_pairs(needs)


def parse_needs(text: str) -> dict[str, int]:
    return _parse_pairs(text, "numbers by pool, such as Tugs: 2, Pilots: 1")


def format_cargoes(words: Sequence[str]) -> str:
    """Such as "oil, gas". Semicolons end the words if one of them holds a comma."""
    return "; ".join(words) + ";" if "," in "".join(words) else ", ".join(words)


def parse_cargoes(text: str) -> list[str]:
    words = (word.strip() for word in text.split(";" if ";" in text else ","))
    return list(dict.fromkeys(filter(None, words)))


def _format_pairs(numbers: Mapping[str, int]) -> str:
    return ", ".join(f"{name}: {number}" for name, number in numbers.items())


def _parse_pairs(text: str, form: str) -> dict[str, int]:
    numbers, position, pair = {}, 0, re.compile(_PAIR)
    while position < len(text.rstrip()):
        if (found := pair.match(text, position)) is None:
            raise InputError(f"{text[:60]!r} must be {form}.")
        numbers[found[1]], position = int(found[2]), found.end()
    return numbers
