"""Move a scenario's start without moving anything on the clock."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from tidal_core.model.clock_changes import gained, on_the_wall
from tidal_core.model.inputs.scenario import Scenario
from tidal_core.model.inputs.tide import TideTable, TideWindows

_SHIP_TIMES = ("eta", "etd", "enter_within", "leave_within", "enter", "leave")


def with_start(scenario: Scenario, start: datetime, **replacing: Any) -> Scenario:
    """The same port and ships, counted from another `start`.

    Parts given in `replacing`, such as `ships`, are already counted from the new start.
    """
    shift = -scenario.clock.minute(start)

    def moved(record: Any, *keys: str) -> dict[str, Any]:
        fields = dict(record)
        return fields | {key: _add(fields[key], shift) for key in keys}

    channel, tide = moved(scenario.channel, "closures"), scenario.tide
    if scenario.channel.periods:
        channel["first_inbound"] = _first_inbound(scenario, start)
    parts: dict[str, Any] = {
        "now": _add(scenario.now, shift),
        "channel": channel,
        "berths": [moved(berth, "closures", "closed_to_arrivals") for berth in scenario.berths],
        "pools": [
            dict(pool) | {"counts": [(a + shift, b + shift, n) for a, b, n in pool.counts]}
            for pool in scenario.pools
        ],
        "ships": [ship_later_by(ship.to_dict(), shift) for ship in scenario.ships],
    }
    if isinstance(tide, TideWindows):
        first = (tide.first_start + shift) % tide.cycle_min
        length = tide.first_end - tide.first_start
        parts["tide"] = dict(tide) | {"first_start": first, "first_end": first + length}
    elif isinstance(tide, TideTable):
        points = [(minute + shift, height) for minute, height in tide.points]
        parts["tide"] = moved(tide, "gaps") | {"points": points}
    return scenario.edit(start=start, **parts | replacing)


def ship_later_by(keys: Mapping[str, Any], minutes: int) -> dict[str, Any]:
    """Some or all of a ship's keys, as in a file, with each time so much later."""
    shifted = dict(keys) | {key: _add(keys[key], minutes) for key in keys if key in _SHIP_TIMES}
    if pin := keys.get("pin"):
        shifted["pin"] = ship_later_by(pin, minutes)
    return shifted


def _first_inbound(scenario: Scenario, start: datetime) -> int:
    """The periods keep their times on the clock, also where it changes between the two starts."""
    clock, channel = scenario.clock, scenario.channel
    origin, cycle = clock.minute(start), sum(channel.periods or ())
    minutes = channel.first_inbound - origin
    if channel.periods_by_clock or gained(clock, origin):
        minutes = on_the_wall(clock, channel.first_inbound) - on_the_wall(clock, origin)
    first = minutes % cycle
    # One beyond the next change of clocks would stand for another time of day.
    return first if gained(clock, origin + first) == gained(clock, origin) else first - cycle


def _add(minutes: Any, shift: int) -> Any:
    if isinstance(minutes, tuple | list):
        return tuple(_add(minute, shift) for minute in minutes)
    return None if minutes is None else minutes + shift
