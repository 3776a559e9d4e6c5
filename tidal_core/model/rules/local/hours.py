"""Between two times on the port's clock, whatever it does in spring and autumn."""

from functools import cache
from itertools import chain

from tidal_core.model.clock import Clock
from tidal_core.model.clock_changes import seasons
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
        start = self._clock.local(0)
        first = begin - (60 * start.hour + start.minute)
        parts = seasons(self._clock, since, REACH)
        daily = [Windows.rhythm(first - part.gained, length, DAY, part.begin) for part in parts]
        if len(parts) == 1:  # Then they recur for ever.
            return daily[0]
        runs = (each.between(part.begin, part.end) for each, part in zip(daily, parts, strict=True))
        return Windows.within(chain.from_iterable(runs))
