"""Two dispatchers live through many days, and write down what they were told and what they said.

The daily line-up is as stale as can be: it never learns of a delay, a cancellation or a sailing.
"""

import csv
import io
import random
from dataclasses import dataclass, field

from tidal_core import InputError
from tidal_core.model.limits import DAY
from tidal_core.office import reports

_NAMES = 60  # So that each ship calls again and again.


@dataclass
class TrueCall:
    name: str
    filed_eta: int  # In minutes since the first day began.
    cells: dict
    delay: int = 0
    cancelled: bool = False
    answers: dict = field(default_factory=dict)  # By way, the instant that a dispatcher gave.


class Years:
    def __init__(self, desk, calls, seed):
        """`calls` are (minute, cells of a line-up's row)."""
        self.desk, self.dice = desk, random.Random(seed)
        self.first_clock = desk.scenario.clock
        self.calls = [
            TrueCall(f"Trader {number % max(_NAMES, len(calls) // 20)}", eta, cells)
            for number, (eta, cells) in enumerate(calls)
        ]
        self.reports = []  # As the log should have them.

    def live_day(self, day, hours):
        for hour in hours:
            self.desk.at(day * DAY + hour * 60)
            self._answer()
            if hour == hours[0]:
                self._merge(day)
            self._report(self.dice.choice([self.desk.ana, self.desk.ben]))
            self.desk.publish()

    def true_call(self, name, eta_instant):
        namesakes = [call for call in self.calls if call.name == name]
        return min(namesakes, key=lambda c: abs(self.desk.clock.instant(c.filed_eta) - eta_instant))

    def _of(self, ship):
        return self.true_call(ship.name, self.desk.scenario.clock.instant(ship.eta))

    def _merge(self, day):
        origin = self.first_clock.at_instant(self.desk.clock.instant(0))
        listed = [c for c in self.calls if (day - 2) * DAY <= c.filed_eta < (day + 7) * DAY]
        rows = [["Vessel", "ETA", *self.calls[0].cells]]
        for call in listed:
            eta = self.first_clock.local(origin + call.filed_eta)
            eta = eta.replace(tzinfo=self.first_clock.zone).isoformat(" ", "minutes")
            rows.append([call.name, eta, *call.cells.values()])
        csv.writer(text := io.StringIO()).writerows(rows)
        self.desk.merge(text.getvalue())

    def _answer(self):
        desk = self.desk
        for key in list(desk.to_confirm()):
            if (order := desk.to_confirm().get(key)) is None:
                continue
            ship, roll = desk.scenario.ship(order.call), self.dice.random()
            if order.doubt or roll < 0.05:
                instant = None
            elif roll < 0.15:
                continue  # Nobody answers.
            else:
                instant = min(order.at + 4 * (roll > 0.7), desk.live.instant - 1)
            try:
                desk.ben.answer(order, instant)
            except InputError:
                assert order.inbound  # It is confirmed as having left.
                continue
            self._of(ship).answers[order.inbound] = instant

    def _report(self, dispatcher):
        scenario, roll = self.desk.scenario, self.dice.random()
        coming = [ship for ship in scenario.ships if ship.eta > scenario.now]
        minutes, ship = 60 * self.dice.randint(1, 5), self.dice.choice(coming) if coming else None
        span = {"begin": self.desk.live.instant, "end": self.desk.live.instant + minutes}
        if ship and roll < 0.4:
            report = reports.Late(call=ship.id, minutes=minutes)
            self._of(ship).delay += minutes
        elif ship and roll < 0.43:
            report = reports.Cancelled(call=ship.id)
            self._of(ship).cancelled = True
        elif roll > 0.8:
            report = reports.Fog(**span) if roll > 0.9 else reports.OffDuty(pool="Tugs", **span)
        else:
            return
        dispatcher.report(report)
        self.reports.append((dispatcher.author.name, report.said(scenario)))
