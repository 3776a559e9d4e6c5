"""A plain port to read line-ups into, and its calls in short."""

from tidal_core import Scenario
from tidal_core.files.line_up.read import read_line_up
from tidal_core.files.line_up.settings import LineUpOptions


def quay_port(**changes):
    berths = [{"id": f"Q{n}", "size": "large", "sail_min": 30} for n in range(1, 7)]
    port = {"start": "2026-07-14T00:00", "timezone": "Europe/London", "berths": berths}
    channel = {"mode": "on_demand", "depth_m": 18, "headway_min": 10}
    return Scenario.from_dict(port | {"channel": channel, "ships": []} | changes)


def read(content, port=None, merge=False, **options):
    return read_line_up(content, port or quay_port(), LineUpOptions(**options), merge=merge)


def at(scenario, minute):
    return None if minute is None else f"{scenario.clock.local(minute):%d %H:%M}"


def calls(line_up):
    port = line_up.scenario
    return [
        (s.name, at(port, s.eta), at(port, s.etd), s.preferred_berth, s.length_m, s.draft_m)
        for s in port.ships
    ]
