"""Plans with known times, as they are issued."""

from tests.support.ports import plan_of, port, ship
from tidal_core import Planned
from tidal_core.desk.publishing.changes import Issue
from tidal_core.model.plans.planned import SetAside
from tidal_core.model.plans.stays import priced


def planned(scenario, *calls, **fields):
    return Planned(scenario, priced(scenario, plan_of(*calls)), **fields)


def set_aside(ship_id, reason="It is too deep.", **fields):
    return (SetAside(port(ship(ship_id, **fields)).ships[0], reason),)


def issued(plan, minute=0, **fields):
    return Issue(plan, plan.scenario.clock.instant(minute), **fields)


def tidal_port(*ships, **fields):
    """The tide rises 1 cm a minute from 0 at midnight to 3.6 m at 06:00, and falls likewise.

    A draft of 12 m needs 2 m of it, which is there from 03:20 to 08:40.
    """
    points = [[360 * turn, 3.6 * (turn % 2)] for turn in range(-20, 40)]
    tide = {"kind": "table", "interpolation": "linear", "ukc_fraction": 0, "points": points}
    channel = {"mode": "on_demand", "depth_m": 10}
    return port(*ships, channel=channel, tide=tide | fields.pop("tide", {}), **fields)
