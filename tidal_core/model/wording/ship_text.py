"""A ship as one flat row, for tables that people edit: its pin, cargo work and needs."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, time, timedelta
from typing import Any

from tidal_core.model.clock import Clock
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.quay import CraneOption
from tidal_core.model.inputs.ship import Pin, Ship

WINDOWS = ("enter_within", "leave_within")
_PAIR = r"\s*(.+?)\s*[:=]\s*(\d{1,9})\s*(?:[,;]|$)"
_CRANE_OPTION = re.compile(
    r"(?i)(\d{1,3}) ?(?:cranes?)? ?[:=] ?(\d{1,9}) ?(?:min)?"
    r"(?: ?\+ ?(\d{1,10}(?:\.\d+)?(?:e-\d+)?))?"
)
_CRANES = re.compile(r"(?i)(?:cranes? ?)?(\d{1,3})(?:\.0| ?(?:to|[-–]) ?(\d{1,3}))?")


def flat_ship(ship: Ship) -> dict[str, Any]:
    pin = {f"pin_{key}": value for key, value in ship.pinned}
    return {key: value for key, value in ship if key != "pin"} | pin


def nested_pin(row: Mapping[str, Any]) -> dict[str, Any]:
    """The row with `pin_berth`, `pin_enter` and the like gathered under `pin`."""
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


def format_crane_options(options: Sequence[CraneOption]) -> str:
    """Such as "2: 600 min, 3: 420 min + 400", where 400 is what the three cranes cost."""
    return ", ".join(
        f"{option.cranes}: {option.minutes} min"
        + f" + {str(option.cost).removesuffix('.0')}" * bool(option.cost)
        for option in options
    )


def parse_crane_options(text: str) -> list[dict[str, float]]:
    options = []
    for piece in filter(None, (" ".join(piece.split()) for piece in re.split("[,;]", text))):
        if not (found := _CRANE_OPTION.fullmatch(piece)):
            form = "cranes, minutes and any cost, such as 2: 600 min, 3: 420 min + 400"
            raise InputError(f"{text[:60]!r} must be {form}.")
        cranes, minutes, cost = int(found[1]), int(found[2]), float(found[3] or 0)
        options.append({"cranes": cranes, "minutes": minutes, "cost": cost})
    return options


def format_cranes(cranes: Sequence[int]) -> str:
    """Such as "3" or "2 to 4". A spreadsheet would make a date of "2-4"."""
    return " to ".join(map(str, dict.fromkeys(cranes)))


def parse_cranes(text: str) -> tuple[int, int]:
    if not (found := _CRANES.fullmatch(" ".join(text.split()))):
        raise InputError(f"{text[:60]!r} must be the first and the last crane, such as 2 to 4.")
    return int(found[1]), int(found[2] or found[1])


def cranes_as_text(ship: Ship) -> dict[str, str | None]:
    """To lay over `flat_ship`."""
    return {
        "crane_options": format_crane_options(ship.crane_options) or None,
        "pin_cranes": format_cranes(ship.pinned.cranes or ()) or None,
    }


def windows_as_text(ship: Ship, clock: Clock) -> dict[str, str | None]:
    """To lay over `flat_ship`: such as "2026-03-02 03:10 to 2026-03-02 04:40; from 2026-03-05"."""

    def spelled(begin: int | None, end: int | None) -> str:
        if begin is None:
            return "any time" if end is None else f"until {clock.iso(end)}"
        return (
            f"from {clock.iso(begin)}" if end is None else f"{clock.iso(begin)} to {clock.iso(end)}"
        )

    return {
        key: "; ".join(spelled(*span) for span in getattr(ship, key)) or None for key in WINDOWS
    }


def parse_windows(text: str, clock: Clock) -> list[list[int | None]]:
    pieces = filter(None, (" ".join(piece.split()) for piece in text.split(";")))
    try:
        return [[clock.minute(edge) if edge else None for edge in _window(each)] for each in pieces]
    except (ValueError, OverflowError):
        form = "2026-03-02 03:10 to 04:40; from 2026-03-05 08:00"
        raise InputError(f"{text[:60]!r} must be windows of time, such as {form}.") from None


def _window(text: str) -> tuple[datetime | None, datetime | None]:
    """An end that is only a clock time is the first such after the beginning."""
    match (
        text.casefold().split(" ", 1),
        re.split(r"(?i) (?:to|until) ", re.sub(r"(?i)^from ", "", text)),
    ):
        case ["any", "time"], _:
            return None, None
        case ["until", _], _:
            return None, datetime.fromisoformat(text.split(" ", 1)[1])
        case ["from", _], [first]:
            return datetime.fromisoformat(first), None
        case _, [first, last] if len(last) <= len("00:00"):
            begin = datetime.fromisoformat(first)
            end = datetime.combine(begin.date(), time.fromisoformat(last.zfill(5)), begin.tzinfo)
            return begin, end if end > begin else end + timedelta(days=1)
        case _, [first, last]:
            return datetime.fromisoformat(first), datetime.fromisoformat(last)
    raise ValueError(text)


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
