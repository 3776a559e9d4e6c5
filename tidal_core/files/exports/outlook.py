"""The next 48 hours of an issued plan, in plain text, for the board and the sheet alike."""

from itertools import groupby

from tidal_core.desk.publishing.ahead import LatestArrival, latest_arrivals
from tidal_core.desk.publishing.changes import Issue
from tidal_core.files.exports.particulars import Particulars, particulars
from tidal_core.model.inputs.tide import TideTable
from tidal_core.model.plans.movements import Movement, movements
from tidal_core.model.rules.book import RuleBook
from tidal_core.model.wording.cautions import NOT_FOR_NAVIGATION
from tidal_core.model.wording.words import duration

HORIZON_HOURS = 48


class Outlook:
    def __init__(self, issue: Issue, instant: int) -> None:
        self.issue, self.planned = issue, issue.planned
        self.scenario, self.clock = issue.planned.scenario, issue.planned.scenario.clock
        self.now = self.clock.at_instant(instant)
        self.end = self.now + 60 * HORIZON_HOURS
        self._to_come = movements(self.planned.visits, self.now)
        self.movements = [move for move in self._to_come if move.start < self.end]
        self.arrivals = latest_arrivals(self.planned, self.now)

    def days(self) -> list[tuple[str, list[Particulars]]]:
        """The movements under their headings: those under way, then each day's."""
        book = RuleBook(self.scenario)
        return [
            (heading, [particulars(book, move) for move in moves])
            for heading, moves in groupby(self.movements, self._heading)
        ]

    def _heading(self, movement: Movement) -> str:
        if movement.start < self.now:
            return "Under way, by this plan"
        day = self.clock.local(movement.start)
        return f"{day:%A} {day.day} {day:%B}"

    @property
    def issued(self) -> str:
        """Such as "Issued Mon 2 Mar 2026 06:00", and by whom."""
        minute = self.clock.at_instant(self.issue.instant)
        day, time = self.clock.local(minute), self.clock.label(minute, beside=minute)
        by = f" by {self.issue.by}" if self.issue.by else ""
        return f"Issued {day:%a} {day.day} {day:%b %Y} {time}{by}"

    @property
    def conditions(self) -> str:
        """The zone, and the surge if one is set."""
        zone, tide = f"Times are {self.scenario.timezone or 'local'}.", self.scenario.tide
        if not (isinstance(tide, TideTable) and tide.surge_m):
            return zone
        side = "above" if tide.surge_m > 0 else "below"
        return f"{zone} Surge: the tide is taken as {abs(tide.surge_m):g} m {side} the table."

    @property
    def nothing_due(self) -> str:
        """What to say if there are no `movements`."""
        text = f"This plan has no movements in the next {HORIZON_HOURS} hours."
        if self._to_come:
            return f"{text} Its next is on {self.clock.label(self._to_come[0].start)}."
        return f"{text} It has none later either."

    @property
    def small_print(self) -> str:
        window = "A tide window is when the movement may start, as far as the tide decides it. "
        return window * bool(self.scenario.tide) + NOT_FOR_NAVIGATION

    def leeway(self, arrival: LatestArrival) -> str:
        """Such as "Mon 2 Mar 06:00, 4 h after its ETA"."""
        latest = self.clock.label(arrival.minute)
        return f"{latest}, {duration(arrival.later_by)} after its ETA"
