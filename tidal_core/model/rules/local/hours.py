"""Between two times on the port's clock, whatever it does in spring and autumn."""

from bisect import bisect_left
from datetime import timedelta
from functools import cache
from itertools import pairwise

from tidal_core.model.clock import Clock
from tidal_core.model.limits import DAY
from tidal_core.model.primitives.windows import REACH, Windows


class Hours:
    def __init__(self, clock: Clock, hours: tuple[str, str]) -> None:
        self._clock, self._hours = clock, hours
        self.holds = cache(self._shows_an_allowed_time)

    def _shows_an_allowed_time(self, minute: int) -> bool:
        (begin, end), shown = self._hours, f"{self._clock.local(minute):%H:%M}"
        return begin <= shown < end if begin < end else not end <= shown < begin

    def minutes(self, since: int) -> Windows:
        begin, end = (60 * int(time[:2]) + int(time[3:]) for time in self._hours)
        length = end - begin if begin < end else DAY - (begin - end)

        def daily(minute: int) -> Windows:
            return Windows.rhythm(begin - self._ahead(minute), length, DAY, minute)

        changes = [
            bisect_left(range(DAY), True, key=lambda m: self._ahead(day + m) != self._ahead(day))
            + day
            for day in range(since, REACH, DAY)
            if self._ahead(day) != self._ahead(day + DAY)
        ]
        if not changes:
            return daily(since)
        seasons = pairwise([since, *changes, REACH])
        return Windows.within(span for a, b in seasons for span in daily(a).between(a, b))

    def _ahead(self, minute: int) -> int:
        """What to add to an elapsed minute to get the clock's, counted from a midnight."""
        midnight = self._clock.start.replace(hour=0, minute=0)
        return (self._clock.local(minute) - midnight) // timedelta(minutes=1) - minute
