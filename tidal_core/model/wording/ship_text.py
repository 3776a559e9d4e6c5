"""A ship as one flat row, for tables that people edit: its pin and its times by berth."""

import re
from collections.abc import Mapping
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
    return ", ".join(f"{berth}: {time}" for berth, time in minutes.items())


def parse_handling_by_berth(text: str) -> dict[str, int]:
    minutes, position, pair = {}, 0, re.compile(_PAIR)
    while position < len(text):
        if (found := pair.match(text, position)) is None:
            raise InputError(f"{text[:60]!r} must be minutes by berth, such as 3: 300, 4: 360.")
        minutes[found[1]], position = int(found[2]), found.end()
    return minutes
