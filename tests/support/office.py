"""An office on a clock that the test moves, and a port whose tide table lasts over a year."""

import math
from datetime import datetime
from zoneinfo import ZoneInfo

from tidal_core import Scenario
from tidal_core.files.line_up.settings import LineUpOptions
from tidal_core.office import reports
from tidal_core.office.dispatcher import Dispatcher
from tidal_core.office.office import Office
from tidal_core.office.planning import plan_live
from tidal_core.store.database import STORE_NAME, Database
from tidal_core.store.journal import Author

ZONE = "Europe/London"
START = datetime(2027, 3, 22)
ANA, BEN = Author("a", "Ana"), Author("b", "Ben")
AUK, TERN = {"id": "A", "name": "Auk", "eta": 60}, {"id": "B", "name": "Tern", "eta": 200}


class HandClock:
    def __init__(self, start=START):
        self.origin = self.seconds = start.replace(tzinfo=ZoneInfo(ZONE)).timestamp()

    def __call__(self):
        return self.seconds

    def set(self, minute):
        """Half a minute into this minute since the start."""
        self.seconds = self.origin + 60 * minute + 30

    def instant(self, minute):
        return round(self.origin / 60) + minute


def long_tide(days, mean=2.4):
    """It rises and falls 1 m about its mean at neaps, and 2.2 m at springs."""
    turns = range(-8, round(days * 1440 / 372.6))
    swing = [1.6 + 0.6 * math.cos(turn * math.tau / 57) for turn in turns]
    points = [
        [round(turn * 372.6), round(mean + (-1) ** turn * half, 2)]
        for turn, half in zip(turns, swing, strict=True)
    ]
    return {"kind": "table", "points": points}


def harbour(*ships, **fields):
    """Two berths, half an hour in, with water for any draft up to 9 m."""
    port = {
        "name": "Harbour",
        "start": START,
        "timezone": ZONE,
        "channel": {"mode": "on_demand", "headway_min": 10, "depth_m": 10},
        "berths": [{"id": "1", "sail_min": 30}, {"id": "2", "sail_min": 30}],
        "ships": [{"handling_min": 300, "time_cost": 1} | ship for ship in ships],
    }
    return Scenario.from_dict(port | fields)


class Staffed:
    """A live office with two dispatchers."""

    def __init__(self, folder, scenario, **options):
        self.clock, self._options = HandClock(scenario.start), options or {"solver": "fcfs"}
        self.office = Office(Database(folder / STORE_NAME), self.clock)
        self.ana, self.ben = Dispatcher(self.office, ANA), Dispatcher(self.office, BEN)
        self.clock.set(-1)
        self.clock.seconds += 29
        self.office.go_live(scenario, ANA)
        self.solves = 0
        self._last = None

    @property
    def live(self):
        return self.office.current()

    @property
    def scenario(self):
        return self.live.scenario

    def at(self, minute):
        self.clock.set(minute)
        return self.live

    def planned(self):
        if self.live.planned is None:
            self.solves += 1
            issue = self.office.published()
            earlier = self._last, issue and issue.planned
            self.office.keep_plan(plan_live(self.scenario, *earlier[::-1], **self._options))
        self._last = self.live.planned
        return self._last

    def publish(self):
        return self.office.publish(self.planned(), ANA)

    def to_confirm(self):
        return {f"{'in' if f.inbound else 'out'} {f.call}": f for f in self.live.to_confirm()}

    def confirm_all(self):
        self.ana.confirm(self.live.to_confirm())

    def span(self, begin, end):
        return {"begin": self.clock.instant(begin), "end": self.clock.instant(end)}

    def times(self, ship):
        """Its facts and pins, in minutes since the first day began."""
        clock, pin = self.scenario.clock, self.scenario.ship(ship).pinned
        first_day = clock.at_instant(self.clock.instant(0))
        return tuple(None if at is None else at - first_day for at in (pin.enter, pin.leave))

    def merge(self, *lines, complete=False, toggled=(), as_of=None, **options):
        port_list = self.ana.read_list("\n".join(lines), LineUpOptions(**options), as_of)
        return self.ana.accept(port_list, complete=complete, toggled=toggled)

    def reopened(self):
        return Office(self.office.database, self.clock)


def auk_and_tern(folder):
    """Published: Auk is in from 01:00 to 06:30 and clear at 07:00, when Tern enters its berth."""
    port = harbour(AUK, TERN, berths=[{"id": "1", "sail_min": 30}])
    desk = Staffed(folder, port, time_limit=60, wait_for_compiler=True)
    desk.publish()
    times = [(call.enter, call.leave) for call in desk.planned().plan.calls]
    assert times == [(60, 390), (420, 750)]
    return desk


def late(ship, minutes):
    return reports.Late(call=ship, minutes=minutes)


def etas(desk):
    return [ship.eta for ship in desk.scenario.ships]
