"""The public dynamic berth allocation benchmark (Kramer, Lalla-Ruiz, Iori and Voss, 2019)."""

import re
from typing import Any

from tidal_core.files.containers.encoding import decode
from tidal_core.model.errors import InputError
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.limits import DAY, MAX_BERTHS, MAX_DAYS, MAX_SHIPS

_NOT_ALLOWED = 99999
_MOST_NUMBERS = (MAX_SHIPS + 2) * (MAX_BERTHS + 3)
_LAST_MINUTE = MAX_DAYS * DAY


def parse_dbap(content: bytes, name: str) -> Scenario:
    """N; M; N arrivals; M openings; N x M handling times; M closings; N deadlines; N weights."""
    numbers = _numbers(content)
    ships, berths = [*numbers[:2], 0, 0][:2]
    if not (0 < ships <= MAX_SHIPS and 0 < berths <= MAX_BERTHS):
        raise InputError(
            f"A DBAP file starts with the numbers of ships (1 to {MAX_SHIPS:,}) and berths "
            f"(1 to {MAX_BERTHS}), not {ships} and {berths}."
        )
    needed = 2 + 2 * ships + 2 * berths + ships * berths
    if len(numbers) not in (needed, needed + ships):
        raise InputError(
            f"A DBAP file for {ships} ships and {berths} berths holds {needed:,} numbers, or "
            f"{needed + ships:,} with weights; this one holds {len(numbers):,}. Is it complete?"
        )
    rest = iter(numbers[2:] + [1] * ships)

    def take(count: int) -> list[int]:
        return [next(rest) for _ in range(count)]

    arrivals, openings = take(ships), take(berths)
    handling = [take(berths) for _ in range(ships)]
    closings, deadlines, weights = take(berths), take(ships), take(ships)
    if min(deadlines) < max(closings):
        raise InputError(
            f"Ship {deadlines.index(min(deadlines)) + 1} must leave before the berths close. "
            "Tidal Berth has no hard deadline for a ship, so cannot read this file faithfully."
        )
    return Scenario.from_dict(
        {
            "name": name[:200],
            "start": "2026-01-01T00:00",
            "channel": {"mode": "two_way"},
            "berths": [
                _berth(number, min(arrivals), *hours)
                for number, hours in enumerate(zip(openings, closings, strict=True), start=1)
            ],
            "ships": [
                _ship(number, *row)
                for number, row in enumerate(zip(arrivals, handling, weights, strict=True), start=1)
            ],
        }
    )


def _numbers(content: bytes) -> list[int]:
    text, _ = decode(content)
    numbers: list[int] = []
    for found in re.finditer(r"\S+", text):
        word = found[0]
        if not word.isdecimal() or len(word) > 9:
            line = text.count("\n", 0, found.start()) + 1
            raise InputError(f"Line {line}: {word[:30]!r} is not a whole number. Correct it.")
        if len(numbers) == _MOST_NUMBERS:
            raise InputError(
                f"The file holds more than {MAX_SHIPS:,} ships at {MAX_BERTHS} berths would."
            )
        numbers.append(int(word))
    return numbers


def _berth(number: int, first_arrival: int, opens: int, closes: int) -> dict[str, Any]:
    closures = [(min(0, first_arrival), opens), (closes, _LAST_MINUTE)]
    kept = [(begin, end) for begin, end in closures if begin < end]
    return {"id": str(number), "size": "large", "sail_min": 0, "closures": kept}


def _ship(number: int, arrival: int, handling: list[int], weight: int) -> dict[str, Any]:
    allowed = {str(b): time for b, time in enumerate(handling, start=1) if time < _NOT_ALLOWED}
    fields = {"eta": arrival, "handling_by_berth": allowed, "time_cost": weight}
    return {"id": str(number), "size": "small"} | fields
